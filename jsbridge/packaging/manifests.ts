import { packageFor, platforms } from "../npm/platforms.js";

/** What the packages take from jsbridge/package.json. */
export interface Project {
  name: string;
  version: string;
  description: string;
  license: string;
  engines: Record<string, string>;
}

/** Each is a file in npm/ with a default export, which users import as findling/NAME. */
export const plugins = ["vite", "eleventy", "docusaurus", "vitepress", "starlight"];

function entryPoint(name: string, forBrowsers?: string): object {
  const conditions = (format: string) => ({
    types: `./${format}/npm/${name}.d.ts`,
    browser: forBrowsers && `./${format}/npm/${forBrowsers}.js`,
    default: `./${format}/npm/${name}.js`,
  });
  return { import: conditions("esm"), require: conditions("cjs") };
}

export function mainManifest({ name, version, description, license, engines }: Project): object {
  return {
    name,
    version,
    description,
    license,
    engines,
    type: "module",
    bin: { findling: "esm/npm/bin.js" },
    exports: {
      ".": entryPoint("index", "client"),
      ...Object.fromEntries(plugins.map((plugin) => [`./${plugin}`, entryPoint(plugin)])),
      "./package.json": "./package.json",
    },
    // These three are for tools that do not read "exports".
    main: "./cjs/npm/index.js",
    types: "./cjs/npm/index.d.ts",
    typesVersions: { "*": Object.fromEntries(plugins.map((plugin) => [plugin, [`./cjs/npm/${plugin}.d.ts`]])) },
    sideEffects: ["**/*.css"],
    optionalDependencies: Object.fromEntries([...platforms.keys()].map((platform) => [packageFor(platform), version])),
    peerDependencies: { vite: ">=5", vitepress: "*" },
    peerDependenciesMeta: { vite: { optional: true }, vitepress: { optional: true } },
  };
}

export function platformManifest({ version, license }: Project, platform: string): object {
  const [os, cpu] = platform.split("-");
  return {
    name: packageFor(platform),
    version,
    description: `The findling command for ${platform}`,
    license,
    os: [os],
    cpu: [cpu],
    // Yarn would otherwise keep it in a zip, where it cannot run.
    preferUnplugged: true,
  };
}
