import type { Library } from "../peers/library.js";
import type { Settings } from "../peers/settings.js";
import type { Ranker, TestSet } from "./sets.js";

export function libraryRanker(library: Library, candidates: Record<TestSet["genre"], Settings[]>): Ranker {
  return ({ genre, docs, texts }) =>
    candidates[genre].map((settings) => {
      const index = library.build(docs(), settings);
      return { settings, hits: texts.map((text) => index.search(text).map(({ id }) => id)) };
    });
}
