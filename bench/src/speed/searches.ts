import type { Figures } from "../report/table.js";
import { mean, median, percentile, sum } from "../scoring.js";
import type { BrowserEngine } from "../sites.js";
import { progress } from "../system.js";
import type { Sent } from "./host.js";
import type { Answer, Lab, Visit } from "./lab.js";
import { keystrokes } from "./queries.js";

export const searchesInVisit = 6;

const bytesOf = (sent: Sent[]) => sum(sent.map(({ bytes }) => bytes));

/** The WebAssembly of Findling or Pagefind, or the whole of a JavaScript library. */
const engineBytes = (sent: Sent[]) => bytesOf(sent.filter(({ path }) => /\/(engine-|wasm\.|adapters\/)/.test(path)));

export function measureKeystrokes(lab: Lab, engine: BrowserEngine, queries: string[]): Promise<Figures> {
  const texts = queries.flatMap(keystrokes);
  return lab.search(engine, {}, async (ask) => {
    await ask(texts);
    await lab.host.takeSent();
    const times = (await ask(texts)).map(({ ms }) => ms);
    const { length } = await lab.host.takeSent();
    if (length > 0) progress(`${engine} made ${length} requests during the timed keystrokes`);
    return { keystrokeP95: percentile(times, 95), keystrokeMedian: median(times) };
  });
}

type Search = Answer & { sent: Sent[] };

/** Shares the queries among visits, each of which starts with an empty cache. */
async function visits(lab: Lab, engine: BrowserEngine, queries: string[], visit: Visit) {
  // What the other engines download does not depend on the query, so one visit is enough.
  const size = engine === "findling" || engine === "pagefind" ? searchesInVisit : queries.length;
  const [first, later]: [Search[], Search[]] = [[], []];
  for (let start = 0; start < queries.length; start += size) {
    await lab.search(engine, visit, async (ask) => {
      for (const [i, text] of queries.slice(start, start + size).entries()) {
        const [answer] = (await ask([text])) as [Answer];
        (i === 0 ? first : later).push({ ...answer, sent: await lab.host.takeSent() });
      }
    });
  }
  return { first, later };
}

const meanBytes = (searches: Search[]) => mean(searches.map(({ sent }) => bytesOf(sent)));

export async function measureNetwork(lab: Lab, engine: BrowserEngine, queries: string[]): Promise<Figures> {
  const { first, later } = await visits(lab, engine, queries, { throttles: true });
  const hits = mean([...first, ...later].map((search) => search.hits));
  if (hits === 0) throw new Error(`${engine} found nothing for any query`);
  const whole = await visits(lab, engine, queries, { ignoresRanges: true });
  return {
    hits,
    firstMs: median(first.map(({ ms }) => ms)),
    firstBytes: meanBytes(first),
    laterMs: mean(later.map(({ ms }) => ms)),
    laterBytes: meanBytes(later),
    laterRequests: mean(later.map(({ sent }) => sent.length)),
    firstBytesWhole: meanBytes(whole.first),
    laterBytesWhole: meanBytes(whole.later),
    engineBytes: Math.max(...first.map(({ sent }) => engineBytes(sent))),
  };
}

export async function measureChineseEngine(lab: Lab, engine: BrowserEngine): Promise<Figures> {
  const [search] = (await visits(lab, engine, ["搜索"], { language: "zh" })).first;
  if (!search?.hits) throw new Error(`${engine} found nothing on the Chinese site`);
  return { chineseEngineBytes: engineBytes(search.sent) };
}
