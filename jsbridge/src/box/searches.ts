import { ignore } from "../core/errors.js";
import type { Hit, Index, Info, SearchResponse } from "../types/index.js";
import { type Features, requestFor, type State } from "./state.js";
import { matchTitles, type Title } from "./titles.js";

/** What there is to show. */
export type Outcome =
  | { kind: "blank" }
  | { kind: "provisional"; hits: Hit[] }
  | { kind: "results"; state: State; features: Features; response: SearchResponse; isNextPage: boolean }
  | { kind: "failure"; error: unknown };

export interface SearchesHost {
  open(onTitles: (titles: Title[]) => void): Promise<Index>;
  /** With no `info`, the engine is not ready yet. */
  features(info?: Info): Features;
  pageSize(): number;
  show(outcome: Outcome): void;
  setBusy(busy: boolean): void;
}

/** While a search is under way, the next waits this many milliseconds for a further keystroke. */
const typingPause = 80;

/** Turns what the visitor asks for into outcomes, never an older one after a newer. */
export class Searches {
  readonly #box: SearchesHost;
  #opening?: Promise<{ index: Index; info: Info }>;
  #isReady = false;
  #titles: Title[] = [];
  #state?: State;
  #latest?: Outcome;
  /** Each question has a turn. */
  #askedTurn = 0;
  #shownTurn = 0;
  #waiting?: ReturnType<typeof setTimeout>;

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
    clearTimeout(this.#waiting);
    this.#shownTurn = ++this.#askedTurn;
  }

  ask(state: State): void {
    const isIdle = this.#shownTurn === this.#askedTurn;
    const turn = ++this.#askedTurn;
    this.#state = state;
    clearTimeout(this.#waiting);
    if (!state.text.trim()) {
      this.#settle(turn, { kind: "blank" });
      return;
    }
    this.#box.setBusy(true);
    this.#showProvisional();
    if (isIdle || !this.#isReady) this.#search(turn, state);
    else this.#waiting = setTimeout(() => this.#search(turn, state), typingPause);
  }

  more(): void {
    const shown = this.#latest;
    if (shown?.kind !== "results" || this.#shownTurn !== this.#askedTurn) return;
    this.#box.setBusy(true);
    this.#search(++this.#askedTurn, shown.state, shown.response);
  }

  #open(): Promise<{ index: Index; info: Info }> {
    if (this.#opening) return this.#opening;
    const opening = this.#box
      .open((titles) => {
        this.#titles = titles;
        this.#showProvisional();
      })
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

  /** Titles stand in until the engine has given its first results. After that, the last results do. */
  #showProvisional(): void {
    const hasResults = this.#latest?.kind === "results" || (this.#isReady && this.#latest?.kind !== "provisional");
    if (hasResults || !this.#state || this.#shownTurn === this.#askedTurn) return;
    const hits = matchTitles(this.#titles, this.#state.text, this.#box.features().language, this.#box.pageSize());
    this.#show({ kind: "provisional", hits });
  }

  async #search(turn: number, state: State, before?: SearchResponse): Promise<void> {
    try {
      const { index, info } = await this.#open();
      if (turn !== this.#askedTurn) return;
      const features = this.#box.features(info);
      const page = { size: this.#box.pageSize(), from: before?.hits.length ?? 0 };
      const response = await index.search(requestFor(state, features), page);
      if (before) response.hits.unshift(...before.hits);
      this.#settle(turn, { kind: "results", state, features, response, isNextPage: before !== undefined });
    } catch (error) {
      if (turn === this.#askedTurn) this.#settle(turn, { kind: "failure", error });
    }
  }

  #settle(turn: number, outcome: Outcome): void {
    if (turn <= this.#shownTurn) return;
    this.#shownTurn = turn;
    this.#box.setBusy(turn < this.#askedTurn);
    this.#show(outcome);
  }

  #show(outcome: Outcome): void {
    this.#latest = outcome;
    this.#box.show(outcome);
  }
}
