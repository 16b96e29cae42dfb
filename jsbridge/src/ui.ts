import { openIndex } from "./browser/open.js";
import type { OpenOptions, Source } from "./types/index.js";

const script = (document.currentScript as HTMLScriptElement).src;

// A page from file:// cannot import findling.js.
Reflect.set(globalThis, "findling", {
  open: (sources?: Source | Source[], options?: OpenOptions) => openIndex(script, sources, options),
});
