import type { Searcher, SearchOptions } from "../types/index.js";
import type { BeforeFetch } from "./blocks.js";
import { findlingError, messageOf } from "./errors.js";

/** Takes an operation in JSON, and gives `{"result": …}` in JSON. */
export type Run = (operation: string, beforeFetch?: BeforeFetch) => Promise<string>;

/** The key of a private search option. It is a symbol so that it stays out of the request's JSON. */
export const beforeFetchKey = Symbol.for("findling.beforeFetch");

export interface PrivateSearchOptions extends SearchOptions {
  [beforeFetchKey]?: BeforeFetch;
}

/** Runs one of the engine's operations. */
export async function runOperation<T>(run: Run, operation: object, beforeFetch?: BeforeFetch): Promise<T> {
  return JSON.parse(await run(serialize(operation), beforeFetch)).result;
}

export function createSearcher(run: Run): Searcher {
  return {
    search(request, options?: PrivateSearchOptions) {
      const search = { ...(typeof request === "object" ? request : { query: request }), ...options };
      return runOperation(run, { search }, options?.[beforeFetchKey]);
    },
    get: (id) => runOperation(run, { get: id ?? null }),
    terms: (request) => runOperation(run, { terms: request ?? {} }),
    suggest: (text, options) => runOperation(run, { suggest: { text, ...options } }),
    info: () => runOperation(run, { info: {} }),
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
    throw findlingError("request", `the request cannot be written as JSON: ${messageOf(error)}`);
  }
}
