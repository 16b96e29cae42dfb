import { type Blocks, onlyBlock } from "../core/blocks.js";
import { ignore } from "../core/errors.js";
import type { Bundle } from "../core/targets.js";
import type { Thread } from "./thread.js";

/** Starts to fetch what a search for some typed text will need first. It needs no engine, and never fails. */
export type Prefetch = (text: string) => void;

/** Starts to fetch the manifests at once. They are decoded only if some text is given. */
export function createPrefetch(bundles: Bundle[], blocks: Blocks, thread: Thread): Prefetch {
  const manifestNeeds = bundles.map(({ entry }, i) => onlyBlock(i, entry.manifest));
  blocks.prefetch(manifestNeeds);
  let latest = "";

  async function prefetch(text: string): Promise<void> {
    latest = text;
    const manifests = await blocks.load(manifestNeeds);
    const needs = text === latest ? await thread.guess(manifests, text) : [];
    if (text === latest) blocks.prefetch(needs);
  }
  // The search itself reports a manifest that is missing or damaged.
  return (text) => void prefetch(text).catch(ignore);
}
