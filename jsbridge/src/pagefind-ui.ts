// pagefind/pagefind-ui.js: for a theme that loads Pagefind's UI by that name. It shows Findling's search box instead.

import type { SearchBox } from "./box/element.js";

interface UIOptions {
  element: string | Element;
  baseUrl?: string;
  pageSize?: number;
  autofocus?: boolean;
  focusOnSlash?: boolean;
  translations?: { placeholder?: string };
}

const tag = "findling-search";
const script = document.currentScript ?? document.querySelector('script[src*="pagefind-ui.js"]');
const src = new URL(`${FINDLING_SITE.bundle}findling-ui.js`, (script as HTMLScriptElement).src).href;
document.head.append(Object.assign(document.createElement("script"), { src }));

class PagefindUI {
  readonly #box = document.createElement(tag) as SearchBox;

  constructor({ element, baseUrl, pageSize, autofocus, focusOnSlash, translations }: UIOptions) {
    const parent = typeof element === "string" ? document.querySelector(element) : element;
    // As in Pagefind, since a theme may run this on pages without a place for the search.
    if (!parent) console.error(`PagefindUI cannot find the element ${element}`);
    const attributes = {
      class: "pagefind-ui",
      "base-url": baseUrl,
      size: pageSize,
      placeholder: translations?.placeholder,
      // The theme has its own keys, which open whatever it puts the search in.
      shortcuts: focusOnSlash ? undefined : "off",
    };
    for (const [name, value] of Object.entries(attributes)) if (value) this.#box.setAttribute(name, String(value));
    parent?.append(this.#box);
    if (autofocus) customElements.whenDefined(tag).then(() => this.#box.focus());
  }

  triggerSearch(term: string): void {
    this.#box.value = term;
  }

  /** Keeps the pages that have all of these values. */
  triggerFilters(filters: Record<string, string | string[]>): void {
    const queries = Object.entries(filters).flatMap(([field, values]) =>
      [values].flat().map((value) => ({ field, any_of: [value] })),
    );
    this.#box.setAttribute("filter", JSON.stringify(queries));
  }

  destroy(): void {
    this.#box.remove();
  }
}

Reflect.set(globalThis, "PagefindUI", PagefindUI);
