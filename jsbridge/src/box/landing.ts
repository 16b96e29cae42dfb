// Highlights the match on the page that a result opens. The words travel in storage, so links stay clean.

import { styleSheet } from "./dom.js";
import { wordPattern } from "./words.js";

const storageKey = "findling-highlight";
const highlightName = "findling";
/** A visit more than this many milliseconds after the click does not come from the search. */
const lifetime = 60_000;
const maxMatches = 1000;
const notContent = "script, style, noscript, textarea, nav, findling-search";

interface PendingHighlight {
  page: string;
  words: string[];
  time: number;
}

let sheet: CSSStyleSheet | undefined;

/** Hosts redirect between the spellings of a page's address. */
function pageOf(address: string): string {
  const { host, pathname } = new URL(address);
  return host + pathname.replace(/(\/index)?\.html?$|\/$/, "");
}

export function highlightOnArrival(url: string, words: string[]): void {
  // A link within this page loads nothing.
  if (url.includes("#") && url.split("#")[0] === location.href.split("#")[0]) {
    highlight(words);
    return;
  }
  try {
    localStorage.setItem(
      storageKey,
      JSON.stringify({ page: pageOf(url), words, time: Date.now() } satisfies PendingHighlight),
    );
  } catch {
    // With storage forbidden, the page opens unmarked.
  }
}

export function highlightIfArrived(): void {
  let pending: PendingHighlight | null;
  try {
    pending = JSON.parse(localStorage.getItem(storageKey) ?? "null");
    if (!pending) return;
    const isStale = Date.now() - pending.time > lifetime;
    const isHere = pending.page === pageOf(location.href);
    if (isStale || isHere) localStorage.removeItem(storageKey);
    if (isStale || !isHere) return;
  } catch {
    return;
  }
  const first = highlight(pending.words)?.startContainer.parentElement;
  if (first && !location.hash && first.getBoundingClientRect().top > innerHeight) {
    first.scrollIntoView({ block: "center" });
  }
}

/** Paints the words without changing the document, which a framework may own. It returns the first match. */
function highlight(words: string[]): Range | undefined {
  if (!CSS.highlights) return undefined;
  const pattern = wordPattern(words, true);
  const content = document.querySelector("main, [role=main]") ?? document.body;
  const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  const ranges: Range[] = [];
  for (let node = walker.nextNode(); node && ranges.length < maxMatches; node = walker.nextNode()) {
    for (const match of (node as Text).data.matchAll(pattern)) {
      if (node.parentElement?.closest(notContent)) break;
      const range = new Range();
      range.setStart(node, match.index);
      range.setEnd(node, match.index + match[0].length);
      ranges.push(range);
    }
  }
  // In a layer, so that any rule of the site's own wins.
  sheet ??= styleSheet(`@layer{::highlight(${highlightName}){background:#ffe58a;color:#1c1500}}`);
  if (!document.adoptedStyleSheets.includes(sheet)) document.adoptedStyleSheets.push(sheet);
  CSS.highlights.set(highlightName, new Highlight(...ranges));
  addEventListener("keydown", clearOnEscape);
  return ranges[0];
}

function clearOnEscape({ key }: KeyboardEvent): void {
  if (key === "Escape") CSS.highlights.delete(highlightName);
}
