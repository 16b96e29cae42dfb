// What development servers need to serve a bundle.

import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import { ignore } from "../../src/core/errors.js";
import { bundleFolder } from "./options.js";

/** Connect and Express keep the URL as it came, since a router may take the base off `url`. */
type Request = IncomingMessage & { originalUrl?: string };

export type Middleware = (request: Request, response: ServerResponse, next: () => void) => Promise<void>;

const mediaTypes = new Map([
  [".js", "text/javascript"],
  [".json", "application/json"],
]);

/** The name of the file that a request asks for, if it is in the bundle of the site at `base`. */
export function bundleFileName({ originalUrl, url = "" }: Request, base: string): string | undefined {
  const [, folder, name] = /^([^?]*\/)(\w[\w-]*\.[\w.-]+)(\?|$)/.exec(originalUrl ?? url) ?? [];
  const expected = base + bundleFolder;
  return folder === expected || folder === encodeURI(expected) ? name : undefined;
}

export async function sendFile(response: ServerResponse, path: string): Promise<void> {
  const content = await readFile(path).catch(ignore);
  const type = mediaTypes.get(extname(path)) ?? "application/octet-stream";
  response.writeHead(content ? 200 : 404, { "Content-Type": type, "Cache-Control": "no-cache" }).end(content);
}
