import { type Bytes, collect, matchesName } from "../core/bytes.js";
import { webAssemblyError } from "../core/engine.js";
import { damagedFileError, ignore } from "../core/errors.js";

const gzipFirstByte = 0x1f;
const emptyModule = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** Inflates and compiles an engine while it arrives. */
export async function compileEngine(url: string, chunks: AsyncGenerator<Bytes, void>): Promise<WebAssembly.Module> {
  const first = (await chunks.next()).value ?? new Uint8Array();
  let interruption: unknown;
  try {
    if (first[0] !== gzipFirstByte) {
      // The host has inflated it, and gzip's checksum is gone.
      const wasm = await collect(chunks, first).catch(interrupted);
      if (!(await matchesName(wasm, url))) throw damagedFileError(url);
      return await WebAssembly.compile(wasm);
    }
    const gzipped = new ReadableStream<BufferSource>({
      start: (stream) => stream.enqueue(first),
      async pull(stream) {
        const next = await chunks.next().catch(interrupted);
        if (next.done) stream.close();
        else stream.enqueue(next.value);
      },
    });
    const wasm = gzipped.pipeThrough(new DecompressionStream("gzip"));
    return await WebAssembly.compileStreaming(new Response(wasm, { headers: { "Content-Type": "application/wasm" } }));
  } catch {
    chunks.return().catch(ignore);
    // Browsers word their refusals differently. One that refuses an empty module refuses any.
    await compileEmptyModule();
    throw interruption ?? damagedFileError(url, first);
  }

  function interrupted(error: unknown): never {
    interruption = error;
    throw error;
  }
}

async function compileEmptyModule(): Promise<void> {
  try {
    await WebAssembly.compile(emptyModule);
  } catch (error) {
    throw webAssemblyError(error);
  }
}
