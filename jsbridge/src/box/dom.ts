type Attributes = Record<string, string | undefined>;
type Child = Node | string | undefined | false;

/** Makes an element. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

function fill<T extends Element>(node: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(name, value);
  node.append(...children.filter((child) => child !== undefined && child !== false));
  return node;
}

const iconPaths = {
  search: "M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0ZM15.2 15.2 20 20",
  close: "M6 6l12 12M18 6 6 18",
};

export function icon(name: keyof typeof iconPaths): Element {
  const svg = (tag: string) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const path = fill(svg("path"), { d: iconPaths[name] }, []);
  return fill(svg("svg"), { viewBox: "0 0 24 24", "aria-hidden": "true" }, [path]);
}

const entities: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** An excerpt's text, split at its marks. No HTML parser is used, so even a forged bundle cannot inject markup. */
export function excerptParts(excerpt: string): string[] {
  const decode = (entity: string, code?: string, name = "") =>
    code ? String.fromCharCode(Number(code)) : (entities[name] ?? entity);
  const parts = excerpt.replaceAll("</mark> <mark>", " ").split(/<\/?mark>/);
  return parts.map((text) => text.replace(/&(?:#(\d+)|(amp|lt|gt|quot|apos));/g, decode));
}

/** Marks every second string. */
export function marked(parts: string[]): (Node | string)[] {
  return parts.map((text, i) => (i % 2 && text ? element("mark", { part: "mark" }, text) : text));
}

/** The absolute URL, unless following it could run a script. */
export function safeURL(address: string, base: string = document.baseURI): string | undefined {
  try {
    const url = new URL(address, base);
    return address && ["http:", "https:", location.protocol].includes(url.protocol) ? url.href : undefined;
  } catch {
    return undefined;
  }
}

/** A strict Content-Security-Policy allows a constructed sheet, but not a style element. */
export function styleSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** Leaves an unchanged text alone, so that a screen reader does not say it again. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}
