import { decoder, encoder } from "./bytes.js";

const success = 0;
const badDescriptor = 8;
const realTimeClock = 0;
/** Enough for a panic's message and the top of its stack. */
const maxLogLength = 600;

type Call = (...args: never[]) => number;

/** All that the engine imports: Unicode normalization, and the little of WASI that Go's runtime uses. */
export function engineImports(module: WebAssembly.Module, memory: () => ArrayBuffer): WebAssembly.Imports {
  const bytes = (at: number, length: number) => new Uint8Array(memory(), at >>> 0, length);
  const view = () => new DataView(memory());
  const zero = (...places: number[]) => {
    for (const at of places) view().setUint32(at >>> 0, 0);
    return success;
  };
  let log = "";

  const wasi: Record<string, Call> = {
    args_get: () => success,
    args_sizes_get: zero,
    environ_get: () => success,
    environ_sizes_get: zero,
    sched_yield: () => success,
    poll_oneoff: (_in: number, _out: number, _count: number, events: number) => zero(events),
    clock_time_get(clock: number, _precision: bigint, at: number) {
      // Go takes a monotonic time of zero for a broken clock.
      const milliseconds = clock === realTimeClock ? Date.now() : performance.now() + 1;
      view().setBigUint64(at >>> 0, BigInt(Math.round(milliseconds * 1e6)), true);
      return success;
    },
    random_get(at: number, length: number) {
      crypto.getRandomValues(bytes(at, length));
      return success;
    },
    fd_write(_descriptor: number, vectors: number, count: number, written: number) {
      let total = 0;
      for (let i = 0; i < count; i++) {
        const at = (vectors >>> 0) + 8 * i;
        const text = bytes(view().getUint32(at, true), view().getUint32(at + 4, true));
        log = (log + decoder.decode(text)).slice(0, maxLogLength);
        total += text.length;
      }
      view().setUint32(written >>> 0, total, true);
      return success;
    },
    proc_exit(status: number) {
      throw new Error(log.trim() || `exit status ${status}`);
    },
  };
  // The engine opens no files.
  for (const { name } of WebAssembly.Module.imports(module)) wasi[name] ??= () => badDescriptor;

  function normalize(form: number, at: number, length: number, out: number, capacity: number): number {
    const result = encoder.encode(decoder.decode(bytes(at, length)).normalize(form ? "NFC" : "NFKD"));
    if (result.length <= capacity) bytes(out, capacity).set(result);
    return result.length;
  }
  return { wasi_snapshot_preview1: wasi, findling: { normalize } };
}
