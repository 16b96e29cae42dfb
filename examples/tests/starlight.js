import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { runScript } from "../../jsbridge/test/docs/commands.js";
import { folder } from "../../jsbridge/test/support/bundle.js";
import * as site from "./support.js";

async function searchesBothLanguages(page, url) {
  // The imprint has the word too, and "pagefind: false".
  await site.searchInDialog(page, "Orion");
  await site.lists(page, ["Setting up a telescope"]);
  await site.entersSection(page, `${url}setting-up/#dew`, { hasRouter: false });

  await page.goto(`${url}de/`);
  await site.searchInDialog(page, "Orion");
  await site.lists(page, ["Ein Fernrohr aufstellen"]);
  await site.entersSection(page, `${url}de/setting-up/#tau`, { hasRouter: false });
}

const headWithRouter = `---
import { ClientRouter } from "astro:transitions";
import Head from "@astrojs/starlight/components/Head.astro";
---
<Head /><ClientRouter />`;

export async function starlight({ t, page, dir, url }) {
  await t.test("replaces Pagefind", () => assert.ok(!existsSync(join(dir, "dist/pagefind"))));
  await t.test("opens the section, in the page's language", () => searchesBothLanguages(page, url));
  await t.test("follows dark mode", () =>
    site.followsDarkMode(page, () => page.locator("header starlight-theme-select select").selectOption("dark")),
  );
  await t.test("fits a phone", () => site.fitsAPhone(page));
  await t.test("works in the development server", async (t) => {
    const url = await site.startDevServer(t, "npx astro dev --host 127.0.0.1 --port $PORT", dir, "/starchart/");
    const page = await site.visitSite(t, url);
    await searchesBothLanguages(page, url);
    await site.findsAnEdit(t, page, join(dir, "src/content/docs/de/setting-up.md"), "Ein Fernrohr aufstellen");
  });
  await t.test("follows Astro's router, and URLs without a trailing slash", async (t) => {
    folder({ "src/Head.astro": headWithRouter }, dir);
    site.change(t, dir, "astro.config.js", /(base:.*)(plugins:)/s, (_, start, plugins) => {
      return `trailingSlash: "never", ${start} components: { Head: "./src/Head.astro" }, ${plugins}`;
    });
    const { url } = await runScript(t, "npx astro build\nfindling serve dist --base /starchart/", dir);
    const page = await site.visitSite(t, url);
    await site.searchInDialog(page, "Orion");
    assert.equal(
      await site
        .visible(page, "page")
        .getAttribute("href")
        .then((href) => href.split("#")[0]),
      `${url}setting-up`,
    );
    await page.keyboard.press("Escape");

    // The preview server would redirect to the folder, as many hosts do.
    await page.route(`${url}setting-up`, async (route) => route.fulfill({ response: await route.fetch() }));
    await site.searchInDialog(page, "condensation");
    await site.entersSection(page, `${url}setting-up#dew`, { hasRouter: true });
    await site.searchInDialog(page, "night");
    await site.lists(page, ["Starchart"]);
  });
}
