import { existsSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { options } from "../options.js";
import type { Figures } from "../report/table.js";
import { askInPage, browserOptions, type Lab } from "./lab.js";
import { keystrokes } from "./queries.js";

const sampleIntervalMs = 100;
const releaseDelayMs = 2000;

/** A process's resident memory, without the program's files and what it shares. One that has ended has none. */
function privateBytes(processId: number): number {
  const path = `/proc/${processId}/status`;
  const kibibytes = existsSync(path) && /^RssAnon:\s*(\d+) kB$/m.exec(readFileSync(path, "utf8"))?.[1];
  return Number(kibibytes || 0) * 1024;
}

async function renderersOf(browser: Browser): Promise<number[]> {
  const session = await browser.target().createCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
}

async function collectGarbage(page: Page): Promise<void> {
  const sessions = [...page.workers().map(({ client }) => client), await page.createCDPSession()];
  for (const session of sessions) await session.send("HeapProfiler.collectGarbage");
  // Freed pages go back to the system a little later.
  await setTimeout(releaseDelayMs);
}

/** Samples the processes during `work`. Chromium has spare renderers too, so the tab's is the one that grows most. */
async function watchTab(
  renderers: number[],
  work: () => Promise<void>,
  collect: () => Promise<void>,
): Promise<Figures> {
  const watched = renderers.map((id) => ({ id, before: privateBytes(id), peak: 0 }));
  const sample = () => {
    for (const renderer of watched) renderer.peak = Math.max(renderer.peak, privateBytes(renderer.id));
  };
  const sampling = setInterval(sample, sampleIntervalMs);
  await work().finally(() => clearInterval(sampling));
  sample();
  const [tab] = watched.sort((a, b) => b.peak - b.before - (a.peak - a.before));
  if (!tab || tab.peak <= tab.before) throw new Error("no renderer's memory grew");
  await collect();
  return { keptTabBytes: privateBytes(tab.id), tabBytes: tab.peak };
}

/**
 * The most memory that a tab has while `count` keys of `queries` are searched in it. This takes a browser of its own,
 * because Playwright always records the network, and Chromium then keeps every response in the tab.
 */
export async function measureTabMemory({ host }: Lab, queries: string[], count: number): Promise<Figures> {
  const texts = queries.flatMap(keystrokes).slice(0, count);
  if (texts.length < count) throw new Error(`the queries have ${texts.length} keystrokes, not ${count}`);
  const { executablePath, args } = browserOptions(host);
  const launch = { executablePath, args: [...args, "--no-sandbox"], networkEnabled: false, protocolTimeout: 0 };
  const browser = await puppeteer.launch(launch);
  try {
    Object.assign(host, { throttles: false, ignoresRanges: false });
    host.servePage('<!doctype html><html lang="en"><link rel="icon" href="data:,">');
    const page = await browser.newPage();
    await page.goto(host.url);
    const search = async () => {
      const answers = await page.evaluate(askInPage, {
        adapter: "/adapters/findling.js",
        texts,
        pace: options.slice.pace,
      });
      if (!answers.some(({ hits }) => hits > 0)) throw new Error("findling found nothing for any keystroke");
    };
    return await watchTab(await renderersOf(browser), search, () => collectGarbage(page));
  } finally {
    await browser.close();
  }
}
