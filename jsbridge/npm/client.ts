// What a bundler gets for "findling". It holds no engine, so the package and a bundle need not be of one release.

import { entryName } from "../src/core/entry.js";
import { fetchError, findlingError, messageOf } from "../src/core/errors.js";
import { absolute } from "../src/core/targets.js";
import type * as api from "./index.js";
import { bundleMeta, locateBundle } from "./vite/locate.js";

/** The bundle's URL, which the Vite plugin defines. */
declare const FINDLING_BUNDLE: string | undefined;

/** Found at once, since a router may change the page's address. */
const defaultBundle = typeof FINDLING_BUNDLE === "string" ? locateBundle(FINDLING_BUNDLE, bundleMeta) : "/findling/";

/** A browser remembers a failed import by its URL, so each new attempt needs another. */
let failedImports = 0;

export const open: typeof api.open = async (given, options) => {
  const sources = given ?? defaultBundle;
  const [first] = [sources].flat();
  const runtime = await loadRuntime(await folderOf(first, globalThis.document?.baseURI ?? location.href));
  return runtime.open(sources, options);
};

export const build: typeof api.build = () => Promise.reject(findlingError("request", "build() runs only in Node"));

async function loadRuntime(folder: URL): Promise<Pick<typeof api, "open">> {
  const script = new URL("findling.js", folder).href;
  const attempt = failedImports ? `${script}?attempt=${failedImports}` : script;
  try {
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ attempt);
  } catch (error) {
    failedImports++;
    throw fetchError(script, `is the bundle built and deployed? (${messageOf(error)})`);
  }
}

/** The folder of a source's first bundle. */
async function folderOf(source: api.Source | undefined, base: string): Promise<URL> {
  const isAddress = typeof source === "string" || source instanceof URL;
  const url = resolve(isAddress ? source : source?.bundle, base);
  if (url.pathname.endsWith(`/${entryName}`)) return url;
  if (isAddress && url.pathname.endsWith(".json")) return folderOf(await firstTarget(url.href), url.href);
  if (!url.pathname.endsWith("/")) url.pathname += "/";
  return url;
}

function resolve(address: string | URL | undefined, base: string): URL {
  if (!address) throw findlingError("request", "there is no bundle to open");
  return absolute(address, base);
}

async function firstTarget(alias: string): Promise<api.Target> {
  try {
    const response = await fetch(alias, { cache: "no-cache" });
    if (!response.ok) throw new Error(`the host answered ${response.status}`);
    return { bundle: (await response.json())?.targets?.[0]?.bundle };
  } catch (error) {
    throw fetchError(alias, messageOf(error));
  }
}
