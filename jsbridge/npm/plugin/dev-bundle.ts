import { join } from "node:path";
import { entryName } from "../../src/core/entry.js";
import { ignore, messageOf } from "../../src/core/errors.js";
import { build } from "../build.js";
import type { BuildOptions } from "../options.js";
import { bundleFileName, type Middleware, sendFile } from "./http.js";

export interface DevSite {
  /** The path of the site's root on the server. */
  base: string;
  /** A folder in the generator's cache. */
  work: string;
  options: BuildOptions;
  /** Writes the site's pages, as they are now, to a folder. It is not called if the options have `inputs`. */
  writePages(folder: string): Promise<void>;
  onError(message: string): void;
}

/** The bundle of a development server. The site is indexed when the bundle is opened, if it has changed. */
export class DevBundle {
  readonly #site: DevSite;
  readonly #out: string;
  #scripts?: Promise<unknown>;
  #index: Promise<unknown> = Promise.resolve();
  #isStale = true;

  constructor(site: DevSite) {
    this.#site = site;
    this.#out = join(site.work, "bundle");
  }

  readonly invalidate = (): void => {
    this.#isStale = true;
  };

  readonly middleware: Middleware = async (request, response, next) => {
    const name = bundleFileName(request, this.#site.base);
    if (!name) return next();
    try {
      await this.#writeScripts();
      if (name === entryName) await this.#refresh();
    } catch (error) {
      this.#site.onError(messageOf(error));
      response.writeHead(500, { "Content-Type": "text/plain; charset=utf-8" }).end(messageOf(error));
      return;
    }
    await sendFile(response, join(this.#out, name));
  };

  /** Every page loads the box's script, and must not wait for the site to be indexed. Any bundle has that script. */
  #writeScripts(): Promise<unknown> {
    this.#scripts ??= build({ records: [{ title: "Findling" }], out: this.#out, onWarning: ignore }).catch((error) => {
      this.#scripts = undefined;
      throw error;
    });
    return this.#scripts;
  }

  #refresh(): Promise<unknown> {
    // One at a time, since a bundle takes one writer.
    if (this.#isStale) this.#index = this.#index.catch(ignore).then(() => this.#rebuild());
    this.#isStale = false;
    return this.#index;
  }

  async #rebuild(): Promise<void> {
    const { work, options, writePages } = this.#site;
    const pages = join(work, "pages");
    try {
      if (!options.inputs) await writePages(pages);
      await build({ ...options, inputs: options.inputs ?? [pages], out: this.#out });
    } catch (error) {
      this.#isStale = true;
      throw error;
    }
  }
}
