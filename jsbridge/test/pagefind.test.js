import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildRecords, buildSite, findling, folder } from "./support/bundle.js";
import { allowingAnyOrigin, isData, startHost } from "./support/host.js";
import { logbook, post, themePage, visitDropIn } from "./support/pagefind.js";

const site = await buildSite(logbook, ["--pagefind"]);
const sorted = async (titles) => (await titles).sort();

test("a search corrects typos, keeps to phrases and to the page's language", async (t) => {
  const { titles } = await visitDropIn(t, site);
  assert.deepEqual(await sorted(titles("lantren")), ["Ferry", "Lighthouse", "Tug"]);
  assert.deepEqual(await titles('"west quay"'), ["Ferry"]);
  assert.deepEqual(await titles(" "), []);
  assert.deepEqual(await (await visitDropIn(t, site, "de.html")).titles("lantern"), ["Leuchtturm"]);
});

test("data() has the page's metadata, filters, text and sections", async (t) => {
  const { page } = await visitDropIn(t, site);
  const dataOf = (...search) => page.evaluate((args) => globalThis.dataOf(...args), search);
  const [data] = await dataOf("lantern", { filters: { kind: "Place" } });
  assert.equal(data.url, "/lighthouse/");
  assert.deepEqual(data.meta, { title: "Lighthouse", image: "/tower.png", builder: "Trinity House" });
  assert.deepEqual(data.filters, { author: ["Ann", "Ben"], kind: ["Place"] });
  const words = data.content.split(" ");
  assert.deepEqual(
    data.locations.map((location) => words[location]),
    ["lantern", "lantern", "lantern"],
  );
  assert.deepEqual(
    data.sub_results.map(({ title, url, anchor, locations }) => [title, url, anchor?.id, locations.length]),
    [
      ["Lighthouse", "/lighthouse/", undefined, 1],
      ["The lamp", "/lighthouse/#lamp", "lamp", 1],
      ["Keepers", "/lighthouse/#keepers", "keepers", 1],
    ],
  );
  const [{ excerpt, plain_excerpt, raw_content, sub_results }] = await dataOf("cable");
  assert.match(excerpt, /the <mark>cable<\/mark> came &lt;late&gt;/);
  for (const html of [plain_excerpt, raw_content]) assert.match(html, /the cable came &lt;late&gt;/);
  assert.deepEqual(
    sub_results.map(({ title }) => title),
    ["The lamp"],
  );
});

test("filters combine with any, all, none and not, and a sort leaves out pages without its value", async (t) => {
  const { titles } = await visitDropIn(t, site);
  for (const [filters, expected] of [
    [{ kind: "Boat" }, "Ferry Tug"],
    [{ author: ["Ann", "Ben"] }, "Lighthouse"],
    [{ author: { any: ["Ben", "Cy"] } }, "Lighthouse Tug"],
    [{ author: { not: ["Ann", "Ben"] } }, "Ferry Tides Tug"],
    [{ author: { none: ["Ann", "Ben"] } }, "Tides Tug"],
    [{ any: { author: ["Ann", "Ben"], kind: "Sea" } }, "Lighthouse Tides"],
    [{ any: [{ author: "Ann", kind: "Boat" }, { kind: "Sea" }], not: { kind: "Sea" } }, "Ferry"],
    [{ author: [], kind: { any: [] } }, "Ferry Lighthouse Tides Tug"],
    [{ colour: "red" }, ""],
  ]) {
    assert.equal((await sorted(titles(null, { filters }))).join(" "), expected, JSON.stringify(filters));
  }
  assert.deepEqual(await titles("lantern", { sort: { height: "asc" } }), ["Ferry", "Lighthouse"]);
  assert.deepEqual(await titles("lantern", { sort: { height: "desc" } }), ["Lighthouse", "Ferry"]);
  assert.deepEqual(await titles("lantern", { sort: { weight: "desc" } }), await titles("lantern"));
});

test("filters are counted in the site, in the results, and in the results without filters", async (t) => {
  const { page } = await visitDropIn(t, site);
  assert.deepEqual(await page.evaluate(() => pagefind.filters()), {
    author: { Ann: 2, Ben: 1, Cy: 1 },
    kind: { Boat: 2, Place: 1, Sea: 1 },
  });
  const found = await page.evaluate(() => pagefind.search("lantern", { filters: { kind: "Boat" } }));
  assert.deepEqual([found.results.length, found.unfilteredResultCount], [2, 3]);
  assert.deepEqual(found.filters, { author: { Ann: 1, Ben: 0, Cy: 1 }, kind: { Boat: 2, Place: 0, Sea: 0 } });
  assert.deepEqual(found.totalFilters, { author: { Ann: 2, Ben: 1, Cy: 1 }, kind: { Boat: 2, Place: 1, Sea: 0 } });
});

