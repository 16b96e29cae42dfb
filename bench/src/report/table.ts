export const engines = {
  findling: "Findling",
  pagefind: "Pagefind",
  minisearch: "MiniSearch",
  lunr: "Lunr",
  bleve: "bleve",
};
export type Engine = keyof typeof engines;

/** By the keys of rows. NaN is a figure that was looked for and could not be had. */
export type Figures = Record<string, number>;

const digits = (value: number) =>
  (value >= 1000 ? Math.round(value) : Number(value.toPrecision(3))).toLocaleString("en");

const units = {
  score: (value: number) => value.toFixed(3),
  share: (value: number) => `${Math.round(100 * value)}%`,
  percent: (value: number) => `${Number((100 * value).toPrecision(2))}%`,
  rate: (value: number) => `${digits(value / 1e6)} MB/s`,
  ms: (value: number) => `${digits(value)} ms`,
  s: (value: number) => `${digits(value)} s`,
  times: (value: number) => `${digits(value)} ×`,
  count: digits,
  bytes: (value: number) => (value < 2e6 ? `${digits(value / 1e3)} KB` : `${digits(value / 1e6)} MB`),
};

export interface Row {
  key: string;
  label: string;
  unit: keyof typeof units;
  charted?: boolean;
  /** Neither more nor less is better. */
  isNeutral?: boolean;
}

export interface Table {
  name: string;
  title: string;
  engines: readonly Engine[];
  /** The peer of the ratio's column. */
  baseline?: Engine;
  rows: Row[];
  figures: Partial<Record<Engine, Figures>>;
  notes?: string[];
  /** No measurement was skipped. */
  isWhole: boolean;
}

export const figureOf = (table: Table, row: Row, engine: Engine): number | undefined =>
  table.figures[engine]?.[row.key];
export const isMoreBetter = (row: Row): boolean => ["score", "share", "rate"].includes(row.unit);

export function format(value: number | undefined, unit: Row["unit"]): string {
  if (value === undefined) return "";
  return Number.isFinite(value) ? units[unit](value) : "none";
}

function peersAhead(table: Table, row: Row): string {
  const own = figureOf(table, row, "findling");
  if (own === undefined || row.isNeutral) return "";
  const ahead = table.engines.filter((engine) => {
    const figure = figureOf(table, row, engine);
    if (figure === undefined || Number.isNaN(figure)) return false;
    return Number.isNaN(own) || (isMoreBetter(row) ? figure > own : figure < own);
  });
  return ahead.map((engine) => engines[engine]).join(", ");
}

/** The header, then a line for each row that has a figure. */
export function cellsOf(table: Table): string[][] {
  const { baseline } = table;
  const columns = table.engines.filter((engine) => table.figures[engine]);
  const lineOf = (row: Row) => {
    const [own, theirs] = [figureOf(table, row, "findling"), baseline && figureOf(table, row, baseline)];
    return [
      row.label,
      ...columns.map((engine) => format(figureOf(table, row, engine), row.unit)),
      ...(baseline ? [own !== undefined && theirs ? format(own / theirs, "times") : ""] : []),
      peersAhead(table, row),
    ];
  };
  const names = columns.map((engine) => engines[engine]);
  return [
    ["measure", ...names, ...(baseline ? [`ratio to ${engines[baseline]}`] : []), "ahead of Findling"],
    ...table.rows.filter((row) => columns.some((engine) => figureOf(table, row, engine) !== undefined)).map(lineOf),
  ];
}

export function asText(table: Table): string {
  const cells = cellsOf(table);
  const widthOf = (column: number) => Math.max(...cells.map((line) => line[column]?.length ?? 0));
  const lines = cells.map((line) => line.map((cell, column) => cell.padEnd(widthOf(column))).join("  "));
  return [table.title, ...lines.map((line) => line.trimEnd()), ...(table.notes ?? [])].join("\n");
}

export function asMarkdown(table: Table): string {
  const [header = [], ...lines] = cellsOf(table);
  const rows = [header, header.map(() => "---"), ...lines].map((line) => `| ${line.join(" | ")} |`);
  return [rows.join("\n"), (table.notes ?? []).map((note) => `- ${note}`).join("\n")].filter(Boolean).join("\n\n");
}
