import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type AllContent, versionsOf, writeSources } from "./docusaurus/sources.js";
import type { ThemeOptions } from "./options.js";
import { DevBundle } from "./plugin/dev-bundle.js";
import type { Middleware } from "./plugin/http.js";
import { boxAttributes, boxScript, indexSite, rootedAt, withDefaults } from "./plugin/options.js";

/** What the plugin uses of Docusaurus's `LoadContext`. With types of its own, the package needs none of theirs. */
interface Context {
  siteDir: string;
  generatedFilesDir: string;
  /** It ends with the locale, for all but the default one. */
  baseUrl: string;
  siteConfig: { trailingSlash?: boolean };
  i18n: { currentLocale: string; localeConfigs: Record<string, { htmlLang: string }> };
}

interface Actions {
  setGlobalData(data: object): void;
}

/** Puts the search box in the navbar, and writes a bundle for each locale. */
export default function findling(context: Context, pluginOptions: ThemeOptions & { id?: string } = {}) {
  const { siteDir, generatedFilesDir, baseUrl, siteConfig, i18n } = context;
  const { id: _, attributes, ...given } = pluginOptions;
  const options = withDefaults(
    rootedAt(siteDir, given, (message) => console.warn(`findling: ${message}`)),
    {
      cleanUrls: siteConfig.trailingSlash === false,
      // Unless told otherwise, Docusaurus writes intro/index.html and links to it as intro.
      trailingSlash: siteConfig.trailingSlash === true,
      language: i18n.localeConfigs[i18n.currentLocale]?.htmlLang,
    },
  );
  let content: AllContent = {};
  const development = new DevBundle({
    base: baseUrl,
    work: join(generatedFilesDir, "findling", i18n.currentLocale),
    options,
    writePages: (folder) => writeSources(content, siteDir, baseUrl, folder),
    onError: (message) => console.error(`findling: ${message}`),
  });

  return {
    name: "findling",
    getThemePath: () => fileURLToPath(new URL("docusaurus/theme", import.meta.url)),
    getPathsToWatch: () => [options.inputs ?? [], options.config ?? []].flat().map(String),
    injectHtmlTags: () => ({
      headTags: [{ tagName: "script", attributes: { src: baseUrl + boxScript, defer: true } }],
    }),
    contentLoaded({ actions }: { actions: Actions }): void {
      actions.setGlobalData({ attributes: boxAttributes(attributes) });
    },
    // Docusaurus calls this hook experimental, so a build does not depend on it.
    allContentLoaded({ allContent, actions }: { allContent: AllContent; actions: Actions }): void {
      if (process.env.NODE_ENV !== "development") return;
      content = allContent;
      if (!options.inputs) actions.setGlobalData({ versions: versionsOf(content) });
      development.invalidate();
    },
    configureWebpack(): object {
      // Docusaurus calls its own function too, and joins the two lists. Only a change in place comes before its fallback page.
      function setupMiddlewares(middlewares: Middleware[]): Middleware[] {
        middlewares.unshift(development.middleware);
        return middlewares;
      }
      return { devServer: { setupMiddlewares } };
    },
    async postBuild({ outDir }: { outDir: string }): Promise<void> {
      await indexSite(outDir, options);
    },
  };
}
