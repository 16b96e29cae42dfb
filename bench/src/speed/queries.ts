import { pagesIn, readPage, type Site } from "../pages.js";
import { isStopWord, wordsOf } from "../peers/analysis.js";
import type { Doc } from "../peers/settings.js";
import { Random } from "../random.js";

const isSearchable = (word: string) => word.length >= 3 && /\p{L}/u.test(word) && !isStopWord(word);

/** Makes `count` different queries, each from a page drawn at random. */
function draw(site: Site, seed: number, count: number, from: (page: Doc, n: number, random: Random) => string[]) {
  const paths = pagesIn(site.folder);
  const random = new Random(seed);
  const queries = new Set<string>();
  for (let triesLeft = 100 * count; queries.size < count; triesLeft--) {
    if (triesLeft === 0) throw new Error(`${site.folder} has too few words for ${count} queries`);
    const page = readPage(site, random.pick(paths) as string);
    const words = page ? from(page, queries.size, random) : [];
    if (words.length > 0) queries.add(words.join(" "));
  }
  return [...queries];
}

/** In turn one, two and three neighbouring words, and in turn from a page's title and its text. */
export function contentQueries(site: Site, count: number): string[] {
  return draw(site, 1, count, (page, n, random) => {
    const words = wordsOf(n % 2 === 0 ? page.title : page.text);
    const length = 1 + (n % 3);
    const runs = words.map((_, i) => words.slice(i, i + length));
    return random.pick(runs.filter((run) => run.length === length && run.every(isSearchable))) ?? [];
  });
}

/** In turn two, three, four and six neighbouring words of a page's text. There may be stop words between the ends. */
export function longerQueries(site: Site, count: number): string[] {
  return draw(site, 3, count, (page, n, random) => {
    const words = wordsOf(page.text);
    const length = [2, 3, 4, 6][n % 4] as number;
    const runs = words.map((_, i) => words.slice(i, i + length));
    return random.pick(runs.filter((run) => [run[0], run[length - 1]].every((end) => end && isSearchable(end)))) ?? [];
  });
}

/** One word of a page's title. */
export function titleQueries(site: Site, count: number): string[] {
  return draw(site, 2, count, (page, _, random) => {
    const word = random.pick(wordsOf(page.title).filter(isSearchable));
    return word ? [word] : [];
  });
}

/** What the input holds after each key, but for the spaces. */
export function keystrokes(query: string): string[] {
  return [...query].map((_, i, keys) => keys.slice(0, i + 1).join("")).filter((text) => !text.endsWith(" "));
}
