import type { Figures } from "../report/table.js";
import { median } from "../scoring.js";
import type { Answer, Lab } from "./lab.js";

export const boxMarkup = '<script src="/bundle/findling-ui.js" defer></script><findling-search></findling-search>';

/** The time from focusing the box and entering the text until it lists titles, or null if its results come first. */
function timeTitlesInPage(text: string): Promise<number | null> {
  const box = document.querySelector("findling-search") as HTMLElement & { value: string };
  const shadow = box.shadowRoot as ShadowRoot;
  return new Promise((resolve, reject) => {
    const start = performance.now();
    // The event comes before the observer's turn, so results are never taken for titles.
    box.addEventListener("findling-results", () => resolve(null));
    box.addEventListener("findling-error", (event) => reject((event as CustomEvent).detail.error));
    const observer = new MutationObserver(() => {
      if (shadow.querySelector('[part~="result"]')) resolve(performance.now() - start);
    });
    observer.observe(shadow, { childList: true, subtree: true });
    box.focus();
    box.value = text;
  });
}

export async function measureTitles(lab: Lab, queries: string[]): Promise<Figures> {
  const times: number[] = [];
  for (const text of queries) {
    const ms = await lab.visit({ throttles: true, body: boxMarkup }, (page) => page.evaluate(timeTitlesInPage, text));
    if (ms !== null) times.push(ms);
  }
  return { titlesMs: median(times), titlesShare: times.length / queries.length };
}

/** Pagefind has nothing provisional, so its figure is its first results for the same texts. */
export async function measureFirstResults(lab: Lab, queries: string[]): Promise<Figures> {
  const answers: Answer[] = [];
  for (const text of queries)
    answers.push(...(await lab.search("pagefind", { throttles: true }, (ask) => ask([text]))));
  const found = answers.filter(({ hits }) => hits > 0);
  return { titlesMs: median(found.map(({ ms }) => ms)), titlesShare: found.length / queries.length };
}
