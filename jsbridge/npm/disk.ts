import { createReadStream } from "node:fs";
import { type Bytes, collect } from "../src/core/bytes.js";
import { fetchError, messageOf } from "../src/core/errors.js";
import type { Read } from "../src/core/transport.js";
import type { OpenOptions } from "../src/types/index.js";

/** Node's transport. */
export function diskReader(onFetch: OpenOptions["onFetch"]): Read {
  return async (url, { range } = {}) => {
    if (!url.startsWith("file:")) throw fetchError(url, "in Node, open() reads only from a disk");
    const start = performance.now();
    let bytes: Bytes | undefined;
    try {
      bytes = await collect(createReadStream(new URL(url), range && { start: range.start, end: range.end - 1 }));
      return bytes;
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
      throw fetchError(url, isMissing ? 'it does not exist; "findling build" makes a bundle' : messageOf(error));
    } finally {
      const report = { url, bytes: bytes?.length ?? 0, start, duration: performance.now() - start, ok: !!bytes };
      if (onFetch) queueMicrotask(() => onFetch(report));
    }
  };
}
