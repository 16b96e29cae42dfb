import { SearchBox, script } from "./box/element.js";
import { landIfExpected } from "./box/landing.js";
import { openIndex } from "./browser/open.js";
import type { OpenOptions, Source } from "./types/index.js";

const tag = "findling-search";

if (!script) throw new Error("findling-ui.js finds its bundle by its own address, so it needs a <script src> tag");

function start(): void {
  if (!customElements.get(tag)) customElements.define(tag, SearchBox);
  landIfExpected();
}

// A page from file:// cannot import findling.js.
Reflect.set(globalThis, "findling", {
  open: (sources?: Source | Source[], options?: OpenOptions) => openIndex(script, sources, options),
});

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
