import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { entryOf, findling, folder } from "../support/bundle.js";
import { importFromProject, page } from "./install.js";

const { build, open } = await importFromProject("findling");
const newOut = () => join(folder(), "findling");

test("build() writes what the command writes", async () => {
  const site = folder({ "index.html": page("Home", "copper"), "drafts/a.html": page("Draft", "copper") });
  await findling(["build", site, "-C", "exclude=drafts/**", "-C", "k1=2"]);
  const summary = await build({ inputs: [pathToFileURL(site)], settings: { exclude: ["drafts/**"], k1: 2 } });
  assert.deepEqual([summary.documents, summary.changed, summary.generation], [1, false, entryOf(site).generation]);
});

test("build() writes the drop-in for Pagefind only if asked", async () => {
  const site = folder({ "index.html": page("Home", "copper") });
  for (const pagefind of [false, true]) {
    await build({ inputs: [site], pagefind });
    assert.equal(existsSync(join(site, "pagefind/pagefind.js")), pagefind);
  }
});

test("build() takes records as a list, an iterable or a function", async () => {
  const records = Array.from({ length: 3000 }, (_, i) => ({
    id: `r${i}`,
    title: `Record ${i}`,
    text: "word ".repeat(20),
  }));
  async function* stream() {
    yield* records;
  }
  const generations = new Set();
  for (const given of [records, stream(), stream, async () => new Set(records)]) {
    const { documents, generation } = await build({ records: given, out: newOut() });
    assert.equal(documents, records.length);
    generations.add(generation);
  }
  assert.equal(generations.size, 1);
});

test("a record keeps its dates, sets and nested lists, beside pages", async () => {
  const record = {
    id: "k",
    title: "Kettle\n水壶",
    made: new Date(0),
    tags: new Set(["a", "b"]),
    parts: [{ name: "lid" }],
  };
  const settings = { fields: { tags: { facet: true } }, synonyms: [["boiler", "kettle"]] };
  const { out, documents } = await build({
    inputs: [folder({ "a.html": page("A", "a") })],
    records: [record],
    settings,
  });
  const index = await open(out);
  const { fields } = await index.get("k");
  assert.deepEqual([documents, fields.tags, new Date(fields.made)], [2, ["a", "b"], record.made]);
  for (const text of ["boiler", "lid", "水壶"]) assert.equal((await index.search(text)).hits[0].id, "k");
});

test("a source that fails half way publishes nothing", async () => {
  const site = folder();
  const out = join(site, "findling");
  const { generation } = await build({ records: [{ title: "Old" }], out });
  const lost = new Error("the database went away");
  async function* failing() {
    for (let i = 0; i < 5000; i++) yield { title: `New ${i}` };
    throw lost;
  }
  await assert.rejects(build({ records: failing, out }), lost);
  await assert.rejects(build({ records: [{ title: "New" }, "text"], out }), /record 2 .* not an object/);
  await assert.rejects(build({ records: [{ count: 1n }], out }), /record 1 .*BigInt/);

  const aborter = new AbortController();
  async function* stalling() {
    yield { title: "New" };
    aborter.abort();
    await new Promise(() => {});
  }
  await assert.rejects(build({ records: stalling, out, signal: aborter.signal }), { name: "AbortError" });
  assert.equal(entryOf(site).generation, generation);
  assert.equal((await build({ records: [{ title: "New" }], out })).changed, true);
});

test("build() names what is wrong", async () => {
  const records = [{ title: "Kettle" }];
  for (const [options, message] of [
    ["public", /takes an object/],
    [{}, /needs inputs or records/],
    [{ input: ["public"] }, /no option "input"/],
    [{ inputs: "public" }, /must be a list/],
    [{ records: "kettle" }, /records must be/],
    [{ inputs: ["--offline"] }, /cannot read --offline/],
    [{ records, out: newOut(), settings: { exlcude: [] } }, /unknown setting "exlcude"/],
  ]) {
    await assert.rejects(build(options), message);
  }
});

test("warnings reach onWarning, one at a time", async () => {
  const wrong = page("A", '<b data-findling-weight="much">a</b>');
  const warnings = [];
  await build({ inputs: [folder({ "a.html": wrong })], onWarning: (message) => warnings.push(message) });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /a\.html.*data-findling-weight/);
});
