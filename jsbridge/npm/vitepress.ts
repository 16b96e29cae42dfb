import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import type { BuildOptions, ThemeOptions } from "./options.js";
import { boxAttributes, boxScript, indexSite, rootedAt, withDefaults } from "./plugin/options.js";
import { serveWithVite } from "./plugin/vite-server.js";
import { renderPages } from "./vitepress/pages.js";
import type { SiteConfig } from "./vitepress/site.js";

const searchBar = fileURLToPath(new URL("vitepress/search-bar.js", import.meta.url)).replaceAll("\\", "/");

/** A plugin for `vite.plugins` in VitePress's configuration. It puts the search box in the navbar, and writes the bundle. */
export default function findling({ attributes, ...given }: ThemeOptions = {}): Plugin {
  let site: SiteConfig;
  let options: BuildOptions;

  return {
    name: "findling",
    enforce: "pre",
    config: () => ({ define: { FINDLING_ATTRIBUTES: JSON.stringify(boxAttributes(attributes)) } }),
    configResolved(config) {
      const { vitepress } = config as { vitepress?: SiteConfig };
      if (!vitepress) throw new Error('findling/vitepress works only in VitePress; other sites take "findling/vite"');
      // A build runs Vite twice, for the server and for the browser.
      if (vitepress === site) return;
      site = vitepress;
      const rooted = rootedAt(site.root, given, (message) => site.logger.warn(`findling: ${message}`));
      options = withDefaults(rooted, { cleanUrls: Boolean(site.cleanUrls) });
      extendSite(site, options);
    },
    resolveId: (id) => (id.endsWith("/VPNavBarSearch.vue") ? searchBar : undefined),
    configureServer(server) {
      serveWithVite(server, { base: site.site.base, options, writePages: (folder) => renderPages(site, folder) });
    },
  };
}

/** VitePress writes its pages after Vite has finished, so Vite's own hooks come too early. */
function extendSite(site: SiteConfig, options: BuildOptions): void {
  const { buildEnd, transformHead } = site;
  site.site.head.push(["script", { src: site.site.base + boxScript, defer: "" }]);
  site.transformHead = async (page) => {
    const head = (await transformHead?.(page)) ?? [];
    const isLeftOut = page.pageData.frontmatter.search === false;
    return isLeftOut ? [...head, ["meta", { name: "findling", content: "noindex" }]] : head;
  };
  site.buildEnd = async (finished) => {
    await buildEnd?.(finished);
    await indexSite(finished.outDir, options);
  };
}
