import type { OpenOptions } from "../types/api.js";
import { findlingError } from "./errors.js";

const optionNames = ["baseUrl", "cacheBytes", "onFetch"];

export function checkOpenOptions(options: OpenOptions): void {
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown) throw findlingError("request", `open() has no option "${unknown}"; it has ${optionNames.join(", ")}`);
}
