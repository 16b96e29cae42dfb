import Lunr from "lunr";
import { depth } from "../scoring.js";
import { analyzers } from "./analysis.js";
import type { Library, Searcher } from "./library.js";
import { boostOf, expansionBoost, fields, type Settings } from "./settings.js";

function addClauses(query: Lunr.Query, terms: string[], { typing }: Settings): void {
  for (const [i, term] of terms.entries()) {
    query.term(term, {});
    if (typing && i === terms.length - 1) query.term(`${term}*`, { boost: expansionBoost });
    if (typing && term.length > 3) query.term(term, { boost: expansionBoost, editDistance: 1 });
  }
}

function searcherOf(index: Lunr.Index, settings: Settings): Searcher {
  return {
    toJSON: () => index.toJSON(),
    search(text) {
      const terms = analyzers[settings.analysis](text);
      if (terms.length === 0) return [];
      const results = index.query((query) => addClauses(query, terms, settings)).slice(0, depth);
      return results.map(({ ref, matchData }) => ({ id: ref, terms: Object.keys(matchData.metadata) }));
    },
  };
}

export const lunr: Library = {
  build(docs, settings) {
    // A bare builder has no pipeline, so it takes terms as they are.
    const builder = new Lunr.Builder();
    // Lunr normalizes a query field by field, so weights work only if they are in the index.
    for (const field of fields) builder.field(field, { boost: boostOf(settings, field) });
    if (settings.bm25) {
      builder.k1(settings.bm25.k);
      builder.b(settings.bm25.b);
    }
    for (const doc of docs) {
      const terms = fields.map((field) => [field, analyzers[settings.analysis](doc[field] ?? "")]);
      builder.add({ id: doc.id, ...Object.fromEntries(terms) });
    }
    return searcherOf(builder.build(), settings);
  },
  load: (json, settings) => searcherOf(Lunr.Index.load(JSON.parse(json)), settings),
};
