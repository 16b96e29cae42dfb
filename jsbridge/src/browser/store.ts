import type { Bytes } from "../core/bytes.js";
import { findlingError, ignore, messageOf } from "../core/errors.js";

const cacheName = "findling";

/** The files that `download()` has put in the browser's Cache Storage. */
export class Store {
  #cache?: Cache;
  readonly #opened = this.#openExisting().catch(ignore);

  get isOpen(): boolean {
    return this.#cache !== undefined;
  }

  async get(url: string): Promise<Bytes | undefined> {
    await this.#opened;
    const response = await this.#cache?.match(url).catch(ignore);
    const buffer = await response?.arrayBuffer().catch(ignore);
    return buffer && new Uint8Array(buffer);
  }

  put(url: string, bytes: Bytes): Promise<void> {
    return this.#change((cache) => cache.put(url, new Response(bytes)));
  }

  /** Asks the browser never to evict the site's storage. It may ask the reader, so nothing waits for the answer. */
  requestPersistence(): void {
    navigator.storage?.persist?.().catch(ignore);
  }

  /** Removes the files directly in `folders`, except those in `keep`. */
  prune(folders: string[], keep: Set<string>): Promise<void> {
    return this.#change(async (cache) => {
      for (const { url } of await cache.keys()) {
        if (!keep.has(url) && folders.includes(new URL(".", url).href)) await cache.delete(url);
      }
    });
  }

  async #openExisting(): Promise<void> {
    if (await caches.has(cacheName)) this.#cache = await caches.open(cacheName);
  }

  async #change(action: (cache: Cache) => Promise<void>): Promise<void> {
    try {
      this.#cache = await caches.open(cacheName);
      await action(this.#cache);
    } catch (error) {
      const reason = isSecureContext ? messageOf(error) : "only a page served over HTTPS may";
      throw findlingError("storage", `cannot store the bundle in this browser: ${reason}`);
    }
  }
}
