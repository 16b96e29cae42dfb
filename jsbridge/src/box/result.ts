import type { Hit, Section } from "../types/index.js";
import { element, excerptParts, marked, safeURL } from "./dom.js";
import { directionOf, wordPattern } from "./words.js";

/** What a template can show without asking for a stored field. */
const builtIn = ["title", "excerpt", "place", "url"];
const maxSections = 3;

export interface Look {
  /** The site's root, from which a result's place is told. */
  root: string;
  template?: HTMLTemplateElement;
}

/** The stored fields that a template names. */
export function templateFields(template?: HTMLTemplateElement): string[] {
  const slots = template?.content.querySelectorAll<HTMLElement>("[data-text], [data-src]") ?? [];
  const names = [...slots].flatMap(({ dataset }) => [dataset.text ?? "", dataset.src ?? ""]);
  return [...new Set(names)].filter((name) => name && !builtIn.includes(name));
}

/** A hit as a group of options: its page, then its best sections. */
export function renderHit(hit: Hit, { root, template }: Look): HTMLElement {
  const pattern = wordPattern(hit.words ?? [], hit.excerpt !== "");
  const title = hit.title || placeOf(hit.url, root) || hit.id;
  const sections = (template ? [] : hit.sections)
    .filter(({ url, title }) => url !== hit.url && title !== hit.title)
    .slice(0, maxSections);
  const contents: Record<string, (Node | string)[]> = {
    title: marked(title.split(pattern)),
    place: [placeOf(hit.url, root)],
    excerpt: marked(excerptParts(hit.excerpt)),
    url: [hit.url],
  };
  // One excerpt a result keeps several pages in view. It stands under the section that it comes from.
  const [best] = sections;
  const ofBest = best && excerptUnder(best, hit);
  const excerpt = line("excerpt", ofBest ?? contents.excerpt);
  const head = element("span", { class: "head" }, line("title", contents.title), line("place", contents.place));
  const page = template ? [fromTemplate(template, hit, contents)] : [head, !ofBest && excerpt];
  const link = (section: Section) =>
    option(
      "section",
      section.url,
      line("section-title", marked(section.title.split(pattern))),
      section === best && !!ofBest && excerpt,
    );
  return element(
    "div",
    { role: "group", part: "result", "aria-label": title, lang: hit.language || undefined },
    option("page", hit.url, ...page),
    ...sections.map(link),
  );
}

/** What to show under a section's title, without repeating that, if the hit's excerpt comes from the section. */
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

/** A page's place in the site, as in "library › os". */
function placeOf(address: string, root: string): string {
  const url = safeURL(address)?.replace(/[?#].*/, "");
  if (!url) return "";
  const known = [root, `${location.origin}/`].find((start) => url.startsWith(start));
  const path = known ? url.slice(known.length) : url.replace(/^\w+:\/+/, "");
  const steps = path.replace(/(^|\/)index\.html?$|\.html?$/i, "").split("/");
  return steps.filter(Boolean).map(readable).join(" › ");
}

function readable(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
