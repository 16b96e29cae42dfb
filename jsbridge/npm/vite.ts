import { join, posix, resolve } from "node:path";
import type { Plugin, ResolvedConfig } from "vite";
import { build, pathOf } from "./build.js";
import { serveBundle } from "./dev-server.js";
import type { BuildOptions, PluginOptions } from "./options.js";

export interface ViteOptions extends PluginOptions {
  /** Whether every page loads the script of `<findling-search>`. The default is true. */
  searchBox?: boolean;
}

const folder = "findling/";

/** Writes the bundle to `findling/` in the output folder, and serves one during development. */
export default function findling({ searchBox = true, ...given }: ViteOptions = {}): Plugin {
  let config: ResolvedConfig;

  /** Paths start from Vite's root, as in the rest of its configuration. */
  function options(): BuildOptions {
    const fromRoot = (place: string | URL) => resolve(config.root, pathOf(place));
    return {
      onWarning: (message) => config.logger.warn(`findling: ${message}`),
      ...given,
      inputs: given.inputs?.map(fromRoot),
      config: given.config && fromRoot(given.config),
    };
  }

  return {
    name: "findling",
    config: {
      // After other plugins, which may set the base.
      order: "post",
      handler: ({ base = "/" }) => ({
        define: { FINDLING_BUNDLE: JSON.stringify(base.replace(/([^/])$/, "$1/") + folder) },
      }),
    },
    configResolved(resolved) {
      config = resolved;
    },
    transformIndexHtml(_html, { path }) {
      const root = config.base === "./" ? `${posix.relative(posix.dirname(path), "/") || "."}/` : config.base;
      const attrs = { src: `${root}${folder}findling-ui.js`, defer: true };
      return searchBox ? [{ tag: "script", attrs, injectTo: "head" }] : [];
    },
    configureServer(server) {
      serveBundle(server, folder, options());
    },
    writeBundle: {
      order: "post",
      sequential: true,
      async handler({ dir }) {
        if (!dir || (this.environment?.config ?? config).build.ssr) return;
        const { inputs = [dir], ...others } = options();
        await build({ ...others, inputs, out: join(dir, folder) });
      },
    },
  };
}
