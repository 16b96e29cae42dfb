import type { Prefetch } from "../browser/prefetch.js";
import type { BeforeFetch } from "../core/blocks.js";
import { ignore } from "../core/errors.js";
import { beforeFetchKey, type PrivateSearchOptions } from "../core/searcher.js";
import type { Hit, Index, Info, SearchResponse } from "../types/index.js";
import { Pacer } from "./pacer.js";
import { type Features, requestFor, type State } from "./state.js";
import { matchTitles, type Title } from "./titles.js";

/** What there is to show. */
export type Outcome =
  | { kind: "blank" }
  | { kind: "provisional"; hits: Hit[] }
  | { kind: "results"; state: State; features: Features; response: SearchResponse; isNextPage: boolean }
  | { kind: "failure"; error: unknown };

export interface SearchesHost {
  open(onTitles: (titles: Title[]) => void, onPrefetch: (prefetch: Prefetch) => void): Promise<Index>;
  /** With no `info`, the engine is not ready yet. */
  features(info?: Info): Features;
  pageSize(): number;
  show(outcome: Outcome): void;
  setBusy(busy: boolean): void;
}

/** While the engine is computing one search, the next waits this many milliseconds for a further keystroke. */
const debounceDelay = 80;

/** Runs the visitor's searches. It never shows an older outcome after a newer one. */
export class Searches {
  readonly #box: SearchesHost;
  #opening?: Promise<{ index: Index; info: Info }>;
  #isReady = false;
  #titles: Title[] = [];
  #prefetch?: Prefetch;
  #state?: State;
  #latest?: Outcome;
  readonly #pacer = new Pacer();
  /** Searches are numbered in the order in which they are asked for. */
  #lastAskedId = 0;
  #lastShownId = 0;
  /** The latest search that has either finished or come to its first fetch. */
  #lastComputedId = 0;
  #debounced?: { start(): void; timer: ReturnType<typeof setTimeout> };

  constructor(box: SearchesHost) {
    this.#box = box;
  }

  /** Starts the engine. If that fails, the next search tries again and reports it. */
  preload(): void {
    this.#open().catch(ignore);
  }

  close(): void {
    this.#opening?.then(({ index }) => index.close(), ignore);
    this.#opening = undefined;
    this.#isReady = false;
    this.#titles = [];
    this.#prefetch = undefined;
    this.#cancelDebounced();
    this.#pacer.begin(false);
    this.#lastAskedId++;
    this.#lastShownId = this.#lastAskedId;
  }

  ask(state: State, isKeystroke = false): void {
    const isIdle = Math.max(this.#lastShownId, this.#lastComputedId) === this.#lastAskedId;
    this.#lastAskedId++;
    const id = this.#lastAskedId;
    const pace = this.#pacer.begin(isKeystroke);
    this.#state = state;
    this.#cancelDebounced();
    if (!state.text.trim()) {
      this.#settle(id, { kind: "blank" });
      return;
    }
    this.#box.setBusy(true);
    if (!this.#isReady) this.#prefetch?.(state.text);
    this.#showProvisional();
    const start = () => this.#search(id, state, pace);
    if (isIdle || !isKeystroke || !this.#isReady) start();
    else this.#debounced = { start, timer: setTimeout(() => this.#startDebounced(), debounceDelay) };
  }

  /** The visitor has finished typing, so the latest search need not wait for a pause. */
  submit(): void {
    this.#startDebounced();
    this.#pacer.endTyping();
  }

  more(): void {
    const shown = this.#latest;
    if (shown?.kind !== "results" || this.#lastShownId !== this.#lastAskedId) return;
    this.#box.setBusy(true);
    this.#lastAskedId++;
    this.#search(this.#lastAskedId, shown.state, this.#pacer.begin(false), shown.response);
  }

  #startDebounced(): void {
    this.#debounced?.start();
    this.#cancelDebounced();
  }

  #cancelDebounced(): void {
    clearTimeout(this.#debounced?.timer);
    this.#debounced = undefined;
  }

  #open(): Promise<{ index: Index; info: Info }> {
    if (this.#opening) return this.#opening;
    const opening = this.#box
      .open(
        (titles) => {
          this.#titles = titles;
          this.#showProvisional();
        },
        (prefetch) => {
          this.#prefetch = prefetch;
          if (!this.#isReady && this.#state?.text) prefetch(this.#state.text);
        },
      )
      .then(async (index) => ({ index, info: await index.info() }));
    this.#opening = opening;
    opening.then(
      () => {
        if (this.#opening === opening) this.#isReady = true;
      },
      () => {
        if (this.#opening === opening) this.#opening = undefined;
      },
    );
    return opening;
  }

  /** Matching titles are shown until the engine's first results. After that, the last results stay until new ones come. */
  #showProvisional(): void {
    const hasResults = this.#latest?.kind === "results" || (this.#isReady && this.#latest?.kind !== "provisional");
    if (hasResults || !this.#state || this.#lastShownId === this.#lastAskedId) return;
    const hits = matchTitles(this.#titles, this.#state.text, this.#box.features().language, this.#box.pageSize());
    this.#show({ kind: "provisional", hits });
  }

  async #search(id: number, state: State, pace: BeforeFetch, before?: SearchResponse): Promise<void> {
    try {
      const { index, info } = await this.#open();
      if (id !== this.#lastAskedId) return;
      const features = this.#box.features(info);
      const options: PrivateSearchOptions = {
        size: this.#box.pageSize(),
        from: before?.hits.length ?? 0,
        [beforeFetchKey]: (needs) => {
          this.#lastComputedId = Math.max(this.#lastComputedId, id);
          return pace(needs);
        },
      };
      const response = await index.search(requestFor(state, features), options);
      if (before) response.hits.unshift(...before.hits);
      this.#settle(id, { kind: "results", state, features, response, isNextPage: before !== undefined });
    } catch (error) {
      if (id === this.#lastAskedId) this.#settle(id, { kind: "failure", error });
    }
  }

  #settle(id: number, outcome: Outcome): void {
    if (id <= this.#lastShownId) return;
    this.#lastShownId = id;
    this.#box.setBusy(id < this.#lastAskedId);
    this.#show(outcome);
  }

  #show(outcome: Outcome): void {
    this.#latest = outcome;
    this.#box.show(outcome);
  }
}
