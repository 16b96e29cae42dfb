import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { call, eventually, openIn, titles, visit, visitIndex } from "./support/browser.js";
import { buildSite, entryOf } from "./support/bundle.js";
import { harbour } from "./support/content.js";
import { hold, isData, startHost } from "./support/host.js";

const site = await buildSite(harbour());
const request = { query: '"paraffin lantern" OR quay', fields: ["*"] };

async function openAndSearch(page) {
  const opened = await openIn(page);
  return opened.error ? opened : call(page, "search", request);
}

const damages = {
  "cut short": (reply) => Object.assign(reply, { body: reply.body.subarray(0, reply.body.length >> 1) }),
  altered: (reply) => {
    reply.body[reply.body.length >> 1] ^= 1;
  },
  missing: (reply) => Object.assign(reply, { status: 404 }),
};

for (const [damage, apply] of Object.entries(damages)) {
  test(`with any one file ${damage}, the answer is right or the error names the file`, async (t) => {
    const host = await startHost(t, site, { ranges: false });
    const page = await visit(t, host.url);
    const right = await openAndSearch(page);
    assert.equal(right.total_hits, 3);
    const named = [];
    // The script that the page imports cannot vouch for itself.
    for (const name of readdirSync(join(site, "findling")).filter((name) => name !== "findling.js")) {
      if (!host.log.some(({ path }) => path.endsWith(name))) continue;
      host.alter = (reply) => reply.path.endsWith(name) && apply(reply);
      const answer = await openAndSearch(page);
      if (answer.error) {
        assert.equal(answer.error.code, damage === "missing" ? "fetch" : "corrupt", answer.error.message);
        assert.equal(answer.error.file, `${host.url}findling/${name}`);
        assert.ok(answer.error.message.includes(name), answer.error.message);
        named.push(name);
      } else assert.deepEqual(answer, right, name);
    }
    assert.ok(named.length >= 5, `only ${named} were noticed`);
  });
}

const mishaps = {
  dropped: (reply) => Object.assign(reply, { fault: "drop" }),
  "broken off": (reply) => Object.assign(reply, { fault: "break" }),
  corrupt: damages.altered,
};

for (const [mishap, apply] of Object.entries(mishaps)) {
  test(`responses that are ${mishap} twice are fetched again`, async (t) => {
    const host = await startHost(t, site);
    const page = await visit(t, host.url);
    host.alter = (reply) => {
      // A bad copy in the browser's cache must not be the retry's answer.
      reply.headers["Cache-Control"] = "max-age=600";
      const asked = host.log.filter(({ path }) => path === reply.path).length;
      if (asked <= 2 && !reply.path.endsWith(".js")) apply(reply);
    };
    assert.equal((await openAndSearch(page)).total_hits, 3);
  });
}

test("a failed fetch rejects the search after a few tries, and the search can be made again", async (t) => {
  const host = await startHost(t, site);
  const page = await visitIndex(t, host.url);
  host.log.length = 0;
  host.alter = (reply) => isData(reply.path) && Object.assign(reply, { status: 500 });
  const { error } = await call(page, "search", "causeway");
  assert.deepEqual([error.name, error.code], ["FindlingError", "fetch"]);
  assert.match(error.message, /\.bin: the host answered 500/);
  assert.equal(host.log.filter(({ path }) => error.file.endsWith(path)).length, 3);
  host.alter = undefined;
  assert.deepEqual(await titles(page, "causeway"), ["Tides"]);
});

test("a response that never comes is given up and fetched again", async (t) => {
  const host = await startHost(t, site);
  const page = await visitIndex(t, host.url, { before: (page) => page.clock.install() });
  const { reached } = hold(host, isData);
  const searching = titles(page, "causeway");
  await reached;
  host.alter = undefined;
  await page.clock.fastForward(20_000);
  assert.deepEqual(await searching, ["Tides"]);
  await eventually(() => page.evaluate(() => fetches.some(({ ok }) => !ok)), true);
});

test("too old and too new are errors of their own, each with its remedy", async (t) => {
  const host = await startHost(t, site);
  const page = await visit(t, host.url);
  for (const [format, code, remedy] of [
    [0, "too_old", /build the bundle again/],
    [3, "too_new", /upgrade/],
  ]) {
    const body = JSON.stringify({ ...entryOf(site), format });
    host.alter = (reply) => reply.path.endsWith(".json") && Object.assign(reply, { body });
    const { error } = await openIn(page);
    assert.equal(error.code, code);
    assert.match(error.message, remedy);
  }
});
