// The settings that each peer tries on each genre of set. Its best on that set is the one reported.
import { type Settings, siteSettings } from "../peers/settings.js";
import type { TestSet } from "./sets.js";

type Candidates<T> = Record<TestSet["genre"], T[]>;

export const libraryCandidates = (name: keyof typeof siteSettings): Candidates<Settings> => ({
  site: [siteSettings[name]],
  english: [0.5, 1, 2].map((title) => ({ analysis: "content stems", title })),
  chinese: [
    { analysis: "bigrams", title: 1 },
    { analysis: "bigrams", title: 2 },
    { analysis: "segments", title: 2 },
  ],
});

/** Values of Pagefind's option `ranking`. */
export const pagefindCandidates: Candidates<object> = {
  site: [{}],
  english: [{}],
  chinese: [{}],
};

export interface BleveSettings extends Partial<Pick<Settings, "title" | "headings" | "typing">> {
  analyzer: "en" | "standard" | "cjk";
  scoring: "bm25" | "tf-idf";
}

/** With no weight for the title, bleve searches all fields as one. */
const forQuestions = (analyzer: BleveSettings["analyzer"]): BleveSettings[] => [
  { analyzer, scoring: "bm25" },
  { analyzer, scoring: "tf-idf" },
  { analyzer, scoring: "bm25", title: 0.5 },
  { analyzer, scoring: "bm25", title: 1 },
];

export const bleveCandidates: Candidates<BleveSettings> = {
  site: [
    { analyzer: "en", scoring: "bm25", title: 3, headings: 2, typing: true },
    { analyzer: "standard", scoring: "bm25", title: 3, headings: 2, typing: true },
  ],
  english: forQuestions("en"),
  chinese: forQuestions("cjk"),
};
