// The thread of withSlowProcessor. It sleeps with Atomics.wait, because timers are too coarse.
import { parentPort, workerData } from "node:worker_threads";
import type { DutyCycle } from "./processor.js";

/** Shorter runs would go mostly into waking and stopping the browser's threads. */
const runMs = 2;
const { processGroup, stretch, ended } = workerData as DutyCycle;

parentPort?.postMessage("started");
const start = performance.now();
let ranMs = 0;
while (Atomics.load(ended, 0) === 0) {
  const resumed = performance.now();
  process.kill(-processGroup, "SIGCONT");
  Atomics.wait(ended, 0, 0, runMs);
  process.kill(-processGroup, "SIGSTOP");
  ranMs += performance.now() - resumed;
  // This thread may wake late from either wait, so each stop makes up for all the errors so far.
  Atomics.wait(ended, 0, 0, Math.max(0, start + stretch * ranMs - performance.now()));
}
process.kill(-processGroup, "SIGCONT");
