import { mean, sum } from "../scoring.js";
import { type BrowserEngine, loadsWholeIndex } from "../sites.js";
import type { Sent } from "./host.js";
import type { Answer, Lab, Visit } from "./lab.js";
import { keystrokes } from "./queries.js";

export const searchesInVisit = 6;

export type Search = Answer & { sent: Sent[] };

/** The searches of one visit, which starts with an empty cache. */
export interface Searches {
  first: Search;
  later: Search[];
}

export const bytesOf = (sent: Sent[]): number => sum(sent.map(({ bytes }) => bytes));
export const meanBytes = (searches: Search[]): number => mean(searches.map(({ sent }) => bytesOf(sent)));
export const firstOf = (visits: Searches[]): Search[] => visits.map(({ first }) => first);
export const laterOf = (visits: Searches[]): Search[] => visits.flatMap(({ later }) => later);

/** The queries of each visit. What a library with a whole index downloads is the same for any, so it makes one visit. */
export function splitIntoVisits(engine: BrowserEngine, queries: string[]): string[][] {
  if (loadsWholeIndex(engine)) return [queries];
  const starts = [...queries.keys()].filter((i) => i % searchesInVisit === 0);
  return starts.map((start) => queries.slice(start, start + searchesInVisit));
}

/** Makes a visit for each list of queries. With `atEachLetter`, a later query is searched after each of its keys. */
export async function makeVisits(
  lab: Lab,
  engine: BrowserEngine,
  lists: string[][],
  visit: Visit & { atEachLetter?: boolean },
): Promise<Searches[]> {
  const visits: Searches[] = [];
  for (const queries of lists) {
    const searches: Search[] = [];
    await lab.search(engine, visit, async (ask) => {
      for (const [i, text] of queries.entries()) {
        const answers = await ask(visit.atEachLetter && i > 0 ? keystrokes(text) : [text]);
        searches.push({ ...(answers.at(-1) as Answer), sent: await lab.host.takeSent() });
      }
    });
    visits.push({ first: searches[0] as Search, later: searches.slice(1) });
  }
  return visits;
}
