import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { inRepository } from "./docs/commands.js";
import { folder } from "./support/bundle.js";

test("what is missing is named before sudo runs", () => {
  const standIns = { id: "echo 1000", sudo: 'echo "sudo $*" >&2', "apt-get": "exit 1" };
  const bin = folder();
  for (const [name, script] of Object.entries(standIns)) {
    chmodSync(join(folder({ [name]: `#!/bin/sh\n${script}\n` }, bin), name), 0o755);
  }
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  const { status, stderr } = spawnSync(inRepository(".ci/need"), ["sh", "absent-tool"], { env, encoding: "utf8" });
  const lines = stderr.split("\n");
  assert.match(lines[0], /will now be installed with sudo apt-get: absent-tool $/);
  assert.match(lines[1], /^sudo apt-get update/);
  assert.match(lines[2], /^sudo .* install .* absent-tool$/);
  assert.equal(status, 1, "the stand-in installed nothing");
});

test("conformance says that it is skipped in a clone without the data", () => {
  const clone = join(folder(), "clone");
  mkdirSync(clone);
  copyFileSync(inRepository("Makefile"), join(clone, "Makefile"));
  const { status, stdout } = spawnSync("make", ["conformance"], { cwd: clone, encoding: "utf8" });
  assert.match(stdout, /^skipped conformance: \S+bleve-tests is missing/m);
  assert.equal(status, 0);
});
