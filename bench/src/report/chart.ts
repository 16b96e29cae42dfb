import { engines, figureOf, format, isMoreBetter, type Row, type Table } from "./table.js";

// An image cannot see its page's theme, so these have enough contrast on both white and near-black.
const colours = { text: "#777f88", findling: "#2f81f7", peer: "#8c959f" };
const size = { panel: 350, name: 80, bar: 170, line: 19, gap: 18, columns: 2 };

const barsOf = (table: Table, row: Row) =>
  table.engines
    .map((engine) => ({ engine, value: figureOf(table, row, engine) ?? NaN }))
    .filter(({ value }) => Number.isFinite(value));

/** One row of the table as bars that start from zero. */
function panel(table: Table, row: Row): string[] {
  const bars = barsOf(table, row);
  const longest = Math.max(...bars.map(({ value }) => value)) || 1;
  const heading = `<tspan font-weight="bold">${row.label}</tspan> (${isMoreBetter(row) ? "more" : "less"} is better)`;
  return [
    `<text y="14">${heading}</text>`,
    ...bars.flatMap(({ engine, value }, i) => {
      const [y, width] = [14 + (i + 1) * size.line, Math.max(1, Math.round((size.bar * value) / longest))];
      const fill = engine === "findling" ? colours.findling : colours.peer;
      return [
        `<text y="${y}">${engines[engine]}</text>`,
        `<rect x="${size.name}" y="${y - 11}" width="${width}" height="13" rx="2" fill="${fill}"/>`,
        `<text x="${size.name + width + 6}" y="${y}">${format(value, row.unit)}</text>`,
      ];
    }),
  ];
}

export function chartOf(table: Table): string {
  const rows = table.rows.filter((row) => row.charted);
  const step = (1 + Math.max(...rows.map((row) => barsOf(table, row).length))) * size.line + size.gap;
  const [width, height] = [size.columns * size.panel, Math.ceil(rows.length / size.columns) * step - size.gap + 2];
  const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const type = `font-family="system-ui, sans-serif" font-size="13" fill="${colours.text}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${frame} ${type}>`,
    `<title>${table.title}</title>`,
    ...rows.flatMap((row, i) => [
      `<g transform="translate(${(i % size.columns) * size.panel} ${Math.floor(i / size.columns) * step})">`,
      ...panel(table, row),
      "</g>",
    ]),
    "</svg>\n",
  ].join("\n");
}
