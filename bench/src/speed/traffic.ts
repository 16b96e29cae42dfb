import type { Figures } from "../report/table.js";
import { mean } from "../scoring.js";
import type { BrowserEngine } from "../sites.js";
import { isData, isEngine } from "./files.js";
import type { Sent } from "./host.js";
import type { Lab } from "./lab.js";
import { bytesOf, firstOf, laterOf, makeVisits, meanBytes, type Searches } from "./visits.js";

const sentIn = ({ first, later }: Searches): Sent[] => [first, ...later].flatMap(({ sent }) => sent);

/** An engine that asks for no ranges fetches the same from a host that ignores them, so it need not visit one. */
const usesRanges = (visits: Searches[]) => visits.flatMap(sentIn).some(({ isRange }) => isRange);

/** The mean for a whole visit, so that an engine which is fetched late or in the background counts too. */
function bytesInVisit(visits: Searches[], counts: (path: string) => boolean): number {
  return mean(visits.map((visit) => bytesOf(sentIn(visit).filter(({ path }) => counts(path)))));
}

/** Counts the bytes and requests of `visits`, which were made for `lists`, and repeats them with Range ignored. */
export async function measureTraffic(
  lab: Lab,
  engine: BrowserEngine,
  lists: string[][],
  visits: Searches[],
): Promise<Figures> {
  const ignored = usesRanges(visits) ? await makeVisits(lab, engine, lists, { ignoresRanges: true }) : visits;
  return {
    hits: mean([...firstOf(visits), ...laterOf(visits)].map(({ hits }) => hits)),
    firstBytes: meanBytes(firstOf(visits)),
    laterBytes: meanBytes(laterOf(visits)),
    laterRequests: mean(laterOf(visits).map(({ sent }) => sent.length)),
    firstBytesWhole: meanBytes(firstOf(ignored)),
    laterBytesWhole: meanBytes(laterOf(ignored)),
    engineBytes: bytesInVisit(visits, isEngine),
    runtimeBytes: bytesInVisit(visits, (path) => !isData(path)),
  };
}

export async function measureEachLetter(lab: Lab, engine: BrowserEngine, lists: string[][]): Promise<Figures> {
  const honoured = await makeVisits(lab, engine, lists, { atEachLetter: true });
  const ignored = usesRanges(honoured)
    ? await makeVisits(lab, engine, lists, { atEachLetter: true, ignoresRanges: true })
    : honoured;
  return { letterBytes: meanBytes(laterOf(honoured)), letterBytesWhole: meanBytes(laterOf(ignored)) };
}

/** The engine's bytes for a reader who searches the site that is being served, from a page in `language`. */
export async function measureEngineBytes(lab: Lab, engine: BrowserEngine, language: string, query: string) {
  const visits = await makeVisits(lab, engine, [[query]], { language });
  if (!visits[0]?.first.hits) throw new Error(`${engine} found nothing for "${query}"`);
  return bytesInVisit(visits, isEngine);
}
