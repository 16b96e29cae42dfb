import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { findling } from "../options.js";
import { parseLines, run, toLines } from "../system.js";
import { pageOf, type Ranker } from "./sets.js";

/** No setting is given, and each query is typed text. */
export const rankFindling: Ranker = (set, folder) => {
  const [input, bundle] = [set.site?.folder ?? join(folder, "docs.jsonl"), join(folder, "bundle")];
  if (!set.site) writeFileSync(input, toLines(set.docs()));
  run([findling, "build", input, "--out", bundle]);
  const output = run([findling, "search", bundle, "--requests", "-"], toLines(set.texts));
  const responses = parseLines<{ hits: { id: string; url: string }[] }>(output);
  return [
    { settings: {}, hits: responses.map(({ hits }) => hits.map(({ id, url }) => (set.site ? pageOf(url) : id))) },
  ];
};
