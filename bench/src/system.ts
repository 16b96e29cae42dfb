import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { median } from "./scoring.js";

export function progress(message: string): void {
  console.error(`[${process.uptime().toFixed(0).padStart(4)} s] ${message}`);
}

/** Gives the command's output, or throws with its errors. */
export function run(command: string[], input = ""): string {
  const [program = "", ...args] = command;
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 29 });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr?.slice(-2000) || error?.message}`);
  return stdout;
}

export interface Cost {
  seconds: number;
  peakBytes: number;
}

/** The median cost of a command that writes the folder `out`, which is removed before each run. */
export function costOf(command: string[], out: string, repeats = 1): Cost {
  const report = `${out}.time`;
  const costs = Array.from({ length: repeats }, () => {
    rmSync(emptyFolder(out), { recursive: true });
    const start = performance.now();
    run(["/usr/bin/time", "--format=%M", `--output=${report}`, ...command]);
    return { seconds: (performance.now() - start) / 1000, peakBytes: 1024 * Number(readFileSync(report, "utf8")) };
  });
  return {
    seconds: median(costs.map(({ seconds }) => seconds)),
    peakBytes: median(costs.map(({ peakBytes }) => peakBytes)),
  };
}

export function emptyFolder(path: string): string {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return path;
}

/** Relative paths, sorted. Links are not followed. */
export function filesIn(folder: string): string[] {
  const below = (path: string): string[] =>
    readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
      if (entry.isDirectory()) return below(join(path, entry.name));
      return entry.isFile() ? [relative(folder, join(path, entry.name))] : [];
    });
  return below(folder).sort();
}

export const linesOf = (text: string): string[] => text.split("\n").filter(Boolean);
export const parseLines = <T>(text: string): T[] => linesOf(text).map((line) => JSON.parse(line));
export const toLines = (values: unknown[]): string => values.map((value) => `${JSON.stringify(value)}\n`).join("");
