/** The runtime that this script was compiled with. The bundler fills it in. */
declare const FINDLING_RUNTIME: import("./core/entry.js").Runtime & { translations: string };

/** The search box's translations. */
declare const FINDLING_TRANSLATIONS: import("./box/translation-files.js").Translation[];

declare module "*.css" {
  const text: string;
  export default text;
}

/** In the drop-in for Pagefind: its site's findling-site.txt. The builder puts it before the script. */
declare const FINDLING_SITE: import("./pagefind/types.js").SiteDescription;
