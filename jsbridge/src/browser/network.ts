import { type Bytes, chunksOf, collect } from "../core/bytes.js";
import { fetchError, isFindlingError, messageOf } from "../core/errors.js";
import type { Read, ReadOptions } from "../core/transport.js";
import type { OpenOptions } from "../types/api.js";
import { Backoff } from "./backoff.js";
import { readFromDisk } from "./disk.js";
import { RangeMemory } from "./range-memory.js";
import { Store } from "./store.js";

/** A response that brings nothing for this many milliseconds counts as dropped. */
const stallTimeout = 15_000;
/** With a stored copy at hand, the host gets only this long to show a newer one. */
const revalidationTimeout = 2000;

interface StreamOptions extends ReadOptions {
  signal?: AbortSignal;
}

/** The browser's transport: the store of downloads, then HTTP or the disk. */
export class Network {
  readonly store = new Store();
  readonly rangeSupport = new RangeMemory();
  readonly #onFetch: OpenOptions["onFetch"];
  readonly #inFlight = new Set<string>();

  constructor(onFetch: OpenOptions["onFetch"]) {
    this.#onFetch = onFetch;
  }

  readonly read: Read = (url, options) => collect(this.stream(url, options));

  async *stream(url: string, options: StreamOptions = {}): AsyncGenerator<Bytes, void> {
    const copy = this.store.get(url);
    // The first requests do not wait to learn whether anything was ever downloaded.
    const stored = this.store.isOpen && !options.fresh && (await copy);
    if (stored) {
      yield stored;
      return;
    }

    const aborter = new AbortController();
    options.signal?.addEventListener("abort", () => aborter.abort());
    let begun = false;
    const giveUp = () => begun || aborter.abort();
    copy.then((bytes) => bytes && setTimeout(giveUp, options.fresh ? revalidationTimeout : 0));
    try {
      for await (const chunk of this.#readAndReport(url, options, aborter)) {
        begun = true;
        yield chunk;
      }
    } catch (error) {
      const fallback = !begun && (await copy);
      if (!fallback) throw error;
      yield fallback;
    }
  }

  async *#readAndReport(url: string, options: ReadOptions, aborter: AbortController): AsyncGenerator<Bytes, void> {
    const isOnDisk = url.startsWith("file:");
    // Before the report begins, because a request that is held back never reaches the host.
    if (!isOnDisk) await Backoff.of(url).acquire(url);
    const report = { url, bytes: 0, start: performance.now(), duration: 0, ok: false };
    try {
      const chunks = isOnDisk ? [await readFromDisk(url)] : this.#fetch(url, options, aborter);
      for await (const chunk of chunks) {
        report.bytes += chunk.length;
        yield chunk;
      }
      report.ok = true;
    } finally {
      report.duration = performance.now() - report.start;
      // In its own task, so that a listener that throws cannot fail the search.
      if (this.#onFetch) queueMicrotask(() => this.#onFetch?.(report));
    }
  }

  async *#fetch(url: string, { range, fresh }: ReadOptions, aborter: AbortController): AsyncGenerator<Bytes, void> {
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    const resetWatchdog = () => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => aborter.abort(new Error("the host stopped answering")), stallTimeout);
    };
    // Chromium's cache lets the requests for one URL through one at a time.
    const alone = !this.#inFlight.has(url);
    this.#inFlight.add(url);
    let finished = false;
    try {
      resetWatchdog();
      const response = await Backoff.of(url).send(url, {
        signal: aborter.signal,
        cache: fresh ? "reload" : range && !alone ? "no-store" : "default",
        headers: range ? { Range: `bytes=${range.start}-${range.end - 1}` } : {},
      });
      if (!response.ok) throw fetchError(url, `the host answered ${response.status}`);
      for await (const chunk of response.body ? chunksOf(response.body) : []) {
        resetWatchdog();
        yield chunk;
      }
      finished = true;
    } catch (error) {
      const foreign = error instanceof TypeError && new URL(url).origin !== location.origin;
      const advice = foreign ? " (a host of another origin must send Access-Control-Allow-Origin)" : "";
      throw isFindlingError(error) ? error : fetchError(url, messageOf(error) + advice);
    } finally {
      clearTimeout(watchdog);
      if (alone) this.#inFlight.delete(url);
      if (!finished) aborter.abort();
    }
  }
}
