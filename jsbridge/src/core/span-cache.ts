import type { Bytes } from "./bytes.js";
import { damagedFileError } from "./errors.js";
import type { Read, Span } from "./transport.js";

/** The engine keeps what it has decoded. This only saves fetching a file again for its other blocks. */
const maxBytes = 4 << 20;
/** What an entry costs beside its bytes, so that the number of tiny entries is limited too. */
const entryOverhead = 1024;

export interface CachedSpan extends Span {
  url: string;
  bytes: Promise<Bytes>;
  /** Zero until it arrives. */
  cost: number;
}

/**
 * The spans of data files that are being fetched or were fetched recently. Callers that want the same span share a
 * fetch.
 */
export class SpanCache {
  readonly #read: Read;
  /** The least recently used comes first. */
  readonly #entries = new Set<CachedSpan>();
  #cost = 0;

  constructor(read: Read) {
    this.#read = read;
  }

  find(url: string, { start, end }: Span): CachedSpan | undefined {
    for (const entry of this.#entries) if (entry.url === url && entry.start <= start && end <= entry.end) return entry;
    return undefined;
  }

  /** Starts to fetch a span of a file that has `size` bytes. `onAnswer` is told whether the host honoured the range. */
  fetch(url: string, size: number, span: Span, fresh: boolean, onAnswer?: (partial: boolean) => void): CachedSpan {
    const range = span.end - span.start < size ? span : undefined;
    const bytes = this.#read(url, { range, fresh }).then((received) => {
      const whole = received.length === size;
      if (!whole && received.length !== span.end - span.start) throw damagedFileError(url, received);
      if (whole) Object.assign(entry, { start: 0, end: size });
      if (range) onAnswer?.(!whole);
      if (this.#entries.has(entry)) this.#keep(entry, received.length + entryOverhead);
      return received;
    });
    const entry: CachedSpan = { url, ...span, bytes, cost: 0 };
    this.#entries.add(entry);
    bytes.catch(() => this.drop(entry));
    return entry;
  }

  async slice(entry: CachedSpan, { start, end }: Span): Promise<Bytes> {
    const isCached = this.#entries.delete(entry);
    if (isCached) this.#entries.add(entry);
    const bytes = await entry.bytes;
    return bytes.subarray(start - entry.start, end - entry.start);
  }

  drop(entry: CachedSpan): void {
    const wasCached = this.#entries.delete(entry);
    if (wasCached) this.#cost -= entry.cost;
  }

  #keep(entry: CachedSpan, cost: number): void {
    entry.cost = cost;
    this.#cost += cost;
    for (const oldest of this.#entries) {
      if (this.#cost <= maxBytes) break;
      if (oldest.cost > 0 && oldest !== entry) this.drop(oldest);
    }
  }
}
