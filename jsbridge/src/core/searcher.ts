import type { Searcher } from "../types/api.js";
import { failure, reasonOf } from "./errors.js";
import type { Run } from "./runner.js";

/** Runs one of the engine's operations. */
export async function ask<T>(run: Run, operation: object): Promise<T> {
  return JSON.parse(await run(serialize(operation))).result;
}

export function createSearcher(run: Run): Searcher {
  return {
    search: (request, options) =>
      ask(run, { search: { ...(typeof request === "object" ? request : { query: request }), ...options } }),
    get: (id) => ask(run, { get: id ?? null }),
    terms: (request) => ask(run, { terms: request ?? {} }),
    suggest: (text, options) => ask(run, { suggest: { text, ...options } }),
    info: () => ask(run, { info: {} }),
  };
}

/** JSON.stringify would write NaN and an invalid date as null, which means "no bound" in a range. */
function serialize(operation: object): string {
  try {
    return JSON.stringify(operation, function (this: Record<string, unknown>, key, value) {
      const given = this[key];
      if ((typeof given === "number" || given instanceof Date) && !Number.isFinite(+given)) {
        throw new Error(`"${key}" is ${given}`);
      }
      return value;
    });
  } catch (error) {
    throw failure("request", `the request cannot be written as JSON: ${reasonOf(error)}`);
  }
}
