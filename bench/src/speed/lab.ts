import { type Browser, chromium, type Page } from "playwright-core";
import type { Adapter, Search } from "../browser/adapter.js";
import { type BrowserEngine, loadsWholeIndex } from "../sites.js";
import { run } from "../system.js";
import { Host } from "./host.js";
import { calibrate, timeLoopInWorker, withSlowProcessor } from "./processor.js";

export const chromiumPath = (): string =>
  run(["sh", "-c", 'command -v "$0"', process.env.CHROMIUM || "chromium"]).trim();

export function browserOptions(host: Host): { executablePath: string; args: string[] } {
  return { executablePath: chromiumPath(), args: [`--ignore-certificate-errors-spki-list=${host.keyHash}`] };
}

export interface Visit {
  throttles?: boolean;
  ignoresRanges?: boolean;
  isHTTP1?: boolean;
  language?: string;
  body?: string;
}

/** Chromium and its host. */
export class Lab {
  private constructor(
    readonly host: Host,
    private readonly browser: Browser,
  ) {}

  static async with<T>(work: (lab: Lab) => Promise<T>): Promise<T> {
    const host = await Host.start();
    let browser: Browser | undefined;
    try {
      browser = await chromium.launch(browserOptions(host));
      return await work(new Lab(host, browser));
    } finally {
      await browser?.close();
      host.close();
    }
  }

  /** Loads a page with an empty cache. The page's own load is neither slowed nor counted. */
  async visit<T>(visit: Visit, work: (page: Page) => Promise<T>): Promise<T> {
    const { throttles = false, ignoresRanges = false, language = "en", body = "" } = visit;
    const context = await this.browser.newContext();
    try {
      const page = await context.newPage();
      this.host.throttles = false;
      this.host.servePage(`<!doctype html><html lang="${language}"><link rel="icon" href="data:,"><body>${body}`);
      await page.goto(visit.isHTTP1 ? this.host.http1URL : this.host.url);
      await this.host.takeSent();
      Object.assign(this.host, { throttles, ignoresRanges });
      return await work(page);
    } finally {
      await context.close();
    }
  }

  /** Does `work` with all of the browser slowed down. */
  async slowed<T>(work: () => Promise<T>): Promise<T> {
    const session = await this.browser.newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    await session.detach();
    // Playwright starts the browser as the leader of a process group of its own.
    const leader = processInfo.find(({ type }) => type === "browser");
    if (!leader) throw new Error("Chromium does not name its main process");
    return withSlowProcessor(leader.id, work);
  }

  /** Calibrates `slowed` on a loop in a worker, and gives how many times longer that loop then takes. */
  calibrateSlowdown(): Promise<number> {
    return this.visit({}, (page) => {
      const time = () => page.evaluate(timeLoopInWorker);
      // Anything else on the machine only adds time, so the best of a few runs is the truest.
      const best = async () => Math.min(await time(), await time(), await time());
      return calibrate(async () => (await this.slowed(best)) / (await best()));
    });
  }

  /** A visit that searches the bundle. The first search opens the engine, and its time includes that. */
  search<T>(engine: BrowserEngine, visit: Visit, work: (ask: Ask) => Promise<T>): Promise<T> {
    const adapter = `/adapters/${engine}.js`;
    // An adapter that holds its library is left for the first search to download.
    const body = loadsWholeIndex(engine) ? "" : `<script type="module" src="${adapter}"></script>`;
    return this.visit({ ...visit, body }, (page) => work((texts) => page.evaluate(askInPage, { adapter, texts })));
  }
}

export interface Answer {
  ms: number;
  hits: number;
}

/** Searches for each text in turn. */
export type Ask = (texts: string[]) => Promise<Answer[]>;

interface Asking {
  adapter: string;
  texts: string[];
  /** The least milliseconds from one search's start to the next. */
  pace?: number;
}

export async function askInPage({ adapter, texts, pace }: Asking): Promise<Answer[]> {
  const page = globalThis as { search?: Search };
  const answers: Answer[] = [];
  for (const text of texts) {
    const start = performance.now();
    page.search ??= await ((await import(adapter)) as Adapter).open(new URL("/bundle/", location.href).href);
    const hits = await page.search(text);
    answers.push({ ms: performance.now() - start, hits: hits.length });
    if (pace) await new Promise((resume) => setTimeout(resume, start + pace - performance.now()));
  }
  return answers;
}
