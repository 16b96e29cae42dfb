import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createServer, build as viteBuild } from "vite";
import { part, searchFor, shows } from "../support/box.js";
import { eventually, visit } from "../support/browser.js";
import { folder } from "../support/bundle.js";
import { allowingAnyOrigin, startHost } from "../support/host.js";
import { importFromProject, inProject, page } from "./install.js";

const { open } = await importFromProject("findling");
const { default: forVite } = await importFromProject("findling/vite");
const { default: forEleventy } = await importFromProject("findling/eleventy");

const withSearch = '<findling-search></findling-search><script type="module" src="/main.js"></script>';
const sources = {
  "index.html": page("Home", "a copper kettle"),
  "guide/index.html": page("Guide", `cold start ${withSearch}`),
  "public/about.html": page("About", "a tin kettle"),
  "README.md": "# No page\nkettle",
  "main.js": `
    import { open } from "findling";
    globalThis.urls = async (text, from) => (await (await open(from)).search(text)).hits.map(({ url }) => url).sort();`,
};

function viteConfig(root, base, options) {
  const rollupOptions = { input: [join(root, "index.html"), join(root, "guide/index.html")] };
  return { root, base, logLevel: "silent", plugins: [forVite(options)], build: { rollupOptions, outDir: "out/docs" } };
}

async function startVite(t, root, base) {
  const server = await createServer({ ...viteConfig(root, base), server: { host: "127.0.0.1", port: 0, hmr: false } });
  t.after(() => server.close());
  return (await server.listen()).resolvedUrls.local[0];
}

async function assertSearches(t, root, from) {
  const tab = await visit(t, `${root}guide/`);
  await searchFor(tab, "copper");
  await shows(tab, "title", ["Home"]);
  assert.deepEqual(await tab.evaluate((from) => urls("kettle", from), from), [root, `${root}about.html`]);
  return tab;
}

for (const [base, from] of [["/docs"], ["./", "../findling/"]]) {
  test(`Vite builds a site with search under the base ${base}`, async (t) => {
    const root = inProject(sources);
    await viteBuild(viteConfig(root, base));
    await assertSearches(t, `${(await startHost(t, join(root, "out"))).url}docs/`, from);
  });
}

test("under a relative base, open() finds the bundle from any page", async (t) => {
  const root = inProject(sources);
  await viteBuild(viteConfig(root, "./"));
  await assertSearches(t, `${(await startHost(t, join(root, "out"))).url}docs/`);
});

test("where Vite's base is another host, hits stay on the pages' own", async (t) => {
  const root = inProject(sources);
  const assets = await startHost(t, join(root, "out"), { alter: allowingAnyOrigin });
  await viteBuild(viteConfig(root, `${assets.url}docs/`));
  const site = `${(await startHost(t, join(root, "out"))).url}docs/`;
  const tab = await assertSearches(t, site);
  assert.ok((await part(tab, "page").getAttribute("href")).startsWith(site));
  assert.ok(assets.log.some(({ path }) => path.startsWith("/docs/assets/")));
});

test("where baseUrl names the pages' host, the bundle comes from Vite's base", async (t) => {
  const root = inProject(sources);
  const assets = await startHost(t, join(root, "out"), { alter: allowingAnyOrigin });
  const pages = await startHost(t, join(root, "out"));
  await viteBuild(viteConfig(root, `${assets.url}docs/`, { settings: { baseUrl: `${pages.url}docs/` } }));
  await assertSearches(t, `${pages.url}docs/`);
  assert.ok(!pages.log.some(({ path }) => path.includes("/findling/")));
});

test("Vite's server asks nothing of the host that the base names", async (t) => {
  const production = await startHost(t, folder());
  await assertSearches(t, await startVite(t, inProject(sources), `${production.url}docs/`));
  assert.deepEqual(production.log, []);
});

test("Vite's server searches the pages as they are now", async (t) => {
  const root = inProject({ ...sources, "out/docs/stale.html": page("Stale", "kettle") });
  const url = await startVite(t, root, "/docs/");
  const tab = await assertSearches(t, url);
  folder({ "new.html": page("New", "samovar") }, root);
  await eventually(() => tab.evaluate(() => urls("samovar")), [`${url}new.html`]);
  assert.equal((await fetch(`${url}findling/absent.bin`)).status, 404);
});

test("Vite indexes records for a page with no text, and nothing for a server's build", async () => {
  const root = inProject({ "index.html": '<!doctype html><div id="app"></div>', "server.js": "export default 1;" });
  const plugins = [forVite({ inputs: [], records: () => [{ title: "Kettle" }] })];
  await viteBuild({ root, logLevel: "error", plugins, build: { ssr: "server.js" } });
  assert.ok(!existsSync(join(root, "dist/findling")));
  await viteBuild({ root, logLevel: "error", plugins });
  assert.equal((await (await open(join(root, "dist"))).search("kettle")).total_hits, 1);
});

test("Vite indexes the site after the last of several outputs", async () => {
  const root = inProject(sources);
  const config = viteConfig(root, "/");
  config.build.rollupOptions.output = [{ entryFileNames: "old/[name].js" }, {}];
  // As @vitejs/plugin-legacy does. "make examples" runs the real one.
  config.plugins.push({
    name: "no pages in the first output",
    generateBundle: {
      order: "post",
      handler({ entryFileNames }, files) {
        if (!entryFileNames.startsWith("old/")) return;
        for (const name of Object.keys(files)) if (name.endsWith(".html")) delete files[name];
      },
    },
  });
  await viteBuild({ ...config, publicDir: false });
  assert.equal((await (await open(join(root, "out/docs"))).search("kettle")).total_hits, 1);
});

test("a wrong setting fails Vite's build", async () => {
  await assert.rejects(viteBuild(viteConfig(inProject(sources), "/", { settings: { k3: 1 } })), /unknown setting "k3"/);
});

// "make examples" runs the real Eleventy.
test("the Eleventy plugin indexes only what was written to disk", async () => {
  const output = folder({ "index.html": page("Home", "kettle") });
  const listeners = {};
  forEleventy({ on: (event, listener) => Object.assign(listeners, { [event]: listener }) });
  await listeners["eleventy.after"]({ directories: { output }, outputMode: "json" });
  assert.ok(!existsSync(join(output, "findling")));
  await listeners["eleventy.after"]({ directories: { output }, outputMode: "fs" });
  assert.equal((await (await open(output)).search("kettle")).total_hits, 1);
});
