/**
 * Calls back with whether the page is dark, now and whenever that may have changed.
 * The system's preference would not do: many sites ignore it, and many have a switch of their own.
 */
export function watchScheme(host: Element, signal: AbortSignal, onScheme: (isDark: boolean) => void): void {
  const update = () => onScheme(isPageDark());
  const observer = new MutationObserver(update);
  for (const node of [document.documentElement, document.body]) observer.observe(node, { attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update, { signal });
  // A style sheet may come late or be exchanged, and a theme may fade in.
  addEventListener("load", update, { signal });
  document.addEventListener("load", ({ target }) => target instanceof HTMLLinkElement && update(), {
    signal,
    capture: true,
  });
  addEventListener("transitionend", ({ propertyName }) => propertyName.endsWith("color") && update(), { signal });
  for (const type of ["pointerenter", "focusin"]) host.addEventListener(type, update, { signal });
  update();
}

/** Goes by what is behind the page's content. The box itself often stands in a header or a sidebar of another colour. */
function isPageDark(): boolean {
  const content = document.querySelector("main, [role=main]") ?? document.querySelector("article") ?? document.body;
  for (let node: Element | null = content; node; node = node.parentElement) {
    const { backgroundColor, backgroundImage } = getComputedStyle(node);
    if (isOpaque(backgroundColor)) return !isLight(backgroundColor);
    if (backgroundImage !== "none") break;
  }
  // A picture and the browser's own canvas have no colour to read, but the text stands out from them.
  return isLight(getComputedStyle(content).color);
}

/** The numbers of a computed colour, which is in rgb(), color() or a notation that starts with the lightness. */
function componentsOf(colour: string): number[] {
  return colour.match(/(?<=[ (])(-?[\d.]+(e-?\d+)?|none)/g)?.map((text) => Number(text) || 0) ?? [];
}

function isOpaque(colour: string): boolean {
  const [, , , alpha = 1] = componentsOf(colour);
  return alpha > 0.5;
}

function isLight(colour: string): boolean {
  const [first = 0, green = 0, blue = 0] = componentsOf(colour);
  if (colour.startsWith("ok")) return first > 0.6;
  if (colour.startsWith("l")) return first > 55;
  return (0.2 * first + 0.7 * green + 0.1 * blue) / (colour.startsWith("rgb") ? 255 : 1) > 0.55;
}
