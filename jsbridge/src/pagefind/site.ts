import { editionOf, primaryLanguage } from "../box/locales.js";
import { fetchError, messageOf } from "../core/errors.js";
import type { open } from "../findling.js";
import type { Index, Info, Query, SearchRequest, SearchResponse } from "../types/index.js";
import { type Count, conditionsOf, everything, nothing } from "./filters.js";
import { memoize } from "./memo.js";
import type { Options, SearchOptions, SiteDescription } from "./types.js";

const descriptionName = "findling-site.txt";
const everyValue = 2 ** 31 - 1;

/** The folder that this script is in. */
export const home = new URL(".", import.meta.url).href;

/** One site's bundle, and the options that Pagefind keeps for each index. */
export class Site {
  private constructor(
    readonly index: Index,
    readonly info: Info,
    readonly description: SiteDescription,
    /** The URL that the site's own paths start from. */
    readonly root: string,
    readonly options: Options,
  ) {}

  /** `folder` is the site's pagefind/. Another site gives only data: the engine is always this site's. */
  static async open(folder: string, options: Options): Promise<Site> {
    const description = folder === home ? FINDLING_SITE : await readDescription(folder + descriptionName);
    const library: { open: typeof open } = await import(new URL(`${FINDLING_SITE.bundle}findling.js`, home).href);
    const index = await library.open(new URL(description.bundle, folder), { baseUrl: options.baseUrl });
    const root = new URL(options.baseUrl?.replace(/\/?$/, "/") || "..", folder).href;
    return new Site(index, await index.info(), description, root, options);
  }

  hasField(wanted: string): boolean {
    return this.info.fields.some(({ name }) => name === wanted);
  }

  get filterNames(): string[] {
    return this.info.fields.filter(({ facet }) => facet).map(({ name }) => name);
  }

  /** The values that `mergeFilter` gives every page. */
  get commonValues(): [filter: string, value: string][] {
    return Object.entries(this.options.mergeFilter ?? {}).flatMap(([filter, values]) =>
      [values].flat().map((value): [string, string] => [filter, String(value)]),
    );
  }

  /** A `term` of null stands for every page. */
  request(term: string | null, { filters, sort }: SearchOptions = {}): SearchRequest {
    const request: SearchRequest = { query: term === null ? everything : { text: term }, language: this.#language };
    if (this.info.versioned) request.version = location.pathname;
    const conjuncts = conditionsOf(filters, (filter, value) => this.#valueQuery(filter, value));
    const [field, direction] = Object.entries(sort ?? {})[0] ?? [];
    if (field && this.hasField(field)) {
      request.sort = [{ by: "field", field, desc: direction === "desc" }, "-_score"];
      // Pagefind leaves out the pages that have nothing to sort by.
      conjuncts.push({ query: `+${field.replace(/[^\p{L}\p{N}]/gu, "\\$&")}:*` });
    } else if (field) {
      conjuncts.push(nothing);
    }
    // A facet ignores a filter on its own field, and Pagefind's counts do not. With `nothing` beside it, this is never one.
    if (conjuncts.length > 0) request.filter = { disjuncts: [{ conjuncts }, nothing] };
    return request;
  }

  get facets(): SearchRequest["facets"] {
    return Object.fromEntries(this.filterNames.map((field) => [field, { field, size: everyValue }]));
  }

  countsIn({ facets = {}, total_hits }: SearchResponse): Count[] {
    return [
      ...Object.entries(facets).flatMap(([filter, { terms = [] }]) =>
        terms.map(({ term, count }): Count => [filter, term, count]),
      ),
      ...this.commonValues.map(([filter, value]): Count => [filter, value, total_hits]),
    ];
  }

  readonly #browse = memoize((language: string | undefined) =>
    this.index.search({ query: everything, language, facets: this.facets, size: 0 }),
  );

  /** Counts every value of every filter in the whole site. */
  async allCounts(): Promise<Count[]> {
    return this.countsIn(await this.#browse(this.#language));
  }

  get #language(): string | undefined {
    const tag = this.options.language ?? "";
    return this.info.languages.includes(primaryLanguage(tag)) ? editionOf(tag) : undefined;
  }

  #valueQuery(filter: string, value: string): Query {
    if (this.commonValues.some(([name, common]) => name === filter && common === value)) return everything;
    return this.filterNames.includes(filter) ? { field: filter, any_of: [value] } : nothing;
  }
}

async function readDescription(url: string): Promise<SiteDescription> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the host answered ${response.status}`);
    const description = await response.json();
    if (typeof description?.bundle !== "string" || !Array.isArray(description.meta)) throw new Error("it is damaged");
    return description;
  } catch (error) {
    throw fetchError(url, `${messageOf(error)}; the site must be built with "findling build --pagefind"`);
  }
}
