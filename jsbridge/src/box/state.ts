import type { FieldInfo, Query, SearchRequest } from "../types/index.js";

/** What the visitor has asked for. */
export interface State {
  text: string;
  /** The checked values, by field. */
  filters: Map<string, string[]>;
  /** A sort key such as "-date", or empty for relevance. */
  sort: string;
}

/** What the site and the element's attributes allow. */
export interface Features {
  facets: FieldInfo[];
  sorts: FieldInfo[];
  /** What every hit must match, whatever the visitor ticks. */
  filter: Query[];
  language?: string;
  /** Set only for an index that has versions. */
  version?: string;
  /** Stored fields that the result template shows. */
  fields: string[];
}

/** Nobody reads through more values than this. */
const maxFacetValues = 100;

export const blankState = (): State => ({ text: "", filters: new Map(), sort: "" });

/** A link may name a field that the site no longer has. That part of the state is ignored. */
export function requestFor({ text, filters, sort }: State, features: Features): SearchRequest {
  const request: SearchRequest = { query: { text }, language: features.language };
  const conjuncts: Query[] = features.facets
    .map(({ name }) => ({ field: name, any_of: filters.get(name) ?? [] }))
    .filter(({ any_of }) => any_of.length > 0);
  // A facet ignores a conjunct that is about its own field alone. With match_none beside it, this one never is.
  if (features.filter.length > 0) conjuncts.push({ disjuncts: [{ conjuncts: features.filter }, { match_none: {} }] });
  if (features.version) request.version = features.version;
  if (conjuncts.length > 0) request.filter = conjuncts;
  if (features.facets.length > 0) {
    request.facets = Object.fromEntries(
      features.facets.map(({ name }) => [name, { field: name, size: maxFacetValues }]),
    );
  }
  const sorted = features.sorts.find(({ name }) => sort === name || sort === `-${name}`);
  if (sorted)
    request.sort = [{ by: "field", field: sorted.name, desc: sort !== sorted.name, natural: true }, "-_score"];
  if (features.fields.length > 0) request.fields = features.fields;
  return request;
}

/** Reads `?q=text&q.field=value&q-sort=key`, where `param` is "q". */
export function stateFromURL(param: string): State {
  const query = new URLSearchParams(location.search);
  const fields = [...query.keys()].filter((key) => key.startsWith(`${param}.`));
  return {
    text: query.get(param) ?? "",
    filters: new Map(fields.map((key) => [key.slice(param.length + 1), query.getAll(key)])),
    sort: query.get(`${param}-sort`) ?? "",
  };
}

/** Replaces the history entry, so that Back leaves the page and does not step through each keystroke. */
export function stateToURL(param: string, { text, filters, sort }: State): void {
  const url = new URL(location.href);
  const query = url.searchParams;
  for (const key of [...query.keys()]) {
    if (key === param || key === `${param}-sort` || key.startsWith(`${param}.`)) query.delete(key);
  }
  if (text) {
    query.set(param, text);
    for (const [field, values] of filters) for (const value of values) query.append(`${param}.${field}`, value);
    if (sort) query.set(`${param}-sort`, sort);
  }
  try {
    if (url.href !== location.href) history.replaceState(history.state, "", url);
  } catch {
    // Safari limits how often a page may do this. A later change will get through.
  }
}
