import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { chosenOf, options, wants, workFolder } from "../options.js";
import { pagesIn, type Site } from "../pages.js";
import type { Figures, Table } from "../report/table.js";
import { sum } from "../scoring.js";
import { type BrowserEngine, browserEngines, buildCommand, chineseSite, openSite, type SiteName } from "../sites.js";
import { costOf, filesIn, progress } from "../system.js";
import { Lab } from "./lab.js";
import { contentQueries, titleQueries } from "./queries.js";
import { speedRows } from "./rows.js";
import { measureChineseEngine, measureKeystrokes, measureNetwork, searchesInVisit } from "./searches.js";
import { measureFirstResults, measureTitles } from "./titles.js";

const counts = { typed: 18, visits: 7, titles: 7, builds: 3 };

/** Engines, scripts, styles and licences: all that is the same for every site. */
const runtimeFile = /^(engine-|scripts-|wasm\.|LICENSES)|\.(js|css)$/;

const bundleOf = (site: Site, engine: BrowserEngine) => join(workFolder, "bundles", site.name, engine);

function build(site: Site, engine: BrowserEngine, repeats = 1): Figures {
  const out = bundleOf(site, engine);
  const { seconds, peakBytes } = costOf(buildCommand(engine, site, out), out, repeats);
  const files = filesIn(out);
  const data = files.filter((name) => !runtimeFile.test(name));
  const bundleBytes = sum(data.map((name) => statSync(join(out, name)).size));
  return { buildSeconds: seconds, buildBytes: peakBytes, files: files.length, bundleBytes };
}

async function measureEngine(site: Site, engine: BrowserEngine, queries: string[], titles: string[]): Promise<Figures> {
  const loadsWhole = engine === "minisearch" || engine === "lunr";
  const step = (what: string) => progress(`${site.name}: ${engine}: ${what}`);
  step("building");
  const isRepeated = wants("speed", "build") && site.name === "python" && !loadsWhole;
  const figures = build(site, engine, isRepeated ? counts.builds : 1);
  if (!wants("speed", "keystroke", "network", "titles")) return figures;
  return Lab.with(async (lab) => {
    lab.host.serveBundle(bundleOf(site, engine));
    if (wants("speed", "keystroke")) {
      step("keystrokes");
      Object.assign(figures, await measureKeystrokes(lab, engine, queries.slice(0, counts.typed)));
    }
    if (wants("speed", "network")) {
      step("searches on 4G, and with Range ignored");
      Object.assign(figures, await measureNetwork(lab, engine, queries));
    }
    if (wants("speed", "titles") && !loadsWhole) {
      step("the first list in a box");
      Object.assign(figures, await (engine === "findling" ? measureTitles : measureFirstResults)(lab, titles));
    }
    if (wants("speed", "network") && site.name === "python" && !loadsWhole) {
      const chinese = chineseSite();
      build(chinese, engine);
      lab.host.serveBundle(bundleOf(chinese, engine));
      Object.assign(figures, await measureChineseEngine(lab, engine));
    }
    return figures;
  });
}

export async function measureSite(name: SiteName): Promise<Table> {
  const site = openSite(name);
  const isPython = name === "python";
  const engines = isPython ? browserEngines : (["findling", "pagefind"] as const);
  const table: Table = {
    name,
    title: isPython ? "The Python manual" : "The Rust documentation",
    engines,
    baseline: "pagefind",
    rows: speedRows(isPython),
    figures: {},
    isWhole: wants("speed"),
  };
  const { queries: most = Infinity } = options.slice;
  const queries = contentQueries(site, Math.min(most, counts.visits * searchesInVisit));
  const titles = titleQueries(site, Math.min(most, counts.titles));
  progress(`${name}: queries: ${queries.join(", ")}; titles: ${titles.join(", ")}`);
  // Otherwise the first builder alone would wait for the disk.
  for (const path of pagesIn(site.folder)) readFileSync(join(site.folder, path));
  for (const engine of chosenOf(engines)) table.figures[engine] = await measureEngine(site, engine, queries, titles);
  return table;
}
