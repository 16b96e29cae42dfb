import { existsSync } from "node:fs";
import { join } from "node:path";
import type { PluginOptions } from "./options.js";
import { bundleFileName, type Middleware, sendFile } from "./plugin/http.js";
import { bundleFolder, indexSite, withSlash } from "./plugin/options.js";

interface Build {
  directories: { output: string };
  outputMode: string;
}

/** The little of Eleventy's configuration that the plugin uses. Eleventy has no types of its own. */
interface EleventyConfig {
  on(event: "eleventy.before" | "eleventy.after", listener: (build: Build) => Promise<void> | void): unknown;
  events: { off(event: "eleventy.after", listener: (build: Build) => Promise<void>): unknown };
  setEventEmitterMode(mode: "sequential"): void;
  setServerOptions?(options: { middleware: Middleware[] }): void;
  pathPrefix?: string;
}

/** Writes the bundle to `findling/` in the output folder after each build. */
export default function findling(config: EleventyConfig, options: PluginOptions = {}): void {
  let site: string | undefined;

  async function index({ directories: { output }, outputMode }: Build): Promise<void> {
    // Eleventy does not tell plugins of a dry run.
    const isDryRun = process.argv.includes("--dryrun") || !(options.inputs || existsSync(output));
    if (outputMode !== "fs" || isDryRun) return;
    await indexSite(output, options);
    site = output;
  }

  // As a middleware of Eleventy's server, Vite would rewrite the bundle's scripts into modules, which they are not.
  const serveScripts: Middleware = async (request, response, next) => {
    const name = bundleFileName(request, withSlash(config.pathPrefix ?? "/"));
    if (site && name?.endsWith(".js")) await sendFile(response, join(site, bundleFolder, name));
    else next();
  };
  config.setServerOptions?.({ middleware: [serveScripts] });

  config.on("eleventy.after", index);
  // Other plugins rewrite or move the output in their listeners, so this one must run alone, and last.
  config.on("eleventy.before", () => {
    config.setEventEmitterMode("sequential");
    config.events.off("eleventy.after", index);
    config.on("eleventy.after", index);
  });
}
