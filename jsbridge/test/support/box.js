import assert from "node:assert/strict";
import axe from "axe-core";
import { eventually } from "./browser.js";

export const part = (page, name) => page.locator(`findling-search [part~="${name}"]`);
export const texts = (page, name) => part(page, name).allTextContents();
export const shows = (page, name, expected) => eventually(() => texts(page, name), expected);
export const says = (page, expected) => eventually(() => part(page, "status").textContent(), expected);
export const highlighted = (page) => page.evaluate(() => [...(CSS.highlights.get("findling") ?? [])].map(String));

export const styleOf = (page, name, property) =>
  part(page, name)
    .first()
    .evaluate((node, key) => getComputedStyle(node)[key], property);

/** Types a query, and waits for its results. */
export async function searchFor(page, text) {
  await page.evaluate((wanted) => {
    globalThis.answered = new Promise((resolve) => {
      addEventListener("findling-results", ({ detail }) => detail.text === wanted && resolve());
      addEventListener("findling-error", ({ detail }) => resolve(detail.error.message));
    });
  }, text);
  await page.getByRole("combobox").first().fill(text);
  assert.ifError(await page.evaluate(() => answered));
}

export async function assertAccessible(page, state) {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(`{ ${axe.source}\n}`);
  const { violations } = await page.evaluate(() => axe.run());
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  assert.deepEqual(found, [], state);
}
