// A wheel is a zip with three files of metadata, so "make dist" can write one without Python.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Zippable, zipSync } from "fflate";
import { extensionFor } from "../npm/platforms.js";
import type { Project } from "./manifests.js";

/** The binaries are static, so on Linux they suit any C library. Go 1.26 needs macOS 12. */
const platformTags = new Map([
  ["linux-x64", ["manylinux_2_17_x86_64", "musllinux_1_1_x86_64"]],
  ["linux-arm64", ["manylinux_2_17_aarch64", "musllinux_1_1_aarch64"]],
  ["darwin-x64", ["macosx_12_0_x86_64"]],
  ["darwin-arm64", ["macosx_12_0_arm64"]],
  ["win32-x64", ["win_amd64"]],
  ["win32-arm64", ["win_arm64"]],
]);

const entryPoints = `[console_scripts]
findling = findling.__main__:main

[mkdocs.plugins]
findling = findling.mkdocs:FindlingPlugin
`;

const unix = 3;

export interface Wheel {
  project: Project;
  platform: string;
  binary: string;
  /** The repository's root. */
  root: string;
}

/** Writes the wheel for one platform to `dist`, and returns its path. */
export function writeWheel({ project, platform, binary, root }: Wheel, dist: string): string {
  const tags = platformTags.get(platform);
  if (!tags) throw new Error(`there is no wheel tag for ${platform}`);
  const release = `${project.name}-${pythonVersion(project.version)}`;
  const info = `${release}.dist-info`;
  const program = `findling/bin/findling${extensionFor(platform)}`;
  const tagLines = tags.map((tag) => `Tag: py3-none-${tag}\n`).join("");
  const files = new Map<string, Buffer>([
    ...packageFiles(join(root, "python")),
    [program, readFileSync(binary)],
    [`${info}/licenses/LICENSE`, readFileSync(join(root, "LICENSE"))],
    [`${info}/METADATA`, Buffer.from(metadata(project, readFileSync(join(root, "python/README.md"), "utf8")))],
    [`${info}/WHEEL`, Buffer.from(`Wheel-Version: 1.0\nGenerator: findling\nRoot-Is-Purelib: false\n${tagLines}`)],
    [`${info}/entry_points.txt`, Buffer.from(entryPoints)],
  ]);
  files.set(`${info}/RECORD`, Buffer.from(`${[...files].map(recordLine).join("")}${info}/RECORD,,\n`));

  const archive: Zippable = {};
  for (const [name, content] of files) {
    const mode = name === program ? 0o100755 : 0o100644;
    archive[name] = [content, { os: unix, attrs: mode << 16 }];
  }
  const path = join(dist, `${release}-py3-none-${tags.join(".")}.whl`);
  // With a fixed date, the same sources give the same bytes.
  writeFileSync(path, zipSync(archive, { mtime: new Date(2000, 0, 1) }));
  return path;
}

function packageFiles(python: string): [string, Buffer][] {
  return readdirSync(join(python, "findling"), { recursive: true, encoding: "utf8" })
    .map((name) => `findling/${name.replaceAll("\\", "/")}`)
    .filter((name) => !/\/(\.|__pycache__)/.test(name) && statSync(join(python, name)).isFile())
    .sort()
    .map((name) => [name, readFileSync(join(python, name))]);
}

/** Python spells 1.0.0-rc.1 as 1.0.0rc1. */
function pythonVersion(version: string): string {
  const [, release, stage, number = ""] = /^(\d+\.\d+\.\d+)(?:-(a|b|rc)(?:lpha|eta)?\.(\d+))?$/.exec(version) ?? [];
  if (!release) throw new Error(`Python has no spelling of the version ${version}; use -alpha.N, -beta.N or -rc.N`);
  return release + (stage ?? "") + number;
}

function metadata({ name, version, description, license }: Project, readme: string): string {
  return `Metadata-Version: 2.4
Name: ${name}
Version: ${pythonVersion(version)}
Summary: ${description}
License-Expression: ${license}
License-File: LICENSE
Requires-Python: >=3.9
Description-Content-Type: text/markdown

${readme}`;
}

function recordLine([name, content]: [string, Buffer]): string {
  return `${name},sha256=${createHash("sha256").update(content).digest("base64url")},${content.length}\n`;
}
