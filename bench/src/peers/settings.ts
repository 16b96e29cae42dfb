/** What the peers that read no HTML are given. */
export interface Doc {
  id: string;
  title: string;
  headings?: string;
  text: string;
}

export const fields = ["title", "headings", "text"] as const;
export type Field = (typeof fields)[number];

/** How text becomes terms: as it is, as English stems less the stop words, or as Chinese bigrams or words. */
export type Analysis = "words" | "stems" | "bigrams" | "segments";

export interface Settings {
  analysis: Analysis;
  /** The weights of those fields, where the text's is 1. */
  title: number;
  headings?: number;
  /** The last word may be unfinished, and any word misspelt. */
  typing?: boolean;
  /** Plain BM25 with these parameters, in place of the library's defaults. */
  bm25?: { k: number; b: number };
}

/** A completion or a corrected word counts for this much of the word as typed. */
export const expansionBoost = 0.3;

export const boostOf = (settings: Pick<Settings, "title" | "headings">, field: Field): number =>
  field === "text" ? 1 : (settings[field] ?? 1);

/** What suits both libraries on a site. Speed is measured with these. */
export const siteSettings: Settings = {
  analysis: "words",
  title: 3,
  headings: 2,
  typing: true,
  bm25: { k: 1.2, b: 0.4 },
};
