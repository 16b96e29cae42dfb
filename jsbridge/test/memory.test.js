import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { executable } from "./support/browser.js";
import { buildRecords, folder } from "./support/bundle.js";
import { catalogue, coined, searchPage } from "./support/content.js";
import { startHost } from "./support/host.js";

async function heapOf(session) {
  await session.send("HeapProfiler.collectGarbage");
  return (await session.send("Runtime.getHeapUsage")).usedSize;
}

// Puppeteer, because Playwright gives no access to a worker's heap.
test("10,000 searches leave the memory of the page, the worker and the engine flat", async (t) => {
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
  // Every answer is decoded straight from the engine's memory, which shows its size.
  await worker.evaluate(() => {
    const { decode } = TextDecoder.prototype;
    TextDecoder.prototype.decode = function (bytes) {
      globalThis.engineBytes = bytes.buffer.byteLength;
      return decode.call(this, bytes);
    };
  });
  const session = await page.createCDPSession();

  async function memoryAfter(from, to) {
    // No two are the same, so that anything kept for each query would show.
    const texts = Array.from({ length: to - from }, (_, i) => `${coined((from + i) % 300)} -${from + i}x`);
    const found = await page.evaluate(async (all) => {
      let sum = 0;
      for (let i = 0; i < all.length; i += 10) {
        const responses = await Promise.all(all.slice(i, i + 10).map((text) => index.search(text, { size: 2 })));
        sum += responses.filter(({ total_hits }) => total_hits > 0).length;
      }
      return sum;
    }, texts);
    assert.equal(found, texts.length);
    return {
      page: await heapOf(session),
      worker: await heapOf(worker.client),
      engine: await worker.evaluate("engineBytes"),
    };
  }

  const warm = await memoryAfter(0, 2000);
  const last = await memoryAfter(2000, 10_000);
  t.diagnostic(JSON.stringify({ warm, last }));
  for (const [name, slack] of Object.entries({ page: 300_000, worker: 300_000, engine: 2 << 20 })) {
    assert.ok(last[name] - warm[name] < slack, `the ${name} grew from ${warm[name]} to ${last[name]} bytes`);
  }
});
