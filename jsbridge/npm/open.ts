import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { Blocks } from "../src/core/blocks.js";
import { entryName } from "../src/core/entry.js";
import { closed, failure } from "../src/core/errors.js";
import { createRunner, type Plan, planFor, type Run } from "../src/core/runner.js";
import { ask, createSearcher } from "../src/core/searcher.js";
import { type Bundle, resolveBundles } from "../src/core/targets.js";
import type { Index, OpenOptions, Source } from "../src/types/index.js";
import { diskReader } from "./disk.js";

const optionNames = ["baseUrl", "cacheBytes", "onFetch"];
const defaultFolder = "findling";

let engine: WebAssembly.Module | undefined;

/**
 * Opens a bundle, several as one, or an alias file.
 * In a browser they are URLs, and the default is `/findling/`. In Node they are paths or file: URLs.
 */
export async function open(sources: Source | Source[] = defaultFolder, options: OpenOptions = {}): Promise<Index> {
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown) throw failure("request", `open() has no option "${unknown}"; it has ${optionNames.join(", ")}`);
  const read = diskReader(options.onFetch);
  const bundles = await resolveBundles([sources].flat().map(locate), pathToFileURL("./").href, read);
  const blocks = new Blocks(bundles, read);
  const plan = planOnDisk(bundles, options);
  let runner: Run | undefined = createRunner(plan, { compile, load: (needs) => blocks.load(needs) });
  const run: Run = async (operation) => {
    const answer = await runner?.(operation);
    if (!runner || answer === undefined) throw closed();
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

/** As on the command line, hits' URLs start with "/". */
function planOnDisk(bundles: Bundle[], options: OpenOptions): Plan {
  const plan = planFor(bundles, options);
  const opening = JSON.stringify(JSON.parse(plan.opening), (key, value) => (key === "root" ? "/" : value));
  return { ...plan, opening, full: true };
}

/** The package's own engine reads every bundle of its format, so a folder supplies data and never code. */
async function compile(): Promise<WebAssembly.Module> {
  engine ??= await WebAssembly.compile(gunzipSync(await readFile(new URL("../../engine.bin", import.meta.url))));
  return engine;
}

/** Turns paths into URLs, and leaves whatever is wrong to be named by `resolveBundles`. */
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
  const data = await ask<{ bundle: number; file: string }[]>(run, { files: {} });
  const urls = bundles.flatMap(({ folder, mutables, entry: { manifest, titles, runtime } }, i) => {
    const scripts =
      i === 0 ? ["findling.js", "findling-ui.js", runtime.worker, runtime.engine, runtime.fullEngine] : [];
    const own = data.filter(({ bundle }) => bundle === i).map(({ file }) => file);
    const names = [...scripts, manifest.name, titles.name, ...own];
    return [...mutables.map(({ url }) => url), ...names.map((name) => folder + name)];
  });
  return [...new Set(urls)];
}
