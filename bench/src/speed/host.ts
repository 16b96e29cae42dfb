import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import type { OutgoingHttpHeaders } from "node:http";
import { createSecureServer } from "node:http2";
import { createServer } from "node:https";
import type { AddressInfo, Server } from "node:net";
import { extname, join } from "node:path";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { benchFolder, workFolder } from "../options.js";
import { emptyFolder, filesIn, run } from "../system.js";
import { isEngine } from "./files.js";
import { fourG, Link, type Transfer } from "./link.js";

/** What a static host gzips. All else is sent as it is, and so is every part of a bundle's engine. */
const textTypes: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

/** What each response is charged for its compressed headers and its framing. */
const headerBytes = 100;

export interface Sent {
  path: string;
  bytes: number;
  /** The request asked for a range, whether or not it got one. */
  isRange: boolean;
}

/** What the requests and responses of HTTP/1.1 and HTTP/2 have in common. */
interface Request {
  url?: string;
  headers: { range?: string };
}
type Response = Writable & { headersSent: boolean; writeHead(status: number, headers: OutgoingHttpHeaders): unknown };

interface Reply {
  status: number;
  headers: OutgoingHttpHeaders;
  body: Buffer;
}

const urlOf = (server: Server) => `https://127.0.0.1:${(server.address() as AddressInfo).port}/`;

/** A static host on loopback. It has one bundle at /bundle/, the adapters at /adapters/, and any page. */
export class Host {
  throttles = false;
  ignoresRanges = false;
  /** Chromium caches nothing from a host with a bad certificate, so it is told to trust this key. */
  readonly keyHash: string;
  readonly #http2: Server;
  /** Chromium opens at most six connections to it. */
  readonly #http1: Server;
  readonly #link = new Link(fourG.bytesPerMs);
  #ticker?: NodeJS.Timeout;
  #folders: Record<string, string> = {};
  #gzipped = new Map<string, Buffer>();
  #page = "";
  #sent: Sent[] = [];

  private constructor() {
    const folder = emptyFolder(join(workFolder, "tls"));
    const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
    const request = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=127.0.0.1";
    run([...request.split(" "), "-keyout", key, "-out", cert]);
    const publicKey = new X509Certificate(readFileSync(cert)).publicKey.export({ type: "spki", format: "der" });
    this.keyHash = createHash("sha256").update(publicKey).digest("base64");
    const tls = { key: readFileSync(key), cert: readFileSync(cert) };
    const answer = (request: Request, response: Response) => this.#answer(request, response);
    this.#http2 = createSecureServer({ ...tls, maxSessionMemory: 1000 }, answer);
    this.#http1 = createServer({ ...tls, keepAliveTimeout: 60_000 }, answer);
  }

  static async start(): Promise<Host> {
    const host = new Host();
    for (const server of [host.#http2, host.#http1]) await once(server.listen(0, "127.0.0.1"), "listening");
    return host;
  }

  get url(): string {
    return urlOf(this.#http2);
  }

  get http1URL(): string {
    return urlOf(this.#http1);
  }

  /** Compresses beforehand, as a host's cache would have. */
  serveBundle(bundle: string): void {
    this.#folders = { bundle, adapters: join(benchFolder, "build/browser") };
    const paths = Object.values(this.#folders).flatMap((folder) => filesIn(folder).map((name) => join(folder, name)));
    const texts = paths.filter((path) => textTypes[extname(path)] && !(path.startsWith(bundle) && isEngine(path)));
    this.#gzipped = new Map(texts.map((path) => [path, gzipSync(readFileSync(path))]));
  }

  servePage(html: string): void {
    this.#page = html;
  }

  /** Waits for silence, so that what is fetched in the background counts too. Gives all since the last call. */
  async takeSent(quietMs = 40): Promise<Sent[]> {
    for (let seen = -1; seen < this.#sent.length || !this.#link.isIdle; await sleep(quietMs)) seen = this.#sent.length;
    return this.#sent.splice(0);
  }

  close(): void {
    this.#http2.close();
    this.#http1.close();
  }

  #answer(request: Request, response: Response): void {
    const start = performance.now() + fourG.latencyMs;
    const path = new URL(request.url ?? "/", this.url).pathname;
    const { status, headers, body } = this.#reply(path, request.headers.range);
    const sent = { path, bytes: 0, isRange: request.headers.range !== undefined };
    this.#sent.push(sent);
    const total = headerBytes + body.length;
    const deliver = (bytes: number) => {
      if (!response.headersSent) response.writeHead(status, { ...headers, "content-length": body.length });
      const from = Math.max(0, sent.bytes - headerBytes);
      sent.bytes += bytes;
      const chunk = body.subarray(from, Math.max(0, sent.bytes - headerBytes));
      if (sent.bytes === total) response.end(chunk);
      else if (chunk.length > 0) response.write(chunk);
    };
    const transfer: Transfer = { start, left: total, deliver };
    // A browser may cancel a request.
    for (const event of ["close", "error"]) response.on(event, () => this.#link.remove(transfer));
    if (this.throttles) this.#carry(transfer);
    else deliver(total);
  }

  #carry(transfer: Transfer): void {
    this.#link.add(transfer);
    this.#ticker ??= setInterval(() => {
      this.#link.advance(performance.now());
      if (!this.#link.isIdle) return;
      clearInterval(this.#ticker);
      this.#ticker = undefined;
    }, 2);
  }

  #reply(path: string, range = ""): Reply {
    if (path === "/")
      return { status: 200, headers: { "content-type": textTypes[".html"] }, body: Buffer.from(this.#page) };
    const [, mount = "", ...steps] = path.split("/");
    const folder = this.#folders[mount];
    const file = folder && join(folder, ...steps);
    const stat = file ? statSync(file, { throwIfNoEntry: false }) : undefined;
    if (!file || !stat?.isFile()) return { status: 404, headers: {}, body: Buffer.alloc(0) };
    const headers = {
      "content-type": textTypes[extname(file)] ?? "application/octet-stream",
      "cache-control": "max-age=600",
      "accept-ranges": this.ignoresRanges ? "none" : "bytes",
      etag: `"${stat.size}-${stat.mtimeMs}"`,
    };
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(range) ?? [];
    if (first && !this.ignoresRanges) {
      const [start, end] = [Number(first), Math.min(last ? Number(last) + 1 : stat.size, stat.size)];
      if (start >= end) return { status: 416, headers: {}, body: Buffer.alloc(0) };
      const partial = { "content-range": `bytes ${start}-${end - 1}/${stat.size}` };
      return { status: 206, headers: { ...headers, ...partial }, body: readFileSync(file).subarray(start, end) };
    }
    const gzipped = this.#gzipped.get(file);
    if (gzipped) return { status: 200, headers: { ...headers, "content-encoding": "gzip" }, body: gzipped };
    return { status: 200, headers, body: readFileSync(file) };
  }
}
