import type { SearchResponse } from "../types/index.js";
import { type Count, tally } from "./filters.js";
import { fragmentOf } from "./fragment.js";
import { mergeRankings, pageSize, type Ranking, siteRanking } from "./ranking.js";
import type { Site } from "./site.js";
import type { Options, Result, SearchOptions, SearchResults } from "./types.js";

export interface Search extends SearchOptions {
  term: string | null;
  /** Whether to count the filters' values even if no filter is set. */
  countsFilters: boolean;
}

interface Answer {
  site: Site;
  ranking: Ranking;
  filtered: SearchResponse;
  unfiltered: SearchResponse;
}

let searchCount = 0;

export async function runSearch(sites: Site[], asked: Search, options: Options): Promise<SearchResults> {
  const start = performance.now();
  // As in Pagefind, a sort that no page has is ignored.
  const [key = "", order] = Object.entries(asked.sort ?? {})[0] ?? [];
  const direction = sites.some((site) => site.hasField(key)) ? String(order).toLowerCase() : undefined;
  const search = { ...asked, sort: direction ? { [key]: direction } : undefined };
  const isBlank = search.term?.trim() === "";
  const counts = !isBlank && (search.countsFilters || Object.keys(search.filters ?? {}).length > 0);
  const [everyAnswer, everyValue] = await Promise.all([
    isBlank ? [] : Promise.all(sites.map((site) => ask(site, search, counts))),
    counts ? Promise.all(sites.map((site) => site.allCounts())) : [],
  ]);
  const answers = preferExact(everyAnswer);
  const zeros = everyValue.flat().map(([filter, value]): Count => [filter, value, 0]);
  const countIn = (kind: "filtered" | "unfiltered") =>
    counts ? tally([...zeros, ...answers.flatMap((answer) => answer.site.countsIn(answer[kind]))]) : {};
  const rankings = answers.map(({ ranking }) => ranking);
  const results = await listResults(mergeRankings(rankings, direction), sites, options);
  const time = performance.now() - start;
  return {
    results,
    unfilteredResultCount: answers.reduce((sum, { unfiltered }) => sum + unfiltered.total_hits, 0),
    filters: countIn("filtered"),
    totalFilters: countIn("unfiltered"),
    timings: [{ preload: 0, search: time, total: time }],
  };
}

async function ask(site: Site, search: Search, counts: boolean): Promise<Answer> {
  const request = site.request(search.term, search);
  const facets = counts ? site.facets : undefined;
  const [filtered, unfiltered] = await Promise.all([
    site.index.search(request, { facets, size: pageSize }),
    request.filter ? site.index.search(site.request(search.term), { facets, size: 0 }) : undefined,
  ]);
  return { site, ranking: siteRanking(site, request, filtered), filtered, unfiltered: unfiltered ?? filtered };
}

/** A site that lacks a word corrects it or does without. That is no help if another site has the word. */
function preferExact(answers: Answer[]): Answer[] {
  const exact = answers.filter(({ unfiltered: { total_hits, corrected, missing } }) => {
    return total_hits > 0 && !corrected && !missing?.length;
  });
  return exact.length > 0 ? exact : answers;
}

/** The first results are known by now. The others have an id for this search alone, and the last known score. */
async function listResults(ranking: Ranking, sites: Site[], options: Options): Promise<Result[]> {
  const known = await Promise.all(Array.from({ length: Math.min(pageSize, ranking.length) }, (_, i) => ranking.at(i)));
  searchCount++;
  return Array.from({ length: ranking.length }, (_, rank) => {
    const ranked = known[rank];
    return {
      id: ranked ? `page${sites.indexOf(ranked.site)}_${ranked.hit.id}` : `search${searchCount}_${rank}`,
      score: (ranked ?? known.at(-1))?.score ?? 0,
      words: [],
      data: async () => fragmentOf(await ranking.at(rank), options),
    };
  });
}
