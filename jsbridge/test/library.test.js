import assert from "node:assert/strict";
import { test } from "node:test";
import { call, eventually, openIn, titles, visit, visitIndex } from "./support/browser.js";
import { buildRecords, buildSite, entryOf, folder } from "./support/bundle.js";
import { catalogue, catalogueSettings, coined, harbour, searchPage } from "./support/content.js";
import { hold, isData, isEngine, startHost } from "./support/host.js";

const site = await buildSite(harbour());
const shop = await buildRecords(catalogue(400), catalogueSettings, folder({ "index.html": searchPage("") }));

test("a search runs in a worker, and gives links, excerpts and sections", async (t) => {
  const host = await startHost(t, site);
  const page = await visitIndex(t, host.url);
  const { total_hits, hits } = await call(page, "search", "paraffin");
  assert.equal(total_hits, 1);
  assert.equal(hits[0].url, `${host.url}guide/lighthouse.html`);
  assert.match(hits[0].excerpt, /<mark>paraffin<\/mark>/);
  assert.equal(hits[0].sections[0].url, `${host.url}guide/lighthouse.html#lamp`);
  assert.equal(page.workers().length, 1);
  assert.equal((await titles(page, "lantern", { size: 1 })).length, 1);
  assert.deepEqual(await titles(page, { query: "CAUSEWAY" }), ["Tides"]);
  assert.deepEqual(await titles(page, "ｃａｕｓéway"), ["Tides"]);
});

test("get, terms, suggest and info browse the index", async (t) => {
  const page = await visitIndex(t, (await startHost(t, shop)).url);
  assert.equal((await call(page, "get", "item-2")).fields.price, 74);
  assert.equal(await call(page, "get", "absent"), null);
  assert.deepEqual(await call(page, "terms", { field: "kind", prefix: "r" }), [{ term: "rope", count: 134 }]);
  assert.deepEqual(await call(page, "suggest", "carg", { size: 1 }), [{ text: "cargo", count: 400 }]);
  assert.equal((await call(page, "info")).documents, 400);
});

test("a bad request is refused by name, and the next is answered", async (t) => {
  const page = await visitIndex(t, (await startHost(t, shop)).url);
  for (const [request, cause] of [
    [{ query: "cargo", sise: 3 }, /sise/],
    [{ query: { match: "cargo", field: "colour" } }, /colour/],
    [{ query: { field: "price", min: Number.NaN, max: 5 } }, /"min" is NaN/],
    [undefined, /query/],
  ]) {
    const { error } = await call(page, "search", request);
    assert.equal(error?.code, "request");
    assert.match(error.message, cause);
  }
  assert.equal((await titles(page, { query: { field: "date", end: new Date("2020-01-03") } })).length, 2);
  assert.match((await openIn(page, { options: { baseURL: "/" } })).error.message, /no option "baseURL"/);
});

test("the complete engine loads only when a query needs it", async (t) => {
  const host = await startHost(t, site);
  const page = await visitIndex(t, host.url);
  const engines = () => host.log.filter(({ path }) => isEngine(path)).length;
  await titles(page, "tides");
  assert.equal(engines(), 1);
  const regexp = { query: { regexp: "cause.ay" } };
  host.alter = (reply) => isEngine(reply.path) && Object.assign(reply, { status: 503 });
  assert.equal((await call(page, "search", regexp)).error.code, "fetch");
  assert.deepEqual(await titles(page, "causeway"), ["Tides"]);
  host.alter = undefined;
  assert.deepEqual(await titles(page, regexp), ["Tides"]);
});

test("the manifest and the worker arrive while the engine is still on its way", async (t) => {
  const host = await startHost(t, site);
  const page = await visit(t, host.url);
  const engine = hold(host, isEngine);
  const opening = openIn(page);
  const { manifest, runtime } = entryOf(site);
  const asked = (name) => host.log.some(({ path }) => path.endsWith(name));
  await eventually(() => [manifest.name, runtime.worker].map(asked), [true, true]);
  engine.release();
  assert.deepEqual(await opening, {});
  assert.equal(host.log.filter(({ path }) => isData(path) || path.endsWith(".json")).length, 2);
});

test("the engine's download does not wait for the entry", async (t) => {
  const host = await startHost(t, site);
  const page = await visit(t, host.url);
  const entry = hold(host, (path) => path.endsWith(".json"));
  const opening = openIn(page);
  await eventually(() => host.log.some(({ path }) => isEngine(path)), true);
  entry.release();
  assert.deepEqual(await opening, {});
});

test("searches share their fetches, a repeated one makes none, and onFetch reports them all", async (t) => {
  const host = await startHost(t, shop);
  const page = await visitIndex(t, host.url);
  host.log.length = 0;
  await page.evaluate((word) => Promise.all([fetches.splice(0), index.search(word), index.search(word)]), coined(77));
  const asked = host.log.map(({ path, range }) => `${path} ${range}`);
  assert.deepEqual(asked, [...new Set(asked)]);
  const reports = await page.evaluate(() => fetches);
  assert.deepEqual(
    reports.map(({ url, bytes, ok }) => `${new URL(url).pathname} ${bytes} ${ok}`).sort(),
    host.log.map(({ path, bytes }) => `${path} ${bytes} true`).sort(),
  );
  await titles(page, coined(77));
  assert.equal(host.log.length, asked.length);
});

test("close rejects the calls under way and later ones, and ends the worker", async (t) => {
  const host = await startHost(t, shop);
  const page = await visitIndex(t, host.url);
  const data = hold(host, isData);
  const pending = call(page, "search", "cargo");
  await data.reached;
  await page.evaluate(() => index.close());
  assert.equal((await pending).error.code, "closed");
  assert.equal((await call(page, "search", "cargo")).error.code, "closed");
  await eventually(() => page.workers().length, 0);
});
