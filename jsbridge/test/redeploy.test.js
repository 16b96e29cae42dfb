import assert from "node:assert/strict";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { searchFor, shows } from "./support/box.js";
import { call, titles, visit, visitIndex } from "./support/browser.js";
import { buildSite, entryOf, folder } from "./support/bundle.js";
import { harbour, html } from "./support/content.js";
import { startHost } from "./support/host.js";

const revised = { ...harbour(), "guide/tides.html": html("Tide tables", "<p>The causeway is closed for good.</p>") };
const [before, after] = await Promise.all([buildSite(harbour()), buildSite(revised)]);

/** A site as another release of Findling would have built it: with a runtime of other names. */
async function builtByAnotherRelease() {
  const site = await buildSite(harbour());
  const dir = join(site, "findling");
  const { id, engine } = entryOf(site).runtime;
  const otherEngine = "engine-0000000000000000.bin";
  renameSync(join(dir, engine), join(dir, otherEngine));
  for (const name of readdirSync(dir).filter((name) => /^findling(-ui)?\.js/.test(name))) {
    let text = readFileSync(join(dir, name), "utf8").replaceAll(id, "1".repeat(16)).replaceAll(engine, otherEngine);
    if (name === "findling.json") {
      const open = text.slice(0, text.lastIndexOf(',"checksum"'));
      text = `${open},"checksum":"${crc32(open).toString(16).padStart(8, "0")}"}`;
    }
    folder({ [name]: text }, dir);
  }
  return site;
}
const older = await builtByAnotherRelease();

test("an open tab goes on with its generation while the host keeps it", async (t) => {
  const site = await buildSite(harbour());
  const page = await visitIndex(t, (await startHost(t, site)).url);
  await buildSite(revised, [], site);
  assert.deepEqual(await titles(page, "causeway"), ["Tides"]);
});

for (const [what, site] of Object.entries({ "its generation": before, "its generation and its runtime": older })) {
  test(`an open tab recovers when ${what} left the host`, async (t) => {
    const host = await startHost(t, site);
    const page = await visitIndex(t, host.url);
    host.dir = after;
    const [first, second] = await Promise.all([call(page, "search", "causeway"), titles(page, "closed")]);
    assert.deepEqual(second, ["Tide tables"]);
    assert.equal(first.hits[0].title, "Tide tables");
    assert.match(first.hits[0].excerpt, /closed for good/);
  });
}

test("a redeploy in the middle of opening is followed", async (t) => {
  const host = await startHost(t, before);
  host.alter = ({ path }) => path.endsWith(".json") && Object.assign(host, { dir: after });
  assert.deepEqual(await titles(await visitIndex(t, host.url), "causeway"), ["Tide tables"]);
});

test("stale cached scripts hand over to the bundle's own", async (t) => {
  const host = await startHost(t, after);
  host.alter = (reply, { url }) => {
    if (/findling(-ui)?\.js$/.test(url)) reply.body = readFileSync(join(older, url));
  };
  assert.deepEqual(await titles(await visitIndex(t, host.url), "causeway"), ["Tide tables"]);
  const page = await visit(t, host.url);
  await searchFor(page, "causeway");
  await shows(page, "title", ["Tide tables"]);
});

test("a host that has only stale scripts gets an error, not a loop", async (t) => {
  const host = await startHost(t, after);
  host.alter = (reply) => {
    if (/findling(-ui)?\.js$/.test(reply.path)) reply.body = readFileSync(join(older, reply.path));
  };
  const page = await visit(t, host.url);
  await page.getByRole("combobox").fill("causeway");
  assert.match(await page.getByRole("alert").textContent(), /engine-0+\.bin/);
});
