import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { call, visitIndex } from "../support/browser.js";
import { findling, folder } from "../support/bundle.js";
import { searchPage } from "../support/content.js";
import { isEngine, startHost } from "../support/host.js";

const site = folder({ "index.html": searchPage("", { script: "" }) });
await findling(["build", "/usr/share/doc/python3.11/html", "--out", join(site, "findling")]);

for (const [query, fitting, match] of [
  ["context manager", /library\/(contextlib|stdtypes)|reference\/(datamodel|compound_stmts)/, /context managers?/i],
  ['"global interpreter lock"', /c-api\/init|glossary/, /global interpreter lock/i],
  ["subproc", /library\/subprocess/, /subprocess/i],
  ["dictonary", /c-api\/dict|library\/stdtypes|tutorial\/datastructures/, /dictionar/i],
  ["os.makedirs", /library\/os\.html/, /makedirs/],
]) {
  test(`${query} finds a fitting page, and as a first search fetches under 250 KB beside the engine`, async (t) => {
    const host = await startHost(t, site);
    const { hits } = await call(await visitIndex(t, host.url), "search", query);
    const hit = hits.slice(0, 3).find(({ url }) => fitting.test(url));
    assert.ok(hit, `the first are ${hits.slice(0, 3).map(({ url }) => url)}`);
    const marked = [...hit.excerpt.matchAll(/<mark>(.*?)<\/mark>/g)].map(([, text]) => text);
    assert.match(marked.join(" "), match);

    const fetched = host.log.filter(({ path }) => !isEngine(path));
    const bytes = fetched.reduce((sum, reply) => sum + reply.bytes, 0);
    t.diagnostic(`${bytes} bytes in ${fetched.length} requests`);
    assert.ok(bytes < 250_000, `${bytes} bytes`);
  });
}
