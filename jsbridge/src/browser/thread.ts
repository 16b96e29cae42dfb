import { matchesName } from "../core/bytes.js";
import { closed, ignore } from "../core/errors.js";
import { createRunner, type Plan, type Run, type Supplier } from "../core/runner.js";
import type { Read } from "../core/transport.js";
import type { WorkerMethods } from "../worker.js";
import { Channel } from "./channel.js";

/** How long a worker may keep a compiled engine waiting, in milliseconds. */
const patience = 3000;

/** Where the engine runs: in a worker, or on the page's own thread if no sound worker can be had. */
export class Thread {
  readonly #url: string;
  readonly #supplier: Supplier;
  readonly #ready: Promise<Channel<WorkerMethods> | undefined>;
  #worker?: Worker;
  #channel?: Channel<WorkerMethods>;
  #stopped = false;

  constructor(url: string, read: Read, supplier: Supplier) {
    this.#url = url;
    this.#supplier = supplier;
    this.#ready = this.#startWorker(read).catch(ignore);
  }

  async runner(plan: Plan): Promise<Run> {
    const channel = await Promise.race([this.#ready, new Promise<void>((late) => setTimeout(late, patience))]);
    if (!channel) {
      this.stop();
      return createRunner(plan, this.#supplier);
    }
    // Messages keep their order, and a failure shows in the first run.
    channel.call("plan", plan).catch(ignore);
    return (operation) => channel.call("run", operation);
  }

  stop(): void {
    this.#stopped = true;
    this.#worker?.terminate();
    this.#channel?.end(closed());
  }

  async #startWorker(read: Read): Promise<Channel<WorkerMethods> | undefined> {
    const { protocol, origin } = new URL(this.#url);
    if (protocol === "file:") return undefined;
    // A worker's script must have the page's origin. A blob has, but a strict policy forbids blobs.
    const direct = origin === location.origin ? this.#spawn(this.#url).catch(ignore) : undefined;
    const script = await read(this.#url);
    if (this.#stopped || !(await matchesName(script, this.#url))) return undefined;
    if (direct) return direct;
    const blob = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    return this.#spawn(blob).finally(() => URL.revokeObjectURL(blob));
  }

  async #spawn(url: string): Promise<Channel<WorkerMethods>> {
    if (this.#stopped) throw closed();
    this.#worker = new Worker(url);
    const channel = new Channel<WorkerMethods>(this.#worker, this.#supplier);
    this.#channel = channel;
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.stop();
    };
    await channel.call("ping", undefined);
    return channel;
  }
}
