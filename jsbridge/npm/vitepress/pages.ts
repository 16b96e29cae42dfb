// VitePress's development server renders pages only in the browser, so there its Markdown renderer is run on them.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { emptyFolder, writePage } from "../plugin/files.js";
import type { FrontMatter, SiteConfig } from "./site.js";

const escapeHTML = (text: string) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Writes each page to `folder`, under the name that a build gives it. */
export async function renderPages(config: SiteConfig, folder: string): Promise<void> {
  const { srcDir, site, cleanUrls } = config;
  const { createMarkdownRenderer } = await import("vitepress");
  const renderer = await createMarkdownRenderer(srcDir, config.markdown, site.base, config.logger);
  await emptyFolder(folder);
  for (const page of config.pages) {
    const path = join(srcDir, page);
    // A dynamic route has no file of its own.
    if (!existsSync(path)) continue;
    const relativePath = config.rewrites.map[page] ?? page;
    const found: { frontmatter?: FrontMatter; title?: string } = {};
    const env = Object.assign(found, { path, relativePath, cleanUrls });
    const markdown = await readFile(path, "utf8");
    const content = (await renderer.renderAsync?.(markdown, env)) ?? renderer.render(markdown, env);
    if (found.frontmatter?.search === false) continue;
    const title = String(found.frontmatter?.title ?? found.title ?? "");
    const head = `<html lang="${escapeHTML(languageOf(config, relativePath))}"><title>${escapeHTML(title)}</title>`;
    await writePage(join(folder, relativePath.replace(/\.md$/, ".html")), `${head}<main>${content}</main>`);
  }
}

function languageOf({ site: { locales, lang } }: SiteConfig, page: string): string {
  const locale = Object.keys(locales).find((folder) => page.startsWith(`${folder}/`)) ?? "root";
  return locales[locale]?.lang ?? lang;
}
