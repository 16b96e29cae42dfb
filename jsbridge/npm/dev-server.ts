import { existsSync } from "node:fs";
import { cp, mkdir, readdir, readFile, rm } from "node:fs/promises";
import { extname, join, resolve } from "node:path";
import type { ResolvedConfig, ViteDevServer } from "vite";
import { ignore, messageOf } from "../src/core/errors.js";
import { build, pathOf } from "./build.js";
import type { BuildOptions } from "./options.js";

const mediaTypes = new Map([
  [".js", "text/javascript"],
  [".json", "application/json"],
]);

/** Serves a bundle from Vite's cache. It is built when first asked for, and again after a file has changed. */
export function serveBundle({ config, middlewares, watcher }: ViteDevServer, folder: string, options: BuildOptions) {
  const work = join(config.cacheDir, "findling");
  const out = join(work, "bundle");
  let latest: Promise<unknown> = Promise.resolve();
  let isStale = true;

  async function rebuild(): Promise<void> {
    try {
      await build({ ...options, inputs: options.inputs ?? [await gatherPages(config, join(work, "pages"))], out });
    } catch (error) {
      isStale = true;
      config.logger.error(`findling: ${messageOf(error)}`);
      throw error;
    }
  }

  watcher.add([...(options.inputs ?? []), options.config ?? []].flat().map(pathOf));
  watcher.on("all", () => {
    isStale = true;
  });
  middlewares.use(config.base + folder, async (request, response, next) => {
    const name = /^\/(\w[\w.-]*)(\?|$)/.exec(request.url ?? "")?.[1];
    if (!name) return next();
    // One at a time, since a bundle takes one writer.
    if (isStale) latest = latest.catch(ignore).then(rebuild);
    isStale = false;
    try {
      await latest;
    } catch (error) {
      return response.writeHead(500, { "Content-Type": "text/plain; charset=utf-8" }).end(messageOf(error));
    }
    const content = await readFile(join(out, name)).catch(ignore);
    const type = mediaTypes.get(extname(name)) ?? "application/octet-stream";
    response.writeHead(content ? 200 : 404, { "Content-Type": type, "Cache-Control": "no-cache" }).end(content);
  });
}

/** Copies the pages of the root and of the public folder to `site`, each to the place where it is served. */
async function gatherPages({ root, publicDir, cacheDir, build }: ResolvedConfig, site: string): Promise<string> {
  const excluded = [publicDir, cacheDir, resolve(root, build.outDir)].filter(Boolean).map((dir) => resolve(dir));
  await rm(site, { recursive: true, force: true });
  async function copy(from: string, to: string): Promise<void> {
    for (const entry of await readdir(from, { withFileTypes: true })) {
      const source = join(from, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules" || excluded.includes(source)) continue;
      if (entry.isDirectory()) await copy(source, join(to, entry.name));
      else if (extname(source) === ".html") await cp(source, join(to, entry.name), { dereference: true });
    }
  }
  await mkdir(site, { recursive: true });
  for (const dir of [root, publicDir]) if (existsSync(dir)) await copy(dir, site);
  return site;
}
