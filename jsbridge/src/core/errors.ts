import type { ErrorCode, FindlingError } from "../types/api.js";

/** An error as plain data, which can cross between threads. */
export interface SerializedError {
  code: ErrorCode;
  message: string;
  file?: string;
}

export function findlingError(code: ErrorCode, message: string, file?: string): FindlingError {
  return Object.assign(new Error(message), { name: "FindlingError", code }, file ? { file } : {});
}

/** Checks the name and not the class, because the error may come from another copy of this script. */
export function isFindlingError(error: unknown, ...codes: ErrorCode[]): error is FindlingError {
  if (!(error instanceof Error) || error.name !== "FindlingError") return false;
  return codes.length === 0 || codes.includes((error as FindlingError).code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function serializeError(error: unknown): SerializedError {
  if (isFindlingError(error)) return { code: error.code, message: error.message, file: error.file };
  return { code: "engine", message: messageOf(error) };
}

export function fetchError(url: string, reason: string): FindlingError {
  return findlingError("fetch", `cannot fetch ${url}: ${reason}`, url);
}

/**
 * The error for a response that is not the expected file. Many hosts answer a missing file with a page and status
 * 200.
 */
export function damagedFileError(url: string, received?: Uint8Array): FindlingError {
  if (/^\s*<(!doctype|html|head|body|!--|\?xml)/i.test(new TextDecoder().decode(received?.subarray(0, 100)))) {
    return fetchError(url, "the host sent an HTML page in its place, so it is probably missing");
  }
  return findlingError("corrupt", `${url} is damaged: deploy or build the bundle again`, url);
}

export function closedError(): FindlingError {
  return findlingError("closed", "the index is closed");
}

/** For a promise whose failure is dealt with elsewhere, or does not matter. */
export function ignore(): undefined {}
