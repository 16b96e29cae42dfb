// All of this content is invented.

/** A page that loads the search box. `box` is its markup, if the page shows one. */
export function html(title, body, { lang = "en", box = "", head = "", script = "/findling/findling-ui.js" } = {}) {
  const dir = lang === "ar" ? "rtl" : "ltr";
  return `<!doctype html><html lang="${lang}" dir="${dir}"><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width">${head}<script src="${script}" defer></script>
<header>${box}</header><main><h1>${title}</h1>${body}</main></html>`;
}

export const box = (attributes = "", children = "") => `<findling-search ${attributes}>${children}</findling-search>`;

/** A page that holds a box and is not indexed itself. */
export function searchPage(markup = box(), { head = "", ...options } = {}) {
  return html("Search", "", { ...options, box: markup, head: `<meta name="robots" content="noindex">${head}` });
}

/** A small site about a harbour. `root` leads from its top folder to the site's root. */
export function harbour(root = "/") {
  const script = (up) => `${root === "" ? up : root}findling/findling-ui.js`;
  const below = { script: script("../") };
  return {
    "index.html": searchPage(box(), { script: script("") }),
    "guide/index.html": html("Harbour guide", "<p>Visitors moor at the east quay and pay at the office.</p>", below),
    "guide/lighthouse.html": html(
      "Lighthouse",
      `<p>The tower stands on the north mole.</p>
       <h2 id="lamp">The lamp</h2><p>A paraffin lantern burned here until the cable came.</p>
       <h2 id="keepers">Keepers</h2><p>Each keeper trimmed the lantern at dusk.</p>`,
      below,
    ),
    "guide/ferry.html": html(
      "Ferry times",
      "<p>The ferry leaves the west quay hourly, and shows a lantern.</p>",
      below,
    ),
    "guide/tides.html": html("Tides", "<p>Spring tides cover the causeway for six hours.</p>", below),
  };
}

/** A word that no stemmer changes, different for each number. */
export function coined(number) {
  const syllable = (digit) => ["ba", "do", "fu", "gi", "ko", "lu", "mo", "pa", "ru", "zo"][digit];
  return `${[...String(number)].map(syllable).join("")}k`;
}

/** Records with enough different text to fill many blocks in several files. */
export function catalogue(count, words = 150) {
  let seed = 1;
  const random = (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  return Array.from({ length: count }, (_, i) => ({
    id: `item-${i}`,
    url: `items/${i}.html`,
    title: `Item ${coined(i)}`,
    body: `Cargo ${Array.from({ length: words }, () => coined(random(1 + random(20_000)))).join(" ")}.`,
    kind: ["rope", "sail", "chart"][i % 3],
    price: (i * 37) % 101,
    date: new Date(Date.UTC(2020, 0, 1 + i)).toISOString(),
  }));
}

/** Settings for `catalogue` that give the box a facet and two sorts. */
export const catalogueSettings = ["kind.type=keyword", "kind.facet=true", "price.sort=true", "date.sort=true"].flatMap(
  (setting) => ["-C", `fields.${setting}`],
);
