import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { part, searchFor } from "./support/box.js";
import { call, openIn, titles, visit, visitIndex } from "./support/browser.js";
import { buildRecords, commandAnswers, entryOf, folder } from "./support/bundle.js";
import { box, catalogue, catalogueSettings, coined, searchPage } from "./support/content.js";
import { allowingAnyOrigin, isData, isEngine, startHost } from "./support/host.js";

const records = catalogue(60, 20);
const alias = (...targets) => JSON.stringify({ targets });
const root = folder({
  "index.html": searchPage(box('bundle="all.json"'), { script: "a/findling/findling-ui.js" }),
  "all.json": alias({ bundle: "a/findling" }, { bundle: "b/findling/", weight: 2 }),
  "empty.json": alias(),
  "misspelt.json": alias({ bundle: "a/findling", wieght: 2 }),
  "weightless.json": alias({ bundle: "a/findling", weight: 0 }),
  "broken.json": "{",
});
const parts = { a: records.slice(0, 20), b: records.slice(20), whole: records };
for (const [name, part] of Object.entries(parts)) await buildRecords(part, catalogueSettings, join(root, name));

const script = "a/findling/findling.js";
const scores = ({ hits }) => hits.map(({ id, score }) => [id, score.toPrecision(8)]);

test("two bundles answer as one of all their documents does, with one engine", async (t) => {
  const host = await startHost(t, root);
  const page = await visitIndex(t, host.url, { script, sources: ["a/findling", `${host.url}b/findling/`] });
  const requests = [
    { query: { match: `${coined(3)} ${coined(45)}` } },
    { query: { text: "cargo" }, sort: ["-price"], from: 5, facets: { kinds: { field: "kind", size: 3 } } },
  ];
  const expected = await commandAnswers(join(root, "whole"), requests);
  for (const [i, request] of requests.entries()) {
    const response = await call(page, "search", request);
    assert.deepEqual(scores(response), scores(expected[i]));
    assert.deepEqual(response.facets, expected[i].facets);
  }
  assert.equal((await call(page, "get", "item-45")).url, `${host.url}b/items/45.html`);
  assert.equal(host.log.filter(({ path }) => isEngine(path)).length, 1);
});

test("an alias file gives the command's answers, in the library and in the box", async (t) => {
  const host = await startHost(t, root);
  const page = await visitIndex(t, host.url, { script, sources: "all.json" });
  const [expected] = await commandAnswers(join(root, "all.json"), ["cargo"]);
  assert.deepEqual(scores(await call(page, "search", "cargo")), scores(expected));
  await searchFor(page, "cargo");
  assert.match(await part(page, "page").first().getAttribute("href"), /\/b\/items\//);
});

test("a bad alias or target is refused with its cause", async (t) => {
  const page = await visit(t, (await startHost(t, root)).url);
  for (const [sources, cause] of [
    ["empty.json", /empty\.json has no targets/],
    ["misspelt.json", /target 1 of .*misspelt\.json has the unknown key "wieght"/],
    ["weightless.json", /"weight" .* must be a number above 0/],
    ["broken.json", /broken\.json is not JSON/],
    [[], /no bundle/],
    [{ weight: 1 }, /no "bundle"/],
    ["javascript:alert(1)", /not the URL of a bundle/],
    [["a/findling", "c/findling"], /c\/findling\/findling\.json: the host answered 404/],
  ]) {
    assert.match((await openIn(page, { script, sources })).error.message, cause);
  }
});

test("a pinned generation that is not the bundle's current one is an error", async (t) => {
  const site = await buildRecords([{ title: "First edition" }], [], folder({ "index.html": searchPage("") }));
  const sources = { bundle: "findling", generation: entryOf(site).generation };
  const page = await visitIndex(t, (await startHost(t, site)).url, { sources });
  assert.deepEqual(await titles(page, "edition"), ["First edition"]);
  await buildRecords([{ title: "Second edition" }], [], site);
  const { error } = await openIn(page, { sources });
  assert.equal(error.code, "generation");
  assert.match(error.message, new RegExp(`${entryOf(site).generation}.*${sources.generation}`));
});

test("a mirror takes over when a host fails, at the start or later, and links stay the same", async (t) => {
  const mirror = await startHost(t, root, { alter: allowingAnyOrigin });
  const sources = { bundle: "a/findling", mirrors: [`${mirror.url}a/findling`] };
  const failing = (reply) => /\.(bin|json)$/.test(reply.path) && Object.assign(reply, { status: 500 });
  for (const alter of [failing, undefined]) {
    const host = await startHost(t, root, { alter });
    mirror.log.length = 0;
    const page = await visitIndex(t, host.url, { script, sources });
    assert.equal(mirror.log.length > 0, alter !== undefined);
    host.stop();
    assert.ok((await call(page, "search", "cargo")).hits[0].url.startsWith(`${host.url}a/items/`));
    assert.ok(mirror.log.some(({ path }) => isData(path)));
  }
});

test("baseUrl moves the links, for all targets or for one", async (t) => {
  const sources = ["a/findling", { bundle: "b/findling", baseUrl: "https://shop.example/b/" }];
  const host = await startHost(t, root);
  const page = await visitIndex(t, host.url, { script, sources, options: { baseUrl: "/docs/" } });
  assert.equal((await call(page, "get", "item-1")).url, `${host.url}docs/items/1.html`);
  assert.equal((await call(page, "get", "item-45")).url, "https://shop.example/b/items/45.html");
});
