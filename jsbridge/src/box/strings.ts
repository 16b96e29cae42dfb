import { translations } from "./translations.js";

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

/** The box's strings for a language tag, and the tag that they are in. */
export function stringsFor(tag: string): { strings: Strings; language: string } {
  const isTraditional = /^zh\b.*\b(hant|tw|hk|mo)\b/i.test(tag) && !/hans/i.test(tag);
  const language = isTraditional ? "zh-Hant" : primaryLanguage(tag);
  const strings = Object.hasOwn(translations, language) && translations[language];
  return strings ? { strings, language } : { strings: english, language: "en" };
}

export function primaryLanguage(tag: string): string {
  return tag
    .trim()
    .toLowerCase()
    .replace(/[-_].*/, "");
}

export function fillIn(text: string, value: string): string {
  return text.split("{}").join(value);
}
