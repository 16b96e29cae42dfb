import type { ErrorCode, FindlingError } from "../types/api.js";

/** An error as plain data, which can cross between threads. */
export interface Fault {
  code: ErrorCode;
  message: string;
  file?: string;
}

export function failure(code: ErrorCode, message: string, file?: string): FindlingError {
  return Object.assign(new Error(message), { name: "FindlingError", code }, file ? { file } : {});
}

/** Goes by the name, because the error may come from another copy of this script. */
export function isFailure(error: unknown, ...codes: ErrorCode[]): error is FindlingError {
  if (!(error instanceof Error) || error.name !== "FindlingError") return false;
  return codes.length === 0 || codes.includes((error as FindlingError).code);
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function faultOf(error: unknown): Fault {
  if (isFailure(error)) return { code: error.code, message: error.message, file: error.file };
  return { code: "engine", message: reasonOf(error) };
}

export function unfetched(url: string, reason: string): FindlingError {
  return failure("fetch", `cannot fetch ${url}: ${reason}`, url);
}

/** The error for bytes that are not the file's. Many hosts answer a missing file with a page and status 200. */
export function damaged(url: string, received?: Uint8Array): FindlingError {
  if (/^\s*<(!doctype|html|head|body|!--|\?xml)/i.test(new TextDecoder().decode(received?.subarray(0, 100)))) {
    return unfetched(url, "the host sent an HTML page in its place, so it is probably missing");
  }
  return failure("corrupt", `${url} is damaged: deploy or build the bundle again`, url);
}

export function closed(): FindlingError {
  return failure("closed", "the index is closed");
}

/** For a promise whose failure is dealt with elsewhere, or does not matter. */
export function ignore(): undefined {}
