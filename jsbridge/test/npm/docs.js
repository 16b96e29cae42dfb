import assert from "node:assert/strict";
import { test } from "node:test";
import { readersFolder } from "../docs/fixture.js";
import { pages } from "../docs/pages.js";
import { folder } from "../support/bundle.js";
import { inProject, run } from "./install.js";

for (const { language, code, file = "example.js", place, needsPackage } of pages.flatMap(({ blocks }) => blocks)) {
  if (!needsPackage) continue;
  test(place, async () => {
    const dir = readersFolder(inProject({ "index.html": "<!doctype html><title>Home</title><p>Welcome</p>" }));
    let command = ["sh", "-ec", code];
    if (language === "js") {
      folder({ [file]: code }, dir);
      command = file === "vite.config.js" ? ["node", "../node_modules/vite/bin/vite.js", "build"] : ["node", file];
    }
    const { status, stderr } = await run(dir, command);
    assert.equal(status, 0, stderr);
  });
}
