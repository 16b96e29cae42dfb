import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { benchFolder } from "../options.js";
import { boostOf, expansionBoost, fields } from "../peers/settings.js";
import { depth } from "../scoring.js";
import { parseLines, run, toLines } from "../system.js";
import { type BleveSettings, bleveCandidates } from "./candidates.js";
import type { Ranker } from "./sets.js";

export const bleve = join(benchFolder, "build/bleve");

function queryFor(text: string, settings: BleveSettings, hasHeadings: boolean): object {
  if (settings.title === undefined) return { match: text, field: "_all" };
  const weights = { ...settings, title: settings.title };
  const prefix = text.toLowerCase().split(" ").at(-1);
  const disjuncts = fields
    .filter((field) => hasHeadings || field !== "headings")
    .flatMap((field) => {
      const boost = boostOf(weights, field);
      const loose = { field, boost: boost * expansionBoost };
      const typing = [
        { match: text, fuzziness: 1, ...loose },
        { prefix, ...loose },
      ];
      return [{ match: text, field, boost }, ...(settings.typing ? typing : [])];
    });
  return { disjuncts };
}

export const rankBleve: Ranker = (set, folder) => {
  const docs = join(folder, "docs.jsonl");
  writeFileSync(docs, toLines(set.docs()));
  const candidates = bleveCandidates[set.genre];
  return [...new Set(candidates.map(({ analyzer }) => analyzer))].flatMap((analyzer) => {
    const index = join(folder, analyzer);
    run([bleve, "-analyzer", analyzer, "-all", "index", index, docs]);
    return candidates
      .filter((settings) => settings.analyzer === analyzer)
      .map((settings) => {
        const requests = set.texts.map((text) => ({ query: queryFor(text, settings, Boolean(set.site)), size: depth }));
        const output = run([bleve, "-scoring", settings.scoring, "search", index], toLines(requests));
        return { settings, hits: parseLines<string[]>(output) };
      });
  });
};
