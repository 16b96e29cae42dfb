import type { Block } from "./blocks.js";
import { decoder, encoder } from "./bytes.js";
import { findlingError, messageOf } from "./errors.js";
import { engineImports } from "./imports.js";

/** The exports of wasm/exports. */
interface Exports {
  memory: WebAssembly.Memory;
  /** Only the starter has this: the address up to which its memory is used. */
  heap?: WebAssembly.Global;
  /** The starter has none: its start-up has run already. */
  _initialize?(): void;
  input(size: number): number;
  output(): number;
  open(): number;
  begin(): number;
  step(task: number): number;
  supply(task: number, need: number): number;
  end(task: number): void;
}

/** An engine, and then the stemmers to add to it. */
export type EngineModules = [WebAssembly.Module, ...WebAssembly.Module[]];

/**
 * The starter frees nothing. Once it has used this much, it is renewed before its next operation.
 * The rest of a tab's 150 MB is for the cache of blocks, the compiled code, and buffers that wait to be collected.
 */
const starterLimit = 32 << 20;

/** One run of the WebAssembly engine, from its initial state. Its methods take and give JSON. */
export class Engine {
  readonly #modules: EngineModules;
  readonly #exports: Exports;
  /** An instance of the starter that has never run, once a renewal has needed one. */
  readonly #pristine?: Exports;
  /** What the call that trapped threw. */
  trap?: Error;
  /** Set by a trap and by `renew`. The engine has lost its tasks then, and must not be called. */
  hasEnded = false;
  operations = 0;

  private constructor(modules: EngineModules, exports: Exports, pristine?: Exports) {
    this.#modules = modules;
    this.#pristine = pristine;
    this.#exports = exports;
    this.#guard(() => exports._initialize?.());
  }

  static async start(modules: EngineModules): Promise<Engine> {
    return new Engine(modules, await instantiate(modules));
  }

  /** Ends this engine and gives a new one. A starter's memory is used again, because browsers are slow to free it. */
  async renew(): Promise<Engine> {
    this.hasEnded = true;
    const fresh = this.#pristine ?? (await instantiate(this.#modules));
    if (!fresh.heap) return new Engine(this.#modules, fresh);
    copyState(fresh, this.#exports);
    return new Engine(this.#modules, this.#exports, fresh);
  }

  get isFull(): boolean {
    return this.#exports.heap?.value >= starterLimit;
  }

  open(bundles: string): string {
    return this.#guard(() => this.#output(this.#input(encoder.encode(bundles)).open()));
  }

  begin(operation: string): number {
    this.operations++;
    return this.#guard(() => this.#input(encoder.encode(operation)).begin());
  }

  step(task: number): string {
    return this.#guard(() => this.#output(this.#exports.step(task)));
  }

  supply(task: number, need: number, block: Block): string {
    return this.#guard(() => this.#output(this.#input(block).supply(task, need)));
  }

  end(task: number): void {
    if (!this.hasEnded) this.#guard(() => this.#exports.end(task));
  }

  // Any call may grow the memory, which replaces its buffer.
  #input(bytes: Uint8Array): Exports {
    const at = this.#exports.input(bytes.length) >>> 0;
    new Uint8Array(this.#exports.memory.buffer).set(bytes, at);
    return this.#exports;
  }

  #output(length: number): string {
    const at = this.#exports.output() >>> 0;
    return decoder.decode(new Uint8Array(this.#exports.memory.buffer, at, length));
  }

  #guard<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      this.hasEnded = true;
      this.trap = findlingError("engine", `the engine stopped, and the next call restarts it: ${messageOf(error)}`);
      throw this.trap;
    }
  }
}

async function instantiate([module, ...stemmers]: EngineModules): Promise<Exports> {
  try {
    const imports = engineImports(module, () => exports.memory.buffer);
    const starter = (await WebAssembly.instantiate(module, imports)).exports;
    const exports = starter as unknown as Exports;
    for (const stemmer of stemmers) await WebAssembly.instantiate(stemmer, { ...imports, starter });
    return exports;
  } catch (error) {
    throw webAssemblyError(error);
  }
}

/** All of a starter's state is its memory and its globals, which it exports. */
function copyState(from: Exports, to: Exports): void {
  const initial = new Uint8Array(from.memory.buffer);
  new Uint8Array(to.memory.buffer).fill(0, initial.length).set(initial);
  for (const [name, global] of Object.entries(to)) {
    if (global instanceof WebAssembly.Global) global.value = (from[name as "heap"] as WebAssembly.Global).value;
  }
}

/** The error for a valid engine that the browser refuses to run. */
export function webAssemblyError(error: unknown): Error {
  const advice = "If the page has a Content-Security-Policy, its script-src needs 'wasm-unsafe-eval'";
  return findlingError("engine", `WebAssembly cannot run here. ${advice}. (${messageOf(error)})`);
}
