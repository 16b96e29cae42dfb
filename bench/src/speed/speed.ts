import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { chosenOf, options, type Part, wants, workFolder } from "../options.js";
import { pagesIn, type Site } from "../pages.js";
import type { Figures, Table } from "../report/table.js";
import { sum } from "../scoring.js";
import {
  type BrowserEngine,
  browserEngines,
  buildCommand,
  loadsWholeIndex,
  openSite,
  type SiteName,
} from "../sites.js";
import { costOf, filesIn, progress } from "../system.js";
import { measureEdits } from "./edits.js";
import { isData } from "./files.js";
import { Lab } from "./lab.js";
import { languageSites, queryIn, writeSite } from "./languages.js";
import { measureTabMemory } from "./memory.js";
import { contentQueries, longerQueries, titleQueries } from "./queries.js";
import { speedRows } from "./rows.js";
import { measureHTTP1, measureKeystrokes, measureSlowFirstSearch, searchTimes } from "./times.js";
import { measureFirstResults, measureTitles } from "./titles.js";
import { measureEachLetter, measureEngineBytes, measureTraffic } from "./traffic.js";
import { measureTyping } from "./typing.js";
import { makeVisits, searchesInVisit, splitIntoVisits } from "./visits.js";

const counts = { keystrokes: { python: 18, rust: 9 }, visits: 7, letterVisits: 4, titles: 7, typed: 8, builds: 3 };
/** A long stay in one tab. There are enough queries for the keystrokes, so that none is searched twice. */
const stay = { queries: 700, keystrokes: 10_000 };

interface Queries {
  content: string[];
  titles: string[];
  typed: string[];
}

/** One measurement, which is made if its part is wanted and it applies to the site and the engine. */
type Step = [part: Part, applies: boolean, description: string, measure: () => Figures | Promise<Figures>];

const bundleOf = (site: Site, engine: BrowserEngine) => join(workFolder, "bundles", site.name, engine);

function build(site: Site, engine: BrowserEngine, repeats = 1): Figures {
  const out = bundleOf(site, engine);
  const { seconds, peakBytes } = costOf(buildCommand(engine, site, out), out, repeats);
  const files = filesIn(out);
  const bundleBytes = sum(files.filter(isData).map((name) => statSync(join(out, name)).size));
  return { buildSeconds: seconds, buildBytes: peakBytes, files: files.length, bundleBytes };
}

async function measureLanguageSites(lab: Lab, engine: BrowserEngine): Promise<Figures> {
  const figures: Figures = {};
  for (const [key, languages] of Object.entries(languageSites)) {
    const site = writeSite(languages);
    build(site, engine);
    lab.host.serveBundle(bundleOf(site, engine));
    figures[key] = await measureEngineBytes(lab, engine, languages[0], queryIn(languages[0]));
  }
  return figures;
}

function measureStay(lab: Lab, site: Site): Promise<Figures> {
  const queries = longerQueries(site, Math.min(options.slice.queries ?? Infinity, stay.queries));
  return measureTabMemory(lab, queries, Math.floor((stay.keystrokes * queries.length) / stay.queries));
}

/** To keep a run short, the Python manual has every measurement, and the Rust documentation only the main ones. */
function stepsFor(lab: Lab, site: Site, engine: BrowserEngine, queries: Queries): Step[] {
  const isPython = site.name === "python";
  const fetchesParts = !loadsWholeIndex(engine);
  const isDetailed = isPython && fetchesParts;
  const lists = splitIntoVisits(engine, queries.content);
  const keystrokeQueries = queries.content.slice(0, counts.keystrokes[isPython ? "python" : "rust"]);
  const letterLists = lists.slice(0, counts.letterVisits);
  const firstList = engine === "findling" ? measureTitles : measureFirstResults;

  // The times and the traffic come from the same visits, which are throttled only if they are timed.
  let started: ReturnType<typeof makeVisits> | undefined;
  async function visits() {
    started ??= makeVisits(lab, engine, lists, { throttles: wants("speed", "network") });
    const made = await started;
    const findsAny = made.some(({ first, later }) => [first, ...later].some(({ hits }) => hits > 0));
    if (!findsAny) throw new Error(`${engine} found nothing for any query`);
    return made;
  }

  return [
    ["keystroke", true, "keystrokes", () => measureKeystrokes(lab, engine, keystrokeQueries, isPython)],
    ["network", true, "searches on 4G", async () => searchTimes(await visits())],
    ["network", isDetailed, "searches over HTTP/1.1", () => measureHTTP1(lab, engine, lists)],
    ["network", fetchesParts, "first searches on a slow processor", () => measureSlowFirstSearch(lab, engine, lists)],
    ["traffic", true, "bytes and requests", async () => measureTraffic(lab, engine, lists, await visits())],
    ["traffic", isDetailed, "searches at each letter", () => measureEachLetter(lab, engine, letterLists)],
    ["titles", fetchesParts, "the first list in a box", () => firstList(lab, queries.titles)],
    ["typing", isPython && engine === "findling", "typing in the box", () => measureTyping(lab, queries.typed)],
    ["memory", isPython && engine === "findling", "a tab's memory", () => measureStay(lab, site)],
    ["edits", isDetailed, "edits", () => measureEdits(site, engine)],
    // Last, because it changes the bundle that the host serves.
    ["traffic", isDetailed, "sites in other languages", () => measureLanguageSites(lab, engine)],
  ];
}

async function measureEngine(site: Site, engine: BrowserEngine, queries: Queries): Promise<Figures> {
  progress(`${site.name}: ${engine}: building`);
  const isRepeated = wants("speed", "build") && !loadsWholeIndex(engine);
  const figures = build(site, engine, isRepeated ? counts.builds : 1);
  return Lab.with(async (lab) => {
    lab.host.serveBundle(bundleOf(site, engine));
    for (const [part, applies, description, measure] of stepsFor(lab, site, engine, queries)) {
      if (!applies || !wants("speed", part)) continue;
      progress(`${site.name}: ${engine}: ${description}`);
      Object.assign(figures, await measure());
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
    rows: speedRows,
    figures: {},
    isWhole: wants("speed"),
  };
  const { queries: most = Infinity } = options.slice;
  const queries = {
    content: contentQueries(site, Math.min(most, counts.visits * searchesInVisit)),
    titles: titleQueries(site, Math.min(most, counts.titles)),
    typed: isPython ? longerQueries(site, Math.min(most, counts.typed)) : [],
  };
  progress(`${name}: queries: ${JSON.stringify(queries)}`);
  // Otherwise the first builder alone would wait for the disk.
  for (const path of pagesIn(site.folder)) readFileSync(join(site.folder, path));
  if (wants("speed", "keystroke", "network")) {
    const factor = await Lab.with((lab) => lab.calibrateSlowdown());
    table.notes = [`On the slow processor, a fixed loop in a worker took ${factor.toFixed(1)} times as long.`];
  }
  for (const engine of chosenOf(engines)) table.figures[engine] = await measureEngine(site, engine, queries);
  return table;
}
