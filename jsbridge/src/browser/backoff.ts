import { busyError } from "../core/transport.js";

/** In milliseconds. The pause doubles for as long as the host goes on refusing. */
const firstPause = 500;
const longestPause = 8000;
/**
 * How many pauses in a row are worth waiting for, by the status of the refusal.
 * A rate limit (429) passes within about a minute, but an outage (503) may not.
 */
const maxPauses = new Map([
  [429, 10],
  [503, 4],
]);
/** After a pause, requests start one at a time. Each answer allows one more, and this many end the limit. */
const answersToRecover = 16;

const backoffs = new Map<string, Backoff>();

/** Holds back all the requests to one host after it has refused any of them as too many. */
export class Backoff {
  #pausedUntil = 0;
  /** The number of pauses since the host last accepted a request. */
  #pauses = 0;
  /** Once this is set, each refusal fails all the waiting requests, until the host accepts one. */
  #hasGivenUp = false;
  #refusals = 0;
  #reason = "";
  #inFlight = 0;
  #maxInFlight = Infinity;
  readonly #waiting: (() => void)[] = [];

  static of(url: string): Backoff {
    const { origin } = new URL(url);
    const backoff = backoffs.get(origin) ?? new Backoff();
    backoffs.set(origin, backoff);
    return backoff;
  }

  /**
   * Waits until a request may start. The caller must then `send` it.
   * During a pause it throws, so that the caller can use a mirror or a stored copy meanwhile.
   */
  async acquire(url: string): Promise<void> {
    const refusalsBefore = this.#refusals;
    const isRefused = () => this.#isPaused || this.#refusals > refusalsBefore;
    while (!isRefused() && this.#inFlight >= this.#maxInFlight) {
      await new Promise<void>((wake) => this.#waiting.push(wake));
    }
    if (isRefused()) throw this.#error(url);
    this.#inFlight++;
  }

  /** Fetches, and throws if the host refuses the request as one too many. */
  async send(url: string, init: RequestInit): Promise<Response> {
    try {
      const response = await fetch(url, init);
      this.#check(url, response);
      return response;
    } finally {
      this.#inFlight--;
      for (const wake of this.#waiting.splice(0)) wake();
    }
  }

  #check(url: string, { status, headers }: Response): void {
    const mostPauses = maxPauses.get(status);
    if (mostPauses === undefined) {
      this.#accepted();
      return;
    }
    this.#refusals++;
    // Requests that were sent together are refused together, and count as one refusal.
    if (!this.#isPaused) this.#pause(mostPauses);
    const wait = retryAfter(headers);
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + wait);
    this.#reason = `the host answered ${status}${wait > 0 ? `, and asks to wait ${Math.ceil(wait / 1000)} s` : ""}`;
    throw this.#error(url);
  }

  get #isPaused(): boolean {
    return performance.now() < this.#pausedUntil;
  }

  #accepted(): void {
    if (this.#isPaused) return;
    this.#pauses = 0;
    this.#hasGivenUp = false;
    this.#maxInFlight = this.#maxInFlight < answersToRecover ? this.#maxInFlight + 1 : Infinity;
  }

  #pause(mostPauses: number): void {
    this.#hasGivenUp = this.#pauses >= mostPauses;
    this.#maxInFlight = 1;
    if (this.#hasGivenUp) return;
    const pause = Math.min(firstPause * 2 ** this.#pauses, longestPause);
    this.#pauses++;
    // The jitter keeps readers who share an address from all coming back at once.
    this.#pausedUntil = performance.now() + pause * (1 + Math.random() / 4);
  }

  #error(url: string): Error {
    return busyError(url, this.#reason, this.#hasGivenUp ? Infinity : this.#pausedUntil);
  }
}

/** The milliseconds that Retry-After asks for, or 0. It holds seconds, or a date by the host's clock. */
function retryAfter(headers: Headers): number {
  const value = headers.get("Retry-After") ?? "";
  if (/^\d+$/.test(value)) return 1000 * Number(value);
  const now = Date.parse(headers.get("Date") ?? "") || Date.now();
  return Math.max(0, Date.parse(value) - now) || 0;
}
