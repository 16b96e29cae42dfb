import MiniSearch, { type Options } from "minisearch";
import { depth } from "../scoring.js";
import { analyzers } from "./analysis.js";
import type { Library, Searcher } from "./library.js";
import { type Analysis, boostOf, type Doc, fields } from "./settings.js";

function optionsFor(analysis: Analysis): Options<Doc> {
  return { fields: [...fields], tokenize: analyzers[analysis], processTerm: (term) => term };
}

function searcherOf(index: MiniSearch<Doc>): Searcher {
  return {
    toJSON: () => index.toJSON(),
    search(text, settings) {
      const search = (combineWith: "AND" | "OR") =>
        index.search(text, {
          combineWith,
          boost: Object.fromEntries(fields.map((field) => [field, boostOf(settings, field)])),
          prefix: (_term, i, terms) => Boolean(settings.typing) && i === terms.length - 1,
          fuzzy: settings.typing && 0.2,
        });
      const strict = settings.all ? search("AND") : [];
      return (strict.length > 0 ? strict : search("OR")).slice(0, depth);
    },
  };
}

export const minisearch: Library = {
  build(docs, analysis) {
    const index = new MiniSearch(optionsFor(analysis));
    index.addAll(docs);
    return searcherOf(index);
  },
  load: (json, analysis) => searcherOf(MiniSearch.loadJSON(json, optionsFor(analysis))),
};
