// Pagefind returns every result at once, and the engine a page of hits with their excerpts.
// So a result is a place in the ranking, and the page that has it is searched for when its data is wanted.

import { findlingError } from "../core/errors.js";
import type { Hit, SearchRequest, SearchResponse } from "../types/index.js";
import { memoize } from "./memo.js";
import type { Site } from "./site.js";

export const pageSize = 10;
/** The engine's limit on `from` + `size`. */
const maxWindow = 10_000;

export interface Ranked {
  site: Site;
  hit: Hit;
  /** The hit's, times its site's weight. */
  score: number;
}

export interface Ranking {
  length: number;
  at(rank: number): Promise<Ranked>;
}

export function siteRanking(site: Site, request: SearchRequest, firstPage: SearchResponse): Ranking {
  const page = memoize(async (number: number): Promise<Hit[]> => {
    if (number === 0) return firstPage.hits;
    const from = number * pageSize;
    const start = from + pageSize <= maxWindow ? { from } : { search_after: (await page(number - 1)).at(-1)?.sort };
    return (await site.index.search(request, { ...start, size: pageSize })).hits;
  });
  return {
    length: firstPage.total_hits,
    async at(rank) {
      const hit = (await page(Math.floor(rank / pageSize)))[rank % pageSize];
      if (!hit) throw findlingError("generation", "the site has changed since this search: search again");
      return { site, hit, score: hit.score * (site.options.indexWeight ?? 1) };
    },
  };
}

/** Merges the rankings of several sites: by score, or by the sort value if there is a `direction`. */
export function mergeRankings(rankings: Ranking[], direction?: string): Ranking {
  const [only, ...others] = rankings;
  if (only && others.length === 0) return only;
  const queues = rankings.map((ranking) => ({ ranking, taken: 0 }));
  const at = memoize(async (rank: number): Promise<Ranked> => {
    // After a pause, so that a late rank does not recurse through all those before it at once.
    if (rank > 0) await Promise.resolve(rank - 1).then(at);
    const open = queues.filter(({ ranking, taken }) => taken < ranking.length);
    const heads = await Promise.all(
      open.map(async (queue) => ({ queue, ranked: await queue.ranking.at(queue.taken) })),
    );
    const best = heads.reduce((a, b) => (compare(b.ranked, a.ranked, direction) < 0 ? b : a));
    best.queue.taken++;
    return best.ranked;
  });
  return { length: rankings.reduce((sum, { length }) => sum + length, 0), at };
}

function compare(a: Ranked, b: Ranked, direction?: string): number {
  if (!direction) return b.score - a.score;
  const [x = "", y = ""] = [a, b].map(({ hit }) => hit.sort?.[0]);
  const difference = Number(x) - Number(y);
  const order = Number.isNaN(difference) ? x.localeCompare(y) : difference;
  return (direction === "desc" ? -order : order) || b.score - a.score;
}
