import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { options, setNames, workFolder } from "../options.js";
import { lunr } from "../peers/lunr.js";
import { minisearch } from "../peers/minisearch.js";
import { type Engine, engines, type Row, type Table } from "../report/table.js";
import { emptyFolder, progress, toLines } from "../system.js";
import { rankBleve } from "./bleve.js";
import { lunrCandidates, minisearchCandidates } from "./candidates.js";
import { rankFindling } from "./findling.js";
import { libraryRanker } from "./library.js";
import { rankPagefind } from "./pagefind.js";
import { openSet, type Ranker, type TestSet } from "./sets.js";

const rankers: Record<Engine, Ranker> = {
  findling: rankFindling,
  pagefind: rankPagefind,
  minisearch: libraryRanker(minisearch, minisearchCandidates),
  lunr: libraryRanker(lunr, lunrCandidates),
  bleve: rankBleve,
};

function row(key: string, label: string, charted = false): Row {
  return { key, label, unit: "score", charted };
}

const rows = [
  row("python-docs", "Python manual, MRR@10", true),
  row("title", "… titles"),
  row("prefix", "… unfinished titles"),
  row("typo", "… misspelt titles"),
  row("api", "… dotted names"),
  row("topic", "… index entries"),
  row("python-tasks", "Python manual, tasks, MRR@10", true),
  row("eigen-names", "Eigen manual, class names, MRR@10", true),
  row("cranfield", "Cranfield, nDCG@10", true),
  row("scifact", "SciFact, nDCG@10", true),
  row("cmrc2018", "CMRC 2018, nDCG@10", true),
];

/** The figures of an engine's best settings. Its hits are left in its folder, for a closer look. */
async function bestOf(engine: Engine, set: TestSet) {
  const folder = emptyFolder(join(workFolder, "ranking", set.name, engine));
  const attempts = (await rankers[engine](set, folder)).map(({ settings, hits }) => {
    if (hits.length !== set.texts.length)
      throw new Error(`${engine} gave ${hits.length} of ${set.texts.length} answers`);
    const figures = set.score(hits);
    const overall = figures[set.name] ?? NaN;
    progress(`${set.name}: ${engine} ${JSON.stringify(settings)}: ${overall.toFixed(4)}`);
    return { hits, figures, overall };
  });
  const best = attempts.reduce((best, attempt) => (attempt.overall > best.overall ? attempt : best));
  writeFileSync(join(folder, "hits.jsonl"), toLines(set.texts.map((query, i) => ({ query, hits: best.hits[i] }))));
  return best.figures;
}

export async function measureRanking(): Promise<Table> {
  const figures: Table["figures"] = {};
  for (const name of options.sets) {
    const set = openSet(name);
    if (set.texts.length === 0) throw new Error(`no query of ${name} has its answer in so few PAGES`);
    for (const engine of options.engines) figures[engine] = { ...figures[engine], ...(await bestOf(engine, set)) };
  }
  const isWhole = options.sets.length === setNames.length;
  return { name: "ranking", title: "Ranking", engines: Object.keys(engines) as Engine[], rows, figures, isWhole };
}
