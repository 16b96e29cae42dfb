import { closed, failure, ignore, isFailure } from "../core/errors.js";
import type { Bundle } from "../core/targets.js";
import type { Read } from "../core/transport.js";
import type { Index, OpenOptions, Source } from "../types/api.js";
import { type Deployment, fingerprint, readDeployment } from "./deployment.js";
import { Network } from "./network.js";
import { Session } from "./session.js";

const optionNames = ["baseUrl", "cacheBytes", "onFetch"];

interface Connection {
  index: Index;
  deployment: Deployment;
}

/**
 * Opens bundles with the runtime that lies beside `script`, and follows them through a redeploy.
 * `onBundles` hears of the bundles long before the engine is ready.
 */
export async function openIndex(
  script: string,
  given: Source | Source[] | undefined,
  options: OpenOptions = {},
  onBundles?: (bundles: Bundle[], read: Read) => void,
): Promise<Index> {
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown) throw failure("request", `open() has no option "${unknown}"; it has ${optionNames.join(", ")}`);
  const home = new URL(".", script).href;
  const sources = given ?? home;
  const base = globalThis.document?.baseURI ?? location.href;
  const network = new Network(options.onFetch);
  const look = () => readDeployment(home, sources, base, network.read);

  async function connect(deployment: Deployment): Promise<Connection> {
    const session = new Session(home, network);
    try {
      const successor = await loadSuccessor(script, await deployment.runtime);
      if (successor) {
        session.close();
        return { deployment, index: await successor.open(sources, options) };
      }
      const bundles = await deployment.bundles;
      onBundles?.(bundles, network.read);
      return { deployment, index: await session.open(bundles, options) };
    } catch (error) {
      session.close();
      throw error;
    }
  }

  /** Connects anew if `error` may come from a redeploy, and there has been one. */
  async function reconnect(error: unknown, before: Deployment): Promise<Connection | undefined> {
    if (!isFailure(error, "fetch", "corrupt")) return undefined;
    const now = look();
    if ((await fingerprint(now)) === (await fingerprint(before))) return undefined;
    // With no entry to be had, the first error says more. A pin that no longer holds is news.
    const lost = await now.bundles.then(ignore, (reason) => isFailure(reason, "fetch", "corrupt"));
    return lost ? undefined : connect(now);
  }

  const first = look();
  const connection = await connect(first).catch(async (error) => {
    await first.bundles;
    return (await reconnect(error, first)) ?? Promise.reject(error);
  });
  return following(connection, reconnect);
}

/** A script from a cache may be older than its folder. The folder's own then takes over, so that builds never mix. */
async function loadSuccessor(script: string, runtime: string | undefined) {
  if (!runtime || runtime === FINDLING_RUNTIME.id) return undefined;
  const url = new URL(`findling.js?${encodeURIComponent(runtime)}`, script).href;
  if (url === script) return undefined;
  return (import(url) as Promise<typeof import("../findling.js")>).catch(ignore);
}

/** An index that asks again, from the start, when its generation has left the host. */
function following(
  connection: Connection,
  reconnect: (error: unknown, before: Deployment) => Promise<Connection | undefined>,
): Index {
  let renewing: Promise<void> | undefined;
  let isClosed = false;

  async function renew(error: unknown): Promise<void> {
    const next = await reconnect(error, connection.deployment).finally(() => {
      renewing = undefined;
    });
    if (!next) return;
    connection.index.close();
    connection = next;
    if (isClosed) next.index.close();
  }

  async function use<T>(call: (index: Index) => Promise<T>): Promise<T> {
    const used = connection;
    try {
      return await call(used.index);
    } catch (error) {
      if (isClosed) throw closed();
      if (used === connection && isFailure(error, "fetch", "corrupt")) {
        renewing ??= renew(error);
        await renewing;
      }
      if (used === connection) throw error;
      return call(connection.index);
    }
  }

  return {
    search: (request, options) => use((index) => index.search(request, options)),
    get: (id) => use((index) => index.get(id)),
    terms: (request) => use((index) => index.terms(request)),
    suggest: (text, options) => use((index) => index.suggest(text, options)),
    info: () => use((index) => index.info()),
    files: () => use((index) => index.files()),
    download: (options) => use((index) => index.download(options)),
    close() {
      isClosed = true;
      connection.index.close();
    },
  };
}
