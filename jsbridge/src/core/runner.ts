import type { ErrorCode, OpenOptions } from "../types/api.js";
import type { Block, Need } from "./blocks.js";
import { Engine } from "./engine.js";
import { failure } from "./errors.js";
import { type Bundle, rootOf } from "./targets.js";

/** What a runner needs from the place where it runs. */
export interface Supplier {
  compile(full: boolean): Promise<WebAssembly.Module>;
  load(needs: Need[]): Promise<Block[]>;
}

/** What a runner searches, as plain data. */
export interface Plan {
  /** The input of the engine's `open`. */
  opening: string;
  folders: string[];
  full: boolean;
}

/** Takes an operation in JSON, and gives `{"result": …}` in JSON. */
export type Run = (operation: string) => Promise<string>;

interface Answer {
  need?: Need[];
  error?: { code: ErrorCode | "full_engine"; message: string; file?: string; bundle?: number };
}

export function planFor(bundles: Bundle[], { baseUrl, cacheBytes }: OpenOptions): Plan {
  const described = bundles.map((bundle) => ({
    manifest: bundle.entry.manifest,
    root: rootOf(bundle),
    baseUrl: bundle.baseUrl || baseUrl,
    weight: bundle.weight ?? undefined,
  }));
  return {
    opening: JSON.stringify({ bundles: described, cacheBytes }),
    folders: bundles.map(({ folder }) => folder),
    full: bundles.some(({ entry }) => entry.needsFullEngine),
  };
}

/** Runs operations to their end. It restarts an engine that trapped, and moves to the full one when asked. */
export function createRunner(plan: Plan, supplier: Supplier): Run {
  /** By whether it is the full one. */
  const engines = new Map<boolean, Promise<Engine>>();
  let preferFull = plan.full;

  function check({ error }: Answer): void {
    if (!error) return;
    const url = error.file ? plan.folders[error.bundle ?? 0] + error.file : undefined;
    throw failure(error.code === "full_engine" ? "engine" : error.code, error.message, url);
  }

  async function start(full: boolean): Promise<Engine> {
    try {
      const engine = await Engine.start(await supplier.compile(full));
      check(JSON.parse(engine.open(plan.opening)));
      // Only now, so that the core engine goes on answering while the full one loads, or if it never does.
      preferFull ||= full;
      if (full) engines.delete(false);
      return engine;
    } catch (error) {
      engines.delete(full);
      throw error;
    }
  }

  async function run(operation: string, full: boolean): Promise<string> {
    const starting = engines.get(full) ?? start(full);
    engines.set(full, starting);
    const engine = await starting;
    if (engine.trapped) {
      if (engines.get(full) === starting) engines.delete(full);
      return run(operation, full || preferFull);
    }
    const task = engine.begin(operation);
    try {
      for (;;) {
        const text = engine.step(task);
        // A result is parsed once, by whoever asked for it.
        if (text.startsWith('{"result"')) return text;
        const answer: Answer = JSON.parse(text);
        if (answer.error?.code === "full_engine" && !full) return run(operation, true);
        check(answer);
        if (!answer.need) return text;
        const blocks = await supplier.load(answer.need);
        if (engine.trapped) return run(operation, full || preferFull);
        for (const [i, block] of blocks.entries()) check(JSON.parse(engine.supply(task, i, block)));
      }
    } finally {
      engine.end(task);
    }
  }

  return (operation) => run(operation, preferFull);
}
