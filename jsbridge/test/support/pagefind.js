// An invented site with Pagefind's attributes, and ways to ask the drop-in.

import { visit } from "./browser.js";
import { startHost } from "./host.js";

export function post(title, body, { lang = "en", head = "", filters = {}, sort, meta } = {}) {
  const tags = Object.entries(filters).flatMap(([name, values]) =>
    [values].flat().map((value) => `<i data-pagefind-filter="${name}:${value}"></i>`),
  );
  if (sort) tags.push(`<i data-pagefind-sort="${sort}"></i>`);
  if (meta) tags.push(`<i data-pagefind-meta="${meta}"></i>`);
  return `<!doctype html><html lang="${lang}"><meta charset="utf-8"><title>${title}</title>${head}
<main data-pagefind-body><h1>${title}</h1>${body}${tags.join("")}</main></html>`;
}

/** A page that is not indexed, since it has no data-pagefind-body. */
export const themePage = (markup = "", lang = "en") =>
  `<!doctype html><html lang="${lang}"><meta charset="utf-8"><title>Search</title>${markup}</html>`;

export const logbook = {
  "index.html": themePage(),
  "de.html": themePage("", "de"),
  "lighthouse/index.html": post(
    "Lighthouse",
    `<p>The lantern tower stands on the north mole.</p>
     <h2 id="lamp">The lamp</h2><p>A paraffin lantern burned here until the cable came &lt;late&gt;.</p>
     <h2 id="keepers">Keepers</h2><p>Each keeper trimmed the lantern at dusk.</p>`,
    {
      head: '<meta name="description" content="A tower"><meta property="og:image" content="/tower.png">',
      filters: { author: ["Ann", "Ben"], kind: "Place" },
      sort: "height:30",
      meta: "builder:Trinity House",
    },
  ),
  "ferry.html": post("Ferry", "<p>The ferry leaves the west quay hourly, and shows a lantern.</p>", {
    filters: { author: "Ann", kind: "Boat" },
    sort: "height:4",
  }),
  "tug.html": post("Tug", "<p>The tug has a red lantern, and lies at the quay west of the mole.</p>", {
    filters: { author: "Cy", kind: "Boat" },
  }),
  "tides.html": post("Tides", "<p>Spring tides cover the causeway for six hours.</p>", { filters: { kind: "Sea" } }),
  "de/turm.html": post("Leuchtturm", "<p>Die Lantern brennt.</p>", { lang: "de", filters: { kind: "Ort" } }),
};

/** Opens a page, and imports the drop-in as its `pagefind`. `titles` gives those of a search's results. */
export async function visitDropIn(t, dir, name = "", script = "/pagefind/pagefind.js") {
  const host = await startHost(t, dir);
  const page = await visit(t, host.url + name);
  await page.evaluate(async (path) => {
    globalThis.pagefind = await import(path);
    globalThis.dataOf = async (...search) =>
      Promise.all((await pagefind.search(...search)).results.map(({ data }) => data()));
    globalThis.titles = async (...search) => (await dataOf(...search)).map(({ meta }) => meta.title);
  }, script);
  const titles = (...search) => page.evaluate((args) => globalThis.titles(...args), search);
  return { host, page, titles };
}
