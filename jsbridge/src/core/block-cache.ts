import type { Block, Need } from "./blocks.js";

const mostBytes = 16 << 20;

const keyOf = ({ bundle, file, offset }: Need) => `${bundle} ${file} ${offset}`;

/**
 * The blocks that a starter was given last, inflated. It loses them whenever it is renewed, and to fetch and inflate
 * them again would take longer than the search, and leave much garbage.
 */
export class BlockCache {
  /** The least recently used comes first. */
  readonly #blocks = new Map<string, Block>();
  readonly #maxBytes: number;
  #bytes = 0;

  /** `cacheBytes` is the option of that name, which can only make this cache smaller. */
  constructor(cacheBytes?: number) {
    this.#maxBytes = Math.min(cacheBytes ?? mostBytes, mostBytes);
  }

  /** Gives a block for each need, and has `load` load those that are not here. */
  async load(needs: Need[], load: (needs: Need[]) => Promise<Block[]>): Promise<Block[]> {
    const cached = needs.map((need) => this.#blocks.get(keyOf(need)));
    const missing = needs.filter((_, i) => !cached[i]);
    const loaded = missing.length > 0 ? await load(missing) : [];
    return cached.map((block) => block ?? (loaded.shift() as Block));
  }

  /** Keeps a block that the engine has accepted. */
  keep(need: Need, block: Block): void {
    this.#drop(keyOf(need));
    this.#blocks.set(keyOf(need), block);
    this.#bytes += block.length;
    for (const key of this.#blocks.keys()) {
      if (this.#bytes <= this.#maxBytes) break;
      this.#drop(key);
    }
  }

  #drop(key: string): void {
    this.#bytes -= this.#blocks.get(key)?.length ?? 0;
    this.#blocks.delete(key);
  }
}
