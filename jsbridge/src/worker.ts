// The worker only computes. The page fetches for it, so that downloads need not wait for this script.

import { Channel } from "./browser/channel.js";
import type { PageMethods, WorkerMethods } from "./browser/protocol.js";
import { guessNeeds } from "./core/manifest.js";
import { createRunner, type Runner } from "./core/runner.js";

let runner: Runner;

const methods: WorkerMethods = {
  ping: () => true,
  configure(config) {
    runner = createRunner(config, (kind) => page.call("compile", kind));
  },
  guess: ({ manifests, text }) => guessNeeds(manifests, text),
  run: ({ id, operation }) => runner(operation, (needs) => page.call("load", { id, needs })),
};

const page: Channel<PageMethods> = new Channel(self, methods);
