// Finds a hit's words in the page, and paints them without changing the document, which a framework may own.

import { excerptParts, styleSheet } from "./dom.js";
import { wordPattern } from "./words.js";

const highlightName = "findling";
const maxMarks = 1000;
const notContent = "script, style, noscript, textarea, nav, findling-search";

/** What a result showed of its page. */
export interface Passage {
  words: string[];
  /** Empty for a link that is to open the top of its page. */
  excerpt: string;
}

export interface Matches {
  ranges: Range[];
  /** The one that the excerpt shows. */
  shown?: Range;
  /** How many characters around it are as in the excerpt. */
  agreement: number;
}

interface Occurrence {
  node: Text;
  start: number;
  end: number;
  /** Its place in the page's text without white space. */
  offset: number;
}

let sheet: CSSStyleSheet | undefined;

/** An excerpt and its page differ in their white space. */
const squeeze = (text: string) => text.replace(/\s+/g, "");

export function contentOf(): Element {
  return document.querySelector("main, [role=main]") ?? document.body;
}

export function anchorOf(hash: string): Element | undefined {
  const named = (name: string) => document.getElementById(name) ?? document.getElementsByName(name)[0];
  try {
    return hash ? (named(hash.slice(1)) ?? named(decodeURIComponent(hash.slice(1)))) : undefined;
  } catch {
    return undefined;
  }
}

/** Where the excerpt fits several places equally well, the first one from `anchor` on is taken. */
export function findMatches({ words, excerpt }: Passage, anchor?: Element): Matches {
  const { occurrences, text } = scan(wordPattern(words, true));
  const [lead = "", ...rest] = excerptParts(excerpt).map(squeeze);
  const fromMark = rest.join("");
  let best = { index: 0, agreement: 0, score: -1 };
  for (const [index, { node, offset }] of occurrences.entries()) {
    const agreement = agreementAt(text, offset, lead, fromMark);
    if (agreement < best.agreement) continue;
    const isBeforeAnchor = anchor && !(anchor.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING);
    const score = agreement + (isBeforeAnchor ? 0 : 0.5);
    if (score > best.score) best = { index, agreement, score };
  }
  const first = Math.max(0, best.index - maxMarks / 2);
  const ranges = occurrences.slice(first, first + maxMarks).map(rangeOf);
  return { ranges, shown: ranges[best.index - first], agreement: best.agreement };
}

function scan(pattern: RegExp): { occurrences: Occurrence[]; text: string } {
  const walker = document.createTreeWalker(contentOf(), NodeFilter.SHOW_TEXT);
  const occurrences: Occurrence[] = [];
  let text = "";
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    let read = 0;
    for (const { index, 0: word } of node.data.matchAll(pattern)) {
      if (node.parentElement?.closest(notContent)) break;
      text += squeeze(node.data.slice(read, index));
      read = index;
      occurrences.push({ node, start: index, end: index + word.length, offset: text.length });
    }
    text += squeeze(node.data.slice(read));
  }
  return { occurrences, text };
}

/** Counts the characters of `before` and `after` that `text` has on each side of `offset`. */
function agreementAt(text: string, offset: number, before: string, after: string): number {
  let left = 0;
  while (left < before.length && text[offset - 1 - left] === before.at(-1 - left)) left++;
  let right = 0;
  while (right < after.length && text[offset + right] === after[right]) right++;
  return left + right;
}

function rangeOf({ node, start, end }: Occurrence): Range {
  const range = new Range();
  range.setStart(node, start);
  range.setEnd(node, end);
  return range;
}

export function paintMarks(ranges: Range[]): void {
  if (!CSS.highlights) return;
  // In a layer, so that any rule of the site's own wins.
  sheet ??= styleSheet(`@layer{::highlight(${highlightName}){background:#ffe58a;color:#1c1500}}`);
  if (!document.adoptedStyleSheets.includes(sheet)) document.adoptedStyleSheets.push(sheet);
  CSS.highlights.set(highlightName, new Highlight(...ranges));
}

export function clearMarks(): void {
  CSS.highlights?.delete(highlightName);
}
