import { existsSync } from "node:fs";
import { cp, readdir } from "node:fs/promises";
import { extname, join, resolve } from "node:path";
import type { ResolvedConfig } from "vite";
import { emptyFolder } from "../plugin/files.js";

/** Copies the pages of the root and of the public folder to `site`, each to the place where it is served. */
export async function copyPages({ root, publicDir, cacheDir, build }: ResolvedConfig, site: string): Promise<void> {
  const excluded = [publicDir, cacheDir, resolve(root, build.outDir)].filter(Boolean).map((dir) => resolve(dir));
  async function copy(from: string, to: string): Promise<void> {
    for (const entry of await readdir(from, { withFileTypes: true })) {
      const source = join(from, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules" || excluded.includes(source)) continue;
      if (entry.isDirectory()) await copy(source, join(to, entry.name));
      else if (extname(source) === ".html") await cp(source, join(to, entry.name), { dereference: true });
    }
  }
  await emptyFolder(site);
  for (const dir of [root, publicDir]) if (existsSync(dir)) await copy(dir, site);
}
