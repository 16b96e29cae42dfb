import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { options } from "../options.js";
import { pagesIn, readPages, type Site } from "../pages.js";
import type { Doc } from "../peers/settings.js";
import { sampleEvenly } from "../random.js";
import type { Figures } from "../report/table.js";
import { mean, ndcg, reciprocalRank } from "../scoring.js";
import { openSite, type SiteName } from "../sites.js";
import { linesOf, parseLines } from "../system.js";

/** Documents, and queries whose answers are known. */
export interface TestSet {
  name: string;
  genre: "site" | "tasks" | "english" | "chinese";
  /** Where there is one, the engines that read HTML are given that. */
  site?: Site;
  docs(): Doc[];
  texts: string[];
  /** Takes the ids of each text's hits. The set's own name is the key of its overall score. */
  score(hits: string[][]): Figures;
}

export function readData(path: string): string {
  const file = join(options.data, path);
  if (!existsSync(file)) throw new Error(`${file} is missing; DATA names the folder of the evaluation data`);
  return readFileSync(file, "utf8");
}

/** The sets on one manual share its pages, which take some seconds to read. */
const manualPages = new Map<SiteName, Doc[]>();

/** Queries on a manual. Its overall score is the mean of the scores for each kind of query. */
function manual(name: string, genre: TestSet["genre"], siteName: SiteName, file: string): TestSet {
  const site = openSite(siteName);
  const present = new Set(pagesIn(site.folder));
  const all = parseLines<{ kind: string; query: string; pages: string[] }>(readData(file));
  const answerable = all.filter(({ pages }) => !options.slice.pages || pages.some((page) => present.has(page)));
  const queries = sampleEvenly(answerable, options.slice.queries);
  return {
    name,
    genre,
    site,
    docs() {
      const pages = manualPages.get(siteName) ?? readPages(site);
      manualPages.set(siteName, pages);
      return pages;
    },
    texts: queries.map(({ query }) => query),
    score(hits) {
      const ranks = queries.map(({ pages }, i) => reciprocalRank(hits[i] ?? [], new Map(pages.map((id) => [id, 1]))));
      const kinds = [...new Set(queries.map(({ kind }) => kind))];
      const byKind = Object.fromEntries(
        kinds.map((kind) => [kind, mean(ranks.filter((_, i) => queries[i]?.kind === kind))]),
      );
      return { ...byKind, [name]: mean(Object.values(byKind)) };
    },
  };
}

function collection(name: string): TestSet {
  const docs = sampleEvenly(parseLines<Doc>(readData(`${name}/docs.jsonl`)), options.slice.pages);
  const present = new Set(docs.map(({ id }) => id));
  const grades = new Map<string, Map<string, number>>();
  for (const line of linesOf(readData(`${name}/qrels.tsv`))) {
    const [query = "", doc = "", grade] = line.split("\t");
    if (options.slice.pages && !present.has(doc)) continue;
    grades.set(query, (grades.get(query) ?? new Map()).set(doc, Number(grade)));
  }
  const all = parseLines<{ id: string; text: string }>(readData(`${name}/queries.jsonl`));
  const judged = all.filter(({ id }) => grades.has(id));
  const queries = sampleEvenly(judged, options.slice.queries);
  return {
    name,
    genre: name === "cmrc2018" ? "chinese" : "english",
    docs: () => docs,
    texts: queries.map(({ text }) => text),
    score: (hits) => ({ [name]: mean(queries.map(({ id }, i) => ndcg(hits[i] ?? [], grades.get(id) ?? new Map()))) }),
  };
}

export function openSet(name: string): TestSet {
  if (name === "python-docs") return manual(name, "site", "python", "python-docs/queries.jsonl");
  if (name === "python-tasks") return manual(name, "tasks", "python", "python-docs/tasks.jsonl");
  if (name === "eigen-names") return manual(name, "site", "eigen", "eigen-docs/names.jsonl");
  return collection(name);
}

/** A page's path, from a URL that starts at the site's root. */
export const pageOf = (url: string): string => url.replace(/#.*/, "").replace(/\/$/, "/index.html").slice(1);

/** The ids of each text's hits under some settings. */
export interface Attempt {
  settings: object;
  hits: string[][];
}

/** `folder` is empty, and is the ranker's own. */
export type Ranker = (set: TestSet, folder: string) => Attempt[] | Promise<Attempt[]>;
