import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runScript } from "../../jsbridge/test/docs/commands.js";
import { folder } from "../../jsbridge/test/support/bundle.js";
import * as site from "./support.js";

async function findsEstuary(page, url) {
  // The imprint has the word too, and :nosearch:.
  await site.searchInDialog(page, "estuary");
  await site.lists(page, ["Choosing a harbour"]);
  await site.entersSection(page, `${url}#secondary-ports`, { hasRouter: false });
}

async function buildWith(t, dir, flags) {
  const out = folder();
  await runScript(t, `sphinx-build -q -W ${flags} . ${out}`, dir);
  return out;
}

export async function sphinx({ t, page, dir, url }) {
  const at = (path) => new URL(path, url).href;
  await t.test("opens the section, from a disk", () => findsEstuary(page, at("guide/harbours.html")));
  await t.test("finds a function, and not the index that lists it", async () => {
    await site.searchInDialog(page, "next_flood");
    await site.entersSection(page, at("reference.html#tidetable.next_flood"), { hasRouter: false });
    const { output } = await runScript(t, "findling search _build/html next_flood", dir);
    assert.doesNotMatch(output, /genindex/);
  });
  await t.test("finds a heading on its own page, and not in the toctree", async () => {
    await site.searchInDialog(page, "secondary");
    await site.lists(page, ["Choosing a harbour"]);
  });
  await t.test("answers links to the search page", async () => {
    await page.goto(at("search.html?q=estuary"));
    await site.lists(page, ["Choosing a harbour"]);
  });

  for (const theme of ["classic", "sphinx_rtd_theme", "furo", "pydata_sphinx_theme"]) {
    await t.test(`replaces the search of ${theme}`, async (t) => {
      const out = await buildWith(t, dir, `-D html_theme=${theme}`);
      const page = await site.visitSite(t, pathToFileURL(join(out, "index.html")).href);
      assert.equal(await page.locator("input[name=q]").filter({ visible: true }).count(), 0);
      await page.keyboard.press("Control+k");
      await site.visible(page, "input").waitFor();
      await findsEstuary(page, pathToFileURL(join(out, "guide/harbours.html")).href);
      if (theme === "furo") await site.followsDarkMode(page, () => page.emulateMedia({ colorScheme: "dark" }));
      assert.doesNotMatch((await runScript(t, `findling terms ${out} body --prefix macro`, dir)).output, /macro/);
      await page.goto(`${pathToFileURL(join(out, "search.html"))}?q=estuary`);
      await site.lists(page, ["Choosing a harbour"]);
    });
  }

  for (const [flags, path] of [
    ["-b dirhtml", "guide/harbours/"],
    ["-D html_link_suffix=", "guide/harbours"],
  ]) {
    await t.test(`links as Sphinx does with ${flags}`, async (t) => {
      const { url } = await runScript(t, `findling serve ${await buildWith(t, dir, flags)} --base /en/stable/`, dir);
      await findsEstuary(await site.visitSite(t, url), url + path);
    });
  }
  await t.test("leaves other formats alone", async (t) => {
    for (const builder of ["singlehtml", "htmlhelp", "text"]) {
      const out = await buildWith(t, dir, `-b ${builder}`);
      assert.ok(!existsSync(join(out, "findling")), builder);
      if (builder !== "text") assert.doesNotMatch(readFileSync(join(out, "index.html"), "utf8"), /findling/);
    }
  });
  await t.test("a wrong setting fails the build", async (t) => {
    await assert.rejects(buildWith(t, dir, "-D findling_settings.k3=1"), /unknown setting "k3"/);
  });
}
