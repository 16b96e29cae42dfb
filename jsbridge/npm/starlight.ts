import { fileURLToPath } from "node:url";
import type { ViteDevServer } from "vite";
import type { BuildOptions, ThemeOptions } from "./options.js";
import { boxAttributes, boxScript, indexSite, rootedAt, withDefaults, withSlash } from "./plugin/options.js";
import { serveWithVite } from "./plugin/vite-server.js";
import { listingName, PageFetcher } from "./starlight/pages.js";

/** What the plugin uses of Starlight's `config:setup`. With types of its own, the package needs none of theirs. */
interface StarlightSetup {
  config: { prerender?: boolean; head?: object[]; components?: object };
  astroConfig: { root: URL; base: string; trailingSlash: string; build: { format: string } };
  logger: Logger;
  updateConfig(config: object): void;
  addIntegration(integration: object): void;
}

interface AstroSetup {
  command: string;
  updateConfig(config: object): void;
  injectRoute(route: { pattern: string; entrypoint: string }): void;
}

interface Logger {
  info(message: string): void;
  warn(message: string): void;
}

const ownFile = (name: string) => fileURLToPath(new URL(`starlight/${name}`, import.meta.url));

/** A Starlight plugin that puts the search box in the header in place of Pagefind's, and writes the bundle. */
export default function findling({ attributes, ...given }: ThemeOptions = {}) {
  function setUp({ config, astroConfig, logger, updateConfig, addIntegration }: StarlightSetup): void {
    if (config.prerender === false) {
      throw new Error("findling indexes the pages that a build writes, and with prerender: false there are none");
    }
    const base = withSlash(astroConfig.base);
    const options = withDefaults(
      rootedAt(fileURLToPath(astroConfig.root), given, (message) => logger.warn(message)),
      { cleanUrls: astroConfig.build.format === "preserve", trailingSlash: astroConfig.trailingSlash !== "never" },
    );
    updateConfig({
      pagefind: false,
      head: [...(config.head ?? []), { tag: "script", attrs: { src: base + boxScript, defer: true } }],
      components: { Search: ownFile("Search.astro"), ...config.components },
    });
    const slash = astroConfig.trailingSlash === "never" ? "" : "/";
    addIntegration(integration({ base, slash, options, attributes }));
  }
  return { name: "findling", hooks: { "config:setup": setUp as (setup: object) => void } };
}

interface Site {
  base: string;
  /** What a page's URL ends with. */
  slash: string;
  options: BuildOptions;
  attributes: ThemeOptions["attributes"];
}

function integration({ base, slash, options, attributes }: Site): object {
  const hooks = {
    "astro:config:setup"({ command, updateConfig, injectRoute }: AstroSetup): void {
      updateConfig({ vite: { define: { FINDLING_ATTRIBUTES: JSON.stringify(boxAttributes(attributes)) } } });
      if (command === "dev") injectRoute({ pattern: `/${listingName}`, entrypoint: ownFile("listing.js") });
    },
    "astro:server:setup"({ server }: { server: ViteDevServer }): void {
      const fetcher = new PageFetcher(server, base, slash);
      serveWithVite(server, { base, options, writePages: (folder) => fetcher.writeTo(folder) });
    },
    async "astro:build:done"({ dir, logger }: { dir: URL; logger: Logger }): Promise<void> {
      const { documents } = await indexSite(fileURLToPath(dir), options);
      logger.info(`Indexed ${documents} pages.`);
    },
  };
  return { name: "findling", hooks };
}
