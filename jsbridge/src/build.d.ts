/** The runtime that this script was compiled with. The bundler fills it in. */
declare const FINDLING_RUNTIME: import("./core/entry.js").Runtime;

/** The search box's translations, and the file that joins them all. */
declare const FINDLING_TRANSLATIONS: import("./box/translation-files.js").Translation[];
declare const FINDLING_ALL_TRANSLATIONS: string;

declare module "*.css" {
  const text: string;
  export default text;
}

/** In the drop-in for Pagefind: its site's findling-site.txt. The builder puts it before the script. */
declare const FINDLING_SITE: import("./pagefind/types.js").SiteDescription;
