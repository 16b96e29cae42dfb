import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { says } from "./support/box.js";
import { call, eventually, visit, visitIndex } from "./support/browser.js";
import { buildRecords, entryOf, folder } from "./support/bundle.js";
import { box, catalogue, coined, searchPage } from "./support/content.js";
import { hold, isData, isEngine, startHost } from "./support/host.js";

const pages = { "index.html": searchPage(), "old.html": searchPage(box('bundle="old/findling/"')) };
const records = [...catalogue(1500), { id: "foreign", title: "Ångström 灯塔" }];
const site = await buildRecords(records, [], folder(pages));
cpSync(new URL("../../testdata/format-v1/bundle", import.meta.url), join(site, "old/findling"), { recursive: true });

/** The files of the dictionary and of the text that `host` was asked for, with repeats. */
function indexFilesFrom(host, dir) {
  const { manifest, titles } = entryOf(dir);
  const names = host.log.flatMap(({ path }) => (isData(path) ? [path.split("/").pop()] : []));
  return names.filter((name) => name !== manifest.name && name !== titles.name);
}

test("the manifest does not wait for the engine", async (t) => {
  const host = await startHost(t, site);
  const engine = hold(host, isEngine);
  const page = await visit(t, host.url);
  await page.evaluate(() => {
    globalThis.opening = findling.open();
  });
  await eventually(() => host.log.some(({ path }) => path.endsWith(entryOf(site).manifest.name)), true);
  engine.release();
  assert.equal(await page.evaluate(async () => (await (await opening).info()).documents), records.length);
});

for (const { text, files, path = "", bundle = "" } of [
  { text: `${coined(1234)} ${coined(987)}`, files: 2 },
  { text: "ÅNGSTRÖM", files: 1 },
  { text: "灯塔", files: 1 },
  { text: "keepers", files: 1, path: "old.html", bundle: "old/" },
]) {
  test(`the dictionary for "${text}" loads beside the engine, and is what the engine then needs`, async (t) => {
    const dir = join(site, bundle);
    const plainHost = await startHost(t, site, { ranges: false });
    await call(await visitIndex(t, plainHost.url, { sources: `${bundle}findling/` }), "search", text);
    const needed = indexFilesFrom(plainHost, dir);

    const host = await startHost(t, site, { ranges: false });
    const engine = hold(host, isEngine);
    const page = await visit(t, host.url + path);
    await page.getByRole("combobox").fill(text);
    await eventually(() => new Set(indexFilesFrom(host, dir)).size, files);
    const prefetched = indexFilesFrom(host, dir);
    engine.release();
    await says(page, /\d+ results?/);
    const later = indexFilesFrom(host, dir).slice(prefetched.length);
    for (const name of prefetched) {
      assert.ok(needed.includes(name), `${name} was not needed`);
      assert.ok(!later.includes(name), `${name} was fetched again`);
    }
  });
}
