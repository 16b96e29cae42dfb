import MiniSearch, { type Options } from "minisearch";
import { depth } from "../scoring.js";
import { analyzers } from "./analysis.js";
import type { Library, Searcher } from "./library.js";
import { boostOf, type Doc, fields, type Settings } from "./settings.js";

function optionsFor(settings: Settings): Options<Doc> {
  const { analysis, typing = false, bm25 } = settings;
  return {
    fields: [...fields],
    tokenize: analyzers[analysis],
    processTerm: (term) => term,
    searchOptions: {
      boost: Object.fromEntries(fields.map((field) => [field, boostOf(settings, field)])),
      prefix: (_term, i, terms) => typing && i === terms.length - 1,
      fuzzy: typing && 0.2,
      ...(bm25 && { bm25: { ...bm25, d: 0 } }),
    },
  };
}

function searcherOf(index: MiniSearch<Doc>): Searcher {
  return { toJSON: () => index.toJSON(), search: (text) => index.search(text).slice(0, depth) };
}

export const minisearch: Library = {
  build(docs, settings) {
    const index = new MiniSearch(optionsFor(settings));
    index.addAll(docs);
    return searcherOf(index);
  },
  load: (json, settings) => searcherOf(MiniSearch.loadJSON(json, optionsFor(settings))),
};
