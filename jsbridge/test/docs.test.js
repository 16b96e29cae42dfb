// Runs the manual's code, as docs/contributing.md describes. npm/docs.js runs the blocks that need the package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inRepository, runScript } from "./docs/commands.js";
import { readersFolder } from "./docs/fixture.js";
import { pages } from "./docs/pages.js";
import { visitIndex } from "./support/browser.js";
import { folder } from "./support/bundle.js";
import { startHost } from "./support/host.js";

const notRun = ["make", "cd", "git", "go", "npm"].map((name) => `${name}() { :; }\n`).join("");

const runners = {
  sh: (t, code, dir) => runScript(t, notRun + code, dir),
  json: (_, code) => JSON.parse(code),
  jsonl: (_, code) => code.trim().split("\n").map(JSON.parse),
  yaml(t, code, dir) {
    folder({ "checked.yaml": code }, dir);
    return runScript(t, "findling build public --config checked.yaml --out checked", dir);
  },
  workflow(t, code, dir) {
    folder({ "workflow.yml": code }, dir);
    return runScript(t, `make --silent actionlint WORKFLOW="${join(dir, "workflow.yml")}" >&2`, inRepository("."));
  },
  async go(t, code) {
    await runScript(t, `go vet "${join(folder({ "main.go": code }), "main.go")}"`, inRepository("."));
  },
  async js(t, code, dir) {
    const site = join(dir, "public");
    // The bundles that the docs open beside the site's own.
    await runScript(t, "for part in docs blog; do mkdir -p $part; cp -R findling $part; done", site);
    folder({ "example.js": code }, site);
    const page = await visitIndex(t, (await startHost(t, site)).url);
    await page.evaluate(async () => {
      globalThis.open = findling.open;
      await import("/example.js");
    });
  },
};

for (const { name, blocks } of pages) {
  test(name, async (t) => {
    const dir = readersFolder();
    for (const { language, code, file, place, needsPackage } of blocks) {
      if (file) folder({ [file]: code }, dir);
      const run = runners[file?.startsWith(".github/workflows/") ? "workflow" : language];
      const isFragment = language === "go" && !code.startsWith("package main");
      if (run && !needsPackage && !isFragment) await t.test(place, async (t) => void (await run(t, code, dir)));
    }
  });
}

test("every make target that the manual names exists", () => {
  const makefile = readFileSync(inRepository("Makefile"), "utf8");
  const named = pages.flatMap(({ name, text, blocks }) => {
    const code = [...text.matchAll(/`(make [^`]*)`/g)].map(([, span]) => span).concat(blocks.map(({ code }) => code));
    return [...code.join("\n").matchAll(/(?:^|&& )make ([a-z][a-z-]*)/gm)].map(([, target]) => ({ name, target }));
  });
  assert.notDeepEqual(named, []);
  assert.deepEqual(
    named.filter(({ target }) => !makefile.includes(`\n${target}:`)),
    [],
  );
});
