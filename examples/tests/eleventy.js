import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { runScript } from "../../jsbridge/test/docs/commands.js";
import { searchFor, shows } from "../../jsbridge/test/support/box.js";
import * as site from "./support.js";

async function finds(page, text, title) {
  await searchFor(page, text);
  await shows(page, "title", [title]);
}

export async function eleventy({ t, page, dir }) {
  await finds(page, "eggplant", "Smoky stew");
  await t.test("writes nothing in a dry run", async (t) => {
    await runScript(t, "npx eleventy --dryrun --output absent\nrm -r _site/findling\nnpx eleventy --dryrun", dir);
    assert.ok(!existsSync(join(dir, "absent")) && !existsSync(join(dir, "_site/findling")));
  });
  await t.test("works in the development server", async (t) => {
    const url = await site.startDevServer(t, "npx eleventy --serve --port $PORT", dir, "/");
    await finds(await site.visitSite(t, url), "eggplant", "Smoky stew");
  });
}

export async function eleventyWithVite({ t, page, dir }) {
  await finds(page, "loop", "The bowline");
  assert.match(await page.locator("link[rel=stylesheet]").getAttribute("href"), /^\/assets\//, "Vite has run");
  await t.test("works in the development server", async (t) => {
    const url = await site.startDevServer(t, "npx eleventy --serve --port $PORT", dir, "/");
    await finds(await site.visitSite(t, url), "loop", "The bowline");
  });
}
