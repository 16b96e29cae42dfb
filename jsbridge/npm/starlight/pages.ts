import { join } from "node:path";
import type { ViteDevServer } from "vite";
import { emptyFolder, writePage } from "../plugin/files.js";

export const listingName = "findling-pages.json";

interface Entry {
  id: string;
  /** Changes with the page's source. */
  digest?: string | number;
}

/** Asks Astro's development server for the site's pages. Rendering is slow, so it asks again only for those that changed. */
export class PageFetcher {
  readonly #server: ViteDevServer;
  readonly #base: string;
  readonly #slash: string;
  readonly #rendered = new Map<string, Entry & { html: string }>();

  constructor(server: ViteDevServer, base: string, slash: string) {
    this.#server = server;
    this.#base = base;
    this.#slash = slash;
  }

  async writeTo(folder: string): Promise<void> {
    const entries: Entry[] = JSON.parse(await this.#get(this.#base + listingName));
    await emptyFolder(folder);
    for (const entry of entries) {
      const path = entry.id.replace(/(^|\/)index$/, "");
      await writePage(join(folder, path, "index.html"), await this.#render(entry, path));
    }
  }

  async #render(entry: Entry, path: string): Promise<string> {
    const known = this.#rendered.get(entry.id);
    if (known?.digest && known.digest === entry.digest) return known.html;
    const address = (this.#base + path.split("/").map(encodeURIComponent).join("/")).replace(/\/?$/, this.#slash);
    try {
      const html = await this.#get(address || "/");
      this.#rendered.set(entry.id, { ...entry, html });
      return html;
    } catch (error) {
      // A page that is half written must not stop the search of the others.
      this.#server.config.logger.warn(`findling: ${error}`);
      return "";
    }
  }

  async #get(path: string): Promise<string> {
    const { local = [], network = [] } = this.#server.resolvedUrls ?? {};
    const response = await fetch(new URL(path, local[0] ?? network[0]));
    if (!response.ok) throw new Error(`the development server answered ${response.status} for ${path}`);
    return response.text();
  }
}
