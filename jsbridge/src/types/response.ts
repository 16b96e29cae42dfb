type Scalar = string | number | boolean;

/** A stored value. A place is `[lon, lat]`, and a field with several values is a list. */
export type FieldValue = Scalar | (Scalar | number[])[];

export interface Section {
  title: string;
  url: string;
  /** Escaped HTML whose only tags are `<mark>`. */
  excerpt: string;
}

export interface Location {
  pos: number;
  start: number;
  end: number;
  array_positions?: number[] | null;
}

export interface Explanation {
  value: number;
  message: string;
  children?: Explanation[];
}

export interface Hit {
  id: string;
  score: number;
  /** Ready to follow, or empty if the document has no safe address. */
  url: string;
  title: string;
  /** Escaped HTML whose only tags are `<mark>`. */
  excerpt: string;
  sections: Section[];
  /** The matched words, as the page spells them. */
  words: string[];
  language?: string;
  /** The name of the page's version. */
  version?: string;
  /** The same page in the other versions, the main one first. A main version may have an empty name. */
  versions?: { name: string; url: string }[];
  /** The place of the hit's bundle among those opened. */
  bundle?: number;
  sort?: string[];
  fields?: Record<string, FieldValue>;
  fragments?: Record<string, string[]>;
  /** By field, then by term. */
  locations?: Record<string, Record<string, Location[]>>;
  explanation?: Explanation;
}

export interface TermCount {
  term: string;
  count: number;
}

export interface Facet {
  field: string;
  total: number;
  missing: number;
  other: number;
  terms?: TermCount[];
  numeric_ranges?: { name: string; min?: number; max?: number; count: number }[];
  date_ranges?: { name: string; start?: string; end?: string; count: number }[];
}

export interface SearchResponse {
  total_hits: number;
  max_score: number;
  hits: Hit[];
  facets?: Record<string, Facet>;
  /** The text that was searched, where a typo was corrected. */
  corrected?: string;
  /** Words that had to be left out. */
  missing?: string[];
}

export interface StoredDocument {
  id: string;
  url: string;
  title: string;
  language?: string;
  fields: Record<string, FieldValue>;
}

export interface Suggestion {
  text: string;
  count: number;
}

export interface FieldInfo {
  name: string;
  type: "text" | "keyword" | "number" | "boolean" | "datetime" | "geopoint" | "IP";
  /** Whether the search box offers the field as a facet. */
  facet: boolean;
  /** Whether the search box offers to sort by the field. */
  sort: boolean;
}

export interface Info {
  documents: number;
  languages: string[];
  fields: FieldInfo[];
  /** Set if some pages are versions of one another. */
  versioned?: boolean;
}
