import type { FieldInfo, RankCriterion } from "../src/types/index.js";

export type Records = Iterable<object> | AsyncIterable<object>;

export interface FieldSettings {
  type?: FieldInfo["type"];
  index?: boolean | "documents" | "frequencies" | "positions";
  weight?: number;
  search?: boolean;
  store?: boolean;
  facet?: boolean;
  sort?: boolean;
}

/** The keys of findling.yaml. */
export interface Settings {
  include?: string[];
  exclude?: string[];
  selectors?: { content?: string[]; ignore?: string[] };
  encoding?: string;
  delimiter?: string;
  records?: string;
  markdownUrl?: "file" | "html" | "folder";
  language?: string;
  dateOrder?: "dmy" | "mdy";
  decimal?: "point" | "comma";
  fields?: Record<string, FieldSettings>;
  mapping?: string;
  dictionaries?: string[];
  k1?: number;
  b?: number;
  synonyms?: string[][];
  stopWords?: string[];
  rank?: RankCriterion[];
  baseUrl?: string;
  cleanUrls?: boolean;
  trailingSlash?: boolean;
  keep?: number;
}

export interface BuildOptions {
  /** Folders and files to index. */
  inputs?: (string | URL)[];
  /** Objects to index beside the inputs, or a function that gives them. */
  records?: Records | (() => Records | Promise<Records>);
  /** The bundle's folder. The default is `findling` inside the first input folder, or else the working folder. */
  out?: string | URL;
  /** A settings file. The default is `findling.yaml` in the working folder, if there is one. */
  config?: string | URL;
  /** Settings that win over the file's. */
  settings?: Settings;
  /** Makes the bundle work from file:// too. */
  offline?: boolean;
  /** Also writes `pagefind/` beside the bundle, for a theme made for Pagefind. */
  pagefind?: boolean;
  /** Receives each problem that does not stop the build. The default is `console.warn`. */
  onWarning?: (message: string) => void;
  /** Stops the build, which leaves the old generation or the new one, whole. */
  signal?: AbortSignal;
}

/** What the plugins take. `inputs` replaces the site's pages, and the plugin chooses the bundle's folder. */
export type PluginOptions = Omit<BuildOptions, "out" | "signal">;

/** What the plugins for documentation themes take. */
export interface ThemeOptions extends PluginOptions {
  /** Attributes for the `<findling-search>` in the theme's header. `mode` is "dialog" by default. */
  attributes?: Record<string, string>;
}

export interface BuildSummary {
  /** The bundle's folder. */
  out: string;
  generation: string;
  documents: number;
  /** Pages that were read but not indexed, such as redirects. */
  leftOut: number;
  languages: string[];
  /** The index's files, without engines, scripts and earlier generations. */
  files: number;
  /** The size of those files. */
  bytes: number;
  /** False if the bundle was up to date. */
  changed: boolean;
}
