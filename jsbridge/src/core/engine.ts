import type { Block } from "./blocks.js";
import { decoder, encoder } from "./bytes.js";
import { findlingError, messageOf } from "./errors.js";
import { engineImports } from "./imports.js";

/** The exports of wasm/exports. */
interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  input(size: number): number;
  output(): number;
  open(): number;
  begin(): number;
  step(task: number): number;
  supply(task: number, need: number, checksum: number): number;
  end(task: number): void;
}

/** One instance of the WebAssembly engine. Its methods take and give JSON. */
export class Engine {
  readonly #exports: Exports;
  /** After a trap the instance's memory cannot be trusted, and it must not be called again. */
  trapped = false;

  private constructor(exports: Exports) {
    this.#exports = exports;
    this.#guard(() => exports._initialize());
  }

  static async start(module: WebAssembly.Module): Promise<Engine> {
    const imports = engineImports(module, () => exports.memory.buffer);
    const instance = await WebAssembly.instantiate(module, imports).catch((error) => {
      throw webAssemblyError(error);
    });
    const exports = instance.exports as unknown as Exports;
    return new Engine(exports);
  }

  open(bundles: string): string {
    return this.#guard(() => this.#output(this.#input(encoder.encode(bundles)).open()));
  }

  begin(operation: string): number {
    return this.#guard(() => this.#input(encoder.encode(operation)).begin());
  }

  step(task: number): string {
    return this.#guard(() => this.#output(this.#exports.step(task)));
  }

  supply(task: number, need: number, { checksum, payload }: Block): string {
    return this.#guard(() => this.#output(this.#input(payload).supply(task, need, checksum)));
  }

  end(task: number): void {
    if (!this.trapped) this.#guard(() => this.#exports.end(task));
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
      this.trapped = true;
      throw findlingError("engine", `the engine stopped, and the next call restarts it: ${messageOf(error)}`);
    }
  }
}

/** The error for a valid engine that the browser refuses to run. */
export function webAssemblyError(error: unknown): Error {
  const advice = "If the page has a Content-Security-Policy, its script-src needs 'wasm-unsafe-eval'";
  return findlingError("engine", `WebAssembly cannot run here. ${advice}. (${messageOf(error)})`);
}
