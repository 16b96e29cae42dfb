import assert from "node:assert/strict";
import { test } from "node:test";
import { median, ndcg, percentile, reciprocalRank } from "../build/node/scoring.js";

const grades = (object) => new Map(Object.entries(object));
const misses = (count) => Array.from({ length: count }, (_, i) => `miss${i}`);

test("the reciprocal rank is that of the first right hit among ten", () => {
  assert.equal(reciprocalRank(["x", "b", "a"], grades({ a: 1, b: 1 })), 1 / 2);
  assert.equal(reciprocalRank([...misses(9), "a"], grades({ a: 1 })), 1 / 10);
  assert.equal(reciprocalRank([...misses(10), "a"], grades({ a: 1 })), 0);
  assert.equal(reciprocalRank([], grades({ a: 1 })), 0);
});

test("nDCG has linear gain, and its ideal includes what was not found", () => {
  assert.equal(ndcg(["a", "b"], grades({ b: 1, a: 3 })), 1);
  // (1 + 3/2) / (3 + 2/log2(3) + 1/2)
  assert.equal(ndcg(["b", "x", "a"], grades({ a: 3, b: 1, c: 2 })).toFixed(4), "0.5250");
  assert.equal(ndcg([], grades({ a: 1 })), 0);
  assert.equal(ndcg(["a"], grades({})), 0);
});

test("nDCG stops at ten on both sides, and gives nothing for a repeat", () => {
  assert.equal(ndcg([...misses(10), "a"], grades({ a: 1 })), 0);
  assert.equal(ndcg(misses(10), new Map(misses(15).map((id) => [id, 1]))), 1);
  assert.equal(ndcg(["a", "a"], grades({ a: 1 })), 1);
});

test("percentiles sort by number, and interpolate", () => {
  assert.equal(median([100, 9, 20]), 20);
  assert.equal(median([4, 1, 2, 3]), 2.5);
  assert.equal(percentile([0, 200], 95), 190);
  assert.equal(percentile([3, 1, 2], 100), 3);
  assert.equal(percentile([7], 95), 7);
  assert.equal(median([]), NaN);
});
