import { findlingError, type SerializedError, serializeError } from "../core/errors.js";

interface Port {
  postMessage(message: unknown, options: StructuredSerializeOptions): void;
  onmessage: ((event: MessageEvent) => void) | null;
  onmessageerror: ((event: MessageEvent) => void) | null;
}

type Methods<T> = { [Name in keyof T]: (argument: never) => unknown };

type Message =
  { id: number; method: string; argument: unknown } | { id: number; value?: unknown; error?: SerializedError };

/** Calls between a page and its worker, in both directions. Bytes are transferred, so their sender loses them. */
export class Channel<Remote extends Methods<Remote>> {
  readonly #port: Port;
  readonly #waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  #lastId = 0;
  #ended?: Error;

  constructor(port: Port, local: object) {
    this.#port = port;
    port.onmessageerror = () => this.end(findlingError("engine", "the page and its worker cannot exchange data"));
    port.onmessage = async (event: MessageEvent<Message>) => {
      const data = { ...event.data };
      // Chromium keeps an event, and all that it points to, until a full collection.
      Object.assign(event.data, { argument: undefined, value: undefined });
      const { id } = data;
      if ("method" in data) {
        try {
          this.#post({ id, value: await Reflect.get(local, data.method)(data.argument) });
        } catch (error) {
          this.#post({ id, error: serializeError(error) });
        }
        return;
      }
      const caller = this.#waiting.get(id);
      this.#waiting.delete(id);
      if (data.error) caller?.reject(findlingError(data.error.code, data.error.message, data.error.file));
      else caller?.resolve(data.value as never);
    };
  }

  call<Name extends keyof Remote>(
    method: Name,
    argument: Parameters<Remote[Name]>[0],
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended;
      const id = ++this.#lastId;
      this.#post({ id, method: method as string, argument });
      this.#waiting.set(id, { resolve, reject });
    });
  }

  /** Rejects the calls under way, and all later ones. */
  end(error: Error): void {
    this.#ended = error;
    for (const caller of this.#waiting.values()) caller.reject(error);
    this.#waiting.clear();
  }

  #post(message: Message): void {
    this.#port.postMessage(message, { transfer: buffersIn(message) });
  }
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (value instanceof Uint8Array) return [value.buffer as ArrayBuffer];
  return value instanceof Object ? Object.values(value).flatMap(buffersIn) : [];
}
