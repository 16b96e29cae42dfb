import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "cheerio/slim";
import type { Doc } from "./peers/settings.js";
import { filesIn } from "./system.js";

/** A folder of HTML, and what its owner would tell a peer about it. Findling is told nothing. */
export interface Site {
  name: string;
  folder: string;
  /** Selects a page's content. */
  content: string;
  /** Selects what to leave out of that. */
  ignore: string;
}

const blockNames = new Set("p div li dt dd td th pre br section summary h1 h2 h3 h4 h5 h6".split(" "));

export const pagesIn = (folder: string): string[] => filesIn(folder).filter((path) => path.endsWith(".html"));

/** Reads a page for the peers that cannot read HTML. A page with no content, such as a redirect, gives nothing. */
export function readPage(site: Site, path: string): Doc | undefined {
  const $ = load(readFileSync(join(site.folder, path), "utf8"));
  const content = $(site.content).first();
  if (content.length === 0) return undefined;
  for (const element of content.find("*")) {
    if (blockNames.has(element.name)) $(element).prepend(" ").append(" ");
  }
  content.find(`script, style, nav, ${site.ignore}`).remove();
  const tidy = (text: string) => text.replace(/\s+/g, " ").trim();
  return {
    id: path,
    title: tidy(content.find("h1").first().text() || $("title").first().text()),
    headings: tidy(content.find("h2, h3, h4, h5, h6, dt").text()),
    text: tidy(content.text()),
  };
}

export const readPages = (site: Site): Doc[] => pagesIn(site.folder).flatMap((path) => readPage(site, path) ?? []);
