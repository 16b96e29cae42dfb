// Hits link to the folder above the bundle. So where Vite's base is another host, a page loads the bundle from its own.

/** A page's meta tag of this name has the path from that page to the bundle. */
export const bundleMeta = "findling-bundle";

/**
 * The bundle's URL for the current page. A base on the page's own host wins over the page's path,
 * which is wrong when a router serves one page at many addresses.
 * The plugin also prints this function into a script, so it uses nothing around it.
 */
export function locateBundle(underBase: string, metaName: string): string {
  const fromPage = globalThis.document?.querySelector<HTMLMetaElement>(`meta[name="${metaName}"]`)?.content;
  if (!fromPage) return underBase;
  const isOwnHost = !underBase.startsWith(".") && new URL(underBase, location.href).origin === location.origin;
  return isOwnHost ? underBase : new URL(fromPage, document.baseURI).href;
}
