import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build as bundleWithVite } from "vite";
import { visit } from "../support/browser.js";
import { buildRecords, folder } from "../support/bundle.js";
import { startHost } from "../support/host.js";
import { inProject } from "./install.js";

async function application() {
  const root = inProject({
    "index.html": '<!doctype html><script type="module" src="main.js"></script>',
    "main.js": `
      import { open } from "findling";
      globalThis.firstUrl = (sources) =>
        open(sources).then((index) => index.search("kettle")).then(({ hits }) => hits[0].url, ({ code }) => code);`,
  });
  await bundleWithVite({ root, logLevel: "error" });
  return join(root, "dist");
}

const records = [{ title: "Kettle", url: "kettle" }];

test("the client is bundled before there is an index, and recovers once there is one", async (t) => {
  const site = await application();
  const [script] = readdirSync(join(site, "assets"));
  assert.doesNotMatch(readFileSync(join(site, "assets", script), "utf8"), /WebAssembly|child_process/);
  const { url } = await startHost(t, site);
  const page = await visit(t, url);
  assert.equal(await page.evaluate(() => firstUrl()), "fetch");
  await buildRecords(records, [], site);
  assert.equal(await page.evaluate(() => firstUrl()), `${url}kettle`);
});

test("the client finds the runtime from any kind of source", async (t) => {
  const site = await application();
  await buildRecords(records, [], join(site, "shop"));
  folder({ "lists/all.json": '{"targets": [{"bundle": "../shop/findling"}]}', "lists/none.json": "{}" }, site);
  const { url } = await startHost(t, site);
  const page = await visit(t, url);
  const firstUrl = (sources) => page.evaluate((sources) => globalThis.firstUrl(sources), sources);
  for (const sources of [
    "shop/findling",
    "/shop/findling/findling.json",
    [{ bundle: "shop/findling/" }],
    "lists/all.json",
  ]) {
    assert.equal(await firstUrl(sources), `${url}shop/kettle`);
  }
  for (const sources of [[], {}, "data:text/javascript,", "lists/none.json"])
    assert.equal(await firstUrl(sources), "request");
  assert.equal(await firstUrl("lists/absent.json"), "fetch");
});
