/**
 * Calls back with whether `host` stands on a dark page, now and whenever that may have changed.
 * The system's preference would not do: many sites ignore it, and many have a switch of their own.
 */
export function watchScheme(host: Element, signal: AbortSignal, onScheme: (isDark: boolean) => void): void {
  const update = () => onScheme(isLight(getComputedStyle(host).color));
  const observer = new MutationObserver(update);
  for (const node of [document.documentElement, document.body]) observer.observe(node, { attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update, { signal });
  // A style sheet may come late, and a theme may fade in.
  addEventListener("load", update, { signal });
  addEventListener("transitionend", ({ propertyName }) => propertyName === "color" && update(), { signal });
  host.addEventListener("focusin", update, { signal });
  update();
}

/** Reads a computed colour, which is in rgb(), color() or a notation that starts with the lightness. */
function isLight(colour: string): boolean {
  const [first = 0, green = 0, blue = 0] = colour.match(/(?<=[ (])-?[\d.]+/g)?.map(Number) ?? [];
  if (colour.startsWith("ok")) return first > 0.6;
  if (colour.startsWith("l")) return first > 55;
  return (0.2 * first + 0.7 * green + 0.1 * blue) / (colour.startsWith("rgb") ? 255 : 1) > 0.55;
}
