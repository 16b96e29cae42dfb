import { type Bytes, crc32, encoder, inflate } from "./bytes.js";
import type { DataFile } from "./entry.js";
import { damagedFileError, ignore, isFindlingError } from "./errors.js";
import { planSpans, type RangeSupport } from "./ranges.js";
import { SpanCache } from "./span-cache.js";
import type { Bundle } from "./targets.js";
import { isBusy, type Read, retry, type Span } from "./transport.js";

/** A block that the engine asks for. */
export interface Need {
  bundle: number;
  file: string;
  offset: number;
  length: number;
  fileSize: number;
  /** The letter of the block's kind in package format, such as "T" for stored text. */
  kind?: string;
}

/**
 * Is given the blocks that a round of a search is about to fetch. It may delay the fetch, or reject to end the
 * search.
 */
export type BeforeFetch = (needs: Need[]) => Promise<void>;

/** The payload of a block, inflated and checked. */
export type Block = Bytes;

const headerSize = 8;
const checksumSize = 4;

export function onlyBlock(bundle: number, { name, size }: DataFile): Need {
  return { bundle, file: name, offset: headerSize, length: size - headerSize, fileSize: size };
}

const spanOf = (need: Need): Span => ({ start: need.offset, end: need.offset + need.length });
const wholeFile = (need: Need): Span => ({ start: 0, end: need.fileSize });

/** Fetches, inflates and checks blocks. */
export class Blocks {
  readonly #bundles: Bundle[];
  readonly #cache: SpanCache;
  readonly #rangeSupport: RangeSupport;

  constructor(bundles: Bundle[], read: Read, rangeSupport: RangeSupport = new Map()) {
    this.#rangeSupport = rangeSupport;
    this.#bundles = bundles;
    this.#cache = new SpanCache(read);
  }

  /** Starts the fetches for all of `needs`. */
  prefetch(needs: Need[]): void {
    const byFile = new Map<string, Need[]>();
    for (const need of this.#missing(needs)) {
      const url = this.#urlOf(need);
      const group = byFile.get(url) ?? [];
      group.push(need);
      byFile.set(url, group);
    }
    for (const [url, group] of byFile) {
      const need = group[0] as Need;
      const folder = this.#copies(need)[0] as string;
      for (const span of planSpans(group.map(spanOf), need.fileSize, this.#rangeSupport.get(folder))) {
        this.#cache.fetch(url, need.fileSize, span, false, (partial) => this.#rangeSupport.set(folder, partial));
      }
    }
  }

  async load(needs: Need[], beforeFetch?: BeforeFetch): Promise<Block[]> {
    const missing = this.#missing(needs);
    if (beforeFetch && missing.length > 0) await beforeFetch(missing);
    this.prefetch(needs);
    return Promise.all(needs.map((need) => this.#loadOne(need)));
  }

  /** The needs that are neither cached nor being fetched. */
  #missing(needs: Need[]): Need[] {
    return needs.filter((need) => !this.#cache.find(this.#urlOf(need), spanOf(need)));
  }

  #urlOf(need: Need): string {
    return this.#copies(need)[0] + need.file;
  }

  #copies(need: Need): string[] {
    return (this.#bundles[need.bundle] as Bundle).copies;
  }

  #loadOne(need: Need): Promise<Block> {
    let failedRangeAt: string | undefined;
    return retry(this.#copies(need), async (folder, isRetry) => {
      const url = folder + need.file;
      // Some hosts get ranges wrong, so every attempt but the prefetched one takes the whole file.
      const wanted = isRetry ? wholeFile(need) : spanOf(need);
      const cached = this.#cache.find(url, wanted) ?? this.#cache.fetch(url, need.fileSize, wholeFile(need), isRetry);
      try {
        const block = await decodeBlock(need, url, await this.#cache.slice(cached, spanOf(need)));
        if (failedRangeAt === folder) this.#rangeSupport.set(folder, false);
        return block;
      } catch (error) {
        // A failed request is blamed on its range only if the host is not busy, and has never served a range.
        const isUnexplained = !isBusy(error) && this.#rangeSupport.get(folder) === undefined;
        const blamesRange = isFindlingError(error, "corrupt") || isUnexplained;
        if (blamesRange && cached.end - cached.start < need.fileSize) failedRangeAt = folder;
        this.#cache.drop(cached);
        throw error;
      }
    });
  }
}

/** Checks all of a file, given the lengths of its blocks. */
export async function checkFile(file: string, lengths: number[], url: string, bytes: Bytes): Promise<void> {
  if (bytes.length !== lengths.reduce((sum, length) => sum + length, headerSize)) throw damagedFileError(url, bytes);
  let offset = headerSize;
  for (const length of lengths) {
    await decodeBlock({ file, offset }, url, bytes.subarray(offset, offset + length));
    offset += length;
  }
}

/** The engine relies on this check. It is made here so that a damaged block can be fetched again or from a mirror. */
async function decodeBlock(need: Pick<Need, "file" | "offset">, url: string, bytes: Bytes): Promise<Block> {
  const payload = await inflate(bytes.subarray(checksumSize)).catch(ignore);
  if (!payload) throw damagedFileError(url);
  const location = encoder.encode(`${need.file}\0\0\0\0`);
  new DataView(location.buffer).setUint32(location.length - 4, need.offset, true);
  const checksum = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  if (checksum !== crc32(payload, crc32(location))) throw damagedFileError(url);
  return payload;
}
