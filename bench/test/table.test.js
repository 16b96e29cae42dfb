import assert from "node:assert/strict";
import { test } from "node:test";
import { cellsOf } from "../build/node/report/table.js";

function line(row, own, theirs) {
  const figures = { findling: { x: own }, pagefind: { x: theirs } };
  const rows = [{ key: "x", label: "X", ...row }];
  return cellsOf({ engines: ["findling", "pagefind"], rival: "pagefind", rows, figures })[1]
    .slice(1)
    .join(" | ");
}

test("a row has its ratio, its verdict and the peers that are ahead", () => {
  const row = { unit: "ms", targets: [{ most: 1.3, of: "pagefind" }] };
  assert.equal(line(row, 120, 100), "120 ms | 100 ms | 1.2 × | ≤ 1.3 × Pagefind | yes | Pagefind");
  assert.equal(line(row, 140, 100), "140 ms | 100 ms | 1.4 × | ≤ 1.3 × Pagefind | NO | Pagefind");
  assert.equal(line(row, 50, 100), "50 ms | 100 ms | 0.5 × | ≤ 1.3 × Pagefind | yes | ");
});

test("neither rounding nor a missing figure reaches a target", () => {
  assert.match(line({ unit: "score", targets: [{ least: 0.98 }] }, 0.9799, 0.5), /^0\.980 .* NO \| $/);
  const row = { unit: "ms", targets: [{ below: 0.5, of: "pagefind" }] };
  assert.match(line(row, NaN, 100), /^none .* NO \| Pagefind$/);
  assert.match(line(row, 10, undefined), /\? \| $/);
});
