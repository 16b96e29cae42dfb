import type { SearchOptions, SearchRequest, TermsRequest } from "./request.js";
import type { Info, SearchResponse, StoredDocument, Suggestion, TermCount } from "./response.js";

/** One bundle of those searched together. An alias file holds a list of these. */
export interface Target {
  bundle: string | URL;
  /** Multiplies the scores of this bundle's hits. */
  weight?: number;
  /** Opening fails unless this is the bundle's current generation. */
  generation?: string;
  /** Copies of the bundle, tried when a host fails. */
  mirrors?: (string | URL)[];
  /** The site's root, if it is not the folder above the bundle. */
  baseUrl?: string;
}

/** A bundle's folder, an alias file, or a target. */
export type Source = string | URL | Target;

/** One request to a host, reported when it ends. */
export interface FetchReport {
  url: string;
  /** The bytes received, after any compression by the host is undone. */
  bytes: number;
  /** When it began, on the clock of `performance.now()`. */
  start: number;
  /** In milliseconds. */
  duration: number;
  ok: boolean;
}

export interface OpenOptions {
  /** The site's root, for targets that name none. */
  baseUrl?: string;
  /** The most memory that the engine keeps decoded data in. */
  cacheBytes?: number;
  onFetch?: (report: FetchReport) => void;
}

/** What an index answers, wherever it runs. */
export interface Searcher {
  search(request: string | SearchRequest, options?: SearchOptions): Promise<SearchResponse>;
  get(id: string): Promise<StoredDocument | null>;
  terms(request: TermsRequest): Promise<TermCount[]>;
  suggest(text: string, options?: { size?: number }): Promise<Suggestion[]>;
  info(): Promise<Info>;
}

export interface DownloadOptions {
  /** Called as each file is stored. */
  onProgress?: (progress: { done: number; total: number }) => void;
}

export interface Index extends Searcher {
  /** The URLs of all that searching can need, for a service worker to keep. */
  files(): Promise<string[]>;
  /** Stores those files in the browser, so that searches work with no network. */
  download(options?: DownloadOptions): Promise<void>;
  /** Ends the worker and frees its memory. Later calls reject. */
  close(): void;
}

export type ErrorCode =
  "request" | "limit" | "fetch" | "corrupt" | "too_old" | "too_new" | "generation" | "engine" | "storage" | "closed";

/** What every method rejects with. */
export interface FindlingError extends Error {
  code: ErrorCode;
  /** The URL of the file at fault, if one is. */
  file?: string;
}
