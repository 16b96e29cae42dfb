import type { Source, Target } from "../types/api.js";
import type { Bytes } from "./bytes.js";
import { type Entry, entryName, parseEntry, parseJSON } from "./entry.js";
import { damagedFileError, findlingError, isFindlingError } from "./errors.js";
import { type Read, retry } from "./transport.js";

/** A file whose content changes from one deployment to the next, as it was read. */
export interface MutableFile {
  url: string;
  bytes: Bytes;
}

/** A target whose entry has been read. */
export interface Bundle {
  folder: string;
  /** The folder and its mirrors. The one that last worked comes first. */
  copies: string[];
  entry: Entry;
  weight?: number;
  baseUrl?: string;
  /** The entry, and the alias that led to it. */
  mutableFiles: MutableFile[];
}

const aliasShape = 'an alias looks like {"targets": [{"bundle": "../docs/findling/"}]}';

const isAddress = (value: unknown) => value instanceof URL || (typeof value === "string" && value !== "");
const isText = (value: unknown) => typeof value === "string";

const targetKeys = new Map<string, [expected: string, isValid: (value: unknown) => boolean]>([
  ["bundle", ["a URL", isAddress]],
  ["weight", ["a number above 0", (value) => Number.isFinite(value) && (value as number) > 0]],
  ["generation", ["a string", isText]],
  ["mirrors", ["a list of URLs", (value) => Array.isArray(value) && value.every(isAddress)]],
  ["baseUrl", ["a string", isText]],
]);

/** Reads the aliases and entries of `sources`, all at once. Relative URLs start from `base`. */
export async function resolveBundles(sources: Source | Source[], base: string, read: Read): Promise<Bundle[]> {
  const list = [sources].flat();
  if (list.length === 0) throw findlingError("request", "there is no bundle to open");
  const groups = list.map(async (source, i) => {
    if (!isAddress(source)) return [await readBundle(checkTarget(source, `target ${i + 1}`), base, read)];
    const url = absolute(source as string | URL, base);
    const isAlias = url.pathname.endsWith(".json") && !url.pathname.endsWith(`/${entryName}`);
    return isAlias ? readAlias(url.href, read) : [await readBundle({ bundle: url }, base, read)];
  });
  return (await Promise.all(groups)).flat();
}

/** The site's root, unless a `baseUrl` says otherwise. */
export function rootOf(bundle: Bundle): string {
  return new URL("..", bundle.folder).href;
}

export function absolute(address: string | URL, base: string): URL {
  try {
    const url = new URL(address, base);
    // An address such as data: has no folder.
    new URL(".", url);
    return url;
  } catch {
    throw findlingError("request", `"${address}" is not the URL of a bundle`);
  }
}

function folderOf(address: string | URL, base: string): string {
  const url = absolute(address, base);
  if (!url.pathname.endsWith("/") && !url.pathname.endsWith(`/${entryName}`)) url.pathname += "/";
  return new URL(".", url).href;
}

function checkTarget(target: unknown, name: string): Target {
  if (!(target as Target | null)?.bundle) throw findlingError("request", `${name} has no "bundle"`);
  for (const [key, value] of Object.entries(target as Target)) {
    const [expected, isValid] = targetKeys.get(key) ?? [];
    if (!isValid) throw findlingError("request", `${name} has the unknown key "${key}"`);
    if (value != null && !isValid(value)) throw findlingError("request", `the "${key}" of ${name} must be ${expected}`);
  }
  return target as Target;
}

async function readAlias(url: string, read: Read): Promise<Bundle[]> {
  const bytes = await retry([url], async () => {
    const received = await read(url, { fresh: true });
    if (parseJSON(received) !== undefined) return received;
    const error = damagedFileError(url, received);
    throw isFindlingError(error, "fetch") ? error : findlingError("corrupt", `${url} is not JSON; ${aliasShape}`, url);
  });
  const { targets, ...others } = (parseJSON(bytes) ?? {}) as { targets?: unknown };
  const [unknown] = Object.keys(others);
  if (!Array.isArray(targets) || targets.length === 0 || unknown) {
    const cause = unknown ? `the unknown key "${unknown}"` : "no targets";
    throw findlingError("request", `${url} has ${cause}; ${aliasShape}`, url);
  }
  const checked = targets.map((target, i) => checkTarget(target, `target ${i + 1} of ${url}`));
  const bundles = await Promise.all(checked.map((target) => readBundle(target, url, read)));
  for (const bundle of bundles) bundle.mutableFiles.push({ url, bytes });
  return bundles;
}

function readBundle(target: Target, base: string, read: Read): Promise<Bundle> {
  const folder = folderOf(target.bundle, base);
  const copies = [folder, ...(target.mirrors ?? []).map((mirror) => folderOf(mirror, base))];
  return retry(copies, async (copy) => {
    const url = copy + entryName;
    const bytes = await read(url, { fresh: true });
    const entry = parseEntry(bytes, url);
    if (target.generation && target.generation !== entry.generation) {
      const mismatch = `has generation ${entry.generation}, and the target is pinned to ${target.generation}`;
      throw findlingError("generation", `${url} ${mismatch}`, url);
    }
    const mutableFiles = [{ url: folder + entryName, bytes }];
    return { folder, copies, entry, weight: target.weight, baseUrl: target.baseUrl, mutableFiles };
  });
}
