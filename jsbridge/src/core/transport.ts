import type { Bytes } from "./bytes.js";
import { fetchError, isFindlingError } from "./errors.js";

/** Bytes from `start` up to, but not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

export interface ReadOptions {
  /** A host may ignore this, and send the whole file. */
  range?: Span;
  /** Asks the host, not a cache, because the file may have changed or a copy was bad. */
  fresh?: boolean;
}

/** Reads a file once. It rejects with the code `fetch`. */
export type Read = (url: string, options?: ReadOptions) => Promise<Bytes>;

/** The milliseconds to wait before each pass over the mirrors. */
const retryDelays = [0, 50, 250];
/** The most milliseconds that one file waits for a busy host. It allows for the usual "Retry-After: 60". */
const maxBusyWait = 65_000;

const retryTimes = new WeakMap<object, number>();

/** The error for a host that has too many requests. `retryTime` is on the clock of `performance.now()`. */
export function busyError(url: string, reason: string, retryTime: number): Error {
  const error = fetchError(url, reason);
  retryTimes.set(error, retryTime);
  return error;
}

export function isBusy(error: unknown): boolean {
  return retryTimes.has(error as object);
}

const sleep = (milliseconds: number) => new Promise((resume) => setTimeout(resume, milliseconds));

/**
 * Tries each copy of a folder until one gives an undamaged file, in up to three passes.
 * The one that does moves to the front of `folders`, so that a dead host is not asked first again.
 * A pass that met a busy host does not count, and is repeated when that host may be asked again.
 */
export async function retry<T>(
  folders: string[],
  attempt: (folder: string, isRetry: boolean) => Promise<T>,
): Promise<T> {
  const deadline = performance.now() + maxBusyWait;
  let firstError: unknown;
  for (let pass = 0; ; ) {
    const errors: object[] = [];
    for (const folder of [...folders]) {
      try {
        const result = await attempt(folder, pass > 0);
        folders.unshift(...folders.splice(folders.indexOf(folder), 1));
        return result;
      } catch (error) {
        // A mirror may have the generation or the format that this copy lacks.
        if (!isFindlingError(error, "fetch", "corrupt", "generation", "too_old", "too_new")) throw error;
        errors.push(error);
      }
    }
    const retryTime = Math.min(...errors.map((error) => retryTimes.get(error) ?? Infinity));
    if (retryTime <= deadline) {
      await sleep(Math.ceil(retryTime - performance.now()));
      continue;
    }
    firstError ??= errors[0];
    pass++;
    const delay = retryDelays[pass];
    if (delay === undefined || errors.every(isBusy)) throw firstError;
    await sleep(delay);
  }
}
