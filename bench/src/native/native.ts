import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { benchFolder, chosenOf, findling, options, wants, workFolder } from "../options.js";
import type { Doc } from "../peers/settings.js";
import { sampleEvenly } from "../random.js";
import { bleve } from "../ranking/bleve.js";
import { readData } from "../ranking/sets.js";
import type { Figures, Row, Table } from "../report/table.js";
import { median, percentile } from "../scoring.js";
import { costOf, emptyFolder, parseLines, progress, run, toLines } from "../system.js";
import { writeRecords } from "./records.js";

const engines = ["findling", "bleve"] as const;
const large = options.slice.records ?? 1_000_000;
const small = Math.round(large / 10);
const [few, many] = [small, large].map((count) => `${count.toLocaleString("en")} records`);

const rows: Row[] = [
  { key: "rate", label: "Indexing rate", unit: "rate", charted: true },
  { key: "rateBytes", label: "Indexing's peak memory", unit: "bytes", charted: true },
  { key: "smallSeconds", label: `${few}: build time`, unit: "s" },
  { key: "largeSeconds", label: `${many}: build time`, unit: "s" },
  { key: "growth", label: "Growth of build time", unit: "times" },
  { key: "smallBytes", label: `${few}: peak memory`, unit: "bytes" },
  { key: "largeBytes", label: `${many}: peak memory`, unit: "bytes" },
  { key: "smallMedian", label: `${few}: search, median`, unit: "ms" },
  { key: "largeMedian", label: `${many}: search, median`, unit: "ms" },
  { key: "largeP95", label: `${many}: search, p95`, unit: "ms" },
  { key: "largeCold", label: `${many}: search not made before, median`, unit: "ms" },
];

function measureRate(folder: string, engine: (typeof engines)[number]): Figures {
  progress(`native: ${engine}: indexing English records`);
  const docs = ["scifact", "cranfield"].flatMap((name) =>
    parseLines<Doc>(readData(`${name}/docs.jsonl`)).map((doc) => ({ ...doc, id: `${name}-${doc.id}` })),
  );
  const [input, out] = [join(folder, "english.jsonl"), join(folder, engine)];
  writeFileSync(input, toLines(sampleEvenly(docs, options.slice.records)));
  const commands = { findling: [findling, "build", input, "--out", out], bleve: [bleve, "index", out, input] };
  const { seconds, peakBytes } = costOf(commands[engine], out, 3);
  return { rate: statSync(input).size / seconds, rateBytes: peakBytes };
}

function measureSize(folder: string, count: number) {
  progress(`native: findling: ${count} generated records`);
  const [input, out] = [join(folder, `${count}.jsonl`), join(folder, `${count}`)];
  const queries = sampleEvenly(writeRecords(input, count), options.slice.queries);
  const cost = costOf([findling, "build", input, "--out", out], out);
  writeFileSync(`${out}.queries`, queries.join("\n"));
  const output = run([join(benchFolder, "build/latency"), out], [...queries, ...queries].join("\n"));
  const times = parseLines<number>(output);
  return { ...cost, cold: times.slice(0, queries.length), warm: times.slice(queries.length) };
}

function measureScale(folder: string): Figures {
  const [before, after] = [measureSize(folder, small), measureSize(folder, large)];
  return {
    smallSeconds: before.seconds,
    largeSeconds: after.seconds,
    growth: after.seconds / before.seconds,
    smallBytes: before.peakBytes,
    largeBytes: after.peakBytes,
    smallMedian: median(before.warm),
    largeMedian: median(after.warm),
    largeP95: percentile(after.warm, 95),
    largeCold: median(after.cold),
  };
}

export function measureNative(): Table {
  const folder = emptyFolder(join(workFolder, "native"));
  const figures: Table["figures"] = {};
  for (const engine of chosenOf(engines)) {
    if (wants("native", "rate")) figures[engine] = measureRate(folder, engine);
    if (wants("native", "scale") && engine === "findling")
      figures[engine] = { ...figures[engine], ...measureScale(folder) };
  }
  return {
    name: "native",
    title: "Records, natively",
    engines,
    baseline: "bleve",
    rows,
    figures,
    isWhole: wants("native"),
  };
}
