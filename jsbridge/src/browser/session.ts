import { Blocks, onlyBlock } from "../core/blocks.js";
import { closedError, ignore } from "../core/errors.js";
import { engineConfig } from "../core/runner.js";
import { createSearcher, type Run } from "../core/searcher.js";
import type { Bundle } from "../core/targets.js";
import { retry } from "../core/transport.js";
import type { Index, OpenOptions } from "../types/api.js";
import { compileEngine } from "./compile.js";
import { download, listFiles, takeInventory } from "./download.js";
import type { Network } from "./network.js";
import { Thread } from "./thread.js";

/** This script's runtime on one generation of each bundle. It starts to load before the bundles are known. */
export class Session {
  readonly #home: string;
  readonly #network: Network;
  readonly #thread: Thread;
  /** The folders that may have the runtime's files. */
  readonly #copies: string[];
  readonly #modules = new Map<boolean, Promise<WebAssembly.Module>>();
  readonly #earlyAborter = new AbortController();
  /** Most sites need the core engine, so its download does not wait for an entry to say so. */
  #early?: Promise<WebAssembly.Module>;
  #closed = false;

  constructor(home: string, network: Network) {
    this.#home = home;
    this.#network = network;
    this.#copies = [home];
    const url = home + FINDLING_RUNTIME.engine;
    this.#early = compileEngine(url, network.stream(url, { signal: this.#earlyAborter.signal }));
    this.#early.catch(ignore);
    this.#thread = new Thread(home + FINDLING_RUNTIME.worker, network.read, (full) => this.#compile(full));
  }

  async open(bundles: Bundle[], options: OpenOptions): Promise<Index> {
    const config = engineConfig(bundles, options);
    if (config.full) this.#earlyAborter.abort();
    const own = bundles.find(({ folder }) => folder === this.#home);
    this.#copies.push(...(own?.copies ?? []).filter((copy) => copy !== this.#home));
    const blocks = new Blocks(bundles, this.#network.read, this.#network.rangeSupport);
    blocks.prefetch(bundles.map(({ entry }, i) => onlyBlock(i, entry.manifest)));

    await this.#compile(config.full);
    const runner = await this.#thread.runner(config);
    const run: Run = async (operation, beforeFetch) => {
      if (this.#closed) throw closedError();
      return runner(operation, (needs) => blocks.load(needs, beforeFetch));
    };
    const searcher = createSearcher(run);
    // This starts the engine and reads the manifests, so that `open` itself reports their errors.
    await searcher.info();
    const inventory = () => takeInventory(this.#home, this.#copies, bundles, run);
    return {
      ...searcher,
      files: async () => listFiles(await inventory()),
      download: async (progress) => download(await inventory(), this.#network, progress),
      close: () => this.close(),
    };
  }

  close(): void {
    this.#closed = true;
    this.#earlyAborter.abort();
    this.#thread.stop();
  }

  #compile(full: boolean): Promise<WebAssembly.Module> {
    const known = this.#modules.get(full);
    if (known) return known;
    const module = retry(this.#copies, (folder, fresh) => {
      const url = folder + (full ? FINDLING_RUNTIME.fullEngine : FINDLING_RUNTIME.engine);
      const early = full ? undefined : this.#early;
      this.#early = undefined;
      return early ?? compileEngine(url, this.#network.stream(url, { fresh }));
    });
    this.#modules.set(full, module);
    module.catch(() => this.#modules.delete(full));
    return module;
  }
}
