import { execFile, execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { folder } from "../support/bundle.js";

export const inPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const { version } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
export const platform = `${process.platform}-${process.arch}`;

const dist = folder();
cpSync(inPackage("../bin/findling"), join(dist, `findling-${platform.replace("x64", "amd64")}`));
execFileSync("npm", ["run", "pack", "--", dist], { cwd: inPackage(""), encoding: "utf8" });

export const mainTarball = join(dist, `findling-${version}.tgz`);
export const platformTarball = join(dist, `findling-${platform}-${version}.tgz`);

/** A machine with Node and a shell, but no Go, no caches and no registry. */
const bare = { PATH: folder(), HOME: folder(), npm_config_offline: "true", npm_config_update_notifier: "false" };
for (const tool of ["node", "npm", "npx", "sh"]) {
  symlinkSync(execFileSync("sh", ["-c", `command -v ${tool}`], { encoding: "utf8" }).trim(), join(bare.PATH, tool));
}

/** Runs a command on that machine, and gives its status and output. */
export function run(cwd, [command, ...args], env = {}) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env: { ...bare, ...env } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** A new project outside the checkout, with these tarballs installed. */
export async function install(...tarballs) {
  const dir = folder({ "package.json": '{ "type": "module" }' });
  const { status, stderr } = await run(dir, ["npm", "install", "--no-audit", ...tarballs]);
  if (status !== 0) throw new Error(stderr);
  return dir;
}

export const project = await install(mainTarball, platformTarball);
symlinkSync(inPackage("node_modules/vite"), join(project, "node_modules/vite"));

let folders = 0;

/** Writes files to a new folder in the project, from which "findling" can be imported. */
export function inProject(files) {
  const dir = join(project, `case-${++folders}`);
  mkdirSync(dir);
  return folder(files, dir);
}

export function importFromProject(name) {
  const dir = inProject({ "import.js": `export * as module from ${JSON.stringify(name)};` });
  return import(pathToFileURL(join(dir, "import.js"))).then(({ module }) => module);
}

export const page = (title, text) => `<!doctype html><html lang="en"><title>${title}</title><p>${text}</p></html>`;
