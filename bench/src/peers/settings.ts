/** What the peers that read no HTML are given. */
export interface Doc {
  id: string;
  title: string;
  headings?: string;
  text: string;
}

export const fields = ["title", "headings", "text"] as const;
export type Field = (typeof fields)[number];

/** How text becomes terms: as it is, as English stems with or without stop words, or as Chinese bigrams or words. */
export type Analysis = "words" | "stems" | "content stems" | "bigrams" | "segments";

export interface Settings {
  analysis: Analysis;
  /** The weights of those fields, where the text's is 1. */
  title: number;
  headings?: number;
  /** The last word may be unfinished, and any word misspelt. */
  typing?: boolean;
  /** Prefers the documents that have every word. */
  all?: boolean;
}

export const boostOf = (settings: Pick<Settings, "title" | "headings">, field: Field): number =>
  field === "text" ? 1 : (settings[field] ?? 1);

/** The settings that rank the Python manual best. Speed is measured with these. */
export const siteSettings = {
  minisearch: { analysis: "words", title: 5, headings: 2, typing: true, all: true },
  lunr: { analysis: "words", title: 5, headings: 2, typing: true, all: true },
} satisfies Record<string, Settings>;
