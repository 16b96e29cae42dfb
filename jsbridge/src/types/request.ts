import type { Point, Query } from "./query.js";

/** A field's name, `_score` or `_id`, with `-` before it for descending order; or the long form. */
export type SortKey =
  | string
  | { by: "score" | "id"; desc?: boolean }
  | {
      by: "field";
      field: string;
      desc?: boolean;
      type?: "auto" | "string" | "number" | "date";
      mode?: "default" | "min" | "max";
      missing?: "first" | "last";
      /** Puts "Chapter 2" before "Chapter 10", and ignores the case of keywords. */
      natural?: boolean;
    }
  | { by: "geo_distance"; field: string; location: Point; unit?: string; desc?: boolean };

/** One criterion of a custom ranking. Later ones break the ties of earlier ones. */
export type RankCriterion =
  | { by: "proximity"; bucket?: number }
  | { by: "field"; field: string; bucket?: number | string; order?: "asc" | "desc" }
  | { by: "bm25" | "score"; multiply?: { field: string; scale?: number; offset?: number }[]; bucket?: number };

export interface FacetRequest {
  field: string;
  size?: number;
  numeric_ranges?: { name: string; min?: number; max?: number }[];
  date_ranges?: { name: string; start?: string | Date; end?: string | Date }[];
}

export interface SearchOptions {
  size?: number;
  from?: number;
  /** Narrows the hits without scoring. A facet ignores the top-level conjuncts that name only its own field. */
  filter?: Query | Query[];
  /** Keeps pages in this language, and those whose language is unknown. "pt-BR" prefers that region's. */
  language?: string;
  /** Chooses among the versions of a page: a version's name, the URL of any page in it, or "all". */
  version?: string;
  /** Stored fields to return, or `["*"]` for all. */
  fields?: string[];
  highlight?: { style?: "html"; fields?: string[] };
  includeLocations?: boolean;
  explain?: boolean;
  /** Leaves every score at zero. */
  score?: "none";
  sort?: SortKey[];
  rank?: RankCriterion[];
  /** The `sort` of the last hit of the page before. */
  search_after?: string[];
  /** The `sort` of the first hit of the page after. */
  search_before?: string[];
  facets?: Record<string, FacetRequest>;
}

export interface SearchRequest extends SearchOptions {
  query: Query;
}

export interface TermsRequest {
  field: string;
  prefix?: string;
  min?: string;
  max?: string;
  size?: number;
}
