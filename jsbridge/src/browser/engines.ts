import type { EngineModules } from "../core/engine.js";
import { stemmerFiles } from "../core/entry.js";
import { ignore } from "../core/errors.js";
import type { EngineKind } from "../core/runner.js";
import type { Bundle } from "../core/targets.js";
import { retry } from "../core/transport.js";
import { compileEngine } from "./compile.js";
import type { Network } from "./network.js";

/** Fetches and compiles this script's engines and stemmers, each once. */
export class Engines {
  /** The folders that may have the runtime's files. */
  readonly copies: string[];
  /** The files that the starter needs for the bundles' languages. */
  stemmers: string[] = [];
  readonly #network: Network;
  readonly #modules = new Map<string, Promise<WebAssembly.Module>>();
  readonly #earlyAborter = new AbortController();
  /** Every site has the same starter, so its download does not wait for an entry. */
  #early?: Promise<WebAssembly.Module>;

  constructor(home: string, network: Network) {
    this.copies = [home];
    this.#network = network;
    const url = home + FINDLING_RUNTIME.engine;
    this.#early = compileEngine(url, network.stream(url, { signal: this.#earlyAborter.signal }));
    this.#early.catch(ignore);
  }

  /** `own` is the bundle in this script's folder, if it is among the `bundles` that are searched. */
  prepareFor(bundles: Bundle[], own?: Bundle): void {
    this.copies.push(...(own?.copies ?? []).filter((copy) => !this.copies.includes(copy)));
    // A stemmer fits only the engine that it was cut from.
    const atHand = own?.entry.runtime.id === FINDLING_RUNTIME.id ? stemmerFiles(own.entry) : [];
    const areEnough = bundles.every(({ entry }) => {
      const needed = stemmerFiles(entry);
      return needed.length > 0 ? needed.every((name) => atHand.includes(name)) : !entry.needsFullEngine;
    });
    const { allStemmers } = FINDLING_RUNTIME;
    this.stemmers = areEnough || !allStemmers ? atHand : [allStemmers];
  }

  compile(kind: EngineKind): Promise<EngineModules> {
    const { engine, fullEngine } = FINDLING_RUNTIME;
    if (kind === "complete") return Promise.all([this.#compileFile(fullEngine)]);
    return Promise.all([this.#compileFile(engine), ...this.stemmers.map((name) => this.#compileFile(name))]);
  }

  close(): void {
    this.#earlyAborter.abort();
  }

  #compileFile(name: string): Promise<WebAssembly.Module> {
    const known = this.#modules.get(name);
    if (known) return known;
    const module = retry(this.copies, (folder, fresh) => {
      const early = name === FINDLING_RUNTIME.engine ? this.#early : undefined;
      if (early) this.#early = undefined;
      return early ?? compileEngine(folder + name, this.#network.stream(folder + name, { fresh }));
    });
    this.#modules.set(name, module);
    module.catch(() => this.#modules.delete(name));
    return module;
  }
}
