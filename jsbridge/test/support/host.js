import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/**
 * A static host on loopback, for the length of a test.
 * `host.alter(reply, request)` may change a reply's status, headers or body, delay it, or set its `fault`.
 */
export async function startHost(t, dir, { alter, ranges = true } = {}) {
  const host = { dir, alter, ranges, log: [] };
  const server = createServer(async (request, response) => {
    const reply = await staticReply(host, request);
    const logged = { path: reply.path, range: request.headers.range, bytes: 0, time: performance.now() };
    host.log.push(logged);
    await host.alter?.(reply, request);
    logged.status = reply.status;
    logged.bytes = reply.body.length;
    if (reply.fault === "drop") return response.destroy();
    response.writeHead(reply.status, { "Content-Length": Buffer.byteLength(reply.body), ...reply.headers });
    if (reply.fault !== "break") return response.end(reply.body);
    response.write(reply.body.subarray(0, reply.body.length >> 1), () => response.destroy());
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  host.url = `http://127.0.0.1:${server.address().port}/`;
  host.stop = () => server.close().closeAllConnections();
  t.after(host.stop);
  return host;
}

async function staticReply({ dir, ranges }, request) {
  const path = decodeURIComponent(new URL(request.url, "http://host").pathname).replace(/\/$/, "/index.html");
  const headers = { "Content-Type": types[extname(path)] ?? "application/octet-stream" };
  if (path === "/favicon.ico") return { path, headers, status: 200, body: Buffer.of() };
  const body = await readFile(join(dir, path)).catch(() => undefined);
  if (!body) return { path, headers, status: 404, body: Buffer.from("not found") };
  const [, first, last] = (ranges && /^bytes=(\d+)-(\d+)$/.exec(request.headers.range)) || [];
  if (!first) return { path, headers, status: 200, body };
  const part = body.subarray(Number(first), Number(last) + 1);
  if (part.length === 0) return { path, headers, status: 416, body: part };
  headers["Content-Range"] = `bytes ${first}-${Number(first) + part.length - 1}/${body.length}`;
  return { path, headers, status: 206, body: part };
}

export const isData = (path) => /\/[0-9a-f]{16}\.bin$/.test(path);
export const isEngine = (path) => path.includes("/engine-");

export const withHeaders = (headers) => (reply) => Object.assign(reply.headers, headers);
export const allowingAnyOrigin = withHeaders({ "Access-Control-Allow-Origin": "*" });

/** Holds back the replies whose path `matches`, until `release` is called. `reached` tells of the first. */
export function hold(host, matches) {
  const gate = {};
  const released = new Promise((resolve) => Object.assign(gate, { release: resolve }));
  gate.reached = new Promise((reach) => {
    host.alter = ({ path }) => {
      if (!matches(path)) return undefined;
      reach();
      return released;
    };
  });
  return gate;
}
