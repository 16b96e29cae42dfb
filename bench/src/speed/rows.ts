import type { Row, Target } from "../report/table.js";

export function speedRows(isPython: boolean): Row[] {
  const ratio = (most: number): Target[] => [{ most, of: "pagefind" }];
  const engineLimit = [{ most: 1_000_000 }];
  return [
    {
      key: "keystrokeP95",
      label: "Keystroke, p95",
      unit: "ms",
      targets: isPython ? [...ratio(0.1), { most: 1, of: "minisearch" }] : ratio(0.1),
      charted: true,
    },
    { key: "keystrokeMedian", label: "Keystroke, median", unit: "ms" },
    { key: "firstMs", label: "First search on 4G", unit: "ms", targets: ratio(1.3), charted: true },
    { key: "laterMs", label: "Later search on 4G", unit: "ms", targets: ratio(0.85), charted: true },
    { key: "titlesMs", label: "First list in the box on 4G", unit: "ms", targets: [{ below: 0.5, of: "pagefind" }] },
    { key: "titlesShare", label: "Queries that get that list", unit: "share" },
    { key: "firstBytes", label: "First search, bytes", unit: "bytes" },
    {
      key: "laterBytes",
      label: "Later search, bytes",
      unit: "bytes",
      targets: ratio(isPython ? 0.5 : 1),
      charted: true,
    },
    { key: "laterRequests", label: "Later search, requests", unit: "count" },
    { key: "firstBytesWhole", label: "First search, bytes, Range ignored", unit: "bytes" },
    { key: "laterBytesWhole", label: "Later search, bytes, Range ignored", unit: "bytes" },
    { key: "hits", label: "Hits shown for a search", unit: "count", isNeutral: true },
    { key: "engineBytes", label: "Engine as delivered", unit: "bytes", targets: engineLimit },
    { key: "chineseEngineBytes", label: "Engine as delivered, Chinese site", unit: "bytes", targets: engineLimit },
    { key: "buildSeconds", label: "Build time", unit: "s", targets: ratio(isPython ? 1 / 3 : 0.25), charted: true },
    {
      key: "buildBytes",
      label: "Build's peak memory",
      unit: "bytes",
      targets: ratio(isPython ? 0.5 : 0.25),
      charted: true,
    },
    {
      key: "files",
      label: "Files in the bundle",
      unit: "count",
      targets: [isPython ? { below: 1, of: "pagefind" } : { below: 5000 }],
    },
    { key: "bundleBytes", label: "Bundle, less the engine", unit: "bytes", targets: ratio(1) },
  ];
}
