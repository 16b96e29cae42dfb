/** 4G: what all responses share, and how long each waits for its first byte. */
export const fourG = { bytesPerMs: 9e6 / 8 / 1000, latencyMs: 60 };

export interface Transfer {
  /** When its first byte may arrive. */
  start: number;
  left: number;
  /** Takes the number of bytes that have now arrived. */
  deliver(bytes: number): void;
}

/** A link whose rate is shared equally by the transfers under way. */
export class Link {
  readonly #bytesPerMs: number;
  readonly #transfers = new Set<Transfer>();
  #time = 0;

  constructor(bytesPerMs: number) {
    this.#bytesPerMs = bytesPerMs;
  }

  get isIdle(): boolean {
    return this.#transfers.size === 0;
  }

  add(transfer: Transfer): void {
    this.#transfers.add(transfer);
  }

  remove(transfer: Transfer): void {
    this.#transfers.delete(transfer);
  }

  /** Delivers what the link carries until `now`. It goes from event to event, so a late timer loses no bandwidth. */
  advance(now: number): void {
    const before = new Map([...this.#transfers].map((transfer) => [transfer, Math.ceil(transfer.left)]));
    while (this.#time < now) {
      const unfinished = [...this.#transfers].filter(({ left }) => left > 0);
      const active = unfinished.filter(({ start }) => start <= this.#time);
      const rate = this.#bytesPerMs / active.length;
      const eventOf = ({ start, left }: Transfer) => (start > this.#time ? start : this.#time + left / rate);
      const next = Math.min(now, ...unfinished.map(eventOf));
      for (const transfer of active) {
        transfer.left = eventOf(transfer) <= next ? 0 : transfer.left - (next - this.#time) * rate;
      }
      this.#time = next;
    }
    for (const [transfer, left] of before) {
      if (transfer.left <= 0) this.#transfers.delete(transfer);
      const arrived = left - Math.ceil(Math.max(0, transfer.left));
      if (arrived > 0) transfer.deliver(arrived);
    }
  }
}
