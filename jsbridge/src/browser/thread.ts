import type { Need } from "../core/blocks.js";
import { type Bytes, decoder, matchesName } from "../core/bytes.js";
import { closedError, ignore } from "../core/errors.js";
import { type Compile, createRunner, type EngineConfig, type Load, type Runner } from "../core/runner.js";
import type { Read } from "../core/transport.js";
import { Channel } from "./channel.js";
import type { PageMethods, WorkerMethods } from "./protocol.js";
import { trustedScriptURL } from "./trusted-types.js";

/** How many milliseconds to wait for the worker once the engine is compiled. */
const workerTimeout = 3000;

/** The buffer of a larger answer is not used again. */
const maxSpareBytes = 256 << 10;

const noWorkerWarning =
  "Findling could not start its worker, so searches run on the page's own thread. If the page has a " +
  'Content-Security-Policy, its worker-src must allow the bundle, and its trusted-types must list "findling".';

/** Where the engine runs: in a worker, or on the page's own thread if no worker can be started. */
export class Thread {
  readonly #url: string;
  readonly #compile: Compile;
  /** How each operation that the worker is running loads its blocks, by the operation's id. */
  readonly #loaders = new Map<number, Load>();
  #lastId = 0;
  readonly #ready: Promise<Channel<WorkerMethods> | undefined>;
  #worker?: Worker;
  #channel?: Channel<WorkerMethods>;
  #stopped = false;
  #isClosed = false;

  constructor(url: string, read: Read, compile: Compile) {
    this.#url = url;
    this.#compile = compile;
    this.#ready = this.#startWorker(read).catch(ignore);
  }

  async runner(config: EngineConfig): Promise<Runner> {
    const channel = await Promise.race([
      this.#ready,
      new Promise<void>((resolve) => setTimeout(resolve, workerTimeout)),
    ]);
    if (!channel) {
      if (!this.#isClosed && !this.#url.startsWith("file:")) console.warn(noWorkerWarning);
      this.#stopWorker();
      return createRunner(config, this.#compile);
    }
    // Messages keep their order, and a failure shows in the first run.
    channel.call("configure", config).catch(ignore);
    // Answers come in one buffer that goes back and forth. Chromium would let 64 MB of received strings pile up.
    const spares: Bytes[] = [];
    return async (operation, load) => {
      this.#lastId++;
      const id = this.#lastId;
      this.#loaders.set(id, load);
      const call = channel.call("run", { id, operation, spare: spares.pop() });
      const answer = await call.finally(() => this.#loaders.delete(id));
      if (answer.buffer.byteLength <= maxSpareBytes) spares.push(answer);
      return decoder.decode(answer);
    };
  }

  /** The blocks that a search for `text` will need first. Only a worker has the code to tell. */
  async guess(manifests: Bytes[], text: string): Promise<Need[]> {
    return (await this.#ready)?.call("guess", { manifests, text }) ?? [];
  }

  close(): void {
    this.#isClosed = true;
    this.#stopWorker();
  }

  #stopWorker(): void {
    this.#stopped = true;
    this.#worker?.terminate();
    this.#channel?.end(closedError());
  }

  async #startWorker(read: Read): Promise<Channel<WorkerMethods> | undefined> {
    const { protocol, origin } = new URL(this.#url);
    if (protocol === "file:") return undefined;
    // A worker's script must have the page's origin. A blob URL always has, but a strict policy forbids it.
    const direct = origin === location.origin ? this.#spawn(this.#url).catch(ignore) : undefined;
    const script = await read(this.#url);
    if (this.#stopped || !(await matchesName(script, this.#url))) return undefined;
    if (direct) return direct;
    const blob = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    return this.#spawn(blob).finally(() => URL.revokeObjectURL(blob));
  }

  async #spawn(url: string): Promise<Channel<WorkerMethods>> {
    if (this.#stopped) throw closedError();
    this.#worker = new Worker(trustedScriptURL(url));
    const methods: PageMethods = {
      compile: this.#compile,
      load: ({ id, needs }) => this.#loaders.get(id)?.(needs) ?? Promise.reject(closedError()),
    };
    const channel = new Channel<WorkerMethods>(this.#worker, methods);
    this.#channel = channel;
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#stopWorker();
    };
    await channel.call("ping", undefined);
    return channel;
  }
}
