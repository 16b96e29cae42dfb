import type { FieldInfo, Info } from "../types/index.js";
import { templateFields } from "./result.js";
import type { Features } from "./state.js";
import { primaryLanguage } from "./strings.js";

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

export function templateOf(host: Element): HTMLTemplateElement | undefined {
  return host.querySelector("template") ?? undefined;
}

export function featuresOf(host: Element, info?: Info): Features {
  const fields = info?.fields ?? [];
  const offered = (attribute: string, byDefault: (field: FieldInfo) => boolean) =>
    listOf(host, attribute)?.flatMap((wanted) => fields.filter(({ name }) => name === wanted)) ??
    fields.filter(byDefault);
  const chosen = host.getAttribute("language");
  const language = primaryLanguage(chosen ?? languageTagOf(host));
  // A page in a language that the index lacks, such as a translated home page, searches everything.
  const applies = language !== "all" && (chosen !== null || !info || info.languages.includes(language));
  return {
    facets: offered("facets", ({ facet }) => facet),
    sorts: offered("sorts", ({ sort }) => sort),
    language: (applies && language) || undefined,
    fields: templateFields(templateOf(host)).filter((wanted) => fields.some(({ name }) => name === wanted)),
  };
}
