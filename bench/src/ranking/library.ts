import type { Library } from "../peers/library.js";
import type { Settings } from "../peers/settings.js";
import type { Ranker, TestSet } from "./sets.js";

export function libraryRanker(library: Library, candidates: Record<TestSet["genre"], Settings[]>): Ranker {
  return ({ genre, docs, texts }) =>
    [...new Set(candidates[genre].map(({ analysis }) => analysis))].flatMap((analysis) => {
      const index = library.build(docs(), analysis);
      return candidates[genre]
        .filter((settings) => settings.analysis === analysis)
        .map((settings) => ({ settings, hits: texts.map((text) => index.search(text, settings).map(({ id }) => id)) }));
    });
}
