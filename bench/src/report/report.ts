import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { options, root, workFolder } from "../options.js";
import { chromiumPath } from "../speed/lab.js";
import { progress, run } from "../system.js";
import { chartOf } from "./chart.js";
import { asMarkdown, asText, engines, type Table } from "./table.js";

/** Prints a table. One that was measured in full, for all its engines, also goes into the docs. */
export function report(table: Table): void {
  console.log(`\n${asText(withEarlierPeers(table))}\n`);
  const isSlice = Object.values(options.slice).some(Boolean);
  if (table.isWhole && !isSlice && table.engines.every((engine) => table.figures[engine])) publish(table);
}

/** Keeps the peers' figures, so that a run of Findling alone still shows ratios. */
function withEarlierPeers(table: Table): Table {
  const folder = join(workFolder, "figures");
  mkdirSync(folder, { recursive: true });
  const { queries = "all", pages = "all", records = "all" } = options.slice;
  const measured = new Set(Object.values(table.figures).flatMap(Object.keys));
  const shown = { ...table, figures: { ...table.figures }, notes: [...(table.notes ?? [])] };
  for (const engine of table.engines.filter((engine) => engine !== "findling")) {
    const path = join(folder, `${[table.name, engine, queries, pages, records].join("-")}.json`);
    const earlier = existsSync(path) ? JSON.parse(readFileSync(path, "utf8"), (_, value) => value ?? NaN) : {};
    const keys = Object.keys(earlier).filter((key) => measured.has(key));
    if (table.figures[engine]) {
      writeFileSync(path, JSON.stringify({ ...earlier, ...table.figures[engine] }));
    } else if (keys.length > 0) {
      shown.figures[engine] = Object.fromEntries(keys.map((key) => [key, earlier[key]]));
      shown.notes.push(`${engines[engine]}'s figures are from an earlier run.`);
    }
  }
  return shown;
}

function machine(): string {
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()} with ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const chromium = /\d+/.exec(run([chromiumPath(), "--version"]));
  const go = run(["go", "env", "GOVERSION"]).trim().replace("go", "Go ");
  return `Measured on ${hardware}, in Chromium ${chromium}, Node ${process.versions.node} and ${go}.`;
}

function publish(table: Table): void {
  const path = join(root, "docs/benchmarks.md");
  const [start, end] = [`<!-- ${table.name} -->`, `<!-- /${table.name} -->`];
  const page = readFileSync(path, "utf8");
  const [from, to] = [page.indexOf(start), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`${path} needs the lines ${start} and ${end}`);
  const chart = `benchmarks-${table.name}.svg`;
  writeFileSync(join(root, "docs", chart), chartOf(table));
  const section = [start, `![${table.title}: bars for the main rows of the table below](${chart})`, asMarkdown(table)];
  // Ranking is the same on every machine.
  if (table.name !== "ranking") section.push(machine());
  writeFileSync(path, page.slice(0, from) + [...section, page.slice(to)].join("\n\n"));
  progress(`wrote docs/benchmarks.md and docs/${chart}`);
}
