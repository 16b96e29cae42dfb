import type { Figures } from "../report/table.js";
import { mean, median, percentile } from "../scoring.js";
import type { BrowserEngine } from "../sites.js";
import { progress } from "../system.js";
import type { Answer, Lab } from "./lab.js";
import { keystrokes } from "./queries.js";
import { firstOf, laterOf, makeVisits, type Searches } from "./visits.js";

const timesOf = (answers: Answer[]) => answers.map(({ ms }) => ms);

export function measureKeystrokes(
  lab: Lab,
  engine: BrowserEngine,
  queries: string[],
  alsoSlowed: boolean,
): Promise<Figures> {
  const texts = queries.flatMap(keystrokes);
  return lab.search(engine, {}, async (ask) => {
    await ask(texts);
    await lab.host.takeSent();
    const times = timesOf(await ask(texts));
    const { length } = await lab.host.takeSent();
    if (length > 0) progress(`${engine} made ${length} requests during the timed keystrokes`);
    const figures: Figures = { keystrokeP95: percentile(times, 95), keystrokeMedian: median(times) };
    if (alsoSlowed) figures.slowKeystrokeP95 = percentile(timesOf(await lab.slowed(() => ask(texts))), 95);
    return figures;
  });
}

export function searchTimes(visits: Searches[]): { firstMs: number; laterMs: number } {
  return { firstMs: median(timesOf(firstOf(visits))), laterMs: mean(timesOf(laterOf(visits))) };
}

export async function measureHTTP1(lab: Lab, engine: BrowserEngine, lists: string[][]): Promise<Figures> {
  const { firstMs, laterMs } = searchTimes(await makeVisits(lab, engine, lists, { throttles: true, isHTTP1: true }));
  return { firstMsHTTP1: firstMs, laterMsHTTP1: laterMs };
}

export async function measureSlowFirstSearch(lab: Lab, engine: BrowserEngine, lists: string[][]): Promise<Figures> {
  const answers: Answer[] = [];
  for (const queries of lists) {
    const first = queries.slice(0, 1);
    answers.push(...(await lab.search(engine, { throttles: true }, (ask) => lab.slowed(() => ask(first)))));
  }
  return { slowFirstMs: median(timesOf(answers)) };
}
