import { checkFile, onlyBlock } from "../core/blocks.js";
import type { Bytes } from "../core/bytes.js";
import { type Run, runOperation } from "../core/searcher.js";
import type { Bundle } from "../core/targets.js";
import { retry } from "../core/transport.js";
import type { DownloadOptions } from "../types/api.js";
import { compileEngine } from "./compile.js";
import type { Engines } from "./engines.js";
import type { Network } from "./network.js";

const parallelFetches = 6;

/** An immutable file that searches can need. Only data files have blocks. */
interface ImmutableFile {
  folder: string;
  copies: string[];
  name: string;
  blocks?: number[];
}

/** All the files of an open index. */
export interface Inventory {
  home: string;
  bundles: Bundle[];
  immutableFiles: ImmutableFile[];
}

export async function takeInventory(home: string, engines: Engines, bundles: Bundle[], run: Run): Promise<Inventory> {
  const data = await runOperation<{ bundle: number; file: string; blocks: number[] }[]>(run, { files: {} });
  const immutableFiles = bundles.flatMap(({ folder, copies, entry }, i): ImmutableFile[] => {
    const files = new Map([entry.manifest, entry.titles].map((file) => [file.name, [onlyBlock(i, file).length]]));
    for (const { bundle, file, blocks } of data) if (bundle === i) files.set(file, blocks);
    return [...files].map(([name, blocks]) => ({ folder, copies, name, blocks }));
  });
  const { engine, fullEngine, worker, translations } = FINDLING_RUNTIME;
  for (const name of new Set([engine, ...engines.stemmers, fullEngine, worker, translations])) {
    immutableFiles.push({ folder: home, copies: engines.copies, name });
  }
  return { home, bundles, immutableFiles };
}

export function listFiles({ home, bundles, immutableFiles }: Inventory): string[] {
  const urls = [
    `${home}findling.js`,
    `${home}findling-ui.js`,
    ...bundles.flatMap(({ mutableFiles }) => mutableFiles.map(({ url }) => url)),
    ...immutableFiles.map(({ folder, name }) => folder + name),
  ];
  return [...new Set(urls)];
}

/** Stores the entries last and removes older files after that, so that an interrupted download loses nothing. */
export async function download(inventory: Inventory, network: Network, options: DownloadOptions = {}): Promise<void> {
  const { bundles, immutableFiles } = inventory;
  const queue = immutableFiles.filter(({ folder }) => !folder.startsWith("file:"));
  const progress = { done: immutableFiles.length - queue.length, total: immutableFiles.length };
  options.onProgress?.({ ...progress });
  if (queue.length === 0) return;
  network.store.requestPersistence();

  async function storeQueued(): Promise<void> {
    while (queue.length > 0) {
      const file = queue.pop() as ImmutableFile;
      await network.store.put(file.folder + file.name, await fetchWhole(file, network));
      progress.done++;
      options.onProgress?.({ ...progress });
    }
  }
  await Promise.all(Array.from({ length: parallelFetches }, storeQueued)).finally(() => queue.splice(0));
  for (const { url, bytes } of bundles.flatMap(({ mutableFiles }) => mutableFiles)) await network.store.put(url, bytes);
  const folders = bundles.map(({ folder }) => folder);
  await network.store.prune(folders, new Set(listFiles(inventory)));
}

function fetchWhole({ copies, name, blocks }: ImmutableFile, network: Network): Promise<Bytes> {
  return retry(copies, async (folder, fresh) => {
    const url = folder + name;
    const bytes = await network.read(url, { fresh });
    if (blocks) await checkFile(name, blocks, url, bytes);
    if (name.startsWith("engine-")) await compileEngine(url, asOneChunk(bytes));
    return bytes;
  });
}

async function* asOneChunk(bytes: Bytes): AsyncGenerator<Bytes, void> {
  yield bytes;
}
