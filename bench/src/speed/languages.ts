import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { workFolder } from "../options.js";
import type { Site } from "../pages.js";
import { emptyFolder } from "../system.js";

/** Model-written. Each language has a title, which is also its query, and a sentence. */
const pages = {
  zh: ["搜索", "网站的搜索。"],
  de: ["Suche", "Die Suche findet alle Seiten dieser Website."],
  en: ["Search", "The search finds all the pages of this site."],
  es: ["Búsqueda", "La búsqueda encuentra todas las páginas de este sitio."],
  fr: ["Recherche", "La recherche trouve toutes les pages de ce site."],
  it: ["Ricerca", "La ricerca trova tutte le pagine di questo sito."],
  nl: ["Zoeken", "Met zoeken vindt u alle pagina's van deze site."],
  pt: ["Pesquisa", "A pesquisa encontra todas as páginas deste site."],
  ru: ["Поиск", "Поиск находит все страницы этого сайта."],
  sv: ["Sökning", "En sökning hittar alla sidor på webbplatsen."],
  tr: ["Arama", "Arama bu sitenin bütün sayfalarını bulur."],
} as const;

type Language = keyof typeof pages;

/** The languages of the small sites, by the key of their row. The reader's language comes first. */
export const languageSites: Record<string, [Language, ...Language[]]> = {
  chineseEngineBytes: ["zh"],
  multilingualEngineBytes: ["de", "en", "es", "fr", "it", "nl", "pt", "ru", "sv", "tr"],
};

export const queryIn = (language: Language): string => pages[language][0];

/** A site with one page in each language, which is enough to see which engine its readers download. */
export function writeSite(languages: Language[]): Site {
  const name = languages.join("-");
  const folder = emptyFolder(join(workFolder, "slices", name));
  for (const language of languages) {
    const [title, text] = pages[language];
    const head = `<html lang="${language}"><meta charset="utf-8"><title>${title}</title>`;
    writeFileSync(join(folder, `${language}.html`), `${head}<body><main><h1>${title}</h1><p>${text}</main>`);
  }
  return { name, folder, content: "main", ignore: "nav" };
}
