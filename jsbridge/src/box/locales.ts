/** What a page with a bare tag is, on a site that has the language twice. The engine assumes the same. */
const defaultEditions = new Map([
  ["pt", "pt-pt"],
  ["sr", "sr-cyrl"],
  ["zh", "zh-hans"],
]);

/** "pt-br" for "pt_BR". */
export function normalTag(tag: string): string {
  return tag.trim().toLowerCase().replaceAll("_", "-");
}

export function primaryLanguage(tag: string): string {
  return normalTag(tag).replace(/-.*/, "");
}

/** The tag that asks for a page's own edition of the site. A bare "zh" would ask for both scripts. */
export function editionOf(tag: string): string {
  return defaultEditions.get(normalTag(tag)) ?? normalTag(tag);
}
