import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runScript } from "../../jsbridge/test/docs/commands.js";
import { folder } from "../../jsbridge/test/support/bundle.js";
import * as site from "./support.js";

async function findsShrinkage(page, url, { hasRouter }) {
  // The imprint has the word too, and is excluded in its front matter.
  await site.searchInDialog(page, "shrinking");
  await site.lists(page, ["Planning a warp"]);
  await site.entersSection(page, `${url}#shrinkage`, { hasRouter });
}

/** Builds the example's pages with other settings, and gives the site's folder. */
async function buildWith(t, dir, yaml, files) {
  const project = folder({ "mkdocs.yml": `site_name: Loomcount\ndocs_dir: ${join(dir, "docs")}\n${yaml}`, ...files });
  await runScript(t, `mkdocs build --strict -f ${project}/mkdocs.yml`, dir);
  return join(project, "site");
}

const publishing = (remote) => `
export GIT_AUTHOR_NAME=Test GIT_AUTHOR_EMAIL=test@example.com GIT_COMMITTER_NAME=Test GIT_COMMITTER_EMAIL=test@example.com
git init -q --bare ${remote}/origin.git
git init -q && git remote add origin ${remote}/origin.git && git add mkdocs.yml docs && git commit -qm Start
mkdocs gh-deploy --strict
git clone -q --branch gh-pages ${remote}/origin.git ${remote}/pages
findling verify ${remote}/pages
findling serve ${remote}/pages --base /loomcount/`;

const bareTheme = `<!doctype html><html lang="en"><head><title>{{ page.title }}</title>
  {% for path in config.extra_css %}<link rel="stylesheet" href="{{ path|url }}">{% endfor %}</head>
  <body>{{ page.content }}{% for script in config.extra_javascript %}{{ script|script_tag }}{% endfor %}</body></html>`;

export async function mkdocs({ t, page, dir, url }) {
  await t.test("opens the section", () => findsShrinkage(page, `${url}warp/`, { hasRouter: false }));
  await t.test("follows dark mode", () => site.followsDarkMode(page, () => page.getByTitle("Switch to dark").click()));
  await t.test("fits a phone", () => site.fitsAPhone(page));
  await t.test("searches from the page for errors", async (t) => {
    await findsShrinkage(await site.visitSite(t, `${url}no/such/page`), `${url}warp/`, { hasRouter: false });
  });
  // Material loads instantly only on the host that site_url names, which "mkdocs serve" sets.
  await t.test("works in the development server, through Material's router", async (t) => {
    const url = await site.startDevServer(t, "mkdocs serve --livereload -a 127.0.0.1:$PORT", dir, "/loomcount/");
    const page = await site.visitSite(t, url);
    await findsShrinkage(page, `${url}warp/`, { hasRouter: true });
    await site.findsAnEdit(t, page, join(dir, "docs/warp.md"), "Planning a warp");
  });
  await t.test("gh-deploy publishes the index", async (t) => {
    const { url } = await runScript(t, `rm -r site\n${publishing(folder())}`, dir);
    await findsShrinkage(await site.visitSite(t, url), `${url}warp/`, { hasRouter: false });
  });

  for (const [name, theme] of Object.entries({
    mkdocs: "{name: mkdocs, highlightjs: false}",
    readthedocs: "{name: readthedocs, highlightjs: false}",
    material: "{name: material, font: false}",
    unknown: "{name: null, custom_dir: theme}",
  })) {
    await t.test(`replaces the search of the ${name} theme, from a disk`, async (t) => {
      const yaml = `use_directory_urls: false\ntheme: ${theme}\nplugins: [search, findling]`;
      const built = await buildWith(t, dir, yaml, { "theme/main.html": bareTheme });
      assert.ok(!existsSync(join(built, "search")));
      const page = await site.visitSite(t, pathToFileURL(join(built, "index.html")).href);
      assert.equal(await page.locator(".findling-corner").count(), name === "unknown" ? 1 : 0);
      if (name === "mkdocs") {
        await page.keyboard.press("s");
        await site.visible(page, "input").waitFor();
      }
      await findsShrinkage(page, pathToFileURL(join(built, "warp.html")).href, { hasRouter: false });
    });
  }

  await t.test("takes settings from its options and from findling.yaml", async (t) => {
    const yaml = "plugins: [{findling: {settings: {synonyms: [[wool, fleece]]}}}]";
    const built = await buildWith(t, dir, yaml, { "findling.yaml": "exclude: exporting" });
    assert.match((await runScript(t, `findling search ${built} fleece`, dir)).output, /Planning a warp/);
    assert.match((await runScript(t, `findling search ${built} spreadsheet`, dir)).output, /^0 hits/);
  });
  await t.test("a wrong setting fails the build, with no traceback", async (t) => {
    await assert.rejects(buildWith(t, dir, "plugins: [{findling: {settings: {k3: 1}}}]"), ({ stderr }) => {
      return stderr.includes('unknown setting "k3"') && !stderr.includes("Traceback");
    });
  });
}
