import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, pathOf } from "../build.js";
import type { BuildOptions, BuildSummary, PluginOptions, Settings } from "../options.js";

export const bundleFolder = "findling/";
export const boxScript = `${bundleFolder}findling-ui.js`;

const settingsFiles = ["findling.yaml", "findling.yml"];

export const withSlash = (path: string) => path.replace(/\/?$/, "/");

/** Makes paths start from the site's root, as in the rest of a generator's configuration. */
export function rootedAt(root: string, given: PluginOptions, warn: (message: string) => void): BuildOptions {
  const fromRoot = (place: string | URL) => resolve(root, pathOf(place));
  const config = given.config ? fromRoot(given.config) : settingsFiles.map(fromRoot).find(existsSync);
  return { onWarning: warn, ...given, inputs: given.inputs?.map(fromRoot), config };
}

/** Adds what a plugin knows about the site. The user's settings win, those in a file too. */
export function withDefaults(options: BuildOptions, defaults: Settings): BuildOptions {
  const weak = Object.entries(defaults).map(([key, value]) => [`${key}?`, value]);
  return { ...options, settings: { ...Object.fromEntries(weak), ...options.settings } };
}

/** Writes the bundle of a finished site. */
export function indexSite(site: string, options: BuildOptions): Promise<BuildSummary> {
  return build({ ...options, inputs: options.inputs ?? [site], out: join(site, bundleFolder) });
}

/** The attributes of the box in a theme's header. */
export const boxAttributes = (given: Record<string, string> = {}) => ({ mode: "dialog", ...given });
