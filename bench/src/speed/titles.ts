import type { Figures } from "../report/table.js";
import { median } from "../scoring.js";
import type { Answer, Lab } from "./lab.js";

export const boxMarkup = '<script src="/bundle/findling-ui.js" defer></script><findling-search></findling-search>';

/** Milliseconds from focusing the box and entering the text. There are no titles if the results come first. */
interface BoxTimes {
  titles?: number;
  results: number;
}

function timeBoxInPage(text: string): Promise<BoxTimes> {
  const box = document.querySelector("findling-search") as HTMLElement & { value: string };
  const shadow = box.shadowRoot as ShadowRoot;
  return new Promise((resolve, reject) => {
    const start = performance.now();
    let titles: number | undefined;
    // The event comes before the observer's turn, so results are never taken for titles.
    box.addEventListener("findling-results", () => resolve({ titles, results: performance.now() - start }));
    box.addEventListener("findling-error", (event) => reject((event as CustomEvent).detail.error));
    const observer = new MutationObserver(() => {
      if (shadow.querySelector('[part~="result"]')) titles ??= performance.now() - start;
    });
    observer.observe(shadow, { childList: true, subtree: true });
    box.focus();
    box.value = text;
  });
}

export async function measureTitles(lab: Lab, queries: string[]): Promise<Figures> {
  const visits: BoxTimes[] = [];
  for (const text of queries) {
    visits.push(await lab.visit({ throttles: true, body: boxMarkup }, (page) => page.evaluate(timeBoxInPage, text)));
  }
  const titleTimes = visits.flatMap(({ titles }) => titles ?? []);
  return {
    titlesMs: median(titleTimes),
    titlesShare: titleTimes.length / queries.length,
    boxResultsMs: median(visits.map(({ results }) => results)),
  };
}

/** Pagefind has nothing provisional, so its figure is its first results for the same texts. */
export async function measureFirstResults(lab: Lab, queries: string[]): Promise<Figures> {
  const answers: Answer[] = [];
  for (const text of queries)
    answers.push(...(await lab.search("pagefind", { throttles: true }, (ask) => ask([text]))));
  const found = answers.filter(({ hits }) => hits > 0);
  const resultsMs = median(found.map(({ ms }) => ms));
  return { titlesMs: resultsMs, titlesShare: found.length / queries.length, boxResultsMs: resultsMs };
}
