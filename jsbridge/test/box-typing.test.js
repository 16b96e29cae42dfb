import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as anyTest } from "node:test";
import { part, searchFor } from "./support/box.js";
import { eventually, inWebKit, visit } from "./support/browser.js";
import { buildRecords, folder } from "./support/bundle.js";
import { catalogue, coined, searchPage } from "./support/content.js";
import { hold, isData, startHost } from "./support/host.js";

// WebDriver cannot stop a page's clock.
const test = inWebKit ? anyTest.skip : anyTest;

const shop = await buildRecords(catalogue(400), [], folder({ "index.html": searchPage() }));
const query = `cargo ${coined(77)} ${coined(5)}`;

/** A data file's header names its kind after the four bytes of its magic. */
const isText = (path) => isData(path) && readFileSync(join(shop, path)).subarray(4, 8).includes("T");
const dataRequests = (host) => host.log.filter(({ path }) => isData(path));
const textRequests = (host) => host.log.filter(({ path }) => isText(path));

/** A box whose engine is ready, on a page whose clock moves only when the test moves it. */
async function openBox(t) {
  const host = await startHost(t, shop);
  const page = await visit(t, host.url, { before: (page) => page.clock.install() });
  await searchFor(page, "item");
  await page.getByRole("combobox").fill("");
  await page.evaluate(() => {
    globalThis.answered = [];
    addEventListener("findling-results", ({ detail }) => answered.push(detail.text));
    addEventListener("findling-error", ({ detail }) => answered.push(detail.error.message));
  });
  await page.clock.pauseAt(Date.now() + 60_000);
  host.log.length = 0;
  return { host, page };
}

/** Types a key every 150 ms of the page's clock, and gives each search real time to fetch what it wants. */
async function type(page, text) {
  for (const key of text) {
    await page.clock.runFor(150);
    await page.keyboard.type(key);
    await page.waitForTimeout(40);
  }
}

const lastAnswer = (page) => page.evaluate(() => answered.at(-1));

test("typing fetches few files and no excerpts, and a pause brings the results", async (t) => {
  const { host, page } = await openBox(t);
  await type(page, query);
  assert.deepEqual(textRequests(host), []);
  assert.ok(dataRequests(host).length <= 12, `${dataRequests(host).length} requests`);
  await page.clock.runFor(250);
  await eventually(() => lastAnswer(page), query);

  const pasted = await openBox(t);
  await pasted.page.keyboard.insertText(query);
  await eventually(() => lastAnswer(pasted.page), query);
  const files = (host) => new Set(textRequests(host).map(({ path }) => path));
  assert.ok(files(host).size > 0);
  assert.deepEqual(files(host), files(pasted.host));
});

test("Enter does not wait for a pause", async (t) => {
  const { page } = await openBox(t);
  await page.evaluate(() => {
    addEventListener("findling-select", (event) => {
      event.preventDefault();
      globalThis.chosen = event.detail.hit.id;
    });
  });
  await type(page, `item ${coined(377)}`);
  await page.keyboard.press("Enter");
  await eventually(() => page.evaluate(() => globalThis.chosen), "item-377");
});

test("a keystroke whose files are loaded is answered without a pause", async (t) => {
  const { host, page } = await openBox(t);
  await page.keyboard.insertText(query);
  await eventually(() => lastAnswer(page), query);
  await page.getByRole("combobox").fill(query.slice(0, -1));
  await eventually(() => lastAnswer(page), query.slice(0, -1));
  host.log.length = 0;
  await page.keyboard.type(query.at(-1));
  await eventually(() => lastAnswer(page), query);
  assert.deepEqual(dataRequests(host), []);
});

test("a search that is overtaken stops between its rounds, and reports no failure", async (t) => {
  const { host, page } = await openBox(t);
  const firstRound = hold(host, isData);
  await page.keyboard.insertText(query);
  await firstRound.reached;
  await page.keyboard.press("Escape");
  firstRound.release();
  await page.waitForTimeout(500);
  assert.deepEqual(textRequests(host), []);
  assert.equal(await lastAnswer(page), undefined);
  assert.ok(await part(page, "failure").isHidden());
});
