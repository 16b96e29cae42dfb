import type { Block, Need } from "../core/blocks.js";
import type { Bytes } from "../core/bytes.js";
import type { Compile, EngineConfig } from "../core/runner.js";

/** What a page can call in its worker. */
export interface WorkerMethods {
  ping(nothing: undefined): boolean;
  configure(config: EngineConfig): void;
  guess(call: { manifests: Bytes[]; text: string }): Need[];
  /** Gives the answer in UTF-8, in the buffer of `spare` if it fits. */
  run(call: { id: number; operation: string; spare?: Bytes }): Promise<Bytes>;
}

/** What a worker can call in its page. `id` is that of the operation which needs the blocks. */
export interface PageMethods {
  compile: Compile;
  load(call: { id: number; needs: Need[] }): Promise<Block[]>;
}
