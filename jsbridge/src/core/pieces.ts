import type { Bytes } from "./bytes.js";
import { damaged } from "./errors.js";
import type { Read, Span } from "./transport.js";

/** The engine keeps what it has decoded. This only saves fetching a file again for its other blocks. */
const keptBytes = 4 << 20;
/** What a piece costs beside its bytes, so that tiny ones are bounded too. */
const pieceOverhead = 1024;

interface Piece extends Span {
  url: string;
  bytes: Promise<Bytes>;
  /** Zero until it arrives. */
  cost: number;
}

/** The parts of data files that are on their way or came lately. Those who want the same part share a fetch. */
export class Pieces {
  readonly #read: Read;
  /** The least recently used comes first. */
  readonly #pieces = new Set<Piece>();
  #cost = 0;

  constructor(read: Read) {
    this.#read = read;
  }

  find(url: string, { start, end }: Span): Piece | undefined {
    for (const piece of this.#pieces) if (piece.url === url && piece.start <= start && end <= piece.end) return piece;
    return undefined;
  }

  /** Starts to fetch a span of a file that has `size` bytes. `onAnswer` learns whether the host sent only that. */
  fetch(url: string, size: number, span: Span, fresh: boolean, onAnswer?: (partial: boolean) => void): Piece {
    const range = span.end - span.start < size ? span : undefined;
    const bytes = this.#read(url, { range, fresh }).then((received) => {
      const whole = received.length === size;
      if (!whole && received.length !== span.end - span.start) throw damaged(url, received);
      if (whole) Object.assign(piece, { start: 0, end: size });
      if (range) onAnswer?.(!whole);
      if (this.#pieces.has(piece)) this.#keep(piece, received.length + pieceOverhead);
      return received;
    });
    const piece: Piece = { url, ...span, bytes, cost: 0 };
    this.#pieces.add(piece);
    bytes.catch(() => this.drop(piece));
    return piece;
  }

  async slice(piece: Piece, { start, end }: Span): Promise<Bytes> {
    if (this.#pieces.delete(piece)) this.#pieces.add(piece);
    const bytes = await piece.bytes;
    return bytes.subarray(start - piece.start, end - piece.start);
  }

  drop(piece: Piece): void {
    if (this.#pieces.delete(piece)) this.#cost -= piece.cost;
  }

  #keep(piece: Piece, cost: number): void {
    piece.cost = cost;
    this.#cost += cost;
    for (const oldest of this.#pieces) {
      if (this.#cost <= keptBytes) break;
      if (oldest.cost > 0 && oldest !== piece) this.drop(oldest);
    }
  }
}
