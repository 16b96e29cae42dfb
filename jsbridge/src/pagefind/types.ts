// The shapes of Pagefind's JavaScript API, as its manual gives them.

/** The content of findling-site.txt, which lies beside pagefind.js. */
export interface SiteDescription {
  /** The bundle's folder, from that file. */
  bundle: string;
  /** The keys that pages declare with data-pagefind-meta. */
  meta: string[];
}

export interface Options {
  baseUrl?: string;
  bundlePath?: string;
  /** Another name for `bundlePath`. */
  basePath?: string;
  excerptLength?: number;
  highlightParam?: string;
  indexWeight?: number;
  mergeFilter?: Record<string, string | string[]>;
  language?: string;
  optional?: boolean;
}

/** Values, lists of them, and objects whose keys are filters' names or any, all, none and not. */
export type Filters = string | number | boolean | null | undefined | Filters[] | { [key: string]: Filters };

export interface SearchOptions {
  filters?: Filters;
  sort?: Record<string, string>;
}

/** By filter, then by value. */
export type FilterCounts = Record<string, Record<string, number>>;

export interface SearchResults {
  results: Result[];
  unfilteredResultCount: number;
  filters: FilterCounts;
  totalFilters: FilterCounts;
  timings: { preload: number; search: number; total: number }[];
}

export interface Result {
  id: string;
  score: number;
  /** Always empty: the matches are in the data's `locations`. */
  words: number[];
  data(): Promise<Fragment>;
}

export interface Anchor {
  element: string;
  id: string;
  text: string;
  location: number;
}

/** Locations count the words of a page's `content`. */
export interface Excerpted {
  url: string;
  excerpt: string;
  plain_excerpt: string;
  locations: number[];
  weighted_locations: { weight: number; balanced_score: number; location: number }[];
}

export interface SubResult extends Excerpted {
  title: string;
  anchor?: Anchor;
}

export interface Fragment extends Excerpted {
  raw_url: string;
  content: string;
  raw_content: string;
  word_count: number;
  meta: Record<string, string>;
  filters: Record<string, string[]>;
  anchors: Anchor[];
  sub_results: SubResult[];
}
