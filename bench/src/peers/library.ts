import type { Analysis, Doc, Settings } from "./settings.js";

/** A peer that keeps its whole index in JavaScript. */
export interface Library {
  build(docs: Doc[], analysis: Analysis): Searcher;
  load(json: string, analysis: Analysis): Searcher;
}

export interface Searcher {
  /** The best hits, each with the terms that it matched. */
  search(text: string, settings: Settings): { id: string; terms: string[] }[];
  toJSON(): unknown;
}
