import { openIndex } from "./browser/open.js";
import type { Index, OpenOptions, Source } from "./types/index.js";

export type * from "./types/index.js";

/** Opens a bundle, several as one, or an alias file. By default it is the bundle that this script is in. */
export function open(sources?: Source | Source[], options?: OpenOptions): Promise<Index> {
  return openIndex(import.meta.url, sources, options);
}
