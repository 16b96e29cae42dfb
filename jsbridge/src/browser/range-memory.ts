import type { RangeSupport } from "../core/ranges.js";

/** A host may be repaired, so ranges are tried again after a week. */
const lifetime = 7 * 24 * 60 * 60 * 1000;

const storageKey = (folder: string) => `findling-no-ranges ${folder}`;

/** Which folders serve ranges. Those that ignore them or get them wrong are remembered across page views. */
export class RangeMemory implements RangeSupport {
  readonly #known = new Map<string, boolean | undefined>();

  get(folder: string): boolean | undefined {
    if (!this.#known.has(folder)) this.#known.set(folder, isRemembered(folder) ? false : undefined);
    return this.#known.get(folder);
  }

  set(folder: string, servesRanges: boolean): void {
    // A response of the right length may still arrive after one with wrong bytes, and must not undo that finding.
    if (this.get(folder) === false) return;
    this.#known.set(folder, servesRanges);
    if (!servesRanges && !folder.startsWith("file:")) remember(folder);
  }
}

function isRemembered(folder: string): boolean {
  try {
    const age = Date.now() - Number(localStorage.getItem(storageKey(folder)));
    if (age >= 0 && age < lifetime) return true;
    localStorage.removeItem(storageKey(folder));
  } catch {
    // A worker has no localStorage, and a reader may forbid it.
  }
  return false;
}

function remember(folder: string): void {
  try {
    localStorage.setItem(storageKey(folder), String(Date.now()));
  } catch {
    // The next page view finds it out again.
  }
}
