// Runs the commands in each example's README, and searches the result. The Makefile prepares the copy in EXAMPLES.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { fencedBlocks, runScript } from "../../jsbridge/test/docs/commands.js";
import { part, searchFor, shows } from "../../jsbridge/test/support/box.js";
import { eventually, visit } from "../../jsbridge/test/support/browser.js";
import { docusaurus } from "./docusaurus.js";
import { eleventy, eleventyWithVite } from "./eleventy.js";
import { mkdocs } from "./mkdocs.js";
import { sphinx } from "./sphinx.js";
import { starlight } from "./starlight.js";
import { visitSite } from "./support.js";
import { vitepress } from "./vitepress.js";

const root = process.env.EXAMPLES ?? assert.fail('run "make examples"');
const lists = (page, selector, expected) => eventually(() => page.locator(selector).allTextContents(), expected);

async function searchInDialog(page, text) {
  await part(page, "button").click();
  await searchFor(page, text);
}

async function opens(page, ending) {
  await part(page, "section").first().click();
  await page.waitForURL((url) => url.href.endsWith(ending));
  assert.equal(await page.locator(":target").count(), 1);
}

const checks = {
  async "script-tag"(page) {
    await searchFor(page, "punctre");
    await shows(page, "title", ["Mending a puncture", "A workshop for bicycles"]);
    await searchFor(page, "squealing");
    await opens(page, "/brakes.html#pads");
  },
  async hugo(page) {
    await searchInDialog(page, "path");
    await eventually(() => part(page, "title").count(), 3);
    await page.getByRole("checkbox", { name: /steep/ }).check();
    await shows(page, "title", ["Crooked Fell"]);
  },
  async vite(page) {
    await page.getByRole("searchbox").fill("water");
    await lists(page, "dt", ["Pebble cactus", "Stairwell ivy"]);
  },
  async offline(page) {
    await searchInDialog(page, "corroded");
    await opens(page, "/care/index.html#salt");
    await searchInDialog(page, "moon");
    await shows(page, "title", ["Setting the clock"]);
  },
  async podcasts(page) {
    await lists(page, "[role=status]", ["9 found"]);
    await page.getByRole("searchbox").fill("sea");
    await page.getByLabel("Order").selectOption("Shortest");
    await page.getByLabel("history").check();
    await lists(page, "h2", [
      "Ship's biscuit",
      "Maps with mistakes",
      "The last lighthouse keeper",
      "The sleeper train",
    ]);
    await page.getByLabel("45 minutes or more").check();
    await page.getByLabel("Published since").fill("2025-01-01");
    await lists(page, "h2", ["The sleeper train"]);
    await lists(page, "#minutes label", ["Under 20 minutes (2)", "20 to 45 minutes (0)", "45 minutes or more (1)"]);
  },
  async "chinese-posts"(page) {
    await searchFor(page, "海边 日出");
    await shows(page, "author", ["小满", "阿栗", "南风", "山雀", "青团"]);
  },
  async go(page, output) {
    assert.equal(output, "Hammer drill: deposit 40\nHand drill: deposit 5\n");
    await searchFor(page, "gutter");
    await shows(page, "title", ["Folding ladder"]);
  },
};

/** The plugins' examples have many checks each, and some start the generator again. */
const suites = { docusaurus, eleventy, "eleventy-vite": eleventyWithVite, mkdocs, sphinx, starlight, vitepress };

const pagesOnDisk = { offline: "manual/index.html", sphinx: "_build/html/index.html" };

for (const name of readdirSync(root).filter((name) => existsSync(join(root, name, "README.md")))) {
  test(name, async (t) => {
    const dir = join(root, name);
    const { code } = fencedBlocks(readFileSync(join(dir, "README.md"), "utf8")).find(
      ({ language }) => language === "sh",
    );
    const { output, url = pathToFileURL(join(dir, pagesOnDisk[name])).href } = await runScript(t, code, dir);
    if (suites[name]) await suites[name]({ t, page: await visitSite(t, url), dir, url });
    else await checks[name](await visit(t, url), output);
  });
}
