import { type Block, Blocks, onlyBlock } from "../core/blocks.js";
import { parseJSON } from "../core/entry.js";
import { type Bundle, rootOf } from "../core/targets.js";
import type { Read } from "../core/transport.js";
import type { Hit } from "../types/response.js";
import { safeURL } from "./dom.js";
import { editionOf, primaryLanguage } from "./locales.js";
import { fold, wordPattern } from "./words.js";

interface TitlesFile {
  baseUrl?: string;
  pages: [title: string, address: string, language: string][];
}

export interface Title {
  title: string;
  folded: string;
  address: string;
  root: string;
  language: string;
}

/** Reads the lists of page titles, which the box searches while the engine loads. */
export async function loadTitles(bundles: Bundle[], read: Read, baseUrl?: string): Promise<Title[]> {
  const blocks = await new Blocks(bundles, read).load(bundles.map(({ entry }, i) => onlyBlock(i, entry.titles)));
  return bundles.flatMap((bundle, i) => {
    const list = parseJSON(blocks[i] as Block) as TitlesFile;
    const base = (bundle.baseUrl || baseUrl || list.baseUrl || ".").replace(/\/?$/, "/");
    const root = new URL(base, rootOf(bundle)).href;
    return list.pages.map(([title, address, language]) => ({ title, folded: fold(title), address, root, language }));
  });
}

/** The pages whose titles have a word that starts with each of the typed words, the closest titles first. */
export function matchTitles(titles: Title[], text: string, language: string | undefined, size: number): Hit[] {
  const words = text.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  if (words.length === 0) return [];
  const patterns = words.map((word) => wordPattern([fold(word)], false));
  return inLanguage(titles, language)
    .filter(({ folded }) => patterns.every((pattern) => folded.search(pattern) >= 0))
    .map((page) => ({ page, distance: page.folded.search(patterns[0] as RegExp) * 2 + page.folded.length }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, size)
    .map(({ page: { title, address, root, language } }) => {
      const url = pageURL(address, root);
      return {
        id: address,
        score: 0,
        url,
        title,
        excerpt: "",
        sections: [],
        words,
        language: primaryLanguage(language),
      };
    });
}

/** Simpler than the engine's rule: the titles with the very tag if there are any, and else all in its language. */
function inLanguage(titles: Title[], tag: string | undefined): Title[] {
  if (!tag) return titles;
  const reduce = titles.some(({ language }) => editionOf(language) === tag) ? editionOf : primaryLanguage;
  const wanted = reduce(tag);
  return titles.filter(({ language }) => !language || reduce(language) === wanted);
}

/** As the engine does it: on a disk, "/" is not the site's root, and a folder's URL would open a listing. */
function pageURL(address: string, root: string): string {
  const local = address.replace(/^\/(?!\/)/, "./").replace(/^(\..*|[^:]*)\/$/, "$&index.html");
  return safeURL(root.startsWith("file:") ? local : address, root) ?? "";
}
