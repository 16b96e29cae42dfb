/** Each `{}` stands for a value. */
export const english = {
  search: "Search",
  clear: "Clear",
  close: "Close",
  results: "Results",
  oneResult: "{} result",
  manyResults: "{} results",
  noResults: "No results for “{}”",
  corrected: "Showing results for “{}”",
  missing: "Without {}",
  loading: "Searching…",
  provisional: "Matching titles, while the full search loads…",
  failed: "The search failed.",
  retry: "Try again",
  more: "Show more",
  sort: "Sort by",
  relevance: "Relevance",
  ascending: "{}, ascending",
  descending: "{}, descending",
  oldest: "{}, oldest first",
  newest: "{}, newest first",
};

export type Strings = typeof english;
