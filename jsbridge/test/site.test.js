import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { inRepository } from "./docs/commands.js";
import { assertAccessible, part, searchFor } from "./support/box.js";
import { eventually, visit } from "./support/browser.js";
import { folder } from "./support/bundle.js";
import { startHost } from "./support/host.js";

const host = folder();
execFileSync("make", ["-C", inRepository("site"), "build", `OUT=${join(host, "manual")}`], { stdio: "pipe" });

const visitPage = async (t, path, options) => visit(t, `${(await startHost(t, host)).url}manual/${path}`, options);
const summary = (page) => page.locator("#summary").textContent();

test("the manual is searched, under any path", async (t) => {
  const page = await visitPage(t, "docs/hosting.html");
  await assertAccessible(page, "a page");
  await part(page, "button").click();
  await searchFor(page, "npm package");
  await page.keyboard.press("Enter");
  await page.waitForURL(/\/manual\/docs\/node\.html/);
  assert.equal(await page.locator("nav [aria-current]").textContent(), "The npm package");
  assert.deepEqual(await page.locator("#menu summary").allTextContents(), ["Guides", "Reference", "Internals"]);
  assert.equal(await page.locator("#menu [open] summary").textContent(), "Reference");
});

test("the playground shows hits, explanations and files", async (t) => {
  const page = await visitPage(t, "playground.html?request=hugo", { colorScheme: "dark" });
  await eventually(() => summary(page), /^\d+ hits in/);
  assert.equal(await page.locator("#hits a").first().textContent(), "Hugo");
  assert.match(await page.locator("#hits details[open] li").first().textContent(), /^[\d.]+ \w/);
  assert.match(await page.locator("#files").textContent(), /engine-\w+\.bin[\d,]{7}/);
  await assertAccessible(page, "the playground");

  await page.getByLabel("Request", { exact: true }).fill("hugo ");
  await eventually(() => page.locator("#traffic").textContent(), /^Nothing|already had/);
  await page.getByRole("button", { name: "newly opened" }).click();
  await eventually(() => page.locator("#traffic").textContent(), /to open the index/);
});

test("each sample of the playground has hits, and a wrong request gets its error as text", async (t) => {
  const page = await visitPage(t, "playground.html?request={");
  await eventually(() => summary(page), /^This is not JSON/);
  const samples = await page.locator("#samples button").all();
  assert.notEqual(samples.length, 0);
  for (const sample of samples) {
    await sample.click();
    await eventually(() => summary(page), /^[1-9]\d* hits? in/);
    await page.getByLabel("Request", { exact: true }).fill('{"query": {"match": "a"}, "<b>": 1}');
    await eventually(() => summary(page), /"<b>"/);
  }
});
