import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Engine, engines } from "./report/table.js";

/** The scripts run from bench/build/node. */
export const benchFolder = fileURLToPath(new URL("../../", import.meta.url));
export const root = resolve(benchFolder, "..");
export const workFolder = join(root, "build/bench");
export const findling = join(root, "bin/findling");

function chosen<T extends string>(variable: string, all: readonly T[]): T[] {
  const names = process.env[variable]?.split(/[\s,]+/).filter(Boolean) ?? [];
  const unknown = names.find((name) => !all.includes(name as T));
  if (unknown) throw new Error(`${variable} takes ${all.join(", ")}, not "${unknown}"`);
  return all.filter((name) => names.length === 0 || names.includes(name));
}

function count(variable: string, least = 1): number | undefined {
  const text = process.env[variable];
  if (!text) return undefined;
  if (!/^\d+$/.test(text) || Number(text) < least) {
    throw new Error(`${variable} takes a whole number from ${least}, not "${text}"`);
  }
  return Number(text);
}

export const setNames = ["python-docs", "python-tasks", "eigen-names", "cranfield", "scifact", "cmrc2018"] as const;
export const speedParts = ["build", "keystroke", "network", "traffic", "titles", "typing", "memory", "edits"] as const;
const parts = ["ranking", "speed", ...speedParts, "native", "rate", "scale"] as const;
export type Part = (typeof parts)[number];

export const options = {
  parts: chosen("ONLY", parts),
  engines: chosen("ENGINES", Object.keys(engines) as Engine[]),
  sets: chosen("SETS", setNames),
  sites: chosen("SITES", ["python", "rust"]),
  data: resolve(root, process.env.DATA || "../shared/data"),
  /** A run that sets any of these is a trial, and its figures stay out of the docs. */
  slice: { queries: count("QUERIES", 2), pages: count("PAGES"), records: count("RECORDS", 100), pace: count("PACE") },
};

export function wants(...anyOf: Part[]): boolean {
  return anyOf.some((part) => options.parts.includes(part));
}

export function chosenOf<T extends Engine>(candidates: readonly T[]): T[] {
  return candidates.filter((engine) => options.engines.includes(engine));
}
