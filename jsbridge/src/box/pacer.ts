import type { BeforeFetch, Need } from "../core/blocks.js";
import { findlingError, ignore } from "../core/errors.js";

/** A reader who has pressed no key for this many milliseconds has paused. */
const typingPause = 220;
/** The kind of the blocks that excerpts come from. */
const textKind = "T";
/** A round that needs more files than this is for a very short prefix or a typo, which the next key may well change. */
const maxEagerFilesInRound = 3;
/** The most files that are fetched between two pauses. */
const maxEagerFiles = 12;

/**
 * Decides when the box's searches may fetch. A search that is overtaken fetches no more.
 * While the reader types, small rounds of dictionary files go ahead, so that only the excerpts are left at the pause.
 */
export class Pacer {
  #latest = 0;
  #isTyping = false;
  #eagerFiles = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #wake: () => void = ignore;

  /** Overtakes all earlier searches, and gives what the new one must call before it fetches. */
  begin(isKeystroke: boolean): BeforeFetch {
    this.#latest++;
    const id = this.#latest;
    this.#wake();
    clearTimeout(this.#timer);
    this.#isTyping = true;
    if (isKeystroke) this.#timer = setTimeout(() => this.endTyping(), typingPause);
    else this.endTyping();

    return async (needs) => {
      if (id === this.#latest && this.#isTyping) await this.#pace(needs);
      if (id !== this.#latest) throw findlingError("closed", "a later search has overtaken this one");
    };
  }

  /** Lets the latest search fetch all that it needs. */
  endTyping(): void {
    this.#isTyping = false;
    this.#eagerFiles = 0;
    this.#wake();
  }

  async #pace(needs: Need[]): Promise<void> {
    const files = new Set(needs.map(({ file }) => file)).size;
    const isCheap = files <= maxEagerFilesInRound && this.#eagerFiles + files <= maxEagerFiles;
    if (isCheap && needs.every(({ kind }) => kind !== textKind)) {
      this.#eagerFiles += files;
      return;
    }
    await new Promise<void>((wake) => {
      this.#wake = wake;
    });
  }
}
