import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { call, eventually, openIn, titles, visit, visitIndex } from "./support/browser.js";
import { buildSite, entryOf, findling } from "./support/bundle.js";
import { harbour, html } from "./support/content.js";
import { allowingAnyOrigin, hold, isData, isEngine, startHost, withHeaders } from "./support/host.js";

const german = { "de.html": html("Leuchttürme", "<p>Die Wärter pflegten die Laternen.</p>", { lang: "de" }) };
const french = { "fr.html": html("Phares", "<p>Les gardiens allumaient les lanternes.</p>", { lang: "fr" }) };
const english = await buildSite(harbour());
const mixed = await buildSite({ ...harbour(""), ...german }, ["--offline"]);
const { runtime, stemmers: germanStemmer } = entryOf(mixed);

/** Only the German stemmer finds "pflegten" from this, and only the complete engine has regular expressions. */
const inflected = { query: { text: "pflegtest " }, language: "de" };
const regexp = { query: { regexp: "cause.ay" } };

const nameOf = (path) => path.split("/").pop();
const enginesFrom = (host) => host.log.flatMap(({ path }) => (isEngine(path) ? [nameOf(path)] : [])).sort();

/** An exception from an import unwinds the engine just as a trap does. */
function trapOnce(page) {
  return page.workers()[0].evaluate(() => {
    const { normalize } = String.prototype;
    String.prototype.normalize = () => {
      String.prototype.normalize = normalize;
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
}

test("a reader gets the starter and the site's own stemmers, and nothing else", async (t) => {
  const host = await startHost(t, mixed);
  const page = await visitIndex(t, host.url);
  assert.deepEqual(await titles(page, inflected), ["Leuchttürme"]);
  assert.deepEqual(await titles(page, "trimming"), ["Lighthouse"]);
  assert.deepEqual(enginesFrom(host), [runtime.engine, germanStemmer].sort());
});

test("the languages of another bundle get their stemmers too", async (t) => {
  const other = await startHost(t, await buildSite(french), { alter: allowingAnyOrigin });
  const host = await startHost(t, mixed);
  const page = await visitIndex(t, host.url, { sources: ["findling/", `${other.url}findling/`] });
  assert.deepEqual(await titles(page, { query: { text: "allumer " }, language: "fr" }), ["Phares"]);
  assert.deepEqual(await titles(page, inflected), ["Leuchttürme"]);
  assert.deepEqual(enginesFrom(host), [runtime.engine, runtime.allStemmers].sort());
  assert.deepEqual(enginesFrom(other), []);
});

test("a search that traps is answered by the complete engine, and so are those under way", async (t) => {
  const host = await startHost(t, english);
  const page = await visitIndex(t, host.url);
  const data = hold(host, isData);
  const underWay = titles(page, "paraffin");
  await data.reached;
  await trapOnce(page);
  const trapping = titles(page, "ｔｉｄｅｓ");
  await eventually(() => enginesFrom(host), [runtime.engine, runtime.fullEngine].sort());
  data.release();
  assert.deepEqual(await Promise.all([underWay, trapping]), [["Lighthouse"], ["Tides"]]);
});

test("a renewed starter gets its blocks from the worker's cache, as far as cacheBytes allows", async (t) => {
  const host = await startHost(t, english);
  /** Repeats a search until the starter has been renewed, and counts the rounds that the page had to load. */
  async function loadsAcrossRenewal(options) {
    const page = await visitIndex(t, host.url, { options });
    await titles(page, "lantern");
    const [worker] = page.workers();
    await worker.evaluate(() => {
      const { fill } = Uint8Array.prototype;
      const post = postMessage;
      globalThis.seen = { renewals: 0, loads: 0 };
      Uint8Array.prototype.fill = function (...args) {
        seen.renewals++;
        return fill.apply(this, args);
      };
      globalThis.postMessage = (message, transfer) => {
        if (message.method === "load") seen.loads++;
        post(message, transfer);
      };
    });
    while ((await worker.evaluate("seen.renewals")) === 0) {
      await page.evaluate(async () => {
        for (let i = 0; i < 100; i++) await index.search("lantern");
      });
    }
    assert.deepEqual((await titles(page, "lantern")).sort(), ["Ferry times", "Lighthouse"]);
    return worker.evaluate("seen.loads");
  }
  assert.equal(await loadsAcrossRenewal({}), 0);
  assert.ok((await loadsAcrossRenewal({ cacheBytes: 0 })) > 0);
});

test("answers of any length come whole through the buffer that they share", async (t) => {
  const page = await visitIndex(t, (await startHost(t, mixed)).url);
  const requests = [{ size: 0 }, { size: 10, fields: ["*"] }, { size: 1 }, { size: 10, fields: ["*"] }];
  const search = (options) => call(page, "search", { query: { match_all: {} }, ...options });
  const inTurn = [];
  for (const request of requests) inTurn.push((await search(request)).hits);
  const atOnce = (await Promise.all(requests.map(search))).map(({ hits }) => hits);
  assert.deepEqual(
    inTurn.map((hits) => hits.length),
    [0, 5, 1, 5],
  );
  assert.ok(inTurn[3].some(({ title }) => title === "Leuchttürme"));
  assert.deepEqual(atOnce, inTurn);
});

test("a trap in the complete engine is an error, and the next search restarts it", async (t) => {
  const page = await visitIndex(t, (await startHost(t, english)).url);
  await titles(page, regexp);
  await trapOnce(page);
  assert.equal((await call(page, "search", "ｔｉｄｅｓ")).error?.code, "engine");
  assert.deepEqual(await titles(page, "ｔｉｄｅｓ"), ["Tides"]);
});

test("stemmers and the complete engine load under a strict policy, and from a disk", async (t) => {
  const alter = withHeaders({ "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" });
  const host = await startHost(t, mixed, { alter });
  for (const url of [host.url, pathToFileURL(join(mixed, "index.html")).href]) {
    const page = await visit(t, url);
    await page.evaluate(async () => void Object.assign(globalThis, { index: await findling.open(), plainly: String }));
    assert.deepEqual(await titles(page, inflected), ["Leuchttürme"]);
    assert.deepEqual(await titles(page, regexp), ["Tides"]);
  }
});

test("files() names the stemmers, and after download() they and the complete engine load offline", async (t) => {
  const host = await startHost(t, mixed);
  const page = await visitIndex(t, host.url);
  const listed = (await call(page, "files")).filter(isEngine).map(nameOf);
  assert.deepEqual(listed.sort(), [runtime.engine, runtime.fullEngine, germanStemmer].sort());
  await call(page, "download");
  host.stop();
  assert.deepEqual(await openIn(page), {});
  assert.deepEqual(await titles(page, inflected), ["Leuchttürme"]);
  assert.deepEqual(await titles(page, regexp), ["Tides"]);
});

test("a mirror supplies the engines and stemmers that the host fails to", async (t) => {
  const mirror = await startHost(t, mixed, { alter: allowingAnyOrigin });
  const alter = (reply) => isEngine(reply.path) && Object.assign(reply, { status: 404 });
  const sources = { bundle: "findling/", mirrors: [`${mirror.url}findling/`] };
  const page = await visitIndex(t, (await startHost(t, mixed, { alter })).url, { sources });
  assert.deepEqual(await titles(page, inflected), ["Leuchttürme"]);
  assert.deepEqual(await titles(page, regexp), ["Tides"]);
  assert.deepEqual(enginesFrom(mirror), [runtime.engine, runtime.fullEngine, germanStemmer].sort());
});

test("a rollback brings back the stemmers of its generation", async (t) => {
  const site = await buildSite({ ...harbour(), ...german });
  await buildSite({ "de.html": html("Lamps", "<p>No more German.</p>") }, [], site);
  assert.equal(entryOf(site).stemmers, undefined);
  await findling(["rollback", join(site, "findling")]);
  const host = await startHost(t, site);
  assert.deepEqual(await titles(await visitIndex(t, host.url), inflected), ["Leuchttürme"]);
  assert.deepEqual(enginesFrom(host), [runtime.engine, germanStemmer].sort());
});
