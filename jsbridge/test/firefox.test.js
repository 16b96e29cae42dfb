import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { eventually, executable } from "./support/browser.js";
import { buildSite } from "./support/bundle.js";
import { box, harbour, searchPage } from "./support/content.js";
import { startHost, withHeaders } from "./support/host.js";

// Playwright drives only its own build of Firefox. Puppeteer drives the one that people have.
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: executable("FIREFOX", "firefox-esr", "firefox"),
});
after(() => browser.close());

const dialog = searchPage(box('mode="dialog"'), { script: "findling/findling-ui.js" });
const site = await buildSite({ ...harbour(""), "index.html": dialog }, ["--offline"]);

async function searchAndOpen(url) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.keyboard.press("/");
  await page.keyboard.type("parafin lantern");
  const text = (part) =>
    page.$eval("findling-search", (host, name) => host.shadowRoot.querySelector(`[part=${name}]`)?.textContent, part);
  await eventually(() => text("status"), "1 result · Showing results for “paraffin lantern”");
  assert.equal(await text("title"), "Lighthouse");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await Promise.all([page.waitForNavigation(), page.keyboard.press("Enter")]);
  assert.match(page.url(), /guide\/lighthouse\.html#lamp$/);
  return page;
}

test("Firefox searches, opens a result and highlights it, under a strict policy", async (t) => {
  const alter = withHeaders({ "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" });
  const page = await searchAndOpen((await startHost(t, site, { alter })).url);
  await eventually(() => page.evaluate(() => [...(CSS.highlights.get("findling") ?? [])].map(String)[0]), "paraffin");
});

test("Firefox searches from a disk", async () => {
  await searchAndOpen(pathToFileURL(join(site, "index.html")).href);
});
