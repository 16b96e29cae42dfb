import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, part, says, searchFor, shows } from "./support/box.js";
import { eventually, visit } from "./support/browser.js";
import { buildSite } from "./support/bundle.js";
import { searchPage } from "./support/content.js";
import { hold, isEngine, startHost } from "./support/host.js";

const page = (title, text) => `<html lang="en"><title>${title}</title><main><p>${text}</p></main>`;
const files = { "index.html": searchPage(), "docs/1.0/search.html": searchPage() };
for (const folder of ["docs", "docs/1.0", "docs/next"]) {
  files[`${folder}/kettles.html`] = page("Kettles", "Fill it with water and wait until it sings.");
  files[`${folder}/pots.html`] = page("Pots", "Warm it with water before the leaves go in.");
}
const site = await buildSite(files);
const open = async (t, name = "") => visit(t, (await startHost(t, site)).url + name);
const pathOf = async (link) => new URL(await link.getAttribute("href")).pathname;

test("a page's versions are one result, the main one, which links to the others", async (t) => {
  const page = await open(t);
  await searchFor(page, "kettles");
  await says(page, "1 result");
  assert.equal(await pathOf(part(page, "page")), "/docs/kettles.html");
  await shows(page, "version", ["1.0", "next"]);
  await assertAccessible(page, "with versions");
  await page.getByRole("option", { name: "Kettles, next" }).click();
  await page.waitForURL("**/docs/next/kettles.html");
});

test("a reader who is in a version gets that one", async (t) => {
  const page = await open(t, "docs/1.0/search.html");
  await searchFor(page, "kettles");
  assert.equal(await pathOf(part(page, "page")), "/docs/1.0/kettles.html");
  await shows(page, "version", ["docs › kettles", "next"]);
});

test("a row of versions is one stop for up and down, and left and right move within it", async (t) => {
  const page = await open(t);
  await searchFor(page, "water kettles");
  const visited = [];
  for (const key of ["Down", "Down", "Right", "Right", "Down", "Up", "Left"]) {
    await page.keyboard.press(`Arrow${key}`);
    visited.push((await pathOf(part(page, "active"))).replace("kettles.html", ""));
  }
  assert.deepEqual(visited, [
    "/docs/",
    "/docs/1.0/",
    "/docs/next/",
    "/docs/next/",
    "/docs/",
    "/docs/1.0/",
    "/docs/1.0/",
  ]);
});

test("the provisional titles list a page once", async (t) => {
  const host = await startHost(t, site);
  const engine = hold(host, isEngine);
  const page = await visit(t, host.url);
  await page.getByRole("combobox").fill("kettles");
  await shows(page, "title", ["Kettles"]);
  engine.release();
  await eventually(() => part(page, "version").count(), 2);
});
