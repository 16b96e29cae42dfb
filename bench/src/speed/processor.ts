import { once } from "node:events";
import { join } from "node:path";
import { Worker as Thread } from "node:worker_threads";
import { benchFolder } from "../options.js";

/** How many times slower a phone's processor is taken to be. */
const slowdown = 4;
/** Stopping and waking a browser slows it too, so `calibrate` corrects this. */
let stretch = slowdown;

export interface DutyCycle {
  processGroup: number;
  /** The length of a cycle, as a multiple of the time that the browser runs in it. */
  stretch: number;
  /** Setting its one element ends the cycle. */
  ended: Int32Array;
}

/**
 * Does `work` while a browser's processes are stopped for all but a part of each few milliseconds.
 * Chromium's own throttling slows only a page's main thread, and not its workers or the compiling of WebAssembly.
 */
export async function withSlowProcessor<T>(processGroup: number, work: () => Promise<T>): Promise<T> {
  const workerData: DutyCycle = { processGroup, stretch, ended: new Int32Array(new SharedArrayBuffer(4)) };
  const cycle = new Thread(join(benchFolder, "build/node/speed/duty-cycle.js"), { workerData });
  await once(cycle, "message");
  const exited = once(cycle, "exit");
  try {
    return await work();
  } finally {
    Atomics.store(workerData.ended, 0, 1);
    await exited;
  }
}

/**
 * Adjusts the cycle until `measure`, which gives how many times longer some work takes when slowed, is near the slowdown.
 * Gives the last measurement, and throws if it shows that the work is hardly slowed at all.
 */
export async function calibrate(measure: () => Promise<number>): Promise<number> {
  let factor = await measure();
  for (let triesLeft = 3; triesLeft > 0 && Math.abs(factor / slowdown - 1) > 0.05; triesLeft--) {
    stretch = Math.min(Math.max((stretch * slowdown) / factor, slowdown / 2), slowdown);
    factor = await measure();
  }
  if (factor < slowdown / 2) throw new Error(`a worker was slowed ${factor.toFixed(1)} times, not ${slowdown}`);
  return factor;
}

/** Runs in a page, and gives the milliseconds that a fixed loop takes in a worker. */
export function timeLoopInWorker(): Promise<number> {
  const source = `const start = performance.now();
    let x = 1;
    for (let i = 0; i < 5e7; i++) x = Math.imul(x, 48271) ^ i;
    postMessage([performance.now() - start, x]);`;
  const worker = new Worker(URL.createObjectURL(new Blob([source])));
  return new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data[0])));
}