test("options apply after init too, and destroy forgets them and the language", async (t) => {
  const { page, titles } = await visitDropIn(t, site);
  const first = () => page.evaluate(async () => (await dataOf("parafin"))[0]);
  await page.evaluate(async () => {
    await pagefind.init();
    await pagefind.options({ baseUrl: "/docs", highlightParam: "hl", excerptLength: 3, ranking: { termFrequency: 1 } });
  });
  const { url, raw_url, excerpt, sub_results } = await first();
  assert.deepEqual(
    [url, raw_url, excerpt, sub_results[0].url],
    [
      "/docs/lighthouse/?hl=paraffin",
      "/lighthouse/",
      "A <mark>paraffin</mark> lantern",
      "/docs/lighthouse/?hl=paraffin#lamp",
    ],
  );
  await page.evaluate(() => pagefind.destroy());
  assert.equal((await first()).url, "/lighthouse/");
  await page.evaluate(async () => {
    document.documentElement.lang = "de";
    await pagefind.destroy();
  });
  assert.deepEqual(await titles("lantern"), ["Leuchtturm"]);
});

test("debouncedSearch answers only the last call, and preload starts the engine", async (t) => {
  const { host, page } = await visitDropIn(t, site);
  assert.ok(!host.log.some(({ path }) => path.startsWith("/findling/")));
  await page.evaluate(() => pagefind.preload("lan"));
  assert.ok(host.log.some(({ path }) => isData(path)));
  const counts = await page.evaluate(async () => {
    const searches = ["l", "lantern", "causeway"].map((term) => pagefind.debouncedSearch(term, {}, 20));
    return (await Promise.all(searches)).map((search) => (search === null ? null : search.results.length));
  });
  assert.deepEqual(counts, [null, null, 1]);
});

test("a failed search is an error, and can be made again", async (t) => {
  const { host, titles } = await visitDropIn(t, site);
  host.alter = (reply) => isData(reply.path) && Object.assign(reply, { status: 500 });
  await assert.rejects(titles("causeway"), /500/);
  host.alter = undefined;
  assert.deepEqual(await titles("causeway"), ["Tides"]);
});

test("every result of a long list has its own id and data, beyond the engine's window too", async (t) => {
  const records = Array.from({ length: 10_025 }, (_, berth) => ({ title: `Boat ${berth}`, berth }));
  const dir = await buildRecords(records, ["--pagefind"], folder({ "index.html": themePage() }));
  const { page } = await visitDropIn(t, dir);
  const ranks = [0, 9, 10, 9999, 10_000, 10_024];
  const found = await page.evaluate(async (ranks) => {
    const { results } = await pagefind.search("boat", { sort: { berth: "asc" } });
    const data = await Promise.all(ranks.map((rank) => results[rank].data()));
    return { ids: new Set(results.map(({ id }) => id)).size, berths: data.map(({ meta }) => Number(meta.berth)) };
  }, ranks);
  assert.deepEqual(found, { ids: records.length, berths: ranks });
});

test("mergeIndex adds another origin's site, with its weight and filter", async (t) => {
  const blog = await buildSite(
    {
      "buoy.html": post("Buoy", "<p>A lantern floats.</p>", { sort: "height:9", meta: "date:2024-03-14" }),
      "tiles.html": post("Tiles", "<p>The tiles are red.</p>"),
    },
    ["--pagefind"],
  );
  const other = await startHost(t, blog, { alter: allowingAnyOrigin });
  const { host, page, titles } = await visitDropIn(t, site);
  const merge = (path, options) => page.evaluate((args) => pagefind.mergeIndex(...args), [path, options]);
  await page.evaluate(() => pagefind.options({ mergeFilter: { site: "Docs" } }));
  await merge(`${other.url}pagefind`, { indexWeight: 100, mergeFilter: { site: "Blog" } });
  await merge("/pagefind");
  await merge("/absent/pagefind", { optional: true });

  const [first, ...rest] = await page.evaluate(() => dataOf("lantern"));
  assert.deepEqual([first.url, first.meta.date, rest.length], [`${other.url}buoy.html`, "2024-03-14", 3]);
  assert.deepEqual((await page.evaluate(() => pagefind.filters())).site, { Blog: 2, Docs: 4 });
  assert.deepEqual(await titles("lantern", { filters: { site: "Blog" } }), ["Buoy"]);
  assert.deepEqual(await titles("lantern", { sort: { height: "asc" } }), ["Ferry", "Buoy", "Lighthouse"]);
  assert.deepEqual(await titles("tides "), ["Tides"]);
  assert.ok(!other.log.some(({ path }) => path.endsWith(".js")));
  await assert.rejects(merge(`${host.url}absent/`), /404.*--pagefind/);
});

test("it works below a base path, with a bundle of another name", async (t) => {
  const root = folder();
  await buildSite(logbook, ["--pagefind", "--out", join(root, "docs/my #search")], join(root, "docs"));
  const { page } = await visitDropIn(t, root, "docs/", "/docs/pagefind/pagefind.js");
  assert.equal(await page.evaluate(async () => (await dataOf("causeway"))[0].url), "/docs/tides.html");
});

test("a build replaces Pagefind's script, keeps its UI, and then changes nothing", async () => {
  const dir = folder({ ...logbook, "pagefind/pagefind.js": "theirs", "pagefind/pagefind-ui.js": "theirs" });
  const build = async () => JSON.parse(await findling(["build", dir, "--pagefind", "--json"])).changed;
  assert.deepEqual([await build(), await build()], [true, false]);
  const isTheirs = (name) => readFileSync(join(dir, "pagefind", name), "utf8") === "theirs";
  assert.deepEqual(["pagefind.js", "pagefind-ui.js"].map(isTheirs), [false, true]);
  await assert.rejects(findling(["build", dir, "--pagefind", "--shard", "1/2"]), /whole site/);
});
