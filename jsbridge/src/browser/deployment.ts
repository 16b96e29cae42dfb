import type { Bytes } from "../core/bytes.js";
import { type Entry, entryName, parseJSON } from "../core/entry.js";
import { ignore } from "../core/errors.js";
import { type Bundle, resolveBundles } from "../core/targets.js";
import type { Read } from "../core/transport.js";
import type { Source } from "../types/api.js";

/** What the hosts have now. */
export interface Deployment {
  bundles: Promise<Bundle[]>;
  /** The id of the runtime in this script's own folder, if its entry could be read. */
  runtime: Promise<string | undefined>;
}

export function readDeployment(home: string, sources: Source | Source[], base: string, read: Read): Deployment {
  const url = home + entryName;
  const homeEntry = read(url, { fresh: true });
  // The first attempt to read this entry as a bundle's shares the request.
  let unusedRead: Promise<Bytes> | undefined = homeEntry;
  const bundles = resolveBundles(sources, base, (wanted, options) => {
    const shared = wanted === url ? unusedRead : undefined;
    if (shared) unusedRead = undefined;
    return shared ?? read(wanted, options);
  });
  bundles.catch(ignore);
  // Unchecked, because an entry of a later format must still lead to the script that reads it.
  const runtime = homeEntry.then((bytes) => (parseJSON(bytes) as Partial<Entry> | undefined)?.runtime?.id, ignore);
  return { bundles, runtime };
}

/** Two deployments with the same fingerprint give the same answers. */
export async function fingerprint({ bundles, runtime }: Deployment): Promise<string> {
  const generations = (await bundles.catch(ignore))?.map(({ folder, entry }) => folder + entry.generation);
  return JSON.stringify([await runtime, generations]);
}
