// The worker only computes. The page fetches for it, so that downloads need not wait for this script.

import { Channel } from "./browser/channel.js";
import { createRunner, type Plan, type Run, type Supplier } from "./core/runner.js";

let runner: Run;

const methods = {
  ping: (_: undefined) => true,
  plan(plan: Plan): void {
    runner = createRunner(plan, {
      compile: (full) => page.call("compile", full),
      load: (needs) => page.call("load", needs),
    });
  },
  run: (operation: string) => runner(operation),
};

const page: Channel<Supplier> = new Channel(self, methods);

export type WorkerMethods = typeof methods;
