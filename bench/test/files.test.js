import assert from "node:assert/strict";
import { test } from "node:test";
import { changedShare } from "../build/node/speed/edits.js";
import { isData, isEngine } from "../build/node/speed/files.js";

const hash = "0123456789abcdef";

test("whatever is neither data nor a known script counts as the engine", () => {
  const data = [`${hash}.bin`, "findling.json", "index/en_1a2b.pf_index", "pagefind.en_1a2b.pf_meta", "texts.json"];
  const scripts = ["findling.js", `findling-worker-${hash}.js`, "findling-ui.js", "pagefind.js", "pagefind-worker.js"];
  const engines = [`engine-${hash}.bin`, `decoder-${hash}.js`, `stemmer-${hash}.bin`, "wasm.en.pagefind", "lunr.js"];
  const all = [...data, ...scripts, ...engines];
  assert.deepEqual(all.filter(isData), data);
  assert.deepEqual(all.filter(isEngine), engines);
});

test("an edit changes the files that are new or have other bytes", () => {
  const bundle = (files) => new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));
  const before = bundle({ same: "1234567", entry: "a", gone: "12345" });
  assert.equal(changedShare(before, bundle({ same: "1234567", entry: "b", added: "12" })), 0.3);
  assert.equal(changedShare(before, before), 0);
});
