import { type Bytes, crc32, encoder, inflate } from "./bytes.js";
import type { DataFile } from "./entry.js";
import { damaged, ignore, isFailure } from "./errors.js";
import { Pieces } from "./pieces.js";
import type { Bundle } from "./targets.js";
import { persist, type Read, type Span } from "./transport.js";

/** A block that the engine asks for. */
export interface Need {
  bundle: number;
  file: string;
  offset: number;
  length: number;
  fileSize: number;
}

export interface Block {
  checksum: number;
  payload: Bytes;
}

const headerSize = 8;
const checksumSize = 4;
/** Blocks closer than this share a request, which costs a browser about as much time as these bytes take on 4G. */
const worthARequest = 4000;
/** To skip fewer bytes than this is not worth a range: a whole file serves later searches too. */
const worthARange = 1500;
/** A round that wants more parts of one file than this takes them in one stretch. */
const maxSpansInFile = 8;

export function onlyBlock(bundle: number, { name, size }: DataFile): Need {
  return { bundle, file: name, offset: headerSize, length: size - headerSize, fileSize: size };
}

const spanOf = (need: Need): Span => ({ start: need.offset, end: need.offset + need.length });
const wholeFile = (need: Need): Span => ({ start: 0, end: need.fileSize });

/** Fetches, inflates and checks blocks. */
export class Blocks {
  readonly #bundles: Bundle[];
  readonly #pieces: Pieces;
  /** For each folder that has been asked for a range, whether it answers with one. */
  readonly #servesRanges = new Map<string, boolean>();

  constructor(bundles: Bundle[], read: Read) {
    this.#bundles = bundles;
    this.#pieces = new Pieces(read);
  }

  /** Starts the fetches for all of `needs`. */
  prefetch(needs: Need[]): void {
    const byFile = new Map<string, Need[]>();
    for (const need of needs) {
      const url = this.#copies(need)[0] + need.file;
      if (this.#pieces.find(url, spanOf(need))) continue;
      if (!byFile.get(url)?.push(need)) byFile.set(url, [need]);
    }
    for (const [url, group] of byFile) {
      const need = group[0] as Need;
      const folder = this.#copies(need)[0] as string;
      for (const span of planSpans(group.map(spanOf), need.fileSize, this.#servesRanges.get(folder))) {
        this.#pieces.fetch(url, need.fileSize, span, false, (partial) => this.#servesRanges.set(folder, partial));
      }
    }
  }

  load(needs: Need[]): Promise<Block[]> {
    this.prefetch(needs);
    return Promise.all(needs.map((need) => this.#loadOne(need)));
  }

  #copies(need: Need): string[] {
    return (this.#bundles[need.bundle] as Bundle).copies;
  }

  #loadOne(need: Need): Promise<Block> {
    let badAtRanges: string | undefined;
    return persist(this.#copies(need), async (folder, again) => {
      const url = folder + need.file;
      // Some hosts get ranges wrong, so every attempt but the prefetched one takes the whole file.
      const wanted = again ? wholeFile(need) : spanOf(need);
      const piece = this.#pieces.find(url, wanted) ?? this.#pieces.fetch(url, need.fileSize, wholeFile(need), again);
      try {
        const block = await unpack(need, url, await this.#pieces.slice(piece, spanOf(need)));
        if (badAtRanges === folder) this.#servesRanges.set(folder, false);
        return block;
      } catch (error) {
        // From a host that has served a range before, a dropped one says nothing.
        const isTelling = isFailure(error, "corrupt") || !this.#servesRanges.has(folder);
        if (isTelling && piece.end - piece.start < need.fileSize) badAtRanges = folder;
        this.#pieces.drop(piece);
        throw error;
      }
    });
  }
}

/** Until a host is known to serve ranges, it gets one request a file, or it might send the file many times. */
function planSpans(blocks: Span[], size: number, servesRanges: boolean | undefined): Span[] {
  let spans: Span[] = [];
  for (const block of blocks.sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && (!servesRanges || block.start - last.end < worthARequest)) last.end = Math.max(last.end, block.end);
    else spans.push(block);
  }
  if (spans.length > maxSpansInFile) spans = planSpans(spans, size, undefined);
  const skipped = spans.reduce((left, span) => left - (span.end - span.start), size);
  return servesRanges === false || skipped < worthARange ? [{ start: 0, end: size }] : spans;
}

/** Checks all of a file, given the lengths of its blocks. */
export async function checkFile(file: string, lengths: number[], url: string, bytes: Bytes): Promise<void> {
  if (bytes.length !== lengths.reduce((sum, length) => sum + length, headerSize)) throw damaged(url, bytes);
  let offset = headerSize;
  for (const length of lengths) {
    await unpack({ file, offset }, url, bytes.subarray(offset, offset + length));
    offset += length;
  }
}

/** The engine checks the sum too, but only here can a bad copy be fetched again or from a mirror. */
async function unpack(need: Pick<Need, "file" | "offset">, url: string, bytes: Bytes): Promise<Block> {
  const payload = await inflate(bytes.subarray(checksumSize)).catch(ignore);
  if (!payload) throw damaged(url);
  const place = encoder.encode(`${need.file}\0\0\0\0`);
  new DataView(place.buffer).setUint32(place.length - 4, need.offset, true);
  const checksum = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  if (checksum !== crc32(payload, crc32(place))) throw damaged(url);
  return { checksum, payload };
}
