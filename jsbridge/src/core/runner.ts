import type { ErrorCode, OpenOptions } from "../types/api.js";
import { BlockCache } from "./block-cache.js";
import type { Block, Need } from "./blocks.js";
import { Engine, type EngineModules } from "./engine.js";
import { findlingError } from "./errors.js";
import { type Bundle, rootOf } from "./targets.js";

/** The starter is small, and traps on what it lacks. docs/engine.md describes the two. */
export type EngineKind = "starter" | "complete";

export type Compile = (kind: EngineKind) => Promise<EngineModules>;

/** Loads the blocks that one round of an operation needs. If it rejects, the operation ends. */
export type Load = (needs: Need[]) => Promise<Block[]>;

/** What a runner searches. It is plain data, so that it can be sent to a worker. */
export interface EngineConfig {
  /** The input of the engine's `open`. */
  openMessage: string;
  folders: string[];
  cacheBytes?: number;
}

/** Takes an operation in JSON, and gives `{"result": …}` in JSON. */
export type Runner = (operation: string, load: Load) => Promise<string>;

interface Answer {
  need?: Need[];
  error?: { code: ErrorCode; message: string; file?: string; bundle?: number };
}

/** `root` replaces the folder above each bundle as the start of its hits' URLs. */
export function engineConfig(bundles: Bundle[], { baseUrl, cacheBytes }: OpenOptions, root?: string): EngineConfig {
  const described = bundles.map((bundle) => ({
    manifest: bundle.entry.manifest,
    root: root ?? rootOf(bundle),
    baseUrl: bundle.baseUrl || baseUrl,
    weight: bundle.weight ?? undefined,
  }));
  return {
    openMessage: JSON.stringify({ bundles: described, cacheBytes }),
    folders: bundles.map(({ folder }) => folder),
    cacheBytes,
  };
}

/** An operation that has lost this many starters to a lack of memory goes to the complete engine. */
const maxLosses = 2;
/** If a starter is full after fewer operations, the bundles are too large for an engine that frees nothing. */
const minOperations = 5;

/**
 * Runs operations to their end. One that traps in the starter is repeated in the complete engine, which then gets
 * all later ones. An engine that has trapped or is full is renewed, and its other operations start again.
 */
export function createRunner(config: EngineConfig, compile: Compile, first: EngineKind = "starter"): Runner {
  const engines = new Map<EngineKind, Promise<Engine>>();
  const blockCache = new BlockCache(config.cacheBytes);
  let preferred = first;

  function throwIfError({ error }: Answer): void {
    if (!error) return;
    const url = error.file ? config.folders[error.bundle ?? 0] + error.file : undefined;
    throw findlingError(error.code, error.message, url);
  }

  function keep(kind: EngineKind, starting: Promise<Engine>): Promise<Engine> {
    engines.set(kind, starting);
    starting.then(
      () => {
        // Switch only now, so that the starter keeps answering while the complete engine loads, or if it fails to.
        if (kind === "complete") preferred = kind;
        if (preferred === "complete") engines.delete("starter");
      },
      () => engines.delete(kind),
    );
    return starting;
  }

  const engineOf = (kind: EngineKind) => engines.get(kind) ?? keep(kind, compile(kind).then(Engine.start));

  /** Gives undefined if the engine has ended during a fetch. */
  async function runIn(engine: Engine, operation: string, load: Load): Promise<string | undefined> {
    if (engine.operations === 0) throwIfError(JSON.parse(engine.open(config.openMessage)));
    const task = engine.begin(operation);
    try {
      for (;;) {
        const text = engine.step(task);
        // A result is parsed once, by whoever asked for it.
        if (text.startsWith('{"result"')) return text;
        const answer: Answer = JSON.parse(text);
        throwIfError(answer);
        if (!answer.need) return text;
        const blocks = await blockCache.load(answer.need, load);
        if (engine.hasEnded) return undefined;
        for (const [i, block] of blocks.entries()) {
          throwIfError(JSON.parse(engine.supply(task, i, block)));
          if (preferred === "starter") blockCache.keep(answer.need[i] as Need, block);
        }
      }
    } finally {
      engine.end(task);
    }
  }

  return async (operation, load) => {
    for (let losses = 0; ; ) {
      const kind = losses < maxLosses ? preferred : "complete";
      const starting = engineOf(kind);
      const engine = await starting;
      if (engine.hasEnded || engine.isFull) {
        if (engines.get(kind) !== starting) continue;
        if (engine.isFull && engine.operations < minOperations) engineOf("complete");
        keep(kind, engine.renew());
        continue;
      }
      try {
        const answer = await runIn(engine, operation, load);
        if (answer !== undefined) return answer;
        losses++;
      } catch (error) {
        if (error !== engine.trap || kind === "complete") throw error;
        // If the memory ran out, other operations may have used it.
        losses = engine.isFull ? losses + 1 : maxLosses;
      }
    }
  };
}
