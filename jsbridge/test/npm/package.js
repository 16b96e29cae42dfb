import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder } from "../support/bundle.js";
import { inPackage, inProject, install, mainTarball, page, platform, project, run, version } from "./install.js";

const bin = (dir) => join(dir, "node_modules/.bin/findling");
const manifest = (dir, name) => JSON.parse(readFileSync(join(dir, "node_modules", name, "package.json"), "utf8"));

test("npx findling builds and searches with no Go", async () => {
  folder({ "public/index.html": page("Kettles", "copper") }, project);
  assert.equal((await run(project, ["sh", "-c", "command -v go"])).stdout, "");
  assert.match((await run(project, ["npx", "findling", "build", "public"])).stdout, /Indexed 1 document/);
  assert.match((await run(project, ["npx", "findling", "search", "public/findling", "copper"])).stdout, /Kettles/);
});

test("the command's exit status comes through", async () => {
  assert.equal((await run(project, [bin(project), "build"])).status, 2);
  assert.equal((await run(project, [bin(project), "build", "absent"])).status, 1);
});

test("stopping the command stops the server", async () => {
  const child = spawn(bin(project), ["serve", folder({ "index.html": "up" }), "--port", "0"]);
  const url = String(await once(child.stdout, "data")).trim();
  assert.equal(await (await fetch(url)).text(), "up");
  child.kill();
  await once(child, "close");
  await assert.rejects(fetch(url));
});

test("no package has a script, and each platform's is optional", () => {
  const main = manifest(project, "findling");
  assert.equal(main.scripts ?? manifest(project, `@findling/${platform}`).scripts, undefined);
  assert.equal(main.dependencies, undefined);
  assert.deepEqual(Object.values(main.optionalDependencies), Array(6).fill(version));
});

test("without a usable binary, the message says what to do", async () => {
  const dir = await install(mainTarball);
  async function message(env) {
    const { status, stderr } = await run(dir, [bin(dir), "version"], env);
    assert.equal(status, 1);
    assert.doesNotMatch(stderr, /\n +at /);
    return stderr;
  }
  assert.match(await message(), new RegExp(`@findling/${platform}.* not installed.*\nInstall findling-${platform}-`));

  writeFileSync(join(dir, "sunos.cjs"), 'Object.defineProperty(process, "platform", { value: "sunos" });');
  assert.match(await message({ NODE_OPTIONS: "--require ./sunos.cjs" }), /no binary for sunos-.*FINDLING_BINARY/s);
  assert.match(await message({ FINDLING_BINARY: "/absent" }), /cannot run \/absent.*unset FINDLING_BINARY/);

  folder({ [`node_modules/@findling/${platform}/package.json`]: '{"version": "0.0.1"}' }, dir);
  assert.match(await message(), /is version 0\.0\.1, and findling is/);

  const { stdout } = await run(dir, [bin(dir), "version"], { FINDLING_BINARY: inPackage("../bin/findling") });
  assert.match(stdout, /^findling /);
});

test("CommonJS can require every entry point", async () => {
  const plugins = ["vite", "eleventy", "docusaurus", "vitepress", "starlight"];
  const kinds = `[require("findling").open, ${plugins.map((name) => `require("findling/${name}").default`)}]`;
  const { stdout } = await run(project, ["node", "-p", `${kinds}.map((value) => typeof value).join()`]);
  assert.equal(stdout, `${Array(6).fill("function")}\n`);
});

test("the types need no other package, and refuse wrong options", () => {
  const cwd = inProject({
    "program.ts": `
      import { build, open, type Hit } from "findling";
      const { out } = await build({ records: [{ title: "Kettle" }], settings: { fields: { title: { weight: 2 } } } });
      (await (await open(out)).search("kettle")).hits satisfies Hit[];
      // @ts-expect-error
      await build({ input: "public" });`,
  });
  const options = ["--noEmit", "--strict", "--module", "preserve", "--types", "", "program.ts"];
  assert.equal(execFileSync(inPackage("node_modules/.bin/tsc"), options, { cwd, encoding: "utf8" }), "");
});

for (const [tool, ...args] of [
  ["publint", "run", "--strict"],
  ["attw", "--no-definitely-typed"],
]) {
  test(`the package passes ${tool}`, async () => {
    const { status, stdout, stderr } = await run(project, [
      inPackage(`node_modules/.bin/${tool}`),
      ...args,
      mainTarball,
    ]);
    assert.equal(status, 0, stdout + stderr);
  });
}
