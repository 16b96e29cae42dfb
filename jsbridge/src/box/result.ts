import type { Hit, Section } from "../types/index.js";
import { element, excerptParts, marked, safeURL } from "./dom.js";
import { primaryLanguage } from "./locales.js";
import { renderVersions } from "./versions.js";
import { directionOf, wordPattern } from "./words.js";

/** What a template can show without asking for a stored field. */
const builtIn = ["title", "excerpt", "place", "url"];
const maxSections = 3;

export interface RenderOptions {
  /** The site's root, which a result's breadcrumb is relative to. */
  root: string;
  template?: HTMLTemplateElement;
  /** The tag of the language around the box. */
  language: string;
}

/** The stored fields that a template names. */
export function templateFields(template?: HTMLTemplateElement): string[] {
  const slots = template?.content.querySelectorAll<HTMLElement>("[data-text], [data-src]") ?? [];
  const names = [...slots].flatMap(({ dataset }) => [dataset.text ?? "", dataset.src ?? ""]);
  return [...new Set(names)].filter((name) => name && !builtIn.includes(name));
}

/** A hit as a group of options: its page, then its best sections. */
export function renderHit(hit: Hit, { root, template, language }: RenderOptions): HTMLElement {
  const pattern = wordPattern(hit.words ?? [], hit.excerpt !== "");
  const title = hit.title || breadcrumbOf(hit.url, root) || hit.id;
  const sections = (template ? [] : hit.sections)
    .filter(({ url, title }) => url !== hit.url && title !== hit.title)
    .slice(0, maxSections);
  const contents: Record<string, (Node | string)[]> = {
    title: marked(title.split(pattern)),
    place: [breadcrumbOf(hit.url, root)],
    excerpt: marked(excerptParts(hit.excerpt)),
    url: [hit.url],
  };
  // Each result has only one excerpt, so that several pages fit in view. It goes under the section that it comes from.
  const [best] = sections;
  const sectionExcerpt = best && excerptUnder(best, hit);
  const excerpt = line("excerpt", sectionExcerpt ?? contents.excerpt);
  const head = element("span", { class: "head" }, line("title", contents.title), line("place", contents.place));
  const page = template ? [fromTemplate(template, hit, contents)] : [head, !sectionExcerpt && excerpt];
  // A template has one link, which leads to what it shows.
  const quoted = template?.content.querySelector("[data-text=excerpt]") && quotedSection(hit);
  const link = (section: Section) =>
    option(
      "section",
      section.url,
      line("section-title", marked(section.title.split(pattern))),
      section === best && !!sectionExcerpt && excerpt,
    );
  // A hit's "zh" would give simplified glyphs on a zh-TW page.
  const lang = hit.language === primaryLanguage(language) ? language : hit.language;
  return element(
    "div",
    { role: "group", part: "result", "aria-label": title, lang: lang || undefined },
    option("page", quoted?.url ?? hit.url, ...page),
    ...sections.map(link),
    renderVersions(hit, (url) => breadcrumbOf(url, root)),
  );
}

function quotedSection(hit: Hit): Section | undefined {
  return hit.sections.find((section) => excerptUnder(section, hit));
}

/**
 * The excerpt to show under a section's title, less the title itself. Undefined if the hit's excerpt is from
 * elsewhere.
 */
function excerptUnder(section: Section, hit: Hit): (Node | string)[] | undefined {
  const parts = excerptParts(hit.excerpt);
  const opensWithTitle = `${parts.join("")} `.startsWith(`${section.title} `);
  if (section.excerpt !== hit.excerpt) return opensWithTitle ? marked(excerptParts(section.excerpt)) : undefined;
  let skip = opensWithTitle ? section.title.length + 1 : 0;
  return marked(
    parts.map((part) => {
      const rest = part.slice(skip);
      skip -= part.length - rest.length;
      return rest;
    }),
  );
}

function option(part: string, url: string, ...children: (Node | false)[]): HTMLElement {
  return element("a", { role: "option", part, href: safeURL(url), tabindex: "-1" }, ...children);
}

function line(part: string, children: (Node | string)[] = []): HTMLElement | false {
  if (!children.some(Boolean)) return false;
  const span = element("span", { part }, ...children);
  span.dir = directionOf(span.textContent);
  return span;
}

function fromTemplate(template: HTMLTemplateElement, hit: Hit, contents: Record<string, (Node | string)[]>): Node {
  const copy = document.importNode(template.content, true);
  const values = (name: string) => (Object.hasOwn(hit.fields ?? {}, name) ? [hit.fields?.[name]].flat() : []);
  for (const slot of copy.querySelectorAll<HTMLElement>("[data-text]")) {
    const name = slot.dataset.text as string;
    const nodes = builtIn.includes(name) ? (contents[name] ?? []) : [values(name).join(", ")];
    slot.replaceChildren(...nodes.map((node) => (typeof node === "string" ? node : node.cloneNode(true))));
    if (!slot.textContent) slot.remove();
  }
  for (const image of copy.querySelectorAll<HTMLElement>("img[data-src]")) {
    const src = safeURL(String(values(image.dataset.src as string)[0] ?? ""), hit.url || undefined);
    if (src) image.setAttribute("src", src);
    else image.remove();
  }
  return copy;
}

/** A page's breadcrumb, such as "library › os". */
function breadcrumbOf(address: string, root: string): string {
  const url = safeURL(address)?.replace(/[?#].*/, "");
  if (!url) return "";
  const known = [root, `${location.origin}/`].find((start) => url.startsWith(start));
  const path = known ? url.slice(known.length) : url.replace(/^\w+:\/+/, "");
  const segments = path.replace(/(^|\/)index\.html?$|\.html?$/i, "").split("/");
  return segments.filter(Boolean).map(decodeSegment).join(" › ");
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
