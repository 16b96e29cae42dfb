import Lunr from "lunr";
import { depth } from "../scoring.js";
import { analyzers } from "./analysis.js";
import type { Library, Searcher } from "./library.js";
import { type Analysis, boostOf, fields, type Settings } from "./settings.js";

/** A completion or a mended word counts for this much of the word as typed. */
const inexact = 0.1;

function addClauses(query: Lunr.Query, terms: string[], settings: Settings): void {
  for (const [i, term] of terms.entries()) {
    for (const field of fields) {
      const boost = boostOf(settings, field);
      const clause = { fields: [field], usePipeline: false, boost };
      query.term(term, clause);
      if (!settings.typing) continue;
      const loose = { ...clause, boost: boost * inexact };
      if (i === terms.length - 1) query.term(`${term}*`, { ...loose });
      if (term.length > 3) query.term(term, { ...loose, editDistance: 1 });
    }
  }
}

function searcherOf(index: Lunr.Index, analysis: Analysis): Searcher {
  return {
    toJSON: () => index.toJSON(),
    search(text, settings) {
      const terms = analyzers[analysis](text);
      if (terms.length === 0) return [];
      const results = index.query((query) => addClauses(query, terms, settings)).slice(0, depth);
      return results.map(({ ref, matchData }) => ({ id: ref, terms: Object.keys(matchData.metadata) }));
    },
  };
}

export const lunr: Library = {
  build(docs, analysis) {
    const builder = new Lunr.Builder();
    for (const field of fields) builder.field(field);
    for (const doc of docs) {
      const terms = fields.map((field) => [field, analyzers[analysis](doc[field] ?? "")]);
      builder.add({ id: doc.id, ...Object.fromEntries(terms) });
    }
    return searcherOf(builder.build(), analysis);
  },
  load: (json, analysis) => searcherOf(Lunr.Index.load(JSON.parse(json)), analysis),
};
