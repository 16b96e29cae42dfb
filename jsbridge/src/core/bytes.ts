import { ignore } from "./errors.js";

export type Bytes = Uint8Array<ArrayBuffer>;

export const encoder = new TextEncoder();
export const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

// No browser offers CRC-32, and this source must bundle without npm packages.
const crcTable = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function crc32(bytes: Uint8Array, previous = 0): number {
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = (crcTable[(crc ^ (bytes[i] as number)) & 255] as number) ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Safari cannot iterate over a stream. */
export async function* chunksOf(stream: ReadableStream<Bytes>): AsyncGenerator<Bytes, void> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

export async function collect(chunks: AsyncIterable<Bytes>, ...before: Bytes[]): Promise<Bytes> {
  const parts = before;
  for await (const chunk of chunks) parts.push(chunk);
  if (parts.length === 1) return parts[0] as Bytes;
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

export function inflate(deflated: Bytes): Promise<Bytes> {
  const { readable, writable } = new DecompressionStream("deflate-raw");
  const writer = writable.getWriter();
  // Reading fails too if these do.
  writer.write(deflated).catch(ignore);
  writer.close().catch(ignore);
  return collect(chunksOf(readable));
}

/**
 * Whether a runtime file has the hash in its name. A page that is not served securely cannot hash, so there it
 * passes.
 */
export async function matchesName(content: Bytes, name: string): Promise<boolean> {
  if (!globalThis.crypto?.subtle) return true;
  const digest = new DataView(await crypto.subtle.digest("SHA-256", content));
  return name.includes(`-${digest.getBigUint64(0).toString(16).padStart(16, "0")}.`);
}
