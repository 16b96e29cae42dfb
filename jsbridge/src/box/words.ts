/** Scripts that put no spaces between words, or join endings to them. */
const unspaced = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\u30fc";
const spacedLetter = `(?![${unspaced}])[\\p{L}\\p{N}]`;
const opensWithLetter = new RegExp(`^${spacedLetter}`, "u");
const endsWithLetter = new RegExp(`${spacedLetter}$`, "u");

/** The source of a pattern for `word` where a word starts. */
function atWordStart(word: string): string {
  const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return opensWithLetter.test(word) ? `(?<!${spacedLetter})${literal}` : literal;
}

/** Matches any of `words`: whole, or else at the start of a longer word. It has one group, for `split`. */
export function wordPattern(words: string[], whole: boolean): RegExp {
  const sources = words
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((word) => atWordStart(word) + (whole && endsWithLetter.test(word) ? `(?!${spacedLetter})` : ""));
  return new RegExp(`(${sources.join("|") || "(?!)"})`, "giu");
}

/** Drops case, width and Latin accents. */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase();
}

const rightToLeft = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/**
 * `dir="auto"` goes by the first letter, and an excerpt may start anywhere. Right-to-left prose
 * quotes Latin names far more than the reverse, so a third of the words is enough.
 */
export function directionOf(text: string): "rtl" | "ltr" {
  const words = text.split(/\s+/).filter((word) => /\p{L}/u.test(word));
  const count = words.filter((word) => rightToLeft.test(word)).length;
  return count > 0 && 3 * count >= words.length ? "rtl" : "ltr";
}
