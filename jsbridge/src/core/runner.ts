import type { ErrorCode, OpenOptions } from "../types/api.js";
import type { Block, Need } from "./blocks.js";
import { Engine } from "./engine.js";
import { findlingError } from "./errors.js";
import { type Bundle, rootOf } from "./targets.js";

export type Compile = (full: boolean) => Promise<WebAssembly.Module>;

/** Loads the blocks that one round of an operation needs. If it rejects, the operation ends. */
export type Load = (needs: Need[]) => Promise<Block[]>;

/** What a runner searches. It is plain data, so that it can be sent to a worker. */
export interface EngineConfig {
  /** The input of the engine's `open`. */
  openMessage: string;
  folders: string[];
  full: boolean;
}

/** Takes an operation in JSON, and gives `{"result": …}` in JSON. */
export type Runner = (operation: string, load: Load) => Promise<string>;

interface Answer {
  need?: Need[];
  error?: { code: ErrorCode | "full_engine"; message: string; file?: string; bundle?: number };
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
    full: bundles.some(({ entry }) => entry.needsFullEngine),
  };
}

/** Runs operations to their end. It restarts an engine that trapped, and moves to the full one when asked. */
export function createRunner(config: EngineConfig, compile: Compile): Runner {
  /** The key is true for the full engine. */
  const engines = new Map<boolean, Promise<Engine>>();
  let preferFull = config.full;

  function throwIfError({ error }: Answer): void {
    if (!error) return;
    const url = error.file ? config.folders[error.bundle ?? 0] + error.file : undefined;
    throw findlingError(error.code === "full_engine" ? "engine" : error.code, error.message, url);
  }

  async function start(full: boolean): Promise<Engine> {
    try {
      const engine = await Engine.start(await compile(full));
      throwIfError(JSON.parse(engine.open(config.openMessage)));
      // Switch only now, so that the core engine keeps answering while the full one loads, or if it fails to.
      preferFull ||= full;
      if (full) engines.delete(false);
      return engine;
    } catch (error) {
      engines.delete(full);
      throw error;
    }
  }

  async function run(operation: string, load: Load, full: boolean): Promise<string> {
    const starting = engines.get(full) ?? start(full);
    engines.set(full, starting);
    const engine = await starting;
    if (engine.trapped) {
      if (engines.get(full) === starting) engines.delete(full);
      return run(operation, load, full || preferFull);
    }
    const task = engine.begin(operation);
    try {
      for (;;) {
        const text = engine.step(task);
        // A result is parsed once, by whoever asked for it.
        if (text.startsWith('{"result"')) return text;
        const answer: Answer = JSON.parse(text);
        if (answer.error?.code === "full_engine" && !full) return run(operation, load, true);
        throwIfError(answer);
        if (!answer.need) return text;
        const blocks = await load(answer.need);
        if (engine.trapped) return run(operation, load, full || preferFull);
        for (const [i, block] of blocks.entries()) throwIfError(JSON.parse(engine.supply(task, i, block)));
      }
    } finally {
      engine.end(task);
    }
  }

  return (operation, load) => run(operation, load, preferFull);
}
