// Makes what Pagefind's data() gives from a hit and its stored document.

import { excerptParts } from "../box/dom.js";
import { wordPattern } from "../box/words.js";
import type { FieldValue, Hit, Section } from "../types/index.js";
import { shorten, unmarked } from "./excerpts.js";
import type { Ranked } from "./ranking.js";
import type { Site } from "./site.js";
import type { Excerpted, Fragment, Options, SubResult } from "./types.js";

const defaultExcerptLength = 30;
/** Fields that Findling makes by itself. Pagefind's UI lists all of `meta` under a result, so they stay out of it. */
const inferredFields = ["body", "headings", "description", "date", "tags"];

type Fields = Record<string, FieldValue>;

export async function fragmentOf({ site, hit }: Ranked, options: Options): Promise<Fragment> {
  const fields = (await site.index.get(hit.id))?.fields ?? {};
  const words = wordsOf(textsOf(fields.body).join(" "));
  const content = words.join(" ");
  const pattern = wordPattern(hit.words ?? [], true);
  const matches = words.flatMap((word, i) => (word.search(pattern) >= 0 ? [i] : []));

  function excerpted({ url, excerpt }: Section | Hit, start: number, end: number): Excerpted {
    const short = shorten(excerpt, options.excerptLength ?? defaultExcerptLength);
    const locations = matches.filter((location) => location >= start && location < end);
    return {
      url: linkTo(url, hit, options.highlightParam),
      excerpt: short,
      plain_excerpt: unmarked(short),
      locations,
      weighted_locations: locations.map((location) => ({ weight: 1, balanced_score: 1, location })),
    };
  }

  const sections = hit.sections
    .filter(({ url }) => url !== hit.url && url.includes("#"))
    .map((section) => ({ ...section, location: locate(section, content) ?? words.length }))
    .sort((a, b) => a.location - b.location);
  const subResults = sections.map((section, i): SubResult => {
    const { title, url, location } = section;
    const anchor = { element: "h2", id: anchorOf(url), text: title, location };
    return { title, anchor, ...excerpted(section, location, sections[i + 1]?.location ?? words.length) };
  });
  if (!sections.some((section) => isQuoted(section, hit))) {
    subResults.unshift({ title: hit.title, ...excerpted(hit, 0, sections[0]?.location ?? words.length) });
  }
  return {
    ...excerpted(hit, 0, words.length),
    raw_url: hit.url.startsWith(site.root) ? hit.url.slice(site.root.length - 1) : hit.url,
    content,
    raw_content: content.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
    word_count: words.length,
    meta: { ...metaOf(site, fields), title: hit.title },
    filters: filtersOf(site, fields),
    anchors: subResults.flatMap(({ anchor }) => anchor ?? []),
    sub_results: subResults,
  };
}

const wordsOf = (text: string) => text.split(/\s+/).filter(Boolean);
const textOf = (excerpt: string) => excerptParts(excerpt).join("");
const textsOf = (value?: FieldValue) => [value ?? []].flat().map(String);

/** Whether the hit's own excerpt is from this section. */
function isQuoted(section: Section, hit: Hit): boolean {
  return section.excerpt === hit.excerpt || `${textOf(hit.excerpt)} `.startsWith(`${section.title} `);
}

/** The number of the word of `content` at which a section's excerpt starts. */
function locate({ title, excerpt }: Section, content: string): number | undefined {
  const text = textOf(excerpt);
  const below = text.startsWith(title) ? text.slice(title.length) : text;
  const quoted = wordsOf(below.replace(/^…|…$/g, "")).join(" ");
  const offset = quoted ? content.indexOf(quoted) : -1;
  return offset < 0 ? undefined : wordsOf(`${content.slice(0, offset)}.`).length - 1;
}

function anchorOf(url: string): string {
  const hash = url.slice(url.indexOf("#") + 1);
  try {
    return decodeURIComponent(hash);
  } catch {
    return hash;
  }
}

/** A path if the page is on this origin, since themes give it to their routers. */
function linkTo(address: string, hit: Hit, highlightParam?: string): string {
  if (!address) return "";
  const url = new URL(address);
  if (highlightParam) for (const word of hit.words ?? []) url.searchParams.append(highlightParam, word);
  // A path that starts with two slashes would name a host.
  const isLocal = url.origin === location.origin && !url.pathname.startsWith("//");
  return isLocal ? url.pathname + url.search + url.hash : url.href;
}

function metaOf({ info, description }: Site, fields: Fields): Record<string, string> {
  const shown = info.fields.filter(
    ({ name, facet, sort }) =>
      Object.hasOwn(fields, name) &&
      name !== "url" &&
      (description.meta.includes(name) || !(facet || sort || inferredFields.includes(name))),
  );
  return Object.fromEntries(
    shown.map(({ name, type }) => {
      const text = textsOf(fields[name]).join(", ");
      return [name, type === "datetime" ? text.replaceAll("T00:00:00Z", "") : text];
    }),
  );
}

function filtersOf(site: Site, fields: Fields): Record<string, string[]> {
  const own = site.filterNames.filter((name) => Object.hasOwn(fields, name));
  const filters = new Map(own.map((name) => [name, textsOf(fields[name])]));
  for (const [name, value] of site.commonValues) filters.set(name, [...(filters.get(name) ?? []), value]);
  return Object.fromEntries(filters);
}
