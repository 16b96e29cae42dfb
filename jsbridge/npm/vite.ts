import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { HtmlTagDescriptor, Plugin, ResolvedConfig } from "vite";
import type { BuildOptions, PluginOptions } from "./options.js";
import { boxScript, bundleFolder, indexSite, rootedAt, withSlash } from "./plugin/options.js";
import { serveWithVite } from "./plugin/vite-server.js";
import { bundleMeta, locateBundle } from "./vite/locate.js";
import { copyPages } from "./vite/pages.js";

export interface ViteOptions extends PluginOptions {
  /** Whether every page loads the script of `<findling-search>`. The default is true. */
  searchBox?: boolean;
}

const origin = /^(https?:)?\/\/[^/]*/;
const loaderName = "findling-loader.js";

/** Writes the bundle to `findling/` in the output folder, and serves one during development. */
export default function findling({ searchBox = true, ...given }: ViteOptions = {}): Plugin {
  let config: ResolvedConfig;
  let options: BuildOptions;
  /** The base is a full URL, and nothing says whether the pages are there too. */
  let mayBeAssetHost = false;
  const written = new Set<string>();

  return {
    name: "findling",
    config: {
      // After other plugins, which may set the base.
      order: "post",
      handler({ base = "/" }, { command }) {
        const root = command === "serve" ? base.replace(origin, "").replace(/^\..*/, "") : base || "./";
        return { define: { FINDLING_BUNDLE: JSON.stringify(withSlash(root) + bundleFolder) } };
      },
    },
    configResolved(resolved) {
      config = resolved;
      options = rootedAt(config.root, given, (message) => config.logger.warn(`findling: ${message}`));
      mayBeAssetHost = origin.test(config.base) && !namesPagesHost(options);
    },
    transformIndexHtml(_html, { path }) {
      const fromPage = `${posix.relative(posix.dirname(path), "/") || "."}/`;
      const root = config.base === "./" ? fromPage : config.base;
      const tags: HtmlTagDescriptor[] = [];
      if (mayBeAssetHost || config.base === "./") {
        tags.push({ tag: "meta", attrs: { name: bundleMeta, content: fromPage + bundleFolder }, injectTo: "head" });
      }
      if (searchBox) {
        const src = root + (mayBeAssetHost ? loaderName : boxScript);
        tags.push({ tag: "script", attrs: { src, defer: true }, injectTo: "head" });
      }
      return tags;
    },
    configureServer(server) {
      serveWithVite(server, { base: config.base, options, writePages: (site) => copyPages(config, site) });
    },
    generateBundle() {
      if (!searchBox || !mayBeAssetHost) return;
      const bundle = `(${locateBundle})(${JSON.stringify(config.base + bundleFolder)}, "${bundleMeta}")`;
      const source = `document.head.appendChild(document.createElement("script")).src = ${bundle} + "findling-ui.js";\n`;
      this.emitFile({ type: "asset", fileName: loaderName, source });
    },
    writeBundle({ dir }) {
      if (dir && !(this.environment?.config ?? config).build.ssr) written.add(dir);
    },
    // A build can have several outputs, and only the last need have the pages.
    closeBundle: {
      // Before plugins that list or copy the finished site.
      order: "pre",
      sequential: true,
      async handler() {
        const sites = [...written];
        written.clear();
        for (const site of sites) await indexSite(site, options);
      },
    },
  };
}

/** Whether the setting baseUrl is a full URL, which makes hits right wherever the bundle is loaded from. */
function namesPagesHost({ settings, config }: BuildOptions): boolean {
  if (settings?.baseUrl) return origin.test(settings.baseUrl);
  return Boolean(config) && /\bbaseUrl["']?\s*:\s*["']?https?:/.test(readFileSync(config as string, "utf8"));
}
