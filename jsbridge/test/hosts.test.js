import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { part, searchFor, shows } from "./support/box.js";
import { call, openIn, visit, visitIndex } from "./support/browser.js";
import { buildRecords, buildSite, commandAnswers, entryOf, folder } from "./support/bundle.js";
import { catalogue, coined, harbour, searchPage } from "./support/content.js";
import { allowingAnyOrigin, isData, isEngine, startHost, withHeaders } from "./support/host.js";

const shop = await buildRecords(catalogue(400), [], folder({ "index.html": searchPage() }));
const queries = ["cargo", coined(77), `${coined(5)} ${coined(300)}`];
const summary = ({ hits, error }) => error ?? hits.map(({ id, excerpt }) => `${id} ${excerpt}`);
const expected = (await commandAnswers(join(shop, "findling"), queries)).map(summary);

async function assertRightAnswers(page) {
  for (const [i, query] of queries.entries()) assert.deepEqual(summary(await call(page, "search", query)), expected[i]);
}

const dataLog = (host) => host.log.filter(({ path }) => isData(path));
const policy = (value) => ({ alter: withHeaders({ "Content-Security-Policy": value }) });

const hosts = {
  "compresses nothing": undefined,
  "compresses everything again": (reply) => {
    if (reply.status !== 200) return;
    reply.headers["Content-Encoding"] = "gzip";
    reply.body = gzipSync(reply.body, { level: 1 });
  },
  "inflates gzip on the way": (reply) => isEngine(reply.path) && Object.assign(reply, { body: gunzipSync(reply.body) }),
  "has the browser inflate gzip": (reply) => isEngine(reply.path) && withHeaders({ "Content-Encoding": "gzip" })(reply),
  "sends the wrong MIME types": (reply) => {
    if (/\.bin$|\.json$|worker/.test(reply.path)) reply.headers["Content-Type"] = "text/html; charset=latin1";
  },
  "refuses ranges": (reply) => reply.status === 206 && Object.assign(reply, { status: 416 }),
  "sends the wrong range": (reply) => reply.status === 206 && reply.body.reverse(),
};
for (const [habit, alter] of Object.entries(hosts)) {
  test(`a host that ${habit}`, async (t) => {
    await assertRightAnswers(await visitIndex(t, (await startHost(t, shop, { alter })).url));
  });
}

test("ranges save bytes, and a host that ignores them sends each file once", async (t) => {
  const [serving, ignoring] = [await startHost(t, shop), await startHost(t, shop, { ranges: false })];
  for (const host of [serving, ignoring]) await assertRightAnswers(await visitIndex(t, host.url));
  const paths = dataLog(ignoring).map(({ path }) => path);
  assert.deepEqual(paths, [...new Set(paths)]);
  const total = (host) => dataLog(host).reduce((sum, { bytes }) => sum + bytes, 0);
  assert.ok(total(serving) < total(ignoring) / 2, `${total(serving)} and ${total(ignoring)} bytes`);
});

test("a host that answers 200 with a page for a missing file", async (t) => {
  const host = await startHost(t, shop);
  const page = await visit(t, host.url);
  const { runtime, manifest } = entryOf(shop);
  for (const name of ["findling.json", runtime.engine, manifest.name]) {
    host.alter = (reply) => reply.path.endsWith(name) && Object.assign(reply, { status: 200, body: searchPage() });
    const { error } = await openIn(page);
    assert.deepEqual([error?.code, error?.file], ["fetch", `${host.url}findling/${name}`]);
    assert.match(error.message, /HTML page/);
  }
});

test("a sub-path needs no setting", async (t) => {
  const root = folder();
  await buildSite(harbour(""), [], join(root, "my docs/v2"));
  const host = await startHost(t, root);
  const page = await visit(t, `${host.url}my docs/v2/`);
  await searchFor(page, "causeway");
  assert.equal(await part(page, "page").getAttribute("href"), `${host.url}my%20docs/v2/guide/tides.html`);
  await shows(page, "place", ["guide › tides"]);
});

test("a bundle and its scripts on another origin, if that allows it", async (t) => {
  const other = await startHost(t, shop, { alter: allowingAnyOrigin });
  const home = await startHost(t, folder({ "index.html": searchPage("", { script: "" }) }));
  const page = await visitIndex(t, home.url, { script: `${other.url}findling/findling.js` });
  await assertRightAnswers(page);
  assert.equal(page.workers().length, 1);
  assert.ok((await call(page, "get", "item-1")).url.startsWith(other.url));

  other.alter = undefined;
  const { error } = await openIn(page, { script: `${other.url}findling/findling.js` });
  assert.match(error.message, /findling\.json.*Access-Control-Allow-Origin/);
});

test("a strict Content-Security-Policy is not violated", async (t) => {
  const host = await startHost(t, shop, policy("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"));
  const before = (page) =>
    page.addInitScript(() => {
      globalThis.violations = [];
      addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));
    });
  const page = await visit(t, host.url, { before });
  await searchFor(page, "cargo");
  assert.equal(page.workers().length, 1);
  assert.equal(await part(page, "field").evaluate((field) => getComputedStyle(field).display), "flex");
  assert.deepEqual(await page.evaluate(() => violations), []);
});

test("without 'wasm-unsafe-eval', the error names it", async (t) => {
  const page = await visit(t, (await startHost(t, shop, policy("default-src 'self'"))).url);
  await page.getByRole("combobox").fill("cargo");
  assert.match(await page.getByRole("alert").textContent(), /'wasm-unsafe-eval'/);
});

for (const value of ["worker-src 'none'", "require-trusted-types-for 'script'"]) {
  test(`under ${value}, the engine runs on the main thread`, async (t) => {
    const page = await visitIndex(t, (await startHost(t, shop, policy(value))).url);
    await assertRightAnswers(page);
    await searchFor(page, "cargo");
    assert.equal(page.workers().length, 0);
  });
}
