// Shows the match on the page that a result opens, whether the browser loads that page or a router renders it.
// The match travels in storage, so links stay clean.

import { anchorOf, clearMarks, contentOf, findMatches, type Passage, paintMarks } from "./marks.js";
import { reveal } from "./reveal.js";

const storageKey = "findling-highlight";
/** A visit more than this many milliseconds after the click does not come from the search. */
const lifetime = 60_000;
/** For this long after the arrival, a framework may still be rendering the page. */
const renderingTime = 10_000;
const checkInterval = 100;

export interface Match extends Passage {
  /** Whether the words are to be highlighted too. */
  isMarked: boolean;
}

interface Landing extends Match {
  page: string;
  time: number;
}

/** Ends the wait for a landing, or the showing of one. */
let current: AbortController | undefined;

/** Hosts redirect between the spellings of a page's address. */
function pageOf(address: string): string {
  const { host, pathname } = new URL(address);
  return host + pathname.replace(/(\/index)?\.html?$|\/index$|\/$/, "");
}

const isHere = ({ page }: Landing) => page === pageOf(location.href);
const isStale = ({ time }: Landing) => Date.now() - time > lifetime;

/** Prepares for `url` to open. `click` is the event that opens it in this tab, if it opens here. */
export function expectLanding(url: string, match: Match, click?: Event): void {
  const landing = { ...match, page: pageOf(url), time: Date.now() };
  store(landing);
  if (!click) return;
  const signal = begin();
  const isSamePage = isHere(landing);
  const isJump = url.includes("#") && url.split("#")[0] === location.href.split("#")[0];
  // A router may change the address long before the content.
  const textLeft = isSamePage ? undefined : contentOf().textContent;
  const timer = setInterval(() => {
    const willReload = isSamePage && !isJump && !click.defaultPrevented;
    if (willReload || isStale(landing)) clearInterval(timer);
    else if (isHere(landing) && contentOf().textContent !== textLeft) land(landing);
  }, checkInterval);
  signal.addEventListener("abort", () => clearInterval(timer));
}

export function landIfExpected(): void {
  const landing = stored();
  if (!landing) return;
  if (isStale(landing)) store(undefined);
  else if (isHere(landing)) land(landing);
}

function begin(): AbortSignal {
  current?.abort();
  current = new AbortController();
  return current.signal;
}

/** Shows the match, and again as the content is rendered, until Escape or until a router leaves the page. */
function land(landing: Landing): void {
  store(undefined);
  const signal = begin();
  const arrival = Date.now();
  let revealed: { node: Node; agreement: number } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function show(): void {
    timer = undefined;
    const anchor = anchorOf(location.hash);
    const { ranges, shown, agreement } = findMatches(landing, anchor);
    if (landing.isMarked) paintMarks(ranges);
    const isDone = revealed?.node.isConnected && revealed.agreement >= agreement;
    if (landing.excerpt && shown && !isDone && reveal(shown, anchor))
      revealed = { node: shown.startContainer, agreement };
  }

  function showSoon(): void {
    timer ??= setTimeout(show, checkInterval);
  }

  // The browser scrolls to the anchor only when the deferred scripts have run.
  document.addEventListener("DOMContentLoaded", () => {
    revealed = undefined;
    if (!signal.aborted) showSoon();
  });
  const observer = new MutationObserver(() => {
    if (!isHere(landing)) current?.abort();
    else if (Date.now() - arrival < renderingTime) showSoon();
  });
  observer.observe(document.documentElement, { childList: true, characterData: true, subtree: true });
  addEventListener("keydown", ({ key }) => key === "Escape" && current?.abort(), { signal });
  signal.addEventListener("abort", () => {
    observer.disconnect();
    clearTimeout(timer);
    clearMarks();
  });
  show();
}

function store(landing: Landing | undefined): void {
  try {
    if (landing) localStorage.setItem(storageKey, JSON.stringify(landing));
    else localStorage.removeItem(storageKey);
  } catch {
    // With storage forbidden, a page that is loaded opens unmarked.
  }
}

function stored(): Landing | undefined {
  try {
    // A page whose cached script is of an earlier release stores only the words.
    const landing = JSON.parse(localStorage.getItem(storageKey) ?? "null");
    return landing ? { excerpt: "", isMarked: true, ...landing } : undefined;
  } catch {
    return undefined;
  }
}
