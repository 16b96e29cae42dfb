/** A run without spaces, or with spaces only inside a mark. */
const word = /(?:<mark>.*?<\/mark>|\S)+/g;

/** Cuts an excerpt down to the `length` words that have the most marks, with the marks near the middle. */
export function shorten(excerpt: string, length: number): string {
  const words = excerpt.match(word) ?? [];
  if (!(length > 0) || words.length <= length) return excerpt;
  const marks = words.flatMap((text, i) => (text.includes("<mark>") ? [i] : []));
  const clusters = marks.map((first) => marks.filter((i) => i >= first && i < first + length));
  const best = clusters.reduce((a, b) => (b.length > a.length ? b : a), []);
  const middle = ((best[0] ?? 0) + (best.at(-1) ?? 0) + 1) / 2;
  const start = Math.max(0, Math.min(Math.floor(middle - length / 2), words.length - length));
  return words.slice(start, start + length).join(" ");
}

/** It is still escaped. */
export function unmarked(excerpt: string): string {
  return excerpt.replace(/<\/?mark>/g, "");
}
