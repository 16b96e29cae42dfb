import type { Explanation, Facet, Hit, SearchResponse } from "../../jsbridge/src/types/index.js";
import { byId, counted, element } from "./dom.js";

const rounded = (value: number) => value.toLocaleString("en", { maximumFractionDigits: 3, signDisplay: "negative" });

export function showResponse(response: SearchResponse, milliseconds: number): void {
  const { total_hits, corrected, missing, hits, facets = {} } = response;
  const remarks = [
    `${counted(total_hits, "hit")} in ${Math.round(milliseconds)} ms.`,
    corrected ? `Searched for “${corrected}”.` : "",
    missing?.length ? `Left out: ${missing.join(", ")}.` : "",
  ];
  summarize(remarks.join(" ").trim(), false);
  byId("facets").replaceChildren(...Object.entries(facets).map(facetLine));
  byId("hits").replaceChildren(...hits.map(hitItem));
  byId("response").textContent = JSON.stringify(response, null, 2);
}

export function showFailure(message: string): void {
  summarize(message, true);
  for (const id of ["facets", "hits", "response"]) byId(id).replaceChildren();
}

function summarize(text: string, failed: boolean): void {
  byId("summary").textContent = text;
  byId("summary").classList.toggle("failure", failed);
}

function facetLine([name, { terms = [], numeric_ranges = [], date_ranges = [] }]: [string, Facet]): HTMLElement {
  const counts = [...terms, ...numeric_ranges, ...date_ranges].map((value) =>
    element("span", {}, `${"term" in value ? value.term : value.name}: ${value.count}`),
  );
  return element("p", {}, element("strong", {}, name), ...counts);
}

function hitItem({ title, url, excerpt, score, fields, explanation }: Hit, rank: number): HTMLElement {
  // An excerpt is escaped HTML.
  const item = element("li", {}, element("a", { href: url }, title), element("p", { innerHTML: excerpt }));
  if (fields) item.append(element("p", {}, element("code", {}, JSON.stringify(fields))));
  const summary = element("summary", {}, `Score ${rounded(score)}`);
  item.append(element("details", { open: rank === 0 }, summary, steps(explanation ? [explanation] : [])));
  return item;
}

function steps(explanations: Explanation[]): HTMLElement {
  const items = explanations.map(({ value, message, children }) =>
    element("li", {}, element("b", {}, rounded(value)), ` ${message}`, children?.length ? steps(children) : ""),
  );
  return element("ul", {}, ...items);
}
