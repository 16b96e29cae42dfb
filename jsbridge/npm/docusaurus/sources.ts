// Docusaurus's development server renders pages only in the browser, so there the Markdown is indexed.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { emptyFolder, writePage } from "../plugin/files.js";
import { type Version, versionField } from "./versions.js";

/** What the plugins for docs, blogs and pages each know of a page. */
interface Page {
  source: string;
  permalink: string;
  title?: string;
  unlisted?: boolean;
  /** The number that `versionField` holds. Only docs have one. */
  versionNumber?: number;
}

/** The content of each plugin, by its name and then by its id. */
export interface AllContent {
  "docusaurus-plugin-content-docs"?: Record<string, { loadedVersions: (Version & { docs: Page[] })[] }>;
  "docusaurus-plugin-content-blog"?: Record<string, { blogPosts: { metadata: Page }[] }>;
  "docusaurus-plugin-content-pages"?: Record<string, Page[] | null>;
}

const frontMatter = /^\uFEFF?---\r?\n.*?^---[ \t]*$/ms;

const docsPlugins = (content: AllContent) => Object.values(content["docusaurus-plugin-content-docs"] ?? {});

export function versionsOf(content: AllContent): Version[][] {
  return docsPlugins(content).map(({ loadedVersions }) => loadedVersions.map(({ path, isLast }) => ({ path, isLast })));
}

function pagesOf(content: AllContent): Page[] {
  const versions = docsPlugins(content).flatMap(({ loadedVersions }) => loadedVersions);
  const blogs = Object.values(content["docusaurus-plugin-content-blog"] ?? {});
  return [
    ...versions.flatMap(({ docs }, versionNumber) => docs.map((page) => ({ ...page, versionNumber }))),
    ...blogs.flatMap(({ blogPosts }) => blogPosts.map(({ metadata }) => metadata)),
    ...Object.values(content["docusaurus-plugin-content-pages"] ?? {}).flatMap((pages) => pages ?? []),
  ];
}

/** Writes each page's Markdown to `folder`, with the title and the URL that Docusaurus gives it. */
export async function writeSources(content: AllContent, siteDir: string, baseUrl: string, folder: string) {
  await emptyFolder(folder);
  for (const { source, permalink, title, unlisted, versionNumber } of pagesOf(content)) {
    if (unlisted || !/\.mdx?$/.test(source)) continue;
    const text = await readFile(join(siteDir, source.replace(/^@site\//, "")), "utf8");
    const body = text.startsWith("---") || text.startsWith("\uFEFF---") ? text.replace(frontMatter, "") : text;
    const properties = JSON.stringify({ title, url: encodeURI(permalink), [versionField]: versionNumber });
    await writePage(join(folder, permalink.slice(baseUrl.length), "index.mdx"), `---\n${properties}\n---\n${body}`);
  }
}
