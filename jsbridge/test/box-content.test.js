import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, part, says, searchFor, shows, styleOf, texts } from "./support/box.js";
import { eventually, narrowest, visit } from "./support/browser.js";
import { buildRecords, buildSite, folder } from "./support/bundle.js";
import { box, catalogue, catalogueSettings, html, searchPage } from "./support/content.js";
import { hold, isEngine, startHost } from "./support/host.js";

const followsSystem = { head: '<meta name="color-scheme" content="light dark">' };
const template =
  '<template><b part="name" data-text="title"></b><i part="cost" data-text="price"></i><u data-text="absent"></u></template>';
const records = catalogue(25, 10).map((record, i) => ({ ...record, maker: `Yard ${i % 9}` }));
const shop = await buildRecords(
  records,
  [...catalogueSettings, "-C", "fields.maker.type=keyword", "-C", "fields.maker.facet=true"],
  folder({
    "index.html": searchPage(box('param="q"'), followsSystem),
    "dialog.html": searchPage(box('mode="dialog"'), followsSystem),
    "dropdown.html": searchPage(box('mode="dropdown"'), followsSystem),
    "light.html": searchPage(),
    "template.html": searchPage(box('size="2" facets="" sorts="price"', template)),
  }),
);
const open = async (t, dir, name = "", options = {}) => visit(t, (await startHost(t, dir)).url + name, options);

test("more results come on demand, by mouse or keyboard", async (t) => {
  const page = await open(t, shop);
  await searchFor(page, "cargo");
  await says(page, "25 results");
  await part(page, "more").click();
  await eventually(() => part(page, "result").count(), 20);
  await page.getByRole("combobox").first().press("ArrowUp");
  await page.keyboard.press("Enter");
  await eventually(async () => new Set(await texts(page, "title")).size, 25);
  assert.equal(await part(page, "more").count(), 0);
  assert.equal(await part(page, "active").locator("[part=title]").textContent(), (await texts(page, "title"))[20]);
});

test("facets narrow the results, keep their counts and the focus, and live in the URL with the sort", async (t) => {
  const page = await open(t, shop);
  await searchFor(page, "cargo");
  const kinds = () => page.getByRole("group", { name: "Kind" }).locator("label").allTextContents();
  assert.deepEqual(await kinds(), ["rope 9", "chart 8", "sail 8"]);
  await page.getByLabel("sail").press("Space");
  await says(page, "8 results");
  assert.deepEqual(await kinds(), ["rope 9", "chart 8", "sail 8"]);
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Space");
  await says(page, "16 results");
  await page.getByLabel("Sort by").selectOption("Date, newest first");
  const newest = () => part(page, "place").first().textContent();
  await eventually(newest, "items › 23");
  await page.reload();
  await says(page, "16 results");
  assert.equal(await newest(), "items › 23");
  assert.equal(await page.getByRole("checkbox", { checked: true }).count(), 2);
  assert.equal(await page.getByLabel("Sort by").inputValue(), "-date");
});

test("texts and keywords sort in natural order", async (t) => {
  const names = ["appendix", "Chapter 1", "chapter 2", "Chapter 10"];
  const site = await buildRecords(
    [2, 3, 0, 1].map((i) => ({ title: names[i], label: names[i], body: "Rigging" })),
    ["title.sort=true", "label.sort=true", "label.type=keyword"].flatMap((setting) => ["-C", `fields.${setting}`]),
    folder({ "index.html": searchPage() }),
  );
  const page = await open(t, site);
  await searchFor(page, "rigging");
  for (const field of ["Title", "Label"]) {
    await page.getByLabel("Sort by").selectOption(`${field}, ascending`);
    await shows(page, "title", names);
    await page.getByLabel("Sort by").selectOption(`${field}, descending`);
    await shows(page, "title", names.toReversed());
  }
});

test("a long facet shows the rest on demand, and a link's unknown fields are passed over", async (t) => {
  const page = await open(t, shop, "?q=cargo&q.colour=red&q-sort=weight");
  await says(page, "25 results");
  const makers = page.getByRole("group", { name: "Maker" });
  assert.equal(await makers.getByRole("checkbox").count(), 6);
  await makers.getByRole("button").click();
  assert.equal(await makers.getByRole("checkbox").count(), 9);
  assert.equal(await makers.locator("input:focus").inputValue(), "Yard 6");
});

test("a fixed filter narrows the hits and the facets, as a query string or as JSON", async (t) => {
  const page = await open(t, shop);
  const setFilter = (text) =>
    page.locator("findling-search").evaluate((host, to) => host.setAttribute("filter", to), text);
  const kinds = () => page.getByRole("group", { name: "Kind" }).locator("label").allTextContents();
  await setFilter("kind:sail");
  await searchFor(page, "cargo");
  await says(page, "8 results");
  assert.deepEqual(await kinds(), ["sail 8"]);
  await setFilter('{"field": "kind", "any_of": ["rope", "chart"]}');
  await says(page, "17 results");
  await page.getByLabel("rope").check();
  await says(page, "9 results");
  assert.deepEqual(await kinds(), ["rope 9", "chart 8"]);
  await setFilter('[{"field": "kind", "any_of": ["rope"]}, {"field": "price", "max": 11}]');
  await says(page, "2 results");
  for (const [text, cause] of [
    ["{kind}", /the attribute "filter" is not valid JSON/],
    ['{"field": "colour", "any_of": ["red"]}', /"colour"/],
  ]) {
    await setFilter(text);
    await eventually(() => page.locator("[role=alert]").textContent(), cause);
  }
});

