import assert from "node:assert/strict";
import { statSync } from "node:fs";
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
const refusals = (host) => host.log.filter(({ status }) => status === 429 || status === 503);

/** Loads the page again and searches. Gives the number of requests that asked for a range. */
async function rangesInNewPageView(host, page) {
  host.log.length = 0;
  await page.reload();
  assert.deepEqual(await openIn(page), {});
  await assertRightAnswers(page);
  return host.log.filter(({ range }) => range).length;
}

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

test("a file whose blocks are all needed is fetched without Range", async (t) => {
  const host = await startHost(t, shop);
  await assertRightAnswers(await visitIndex(t, host.url));
  const requests = dataLog(host);
  assert.ok(requests.some(({ path, range }) => path.endsWith(entryOf(shop).manifest.name) && !range));
  const headerSize = 8;
  for (const { path, range, bytes } of requests.filter(({ range }) => range)) {
    assert.ok(bytes < statSync(join(shop, path)).size - headerSize, `${range} is all of ${path}`);
  }
});

for (const habit of ["refuses ranges", "sends the wrong range"]) {
  test(`a host that ${habit} gets none on later page views, for a week`, async (t) => {
    const host = await startHost(t, shop, { alter: hosts[habit] });
    const page = await visit(t, host.url);
    assert.ok((await rangesInNewPageView(host, page)) > 0);
    assert.equal(await rangesInNewPageView(host, page), 0);
    await page.clock.setSystemTime(Date.now() + 8 * 24 * 60 * 60 * 1000);
    assert.ok((await rangesInNewPageView(host, page)) > 0);
  });
}

test("ranges go on after a refusal for too many requests, and with storage forbidden", async (t) => {
  const host = await startHost(t, shop);
  const page = await visit(t, host.url);
  host.alter = (reply) => {
    if (reply.status !== 206) return;
    reply.status = 429;
    host.alter = undefined;
  };
  await rangesInNewPageView(host, page);
  assert.equal(refusals(host).length, 1);
  assert.ok((await rangesInNewPageView(host, page)) > 0);

  host.alter = hosts["sends the wrong range"];
  await page.addInitScript(() => Object.defineProperty(globalThis, "localStorage", { get: () => null.forbidden }));
  assert.ok((await rangesInNewPageView(host, page)) > 0);
});

const retryAfterValues = {
  seconds: { "Retry-After": "2" },
  "a date by a clock that is wrong": {
    Date: "Sun, 06 Nov 1994 08:49:37 GMT",
    "Retry-After": "Sun, 06 Nov 1994 08:49:39 GMT",
  },
};
for (const [form, headers] of Object.entries(retryAfterValues)) {
  test(`Retry-After as ${form} holds back every request to the host`, async (t) => {
    const host = await startHost(t, shop);
    const page = await visitIndex(t, host.url);
    await call(page, "search", queries[1], { size: 0 });
    host.alter = (reply) => {
      Object.assign(reply, { status: 429, headers });
      host.alter = undefined;
    };
    const refused = page.waitForFunction(() => fetches.some(({ ok }) => !ok));
    const first = call(page, "search", queries[1]);
    await refused;
    // This search has had no refusal of its own.
    assert.deepEqual(summary(await call(page, "search", queries[0])), expected[0]);
    assert.ok(host.log.at(-1).time - refusals(host)[0].time >= 2000);
    assert.deepEqual(summary(await first), expected[1]);
    const reports = await page.evaluate(() => fetches);
    const refusal = reports.find(({ ok }) => !ok);
    const delays = reports.map(({ start }) => start - refusal.start - refusal.duration);
    assert.deepEqual(
      delays.filter((delay) => delay > 0 && delay < 1900),
      [],
    );
  });
}

for (const status of [429, 503]) {
  test(`after ${status}, one request at a time finds out when the host is back`, async (t) => {
    const host = await startHost(t, shop);
    const page = await visitIndex(t, host.url);
    // The first refusals are those of the requests that were sent together. Two more follow, each after a pause.
    const probes = [];
    host.alter = (reply) => {
      const [previous, current] = dataLog(host).slice(-2);
      if (refusals(host).length > 0 && current.time - previous.time >= 450) probes.push(current);
      if (probes.length <= 2) reply.status = status;
    };
    await assertRightAnswers(page);
    assert.deepEqual(refusals(host).slice(-2), probes.slice(0, 2));
    assert.ok(probes[1].time - probes[0].time >= 1000 && probes[2].time - probes[1].time >= 2000);
  });
}

test("a search and a download get through a rate limit", async (t) => {
  const host = await startHost(t, shop);
  const page = await visitIndex(t, host.url);
  const limit = { requests: 25, milliseconds: 400 };
  host.alter = (reply) => {
    const recent = host.log.filter(({ status, time }) => status < 400 && time > performance.now() - limit.milliseconds);
    if (recent.length >= limit.requests || refusals(host).length === 0) reply.status = 429;
  };
  await assertRightAnswers(page);
  assert.equal(await call(page, "download"), undefined);
});

test("a host that asks for a long wait is left alone, and the error says so", async (t) => {
  const host = await startHost(t, shop);
  const page = await visitIndex(t, host.url);
  host.alter = (reply) => Object.assign(reply, { status: 429, headers: { "Retry-After": "3600" } });
  const { error } = await call(page, "search", queries[0]);
  assert.equal(error.code, "fetch");
  assert.match(error.message, /answered 429, and asks to wait 3600 s/);
  await page.evaluate(() => {
    globalThis.askedAgain = performance.now();
  });
  assert.match((await call(page, "search", queries[1])).error.message, /3600 s/);
  assert.deepEqual(await page.evaluate(() => fetches.filter(({ start }) => start > askedAgain)), []);
});

test("a mirror serves while the first host is busy", async (t) => {
  const [host, mirror] = [await startHost(t, shop), await startHost(t, shop, { alter: allowingAnyOrigin })];
  const sources = { bundle: "/findling/", mirrors: [`${mirror.url}findling/`] };
  const page = await visitIndex(t, host.url, { sources });
  host.alter = (reply) => Object.assign(reply, { status: 503, headers: { "Retry-After": "60" } });
  await assertRightAnswers(page);
  assert.ok(dataLog(mirror).length > 0);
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

const strict = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const trustedTypes = "require-trusted-types-for 'script'";

for (const value of [strict, `${strict}; ${trustedTypes}`, `${strict}; ${trustedTypes}; trusted-types findling`]) {
  test(`the engine runs in a worker, and does not violate ${value}`, async (t) => {
    const host = await startHost(t, shop, policy(value));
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
}

test("without 'wasm-unsafe-eval', the error names it", async (t) => {
  const page = await visit(t, (await startHost(t, shop, policy("default-src 'self'"))).url);
  await page.getByRole("combobox").fill("cargo");
  assert.match(await page.getByRole("alert").textContent(), /'wasm-unsafe-eval'/);
});

for (const value of ["worker-src 'none'", `${trustedTypes}; trusted-types another`]) {
  test(`under ${value}, the engine runs on the main thread and says so`, async (t) => {
    const messages = [];
    const before = (page) => page.on("console", (message) => messages.push(message.text()));
    const page = await visitIndex(t, (await startHost(t, shop, policy(value))).url, { before });
    await assertRightAnswers(page);
    await searchFor(page, "cargo");
    assert.equal(page.workers().length, 0);
    assert.match(messages.join("\n"), /searches run on the page's own thread/);
  });
}
