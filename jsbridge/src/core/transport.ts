import type { Bytes } from "./bytes.js";
import { isFindlingError } from "./errors.js";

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

/** Whether the host refused a request because it has too many, and may accept it later. */
export function isBusy(error: unknown): boolean {
  return isFindlingError(error, "fetch") && /answered (429|503)$/.test(error.message);
}

/** The milliseconds to wait before each pass over the mirrors. */
const retryDelays = [0, 50, 250];

/**
 * Tries each copy of a folder until one gives an undamaged file, in up to three passes.
 * The one that does moves to the front of `folders`, so that a dead host is not asked first again.
 */
export async function retry<T>(
  folders: string[],
  attempt: (folder: string, isRetry: boolean) => Promise<T>,
): Promise<T> {
  let firstError: unknown;
  for (const delay of retryDelays) {
    if (delay) await new Promise((resume) => setTimeout(resume, delay));
    for (const folder of [...folders]) {
      try {
        const result = await attempt(folder, delay > 0);
        folders.unshift(...folders.splice(folders.indexOf(folder), 1));
        return result;
      } catch (error) {
        // A mirror may have the generation or the format that this copy lacks.
        if (!isFindlingError(error, "fetch", "corrupt", "generation", "too_old", "too_new")) throw error;
        firstError ??= error;
      }
    }
  }
  throw firstError;
}
