import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { folder } from "./support/bundle.js";

const local = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const program = `
import type { Index } from ${JSON.stringify(local("src/types/index.js"))};
declare const index: Index;

const { hits, facets } = await index.search({
  query: { must: [{ match: "cold", field: "title", fuzziness: "auto" }, "start"], must_not: { min: 3, field: "price" } },
  filter: { field: "date", start: new Date() },
  sort: ["-date", { by: "geo_distance", field: "place", location: [4.9, 52.4], unit: "km" }],
  facets: { price: { field: "price", numeric_ranges: [{ name: "cheap", max: 5 }] } },
});
await index.search("cold", { rank: [{ by: "proximity" }], search_after: hits[0].sort });
facets?.price.numeric_ranges?.[0].count satisfies number | undefined;

// @ts-expect-error
await index.search("cold", { sise: 3 });
// @ts-expect-error
await index.search({ query: { mtach: "cold" } });
// @ts-expect-error
await index.search({ query: { min: 1, max: "z" } });
// @ts-expect-error
await index.search({ query: { location: [0, 0] } });
// @ts-expect-error
(await index.get("id")).title;
`;

test("the types accept sound requests and refuse wrong ones", () => {
  const dir = folder({ "program.mts": program });
  const options = ["--noEmit", "--strict", "--module", "nodenext", join(dir, "program.mts")];
  const { status, stdout } = spawnSync(local("node_modules/.bin/tsc"), options, { cwd: dir, encoding: "utf8" });
  assert.equal(status, 0, stdout);
});
