import { ignore, messageOf } from "../core/errors.js";
import { tally } from "./filters.js";
import { runSearch } from "./search.js";
import { home, Site } from "./site.js";
import type { FilterCounts, Options, SearchOptions, SearchResults } from "./types.js";

const defaultDebounce = 300;

/** A site that is opened when it is first needed, and again if that failed. */
class Member {
  #opening?: Promise<Site>;

  constructor(
    readonly folder: string,
    readonly options: Options,
  ) {}

  open(): Promise<Site> {
    this.options.language ??= globalThis.document?.documentElement.lang;
    this.#opening ??= Site.open(this.folder, this.options).catch((error) => {
      this.#opening = undefined;
      throw error;
    });
    return this.#opening;
  }

  close(): void {
    this.#opening?.then(({ index }) => index.close(), ignore);
    this.#opening = undefined;
  }
}

function folderOf(path: string): string {
  return new URL(path.replace(/\/?$/, "/"), globalThis.document?.baseURI ?? home).href;
}

/** Pagefind's API. The methods are bound, since themes take them apart. */
export class Instance {
  #options: Options;
  #own?: Member;
  #merged: Member[] = [];
  #countsFilters = false;
  #lastDebouncedId = 0;

  constructor(options: Options = {}) {
    this.#options = { ...options };
  }

  readonly options = async (options: Options = {}): Promise<void> => {
    const { baseUrl } = this.#options;
    Object.assign(this.#options, options);
    // The engine resolves the URLs, and learns of the root when it opens.
    if (this.#options.baseUrl !== baseUrl) this.#own?.close();
  };

  readonly init = async (language?: string): Promise<void> => {
    // Themes pass this function as an event's listener.
    if (typeof language === "string") this.#options.language = language;
    await this.#sites();
  };

  readonly destroy = async (): Promise<void> => {
    for (const member of [this.#own, ...this.#merged]) member?.close();
    this.#options = {};
    this.#own = undefined;
    this.#merged = [];
    this.#countsFilters = false;
    this.#lastDebouncedId++;
  };

  readonly mergeIndex = async (path: string, options: Options = {}): Promise<void> => {
    const member = new Member(folderOf(path), { ...options });
    const isSame = ({ folder, options }: Member) =>
      folder === member.folder && (!member.options.language || member.options.language === options.language);
    // The sites of one organisation often share a list, which then names each of them too.
    if ([this.#ownMember(), ...this.#merged].some(isSame)) return;
    this.#merged.push(member);
    try {
      await member.open();
    } catch (error) {
      if (!options.optional) throw error;
      this.#merged = this.#merged.filter((other) => other !== member);
      console.warn(`Searching without ${path}: ${messageOf(error)}`);
    }
  };

  readonly search = async (term: string | null, options?: SearchOptions | null): Promise<SearchResults> => {
    const sites = await this.#sites();
    return runSearch(sites, { ...options, term: textOf(term), countsFilters: this.#countsFilters }, this.#options);
  };

  /** Gives null if it is called again before the results are ready. */
  readonly debouncedSearch = async (
    term: string | null,
    options?: SearchOptions | null,
    delay = defaultDebounce,
  ): Promise<SearchResults | null> => {
    this.#lastDebouncedId++;
    const id = this.#lastDebouncedId;
    this.preload(term, options);
    await new Promise((resume) => setTimeout(resume, delay));
    const results = id === this.#lastDebouncedId ? await this.search(term, options) : null;
    return id === this.#lastDebouncedId ? results : null;
  };

  /** Loads all that a search needs but the excerpts. It leaves failures for the search to report. */
  readonly preload = async (term: string | null, options?: SearchOptions | null): Promise<void> => {
    const load = (site: Site) => site.index.search(site.request(textOf(term), options ?? {}), { size: 0 });
    await this.#sites()
      .then((sites) => Promise.all(sites.map(load)))
      .catch(ignore);
  };

  readonly filters = async (): Promise<FilterCounts> => {
    this.#countsFilters = true;
    const counts = await Promise.all((await this.#sites()).map((site) => site.allCounts()));
    return tally(counts.flat());
  };

  #ownMember(): Member {
    const path = this.#options.bundlePath ?? this.#options.basePath;
    this.#own ??= new Member(path ? folderOf(path) : home, this.#options);
    return this.#own;
  }

  async #sites(): Promise<Site[]> {
    const opening = [this.#ownMember(), ...this.#merged].map((member) =>
      member.options.optional && member !== this.#own ? member.open().catch(() => []) : member.open(),
    );
    return (await Promise.all(opening)).flat();
  }
}

function textOf(term: unknown): string | null {
  return term === null ? null : String(term ?? "");
}
