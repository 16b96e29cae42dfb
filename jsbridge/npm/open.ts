import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { Blocks } from "../src/core/blocks.js";
import type { EngineModules } from "../src/core/engine.js";
import { entryName, stemmerFiles } from "../src/core/entry.js";
import { closedError } from "../src/core/errors.js";
import { checkOpenOptions } from "../src/core/options.js";
import { createRunner, engineConfig, type Runner } from "../src/core/runner.js";
import { createSearcher, type Run, runOperation } from "../src/core/searcher.js";
import { type Bundle, resolveBundles } from "../src/core/targets.js";
import type { Index, OpenOptions, Source } from "../src/types/index.js";
import { diskReader } from "./disk.js";

const defaultFolder = "findling";

let engine: WebAssembly.Module | undefined;

/**
 * Opens a bundle, several as one, or an alias file.
 * In a browser they are URLs, and the default is `/findling/`. In Node they are paths or file: URLs.
 */
export async function open(sources: Source | Source[] = defaultFolder, options: OpenOptions = {}): Promise<Index> {
  checkOpenOptions(options);
  const read = diskReader(options.onFetch);
  const bundles = await resolveBundles([sources].flat().map(locate), pathToFileURL("./").href, read);
  const blocks = new Blocks(bundles, read);
  // As on the command line, hits' URLs start with "/".
  const config = engineConfig(bundles, options, "/");
  let runner: Runner | undefined = createRunner(config, compile, "complete");
  const run: Run = async (operation) => {
    const answer = await runner?.(operation, (needs) => blocks.load(needs));
    if (!runner || answer === undefined) throw closedError();
    return answer;
  };
  const searcher = createSearcher(run);
  await searcher.info();
  return {
    ...searcher,
    files: () => listFiles(bundles, run),
    // The bundle is on the disk already.
    download: async () => void (await searcher.info()),
    close() {
      runner = undefined;
    },
  };
}

/** The package's own engine reads every bundle of its format, so a folder supplies data and never code. */
async function compile(): Promise<EngineModules> {
  engine ??= await WebAssembly.compile(gunzipSync(await readFile(new URL("../../engine.bin", import.meta.url))));
  return [engine];
}

/** Turns paths into URLs, and leaves it to `resolveBundles` to report what is invalid. */
function locate(source: Source): Source {
  if (typeof source !== "object" || source instanceof URL || !source) return urlOf(source);
  const mirrors = Array.isArray(source.mirrors) ? source.mirrors.map(urlOf) : source.mirrors;
  return { ...source, bundle: urlOf(source.bundle), mirrors };
}

function urlOf(place: string | URL): string | URL {
  if (typeof place !== "string" || place === "" || /^(file|https?):\/\//i.test(place)) return place;
  const inner = join(place, defaultFolder);
  const isSite = !existsSync(join(place, entryName)) && existsSync(join(inner, entryName));
  return pathToFileURL(isSite ? inner : place);
}

async function listFiles(bundles: Bundle[], run: Run): Promise<string[]> {
  const data = await runOperation<{ bundle: number; file: string }[]>(run, { files: {} });
  const urls = bundles.flatMap(({ folder, mutableFiles, entry }, i) => {
    const { manifest, titles, runtime } = entry;
    const engines = [runtime.engine, runtime.fullEngine, ...stemmerFiles(entry)];
    if (bundles.length > 1 && runtime.allStemmers) engines.push(runtime.allStemmers);
    const scripts = i === 0 ? ["findling.js", "findling-ui.js", runtime.worker, ...engines] : [];
    if (i === 0 && runtime.translations) scripts.push(runtime.translations);
    const own = data.filter(({ bundle }) => bundle === i).map(({ file }) => file);
    const names = [...scripts, manifest.name, titles.name, ...own];
    return [...mutableFiles.map(({ url }) => url), ...names.map((name) => folder + name)];
  });
  return [...new Set(urls)];
}
