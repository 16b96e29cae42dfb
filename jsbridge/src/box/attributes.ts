import { findlingError, messageOf } from "../core/errors.js";
import type { FieldInfo, Info, Query } from "../types/index.js";
import { editionOf, normalTag, primaryLanguage } from "./locales.js";
import { templateFields } from "./result.js";
import type { Features } from "./state.js";

const defaultSize = 10;

/** Undefined without the attribute, and empty if it is blank. */
export function listOf(host: Element, name: string, separator = /\s*,\s*/): string[] | undefined {
  return host.getAttribute(name)?.trim().split(separator).filter(Boolean);
}

export function pageSizeOf(host: Element): number {
  const size = Number(host.getAttribute("size"));
  return Number.isInteger(size) && size > 0 ? size : defaultSize;
}

export function languageTagOf(host: Element): string {
  return host.closest("[lang]")?.getAttribute("lang") ?? document.documentElement.lang;
}

/** Calls back when the language around `host` changes, as it does when a router goes to a translation. */
export function watchLanguage(host: Element, signal: AbortSignal, onChange: () => void): void {
  let tag = languageTagOf(host);
  const observer = new MutationObserver(() => {
    const before = tag;
    tag = languageTagOf(host);
    if (tag !== before) onChange();
  });
  observer.observe(document.documentElement, { attributeFilter: ["lang"], subtree: true });
  signal.addEventListener("abort", () => observer.disconnect());
}

/** The attribute is a query or a list of them in JSON, or else a query string. */
function fixedFilterOf(host: Element): Query[] {
  const text = host.getAttribute("filter")?.trim();
  if (!text) return [];
  if (!/^[[{]/.test(text)) return [{ query: text }];
  try {
    return [JSON.parse(text)].flat();
  } catch (error) {
    throw findlingError("request", `the attribute "filter" is not valid JSON: ${messageOf(error)}`);
  }
}

export function templateOf(host: Element): HTMLTemplateElement | undefined {
  return host.querySelector("template") ?? undefined;
}

/** The language that a folder in the page's address names, such as `de-DE/`, on a site of several languages. */
function folderLanguage(info?: Info): string {
  const languages = info?.languages ?? [];
  const folders = location.pathname.split("/").slice(0, -1);
  const isLanguage = (name: string) =>
    /^[a-z]{2,3}([-_]([a-z]{2}|han[st]))?$/i.test(name) && languages.includes(primaryLanguage(name));
  return (languages.length > 1 && folders.find(isLanguage)) || "";
}

export function featuresOf(host: Element, info?: Info): Features {
  const fields = info?.fields ?? [];
  const offered = (attribute: string, byDefault: (field: FieldInfo) => boolean) =>
    listOf(host, attribute)?.flatMap((wanted) => fields.filter(({ name }) => name === wanted)) ??
    fields.filter(byDefault);
  const chosen = host.getAttribute("language");
  const tag = chosen?.trim() ?? editionOf(languageTagOf(host) || folderLanguage(info));
  const language = primaryLanguage(tag);
  // A page in a language that the index lacks, such as a translated home page, searches everything.
  const applies = language !== "all" && (chosen !== null || !info || info.languages.includes(language));
  return {
    version: info?.versioned ? (host.getAttribute("version") ?? location.pathname) : undefined,
    facets: offered("facets", ({ facet }) => facet),
    sorts: offered("sorts", ({ sort }) => sort),
    // Without the engine nothing can be filtered, and a mistake in the attribute could not be reported.
    filter: info ? fixedFilterOf(host) : [],
    language: (applies && normalTag(tag)) || undefined,
    fields: templateFields(templateOf(host)).filter((wanted) => fields.some(({ name }) => name === wanted)),
  };
}
