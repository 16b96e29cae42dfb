import type { Figures } from "../report/table.js";
import { mean, median } from "../scoring.js";
import type { Lab } from "./lab.js";
import { boxMarkup } from "./titles.js";

const keyIntervalMs = 150;

/** Runs in the page. Gives a promise of the time from the last key to the results for `text`. */
function watchBox(text: string): { wait: Promise<number> } {
  let lastKey = 0;
  addEventListener("input", () => {
    lastKey = performance.now();
  });
  const wait = new Promise<number>((resolve, reject) => {
    addEventListener("findling-error", (event) => reject((event as CustomEvent).detail.error));
    addEventListener("findling-results", (event) => {
      if ((event as CustomEvent).detail.text === text) resolve(performance.now() - lastKey);
    });
  });
  return { wait };
}

/** Types each query into Findling's box, on 4G and with an empty cache. */
export async function measureTyping(lab: Lab, queries: string[]): Promise<Figures> {
  const requests: number[] = [];
  const waits: number[] = [];
  for (const text of queries) {
    await lab.visit({ throttles: true, body: boxMarkup }, async (page) => {
      const watcher = await page.evaluateHandle(watchBox, text);
      await page.getByRole("combobox").focus();
      // Keys that came before the engine would cost nothing, and flatter the count.
      const opening = await lab.host.takeSent(300);
      const start = performance.now();
      for (const [i, key] of [...text].entries()) {
        await page.waitForTimeout(Math.max(0, start + i * keyIntervalMs - performance.now()));
        await page.keyboard.type(key);
      }
      waits.push(await watcher.evaluate(({ wait }) => wait));
      requests.push(opening.length + (await lab.host.takeSent()).length);
    });
  }
  return { typedRequests: mean(requests), typedRequestsMost: Math.max(...requests), typedWaitMs: median(waits) };
}
