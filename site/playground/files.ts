import type { FetchReport } from "../../jsbridge/src/types/index.js";
import { byId, counted, element } from "./dom.js";

export function showFiles(reports: FetchReport[], includesOpening: boolean): void {
  const first = Math.min(...reports.map(({ start }) => start));
  const span = Math.max(1, ...reports.map(({ start, duration }) => start + duration - first));
  const rows = reports
    .toSorted((a, b) => a.start - b.start)
    .map(({ url, bytes, start, duration, ok }) => {
      const bar = element("div", { className: "bar", title: `from ${Math.round(start - first)} ms` });
      bar.style.marginLeft = `${(100 * (start - first)) / span}%`;
      bar.style.width = `${(100 * duration) / span}%`;
      const name = url.slice(url.lastIndexOf("/") + 1);
      const cells = [name, ok ? bytes.toLocaleString("en") : "failed", duration.toFixed(0), bar];
      return element("tr", { className: ok ? "" : "failure" }, ...cells.map((cell) => element("td", {}, cell)));
    });
  byId("files").replaceChildren(...rows);

  const total = reports.reduce((sum, { bytes }) => sum + bytes, 0);
  const purpose = includesOpening ? "to open the index and answer" : "beyond what the index already had";
  byId("traffic").textContent =
    reports.length > 0
      ? `${counted(total, "byte")} in ${counted(reports.length, "request")}, ${purpose}.`
      : "Nothing had to be fetched.";
}
