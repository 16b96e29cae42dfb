import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { visitIndex } from "./support/browser.js";
import { buildRecords, commandAnswers, comparable, folder } from "./support/bundle.js";
import { catalogueSettings, searchPage } from "./support/content.js";
import { startHost } from "./support/host.js";

// The browser and Go each normalize Unicode with tables of their own, so many of these need it.
const vocabulary = `harbour harbours moor moored mooring lantern lanterns tide tides the of quay café Ångström ﬁord
  ＷＩＤＥ straße İzmir ёлка Ωμέγα 灯塔 港口 ｶﾀｶﾅ がっこう 항구 ท่าเรือ os.path.join snake_case C++ 42 3.14 <b> a&b 🌊`.split(
  /\s+/,
);

const word = fc.constantFrom(...vocabulary);
const words = (minLength, maxLength) =>
  fc.array(word, { minLength, maxLength, size: "max" }).map((all) => all.join(" "));
const kind = fc.constantFrom("rope", "sail", "chart");
const price = fc.integer({ min: 0, max: 50 });
const day = fc.integer({ min: 1, max: 400 }).map((n) => new Date(Date.UTC(2020, 0, n)).toISOString());
const record = fc.record({ title: words(1, 4), body: words(1, 80), kind, price, date: day });

const field = fc.constantFrom("title", "body");
const unfinished = word.map((whole) => [...whole].slice(0, 3).join(""));
const misspelt = word.map((whole) => [...whole].filter((_, i) => i !== 2).join(""));
const typedPart = fc.oneof(
  word,
  unfinished,
  misspelt,
  words(2, 2).map((two) => `"${two}"`),
  word.map((one) => `-${one}`),
);
const typed = fc.array(typedPart, { minLength: 1, maxLength: 3 }).map((parts) => ({ text: parts.join(" ") }));
const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 2 },
    typed,
    fc.record({ match: words(1, 3), field, fuzziness: fc.nat(1) }),
    fc.record({ match_phrase: words(2, 2), field, slop: fc.nat(3) }),
    fc.record({ prefix: unfinished, field }),
    fc.record({ regexp: fc.constantFrom("moor.*", "(tide|quay)s?"), field }),
    fc.record({ min: price, max: price, field: fc.constant("price") }),
    fc.record({ start: day, field: fc.constant("date") }),
    fc.record({ query: words(1, 2) }),
    fc.record({ disjuncts: fc.array(tie("query"), { minLength: 1, maxLength: 3 }) }),
    fc.record({ must: tie("query"), must_not: tie("query") }),
  ),
}));
const request = fc.record(
  {
    query: fc.oneof(typed, query),
    size: fc.nat(12),
    from: fc.nat(3),
    filter: fc.record({ field: fc.constant("kind"), any_of: fc.array(kind, { minLength: 1, maxLength: 2 }) }),
    sort: fc.constantFrom(["-price", "_id"], ["date"]),
    facets: fc.constant({ kinds: { field: "kind", size: 2 } }),
    fields: fc.constant(["*"]),
    highlight: fc.constant({}),
    includeLocations: fc.boolean(),
  },
  { requiredKeys: ["query"] },
);

for (const seed of [1, 2]) {
  test(`the browser answers as the command does, with seed ${seed}`, async (t) => {
    const records = fc.sample(record, { seed, numRuns: 150 }).map((fields, i) => ({ url: `${i}.html`, ...fields }));
    const requests = fc.sample(request, { seed, numRuns: 200 });
    const site = await buildRecords(records, catalogueSettings, folder({ "index.html": searchPage("") }));
    const expected = await commandAnswers(join(site, "findling"), requests);
    assert.ok(
      expected.filter(({ hits }) => hits?.length).length > requests.length / 3,
      "too few searches find anything",
    );

    const host = await startHost(t, site);
    // All at once and with a tiny cache, so that tasks interleave and blocks are evicted under them.
    const page = await visitIndex(t, host.url, { options: seed % 2 ? {} : { cacheBytes: 20_000 } });
    const actual = await page.evaluate(
      (all) => Promise.all(JSON.parse(all).map((one) => index.search(one).catch(plainly))),
      JSON.stringify(requests),
    );
    for (const [i, one] of requests.entries()) {
      const asked = JSON.stringify(one);
      assert.deepEqual({ asked, ...comparable(actual[i], host.url) }, { asked, ...comparable(expected[i]) });
    }
  });
}
