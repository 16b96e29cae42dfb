import { type Bytes, crc32, encoder } from "./bytes.js";
import { damagedFileError, findlingError } from "./errors.js";

export const entryName = "findling.json";

const oldestFormat = 1;
const newestFormat = 2;
const checksumKey = ',"checksum"';

export interface DataFile {
  name: string;
  size: number;
}

export interface Runtime {
  id: string;
  worker: string;
  /** The starter engine, and the complete one. */
  engine: string;
  fullEngine: string;
  /** Adds every stemmer to the starter. A runtime whose starter is the complete engine has none. */
  allStemmers?: string;
  /** Joins all the translations of the search box. An older runtime has them in its script. */
  translations?: string;
}

/** What a reader needs of findling.json. */
export interface Entry {
  format: number;
  generation: string;
  manifest: DataFile;
  titles: DataFile;
  runtime: Runtime;
  /** Whether the bundle needs a stemmer other than English. */
  needsFullEngine: boolean;
  /** The files that add those stemmers to the starter, with spaces between. */
  stemmers?: string;
}

export function stemmerFiles({ stemmers }: Partial<Entry>): string[] {
  return stemmers ? String(stemmers).split(" ") : [];
}

export function parseJSON(bytes: Bytes): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** Reads findling.json as package format/entry does. */
export function parseEntry(bytes: Bytes, url: string): Entry {
  const entry = parseJSON(bytes) as Entry | undefined;
  if (typeof entry?.format !== "number") throw damagedFileError(url, bytes);
  if (entry.format < oldestFormat) {
    throw findlingError("too_old", `${url} has a format older than this Findling reads: build the bundle again`, url);
  }
  if (entry.format > newestFormat) {
    throw findlingError("too_new", `${url} was written by a newer Findling: upgrade Findling`, url);
  }
  const text = new TextDecoder().decode(bytes).trimEnd();
  const checked = text.slice(0, text.lastIndexOf(checksumKey));
  const checksum = crc32(encoder.encode(checked)).toString(16).padStart(8, "0");
  const checksumMatches = text === `${checked}${checksumKey}:"${checksum}"}`;
  if (!checksumMatches || !hasSafeNames(entry)) throw damagedFileError(url);
  return entry;
}

/** Whether every file name stays inside the bundle's folder. */
function hasSafeNames(entry: Partial<Entry>): boolean {
  const { manifest, titles, runtime } = entry;
  const names = [manifest?.name, titles?.name, runtime?.engine, runtime?.fullEngine, runtime?.worker];
  names.push(...stemmerFiles(entry), runtime?.allStemmers ?? runtime?.engine);
  if (runtime?.translations !== undefined) names.push(runtime.translations);
  return names.every((name) => /^[a-z-]*[0-9a-f]{16}\.(bin|js)$/.test(name ?? ""));
}
