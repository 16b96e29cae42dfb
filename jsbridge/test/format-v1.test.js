import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { searchFor, shows } from "./support/box.js";
import { call, openIn, titles, visit, visitIndex } from "./support/browser.js";
import { buildSite, commandAnswers, comparable, entryOf } from "./support/bundle.js";
import { box, harbour, searchPage } from "./support/content.js";
import { isEngine, startHost } from "./support/host.js";

// The frozen bundle's own runtime is a placeholder, so the script of a new bundle opens it.
const root = await buildSite({
  ...harbour(),
  "index.html": searchPage(box('bundle="all.json"')),
  "all.json": JSON.stringify({ targets: [{ bundle: "findling" }, { bundle: "old/findling" }] }),
});
cpSync(new URL("../../testdata/format-v1/bundle", import.meta.url), join(root, "old/findling"), { recursive: true });

const requests = [
  ...["lamps", "lantern", "keeprs", "light", '"every night"', "tea -milk", "--fog-horn", "灯塔", "haus "],
  { query: { text: "tea" }, facets: { tags: { field: "tags", size: 5 } }, sort: ["-price"], fields: ["price"] },
  { query: { regexp: "buoy1.?" } },
];

/** The command starts the URLs of all bundles with "/". */
const withoutFolders = (response) => JSON.parse(JSON.stringify(response).replaceAll('"/old/', '"/'));

async function assertAnswersAsTheCommand(page, host, source) {
  const expected = await commandAnswers(join(root, source), requests);
  for (const [i, request] of requests.entries()) {
    const response = await call(page, "search", request);
    assert.ok(response.total_hits > 0, JSON.stringify([request, response]));
    assert.deepEqual(withoutFolders(comparable(response, host.url)), withoutFolders(comparable(expected[i])));
  }
}

test("the bundles of this test have both versions", () => {
  assert.deepEqual([entryOf(join(root, "old")).format, entryOf(root).format], [1, 2]);
});

for (const ranges of [true, false]) {
  test(`a version 1 bundle gives the command's answers, with Range ${ranges ? "honoured" : "ignored"}`, async (t) => {
    const host = await startHost(t, root, { ranges });
    await assertAnswersAsTheCommand(await visitIndex(t, host.url, { sources: "old/findling/" }), host, "old/findling");
  });
}

test("an alias searches a version 1 bundle beside a version 2 bundle", async (t) => {
  const host = await startHost(t, root);
  const page = await visitIndex(t, host.url, { sources: "all.json" });
  const { hits } = await call(page, "search", "keepers");
  const pages = hits.map(({ url }) => new URL(url).pathname).sort();
  assert.deepEqual(pages, ["/guide/lighthouse.html", "/old/"]);
  assert.deepEqual(await titles(page, "haus "), ["Leuchttürme"]);
  const { engine, allStemmers } = entryOf(root).runtime;
  const engines = host.log.flatMap(({ path }) => (isEngine(path) ? [path] : []));
  assert.deepEqual(engines.sort(), [`/findling/${engine}`, `/findling/${allStemmers}`].sort());
  await assertAnswersAsTheCommand(page, host, "all.json");
});

test("the box lists the pages of both versions", async (t) => {
  const page = await visit(t, (await startHost(t, root)).url);
  await searchFor(page, "keepers");
  const [{ hits }] = await commandAnswers(join(root, "all.json"), ["keepers"]);
  assert.equal(hits.length, 2);
  await shows(
    page,
    "title",
    hits.map(({ title }) => title),
  );
});

test("download() stores both versions", async (t) => {
  const host = await startHost(t, root);
  const page = await visitIndex(t, host.url, { sources: "all.json" });
  assert.equal(await call(page, "download"), undefined);
  host.stop();
  assert.deepEqual(await openIn(page, { sources: "all.json" }), {});
  await assertAnswersAsTheCommand(page, host, "all.json");
});
