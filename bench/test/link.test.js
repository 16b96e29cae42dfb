import assert from "node:assert/strict";
import { test } from "node:test";
import { Link } from "../build/node/speed/link.js";

/** The bytes that each transfer has had at each of `times`, on a link of ten bytes a millisecond. */
function arrivals(transfers, times) {
  const link = new Link(10);
  const had = transfers.map(() => 0);
  for (const [i, [start, left]] of transfers.entries()) {
    const deliver = (bytes) => {
      had[i] += bytes;
    };
    link.add({ start, left, deliver });
  }
  return times.map((time) => {
    link.advance(time);
    return had.join(" ");
  });
}

test("nothing arrives before its start, and idle time earns no credit", () => {
  assert.deepEqual(arrivals([[60, 100]], [60, 65, 70, 80]), ["0", "50", "100", "100"]);
});

test("transfers share the rate, however seldom the link is advanced", () => {
  const long = [0, 1000];
  const short = [10, 100];
  assert.deepEqual(arrivals([long, short], [10, 20, 30, 40]), ["100 0", "150 50", "200 100", "300 100"]);
  assert.deepEqual(arrivals([long, short], [40]), ["300 100"]);
});
