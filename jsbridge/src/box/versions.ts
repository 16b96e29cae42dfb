import type { Hit } from "../types/index.js";
import { element, safeURL } from "./dom.js";

const rowSelector = "[part=versions]";

/** A row of links to a hit's page in the other versions. `placeOf` names a main version that has no name of its own. */
export function renderVersions(hit: Hit, placeOf: (url: string) => string): HTMLElement | false {
  const links = (hit.versions ?? []).map(({ name, url }) => {
    const label = name || placeOf(url) || "/";
    const attributes = { role: "option", part: "version", href: safeURL(url), tabindex: "-1", dir: "auto" };
    return element("a", { ...attributes, "aria-label": `${hit.title}, ${label}` }, label);
  });
  return links.length > 0 && element("div", { part: "versions" }, ...links);
}

/** The options that ↑ and ↓ stop at. A row of versions is one stop, however long it is. */
export function verticalStops(options: HTMLElement[], active?: HTMLElement): HTMLElement[] {
  return options.filter((option) => {
    const row = option.closest(rowSelector);
    return !row || option === (active?.parentElement === row ? active : row.firstElementChild);
  });
}

/** The version that ← or → leads to from the active one. Undefined for other keys, and outside a row of versions. */
export function versionBeside(active: HTMLElement | undefined, key: string): HTMLElement | undefined {
  const row = active?.closest(rowSelector);
  if (!active || !row || (key !== "ArrowLeft" && key !== "ArrowRight")) return undefined;
  const isForward = (key === "ArrowRight") === (getComputedStyle(row).direction === "ltr");
  return ((isForward ? active.nextElementSibling : active.previousElementSibling) ?? active) as HTMLElement;
}
