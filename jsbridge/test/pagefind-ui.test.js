import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { shows, styleOf } from "./support/box.js";
import { eventually, visit } from "./support/browser.js";
import { buildSite } from "./support/bundle.js";
import { startHost } from "./support/host.js";
import { logbook, post, themePage } from "./support/pagefind.js";

const inPackage = (path) => fileURLToPath(new URL(`../node_modules/@pagefind/${path}`, import.meta.url));

/** One of Pagefind's interfaces with what it imports, as a theme's bundler would make it. */
async function bundled(path) {
  const lib = { entry: inPackage(path), formats: ["es"] };
  const [{ output }] = await build({ configFile: false, logLevel: "error", build: { lib, write: false } });
  return output[0].code;
}

const buoys = Array.from({ length: 12 }, (_, i) => [`buoy-${i}.html`, post(`Buoy ${i}`, `<p>Marker ${i} floats.</p>`)]);
const site = await buildSite(
  {
    ...logbook,
    ...Object.fromEntries(buoys),
    "default.js": await bundled("default-ui/npm_dist/mjs/ui-core.mjs"),
    "default.css": readFileSync(inPackage("default-ui/css/ui.css")),
    "default.html": themePage(`<link rel="stylesheet" href="/default.css"><div id="search"></div><script type="module">
      import { PagefindUI } from "/default.js";
      new PagefindUI({ element: "#search", bundlePath: "/pagefind/", showSubResults: true, showImages: false });
    </script>`),
    "components.js": await bundled("component-ui/npm_dist/mjs/component-ui.mjs"),
    "components.html": themePage(`<script type="module" src="/components.js"></script>
      <pagefind-config bundle-path="/pagefind/"></pagefind-config><pagefind-input></pagefind-input>
      <pagefind-summary></pagefind-summary><pagefind-filter-pane></pagefind-filter-pane><pagefind-results></pagefind-results>`),
    "stand-in.html": themePage(`<link rel="stylesheet" href="/pagefind/pagefind-ui.css">
      <style>:root { --pagefind-ui-primary: #080 }</style><script src="/pagefind/pagefind-ui.js"></script>
      <div id="search"></div><script>
        globalThis.ui = new PagefindUI({ element: "#search", translations: { placeholder: "Look up" } });
        ui.triggerSearch("causeway");
      </script>`),
  },
  ["--pagefind"],
);
const open = async (t, name) => visit(t, (await startHost(t, site)).url + name);
const lists = (locator, expected) =>
  eventually(async () => (await locator.allTextContents()).map((text) => text.trim()).sort(), expected);

test("Pagefind's default UI finds a typo, filters, shows more and opens a section", async (t) => {
  const page = await open(t, "default.html");
  const titles = page.locator(".pagefind-ui__result-inner > .pagefind-ui__result-title");
  const input = page.locator(".pagefind-ui__search-input");
  await input.fill("lantren");
  await lists(page.locator(".pagefind-ui__message"), ["3 results for lantren"]);
  await lists(titles, ["Ferry", "Lighthouse", "Tug"]);
  await lists(page.locator(".pagefind-ui__result-tag"), ["Builder: Trinity House"]);
  await page.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
  await page.getByLabel("Boat (2)").check();
  await lists(titles, ["Ferry", "Tug"]);
  await page.getByLabel("Boat (2)").uncheck();

  await input.fill("marker");
  await lists(page.locator(".pagefind-ui__message"), ["12 results for marker"]);
  for (let i = 0; i < 2; i++) await page.getByRole("button", { name: "Load more results" }).click();
  await lists(titles, buoys.map((_, i) => `Buoy ${i}`).sort());

  await input.fill('"trimmed the lantern"');
  await page.getByRole("link", { name: "Keepers" }).click();
  await page.waitForURL(/\/lighthouse\/#keepers$/);
});

test("Pagefind's Component UI finds a typo, filters and opens a section", async (t) => {
  const page = await open(t, "components.html");
  const titles = page.locator(".pf-result-title");
  await page.locator("pagefind-input input").fill("lantren");
  await lists(titles, ["Ferry", "Lighthouse", "Tug"]);
  await page.locator("pagefind-filter-pane input[value=Place]").evaluate((box) => box.click());
  await lists(titles, ["Lighthouse"]);
  await page.getByRole("link", { name: "The lamp" }).click();
  await page.waitForURL(/\/lighthouse\/#lamp$/);
});

test("a theme that loads pagefind-ui.js gets the search box, in its colours", async (t) => {
  const page = await open(t, "stand-in.html");
  await shows(page, "title", ["Tides"]);
  assert.equal(await styleOf(page, "title", "color"), "rgb(0, 136, 0)");
  await page.locator("input[placeholder='Look up']").fill("lantren");
  await page.evaluate(() => ui.triggerFilters({ kind: "Boat", author: ["Ann"] }));
  await shows(page, "title", ["Ferry"]);
  await page.evaluate(() => ui.destroy());
  assert.equal(await page.locator("findling-search").count(), 0);
});
