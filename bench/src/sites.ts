import { cpSync } from "node:fs";
import { join } from "node:path";
import { benchFolder, findling, options, workFolder } from "./options.js";
import { pagesIn, type Site } from "./pages.js";
import { sampleEvenly } from "./random.js";
import { emptyFolder } from "./system.js";

const sites = {
  python: { folder: "/usr/share/doc/python3.11/html", content: "[role=main]", ignore: ".headerlink" },
  rust: { folder: "/usr/share/doc/rust-doc/html", content: "main", ignore: ".out-of-band, .srclink, .line-numbers" },
  // Doxygen writes no h1, so the peers need the head for a page's title.
  eigen: {
    folder: "/usr/share/doc/libeigen3-dev/html",
    content: "html",
    ignore: "#top, #side-nav, #nav-path, #MSearchSelectWindow, #MSearchResultsWindow, .summary",
  },
};

export type SiteName = keyof typeof sites;

/** The site, or with PAGES a copy of some of its pages. */
export function openSite(name: SiteName): Site {
  const site = { name, ...sites[name] };
  if (!options.slice.pages) return site;
  const folder = emptyFolder(join(workFolder, "slices", name));
  for (const path of sampleEvenly(pagesIn(site.folder), options.slice.pages)) {
    cpSync(join(site.folder, path), join(folder, path));
  }
  return { ...site, folder };
}

export const browserEngines = ["findling", "pagefind", "minisearch", "lunr"] as const;
export type BrowserEngine = (typeof browserEngines)[number];

export const loadsWholeIndex = (engine: BrowserEngine): boolean => engine === "minisearch" || engine === "lunr";

/** Pagefind's own binary, so that its launcher is not measured. */
const pagefind = join(benchFolder, `node_modules/@pagefind/${process.platform}-${process.arch}/bin/pagefind_extended`);

export function buildCommand(engine: BrowserEngine, site: Site, out: string): string[] {
  if (engine === "findling") return [findling, "build", site.folder, "--out", out];
  if (engine === "pagefind") {
    const selectors = ["--root-selector", site.content, "--exclude-selectors", site.ignore];
    return [pagefind, "--silent", "--site", site.folder, "--output-path", out, ...selectors];
  }
  return [process.execPath, join(benchFolder, "build/node/peers/build.js"), engine, JSON.stringify(site), out];
}
