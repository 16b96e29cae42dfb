// Brings a match into view: it unfolds what hides the match, and scrolls if the link's anchor does not show it.

/** Tabs are ARIA tabs, or radio buttons that a style sheet watches. */
const tabSelector = "[role=tab], input[type=radio]";
/** How far above a panel its tabs are looked for. */
const tabSetDepth = 2;
/** A sticky header may cover the rest of the window. */
const visibleShare = 0.8;

/** Returns false if the match is still hidden, as it is until a framework's tabs come alive. */
export function reveal(match: Range, anchor?: Element): boolean {
  const holder = match.startContainer.parentElement;
  if (!holder) return false;
  const unfolded = ancestorsOf(holder).filter(unfold);
  const scroll = () => scrollTo(match, holder, anchor, unfolded.length > 0);
  // A framework renders the chosen tab after the click has returned.
  if (unfolded.length > 0) requestAnimationFrame(scroll);
  else scroll();
  return isRendered(match);
}

/** The outermost comes first, since all that is inside a hidden element seems hidden too. */
function ancestorsOf(node: HTMLElement): HTMLElement[] {
  return node.parentElement ? [...ancestorsOf(node.parentElement), node] : [];
}

function isRendered(range: Range): boolean {
  return range.getClientRects().length > 0;
}

/** Returns whether `node` was folded. */
function unfold(node: HTMLElement): boolean {
  if (node instanceof HTMLDetailsElement && !node.open) {
    // A theme that animates its details keeps their state itself, and learns of a change only by the click.
    node.querySelector<HTMLElement>(":scope > summary")?.click();
    node.open = true;
    return true;
  }
  if (node.getAttribute("hidden")?.toLowerCase() === "until-found") {
    node.dispatchEvent(new Event("beforematch", { bubbles: true }));
    node.removeAttribute("hidden");
    return true;
  }
  if (getComputedStyle(node).display !== "none") return false;
  const control = namedControlOf(node) ?? tabByPosition(node);
  control?.click();
  return control !== undefined;
}

/** The tab or the accordion's button that ARIA ties to a panel. */
function namedControlOf(panel: HTMLElement): HTMLElement | undefined {
  const label = document.getElementById(panel.getAttribute("aria-labelledby") ?? "");
  if (label?.matches("[role=tab]")) return label;
  const controls = document.querySelectorAll<HTMLElement>(":is([role=tab], [aria-expanded=false])[aria-controls]");
  return [...controls].find((control) => control.getAttribute("aria-controls")?.split(/\s+/).includes(panel.id));
}

/** The n-th tab shows the n-th panel, if there are as many of each. A form's radio buttons are no tabs. */
function tabByPosition(panel: HTMLElement): HTMLElement | undefined {
  const panels = [...(panel.parentElement?.children ?? [])].filter(
    (sibling) => sibling.tagName === panel.tagName && (sibling === panel || sharesKind(sibling, panel)),
  );
  for (const tabSet of ancestorsOf(panel)
    .slice(-1 - tabSetDepth, -1)
    .reverse()) {
    const tabs = [...tabSet.querySelectorAll<HTMLElement>(tabSelector)].filter(
      (tab) => !tab.matches("form input") && !panels.some((other) => other.contains(tab)),
    );
    if (tabs.length === panels.length) return tabs[panels.indexOf(panel)];
  }
  return undefined;
}

/** Tells another panel from the bar of tabs beside it. */
function sharesKind(sibling: Element, panel: Element): boolean {
  const hasSameClass = [...panel.classList].some((name) => sibling.classList.contains(name));
  return hasSameClass || !sibling.querySelector(`${tabSelector}, label`);
}

function scrollTo(match: Range, holder: Element, anchor: Element | undefined, hasMoved: boolean): void {
  if (!isRendered(match)) return;
  // The distance holds even while the browser is still scrolling to the anchor.
  const start = anchor?.getClientRects()[0]?.top ?? -scrollY;
  const distance = match.getBoundingClientRect().bottom - start;
  if (distance <= innerHeight * (anchor ? visibleShare : 1)) {
    if (hasMoved) anchor?.scrollIntoView();
    return;
  }
  holder.scrollIntoView({ block: "center", behavior: "instant" });
  // The holder may be a listing that is taller than the window.
  const { top, bottom } = match.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight) scrollBy({ top: top - innerHeight / 2, behavior: "instant" });
}
