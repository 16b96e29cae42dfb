/** Where a site's router is to go. */
export interface Route {
  /** From the origin, as in "/base/guide/#install". */
  path?: string;
  /** From the site's root, as in "/guide/#install", for a router that adds its own base. */
  route?: string;
}

/** Whether a click asks for another tab or window, or for a download. */
export function opensElsewhere({ button, ctrlKey, metaKey, shiftKey, altKey }: MouseEvent): boolean {
  return button !== 0 || ctrlKey || metaKey || shiftKey || altKey;
}

/** It is empty for a link that only the browser can follow. `root` is the URL of the site's root. */
export function routeOf(url: string, root: string, click: MouseEvent): Route {
  const isOwn = url.startsWith(`${location.origin}/`) && location.protocol !== "file:";
  if (!isOwn || opensElsewhere(click)) return {};
  const base = root.replace(/\/?$/, "/");
  return {
    path: url.slice(location.origin.length),
    route: url.startsWith(base) ? url.slice(base.length - 1) : undefined,
  };
}
