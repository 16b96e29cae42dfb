import assert from "node:assert/strict";
import { test } from "node:test";
import { cellsOf } from "../build/node/report/table.js";

function line(row, own, theirs) {
  const figures = { findling: { x: own }, pagefind: { x: theirs } };
  const rows = [{ key: "x", label: "X", ...row }];
  return cellsOf({ engines: ["findling", "pagefind"], baseline: "pagefind", rows, figures })[1]
    .slice(1)
    .join(" | ");
}

test("a row has its ratio and the peers that are ahead", () => {
  assert.equal(line({ unit: "ms" }, 120, 100), "120 ms | 100 ms | 1.2 × | Pagefind");
  assert.equal(line({ unit: "ms" }, 50, 100), "50 ms | 100 ms | 0.5 × | ");
  assert.equal(line({ unit: "score" }, 0.25, 0.5), "0.250 | 0.500 | 0.5 × | Pagefind");
  assert.equal(line({ unit: "percent" }, 0.125, 0.004), "13% | 0.4% | 31.3 × | Pagefind");
});

test("neither rounding nor a missing figure hides a peer that is ahead", () => {
  assert.match(line({ unit: "score" }, 0.9799, 0.98), /^0\.980 \| 0\.980 .* Pagefind$/);
  assert.match(line({ unit: "ms" }, NaN, 100), /^none .* Pagefind$/);
  assert.equal(line({ unit: "ms" }, 10, undefined), "10 ms |  |  | ");
});
