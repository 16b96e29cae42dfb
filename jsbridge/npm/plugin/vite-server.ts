import { join } from "node:path";
import type { ViteDevServer } from "vite";
import { pathOf } from "../build.js";
import { DevBundle, type DevSite } from "./dev-bundle.js";

/** Serves a bundle from Vite's cache, and renews it after any file has changed. */
export function serveWithVite(server: ViteDevServer, site: Omit<DevSite, "work" | "onError">): DevBundle {
  const { config, middlewares, watcher } = server;
  const bundle = new DevBundle({
    ...site,
    work: join(config.cacheDir, "findling"),
    onError: (message) => config.logger.error(`findling: ${message}`),
  });
  watcher.add([site.options.inputs ?? [], site.options.config ?? []].flat().map(pathOf));
  watcher.on("all", bundle.invalidate);
  middlewares.use(bundle.middleware);
  return bundle;
}
