// Usage: npm run pack [-- DIR]
// Writes the packages to DIR (dist/ by default): findling for npm, and for each binary that DIR has, a tarball and a wheel.

import { execFileSync, execSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { unzipSync } from "fflate";
import { extensionFor, platforms } from "../npm/platforms.js";
import { mainManifest, type Project, platformManifest, plugins } from "./manifests.js";
import { writeWheel } from "./wheel.js";

/** This script runs from jsbridge/lib/packaging. */
const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

const project: Project = JSON.parse(readFileSync(inRepository("jsbridge/package.json"), "utf8"));
const dist = resolve(process.argv[2] ?? inRepository("dist"));

function pack(manifest: object, fill: (dir: string) => void): void {
  const dir = mkdtempSync(join(tmpdir(), "findling-pack-"));
  try {
    writeFileSync(join(dir, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    cpSync(inRepository("LICENSE"), join(dir, "LICENSE"));
    fill(dir);
    const tarball = execSync("npm pack --loglevel=error", { cwd: dir, encoding: "utf8" }).trim();
    cpSync(join(dir, tarball), join(dist, tarball));
    console.log(join(dist, tarball));
  } finally {
    rmSync(dir, { recursive: true });
  }
}

function compile(dir: string): void {
  const tsc = inRepository("jsbridge/node_modules/typescript/bin/tsc");
  const emit = (...flags: string[]) =>
    execFileSync(process.execPath, [tsc, "-p", inRepository("jsbridge/npm"), "--noEmit", "false", ...flags], {
      stdio: "inherit",
    });
  emit("--outDir", join(dir, "esm"));
  chmodSync(join(dir, "esm/npm/bin.js"), 0o755);
  // The themes' style sheets and Astro components go beside their scripts.
  cpSync(inRepository("jsbridge/npm"), join(dir, "esm/npm"), {
    recursive: true,
    filter: (path) => !/\.(ts|json)$/.test(path),
  });

  // Node can require() a module, but TypeScript wants CommonJS declarations for it.
  emit("--outDir", join(dir, "cjs"), "--emitDeclarationOnly");
  writeFileSync(join(dir, "cjs/package.json"), '{ "type": "commonjs" }\n');
  const forward = (name: string, code: (module: string) => string) =>
    writeFileSync(join(dir, `cjs/npm/${name}.js`), `${code(`require("../../esm/npm/${name}.js")`)};\n`);
  for (const name of ["index", "client"]) forward(name, (module) => `module.exports = ${module}`);
  for (const name of plugins)
    forward(name, (module) => `exports.__esModule = true;\nexports.default = ${module}.default`);
}

function addEngine(dir: string): void {
  const archive = readFileSync(inRepository("builder/internal/publish/assets/generated/runtime.zip"));
  const files = unzipSync(archive);
  const { fullEngine } = JSON.parse(new TextDecoder().decode(files["runtime.json"])).names;

  for (const [name, source] of [
    ["engine.bin", fullEngine],
    ["engine-licenses.txt", "LICENSES.txt"],
  ]) {
    writeFileSync(join(dir, name), files[source] ?? fail(`the runtime has no file ${source}`));
  }
}

function fail(message: string): never {
  throw new Error(message);
}

const binaries = [...platforms]
  .map(([platform, goName]) => ({ platform, binary: join(dist, `findling-${goName}${extensionFor(platform)}`) }))
  .filter(({ binary }) => existsSync(binary));
if (binaries.length === 0) fail(`${dist} has no binary such as findling-linux-amd64: run "make dist"`);

pack(mainManifest(project), (dir) => {
  cpSync(inRepository("jsbridge/packaging/README.md"), join(dir, "README.md"));
  compile(dir);
  addEngine(dir);
});
for (const { platform, binary } of binaries) {
  pack(platformManifest(project, platform), (dir) => {
    const packed = join(dir, `findling${extensionFor(platform)}`);
    cpSync(binary, packed);
    chmodSync(packed, 0o755);
  });
  console.log(writeWheel({ project, platform, binary, root: inRepository("") }, dist));
}
