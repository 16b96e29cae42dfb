import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { executable } from "./support/browser.js";
import { buildRecords, folder } from "./support/bundle.js";
import { catalogue, coined, searchPage } from "./support/content.js";
import { isEngine, startHost } from "./support/host.js";

const maxEngineBytes = 150e6;

async function heapOf(session) {
  await session.send("HeapProfiler.collectGarbage");
  return (await session.send("Runtime.getHeapUsage")).usedSize;
}

/** Runs in the worker. Every answer is decoded straight from the engine's memory, which shows its size. */
function watchMemory() {
  const { fill } = Uint8Array.prototype;
  const { decode } = TextDecoder.prototype;
  globalThis.seen = { renewals: 0, peak: 0, hasShrunk: false };
  Uint8Array.prototype.fill = function (...args) {
    if (this.length >= seen.peak) seen.renewals++;
    return fill.apply(this, args);
  };
  TextDecoder.prototype.decode = function (bytes) {
    // A smaller memory would be a second one, while the first waits for the browser's collector.
    seen.hasShrunk ||= bytes.buffer.byteLength < seen.peak;
    seen.peak = Math.max(seen.peak, bytes.buffer.byteLength);
    return decode.call(this, bytes);
  };
}

// Puppeteer, because Playwright gives no access to a worker's heap.
test("10,000 searches stay in the starter and under 150 MB, and the page's and the worker's heaps stay flat", async (t) => {
  const host = await startHost(t, await buildRecords(catalogue(300, 30), [], folder({ "index.html": searchPage("") })));
  const browser = await puppeteer.launch({
    executablePath: executable("CHROMIUM", "chromium"),
    args: ["--no-sandbox"],
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(host.url);
  await page.evaluate(async () => Object.assign(globalThis, { index: await findling.open() }) && undefined);
  const [worker] = page.workers();
  await worker.evaluate(watchMemory);
  const session = await page.createCDPSession();

  async function heapsAfter(from, to) {
    // No two are the same, so that anything kept for each query would show.
    const texts = Array.from({ length: to - from }, (_, i) => `${coined((from + i) % 300)} -${from + i}x`);
    const found = await page.evaluate(async (all) => {
      let sum = 0;
      for (let i = 0; i < all.length; i += 10) {
        // Ten at once, so that some are under way whenever the engine is renewed.
        const responses = await Promise.all(all.slice(i, i + 10).map((text) => index.search(text, { size: 2 })));
        sum += responses.filter(({ total_hits }) => total_hits > 0).length;
      }
      return sum;
    }, texts);
    assert.equal(found, texts.length);
    return { page: await heapOf(session), worker: await heapOf(worker.client) };
  }

  const warm = await heapsAfter(0, 2000);
  const last = await heapsAfter(2000, 10_000);
  const { renewals, peak, hasShrunk } = await worker.evaluate("seen");
  t.diagnostic(JSON.stringify({ warm, last, renewals, peak }));
  for (const name of ["page", "worker"]) {
    assert.ok(last[name] - warm[name] < 300_000, `the ${name} grew from ${warm[name]} to ${last[name]} bytes`);
  }
  assert.ok(renewals > 1, "the engine was not renewed");
  assert.equal(hasShrunk, false);
  assert.ok(peak < maxEngineBytes, `the engine took ${peak} bytes`);
  assert.equal(host.log.filter(({ path }) => isEngine(path)).length, 1);
});
