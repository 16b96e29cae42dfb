import type { Doc, Settings } from "./settings.js";

/** A peer that keeps its whole index in JavaScript. */
export interface Library {
  build(docs: Doc[], settings: Settings): Searcher;
  load(json: string, settings: Settings): Searcher;
}

export interface Searcher {
  /** The best hits, each with the terms that it matched. */
  search(text: string): { id: string; terms: string[] }[];
  toJSON(): unknown;
}