test("a template, attributes, variables and parts change the look", async (t) => {
  const page = await open(t, shop, "template.html");
  await page.addStyleTag({ content: "findling-search{--findling-background:#fed} ::part(cost){color:#080}" });
  await searchFor(page, "cargo");
  await page.getByLabel("Sort by").selectOption("Price, descending");
  await shows(page, "cost", ["97", "94"]);
  assert.equal(await page.locator("findling-search u, findling-search [type=checkbox]").count(), 0);
  assert.equal(await styleOf(page, "cost", "color"), "rgb(0, 136, 0)");
  assert.equal(await styleOf(page, "panel", "backgroundColor"), "rgb(255, 238, 221)");
});

test("the box is as dark as its page, whatever the system prefers", async (t) => {
  const page = await open(t, shop, "light.html", { colorScheme: "dark" });
  const scheme = () => styleOf(page, "panel", "colorScheme");
  assert.equal(await scheme(), "light");
  await page.evaluate(() => Object.assign(document.body.style, { color: "oklch(0.9 0 0)" }) && undefined);
  await eventually(scheme, "dark");
  await page.locator("findling-search").evaluate((host) => host.setAttribute("theme", "light"));
  assert.equal(await scheme(), "light");
});

for (const [name, colorScheme, width] of [
  ["index.html", "light", 1000],
  ["index.html", "dark", narrowest],
  ["dialog.html", "dark", 1000],
  ["dialog.html", "light", narrowest],
  ["dropdown.html", "light", narrowest],
]) {
  test(`axe finds nothing in ${name}, ${colorScheme}, ${width} pixels wide`, async (t) => {
    const host = await startHost(t, shop);
    const page = await visit(t, host.url + name, { colorScheme, viewport: { width, height: 600 } });
    assert.equal(await styleOf(page, "panel", "colorScheme"), colorScheme);
    await assertAccessible(page, "at rest");
    const engine = hold(host, isEngine);
    await page.keyboard.press("/");
    await page.keyboard.type("item");
    await says(page, /^Matching titles/);
    await assertAccessible(page, "provisional");
    host.alter = (reply) => reply.path.endsWith(".bin") && Object.assign(reply, { status: 500 });
    engine.release();
    await page.getByRole("alert").waitFor();
    await assertAccessible(page, "failure");
    host.alter = undefined;
    await searchFor(page, "cargo");
    await page.keyboard.press("ArrowDown");
    await assertAccessible(page, "results");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await searchFor(page, "xylophone");
    await assertAccessible(page, "no results");
  });
}

test("it searches the page's language and speaks it, unless told otherwise", async (t) => {
  const site = await buildSite({
    "en.html": html("Radar", "<p>The radar turns.</p>", { box: box() }),
    "zh.html": html("雷达", "<p>港口的 radar 在转动。</p>", { lang: "zh-CN", box: box() }),
    "ar.html": html("رادار", "<p>يدور radar الميناء.</p>", { lang: "ar", box: box() }),
    "all.html": searchPage(box('language="all"'), { lang: "zh-TW" }),
    "other.html": searchPage(box(), { lang: "de" }),
  });
  const host = await startHost(t, site);
  const page = await visit(t, `${host.url}en.html`);
  for (const [name, status] of [
    ["en", "1 result"],
    ["zh", "1 条结果"],
    ["all", "3 筆結果"],
    ["other", "3 Ergebnisse"],
    ["ar", /^النتائج: /],
  ]) {
    await page.goto(`${host.url}${name}.html`);
    await searchFor(page, "radar");
    await says(page, status);
  }
  const left = async (name) => (await part(page, name).boundingBox()).x;
  assert.ok((await left("clear")) < (await left("input")));
  await page.locator("findling-search").evaluate((host) => Object.assign(host, { strings: { search: "Ahoy" } }));
  assert.equal(await page.getByPlaceholder("Ahoy").count(), 1);
});

test("a line runs the way that its words do, whichever comes first", async (t) => {
  const site = await buildSite({
    "ar.html": html("Radar الميناء الكبير", "<p>Radar يدور فوق الميناء.</p>", { lang: "ar" }),
    "en.html": html("רדאר is Hebrew for radar", "<p>רדאר is what the radar is called.</p>"),
    "index.html": searchPage(box('language="all"')),
  });
  const page = await open(t, site);
  for (const [text, direction] of [
    ["radar الميناء", "rtl"],
    ["radar called", "ltr"],
  ]) {
    await searchFor(page, text);
    assert.equal(await styleOf(page, "title", "direction"), direction);
    assert.equal(await styleOf(page, "excerpt", "direction"), direction);
  }
});

test("text that looks like HTML stays text, and a javascript: URL is no link", async (t) => {
  const markup = `<img src=x onerror="alert(1)"> &amp; </mark>'$&`;
  const site = await buildRecords(
    [{ url: " JavaScript:alert(1)", title: `Trap ${markup}`, body: `Snare ${markup}`, kind: markup }],
    catalogueSettings.slice(0, 4),
    folder({ "index.html": searchPage() }),
  );
  const host = await startHost(t, site);
  const page = await visit(t, host.url);
  const assertInert = async () => assert.equal(await page.locator("findling-search :is(img, [href])").count(), 0);
  const engine = hold(host, isEngine);
  await page.getByRole("combobox").fill("trap");
  await shows(page, "title", [`Trap ${markup}`]);
  await assertInert();
  engine.release();
  await searchFor(page, "snare");
  await shows(page, "title", [`Trap ${markup}`]);
  await shows(page, "excerpt", [`Snare ${markup}`]);
  await shows(page, "facet-value", [`${markup} 1`]);
  await assertInert();
  await searchFor(page, "<video>$&");
  await says(page, "No results for “<video>$&”");
});
