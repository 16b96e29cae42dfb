import { Blocks } from "../core/blocks.js";
import { closedError } from "../core/errors.js";
import { engineConfig } from "../core/runner.js";
import { createSearcher, type Run } from "../core/searcher.js";
import type { Bundle } from "../core/targets.js";
import type { Read } from "../core/transport.js";
import type { Index, OpenOptions } from "../types/api.js";
import { download, listFiles, takeInventory } from "./download.js";
import { Engines } from "./engines.js";
import type { Network } from "./network.js";
import { createPrefetch, type Prefetch } from "./prefetch.js";
import { Thread } from "./thread.js";

/** Is called once the entries are read, which is before the engine is ready. */
export type OnBundles = (bundles: Bundle[], read: Read, prefetch: Prefetch) => void;

/** This script's runtime on one generation of each bundle. It starts to load before the bundles are known. */
export class Session {
  readonly #home: string;
  readonly #network: Network;
  readonly #engines: Engines;
  readonly #thread: Thread;
  #closed = false;

  constructor(home: string, network: Network) {
    this.#home = home;
    this.#network = network;
    this.#engines = new Engines(home, network);
    this.#thread = new Thread(home + FINDLING_RUNTIME.worker, network.read, (kind) => this.#engines.compile(kind));
  }

  async open(bundles: Bundle[], options: OpenOptions, onBundles?: OnBundles): Promise<Index> {
    const config = engineConfig(bundles, options);
    const own = bundles.find(({ folder }) => folder === this.#home);
    this.#engines.prepareFor(bundles, own);
    const blocks = new Blocks(bundles, this.#network.read, this.#network.rangeSupport);
    const prefetch = createPrefetch(bundles, blocks, this.#thread);
    onBundles?.(bundles, this.#network.read, prefetch);

    await this.#engines.compile("starter");
    const runner = await this.#thread.runner(config);
    const run: Run = async (operation, beforeFetch) => {
      if (this.#closed) throw closedError();
      return runner(operation, (needs) => blocks.load(needs, beforeFetch));
    };
    const searcher = createSearcher(run);
    // This starts the engine and reads the manifests, so that `open` itself reports their errors.
    await searcher.info();
    const inventory = () => takeInventory(this.#home, this.#engines, bundles, run);
    return {
      ...searcher,
      files: async () => listFiles(await inventory()),
      download: async (progress) => download(await inventory(), this.#network, progress),
      close: () => this.close(),
    };
  }

  close(): void {
    this.#closed = true;
    this.#engines.close();
    this.#thread.close();
  }
}
