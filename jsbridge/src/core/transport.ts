import type { Bytes } from "./bytes.js";
import { isFailure } from "./errors.js";

/** Bytes from `start` up to, but not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

export interface ReadOptions {
  /** A wish: the answer may be the whole file. */
  range?: Span;
  /** Asks the host, not a cache, because the file may have changed or a copy was bad. */
  fresh?: boolean;
}

/** Reads a file once. It rejects with the code `fetch`. */
export type Read = (url: string, options?: ReadOptions) => Promise<Bytes>;

/** Milliseconds before each pass over the mirrors. */
const pauses = [0, 50, 250];

/**
 * Tries each copy of a folder until one gives a sound file, a few times over.
 * The one that does moves to the front of `folders`, so that a dead host is not asked first again.
 */
export async function persist<T>(
  folders: string[],
  attempt: (folder: string, again: boolean) => Promise<T>,
): Promise<T> {
  let first: unknown;
  for (const pause of pauses) {
    if (pause) await new Promise((resume) => setTimeout(resume, pause));
    for (const folder of [...folders]) {
      try {
        const result = await attempt(folder, pause > 0);
        folders.unshift(...folders.splice(folders.indexOf(folder), 1));
        return result;
      } catch (error) {
        // A mirror may have the generation or the format that this copy lacks.
        if (!isFailure(error, "fetch", "corrupt", "generation", "too_old", "too_new")) throw error;
        first ??= error;
      }
    }
  }
  throw first;
}
