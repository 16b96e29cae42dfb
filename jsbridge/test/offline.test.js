import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { part, searchFor, shows } from "./support/box.js";
import { call, eventually, openIn, titles, visit, visitIndex } from "./support/browser.js";
import { buildSite, entryOf, folder } from "./support/bundle.js";
import { harbour, html, searchPage } from "./support/content.js";
import { hold, isData, startHost } from "./support/host.js";

const site = await buildSite(harbour(""), ["--offline"], join(folder(), "harbour guide #1"));
const onDisk = (dir, name) => pathToFileURL(join(dir, name)).href;
const stored = (page) =>
  page.evaluate(async () => (await (await caches.open("findling")).keys()).map(({ url }) => url));

test("an offline bundle works from a folder whose name has spaces, and its links open", async (t) => {
  const page = await visit(t, onDisk(site, "index.html"));
  const regexp = { query: { regexp: "cause.ay" } };
  assert.equal(await page.evaluate(async (one) => (await (await findling.open()).search(one)).total_hits, regexp), 1);
  await searchFor(page, "visitors");
  await part(page, "page").click();
  await page.waitForURL(onDisk(site, "guide/index.html"));
  assert.equal(await page.title(), "Harbour guide");
});

test("from a disk, a page may require Trusted Types", async (t) => {
  const head = `<meta http-equiv="Content-Security-Policy" content="require-trusted-types-for 'script'">`;
  const index = searchPage(undefined, { head, script: "findling/findling-ui.js" });
  const page = await visit(
    t,
    onDisk(await buildSite({ ...harbour(""), "index.html": index }, ["--offline"]), "index.html"),
  );
  await searchFor(page, "causeway");
  await shows(page, "title", ["Tides"]);
});

test("an offline bundle works over HTTP, without its script copies", async (t) => {
  const host = await startHost(t, site);
  assert.deepEqual(await titles(await visitIndex(t, host.url), "causeway"), ["Tides"]);
  assert.ok(!host.log.some(({ path }) => path.endsWith(".bin.js")));
});

test("from a disk, another bundle's error says to build with --offline", async (t) => {
  const page = await visit(t, onDisk(await buildSite(harbour("")), "index.html"));
  await page.getByRole("combobox").fill("tides");
  assert.match(await page.getByRole("alert").textContent(), /--offline/);
});

test("after download(), anything is found with the server stopped", async (t) => {
  const host = await startHost(t, site);
  const page = await visitIndex(t, host.url);
  const progress = await page.evaluate(async () => {
    const steps = [];
    await index.download({ onProgress: (step) => steps.push(step) });
    return steps;
  });
  const total = progress.length - 1;
  assert.deepEqual(
    progress,
    progress.map((_, done) => ({ done, total })),
  );
  host.stop();
  assert.deepEqual(await titles(page, "causeway"), ["Tides"]);
  assert.deepEqual(await titles(page, { query: { regexp: "hour.y" } }), ["Ferry times"]);
  assert.deepEqual(await openIn(page), {});
  assert.deepEqual(await titles(page, "paraffin"), ["Lighthouse"]);
});

test("download() asks for persistent storage, and does not wait for the reader's answer", async (t) => {
  const page = await visitIndex(t, (await startHost(t, site)).url);
  const requests = await page.evaluate(async () => {
    let count = 0;
    navigator.storage.persist = () => new Promise(() => count++);
    await index.download();
    return count;
  });
  assert.equal(requests, 1);
});

test("after download(), a host that never answers is done without", async (t) => {
  const host = await startHost(t, site);
  const page = await visitIndex(t, host.url);
  await call(page, "download");
  hold(host, () => true);
  assert.deepEqual(await openIn(page), {});
  assert.deepEqual(await titles(page, "paraffin"), ["Lighthouse"]);
});

test("a download that fails leaves the last one whole, and one that succeeds replaces it", async (t) => {
  const host = await startHost(t, site);
  const page = await visitIndex(t, host.url);
  await call(page, "download");
  host.dir = await buildSite({ ...harbour(), "guide/tides.html": html("Tide tables", "<p>No causeway.</p>") });
  await openIn(page);
  host.alter = (reply) => isData(reply.path) && reply.body.fill(0, reply.body.length >> 1);
  assert.equal((await call(page, "download")).error?.code, "corrupt");

  host.alter = (reply) => Object.assign(reply, { fault: "drop" });
  assert.deepEqual(await titles(page, "causeway"), ["Tides"]);

  host.alter = undefined;
  await openIn(page);
  assert.equal(await call(page, "download"), undefined);
  const urls = await stored(page);
  const has = (dir) => urls.some((url) => url.endsWith(entryOf(dir).manifest.name));
  assert.deepEqual([has(site), has(host.dir)], [false, true]);
});

test("files() is all that a site's own service worker needs", async (t) => {
  const worker = `
    addEventListener("activate", () => clients.claim());
    addEventListener("fetch", (event) => event.respondWith(caches.match(event.request).then((kept) => kept ?? fetch(event.request))));`;
  const host = await startHost(t, folder({ "worker.js": worker }, site));
  const page = await visitIndex(t, host.url);
  await page.evaluate(async () => {
    await (await caches.open("site")).addAll([location.href, ...(await index.files())]);
    await navigator.serviceWorker.register("worker.js");
  });
  await eventually(() => page.evaluate(() => navigator.serviceWorker.controller !== null), true);
  host.stop();
  await page.reload();
  await searchFor(page, "causeway");
  await shows(page, "title", ["Tides"]);
});
