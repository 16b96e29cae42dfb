// The worker only computes. The page fetches for it, so that downloads need not wait for this script.

import { Channel } from "./browser/channel.js";
import type { PageMethods, WorkerMethods } from "./browser/protocol.js";
import { type Bytes, encoder } from "./core/bytes.js";
import { guessNeeds } from "./core/manifest.js";
import { createRunner, type Runner } from "./core/runner.js";

let runner: Runner;

const methods: WorkerMethods = {
  ping: () => true,
  configure(config) {
    runner = createRunner(config, (kind) => page.call("compile", kind));
  },
  guess: ({ manifests, text }) => guessNeeds(manifests, text),
  async run({ id, operation, spare }) {
    return encodeInto(await runner(operation, (needs) => page.call("load", { id, needs })), spare);
  },
};

function encodeInto(text: string, spare: Bytes | undefined): Bytes {
  const room = new Uint8Array(spare?.buffer ?? new ArrayBuffer(0));
  const { read, written } = encoder.encodeInto(text, room);
  return read === text.length ? room.subarray(0, written) : encoder.encode(text);
}

const page: Channel<PageMethods> = new Channel(self, methods);
