// pagefind/pagefind.js: Pagefind's JavaScript API on Findling's engine.

import { Instance } from "./pagefind/instance.js";
import type { Options } from "./pagefind/types.js";

export const { options, init, destroy, mergeIndex, search, debouncedSearch, preload, filters } = new Instance();

/** An index with options of its own, as Pagefind's Component UI uses. */
export function createInstance(instanceOptions?: Options): Instance {
  return new Instance(instanceOptions);
}
