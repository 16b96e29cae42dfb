// The settings that each peer tries on each genre of set. Its best on that set is the one reported.
import { type Settings, siteSettings } from "../peers/settings.js";
import type { TestSet } from "./sets.js";

type Candidates<T> = Record<TestSet["genre"], T[]>;

export const minisearchCandidates: Candidates<Settings> = {
  site: [siteSettings, { analysis: "words", title: 3, headings: 2, typing: true }],
  tasks: [
    { analysis: "stems", title: 3, headings: 2 },
    { analysis: "stems", title: 1, headings: 1, bm25: { k: 4, b: 0.75 } },
  ],
  english: [
    { analysis: "stems", title: 1, bm25: { k: 1.2, b: 0.75 } },
    { analysis: "stems", title: 1, bm25: { k: 2, b: 0.75 } },
  ],
  chinese: [
    { analysis: "bigrams", title: 2 },
    { analysis: "segments", title: 2 },
  ],
};

export const lunrCandidates: Candidates<Settings> = {
  site: [siteSettings, { ...siteSettings, title: 5 }],
  tasks: [
    { analysis: "stems", title: 3, headings: 2 },
    { analysis: "stems", title: 1, headings: 1, bm25: { k: 4, b: 0.75 } },
  ],
  english: [
    { analysis: "stems", title: 1 },
    { analysis: "stems", title: 0.5 },
  ],
  chinese: [{ analysis: "bigrams", title: 2 }],
};

/** Values of Pagefind's option `ranking`. It wants every word of a question, and no value changes that. */
export const pagefindCandidates: Candidates<object> = {
  site: [{}, { pageLength: 0.3, metaWeights: { title: 20 } }],
  tasks: [{}, { pageLength: 0.3, metaWeights: { title: 20 } }],
  english: [{}],
  chinese: [{}],
};

export interface BleveSettings extends Partial<Pick<Settings, "title" | "headings" | "typing">> {
  analyzer: "en" | "standard" | "cjk";
  scoring: "bm25" | "tf-idf";
}

/** With no weight for the title, bleve searches all fields as one. */
export const bleveCandidates: Candidates<BleveSettings> = {
  site: [
    { analyzer: "standard", scoring: "tf-idf", title: 1, headings: 1, typing: true },
    { analyzer: "standard", scoring: "tf-idf", title: 3, headings: 2, typing: true },
    { analyzer: "standard", scoring: "bm25", title: 3, headings: 2, typing: true },
  ],
  tasks: [
    { analyzer: "en", scoring: "bm25" },
    { analyzer: "en", scoring: "tf-idf" },
    { analyzer: "en", scoring: "bm25", title: 1, headings: 1 },
    { analyzer: "en", scoring: "tf-idf", title: 1, headings: 1 },
  ],
  english: [
    { analyzer: "en", scoring: "bm25" },
    { analyzer: "en", scoring: "tf-idf" },
    { analyzer: "en", scoring: "bm25", title: 0.5 },
    { analyzer: "en", scoring: "bm25", title: 1 },
  ],
  chinese: [
    { analyzer: "cjk", scoring: "bm25" },
    { analyzer: "cjk", scoring: "bm25", title: 1 },
  ],
};
