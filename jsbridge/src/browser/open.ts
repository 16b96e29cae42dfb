import { closedError, ignore, isFindlingError } from "../core/errors.js";
import { checkOpenOptions } from "../core/options.js";
import type { Index, OpenOptions, Source } from "../types/api.js";
import { type Deployment, fingerprint, readDeployment } from "./deployment.js";
import { Network } from "./network.js";
import { type OnBundles, Session } from "./session.js";

/** The exports of a bundle's findling.js. */
interface RuntimeModule {
  open(sources?: Source | Source[], options?: OpenOptions): Promise<Index>;
}

interface Connection {
  index: Index;
  deployment: Deployment;
}

/** Opens bundles with the runtime that lies beside `script`, and follows them through a redeploy. */
export async function openIndex(
  script: string,
  given: Source | Source[] | undefined,
  options: OpenOptions = {},
  onBundles?: OnBundles,
): Promise<Index> {
  checkOpenOptions(options);
  const home = new URL(".", script).href;
  const sources = given ?? home;
  const base = globalThis.document?.baseURI ?? location.href;
  const network = new Network(options.onFetch);
  const readCurrent = () => readDeployment(home, sources, base, network.read);

  async function connect(deployment: Deployment): Promise<Connection> {
    const session = new Session(home, network);
    try {
      const current = await loadCurrentRuntime(script, await deployment.runtime);
      if (current) {
        session.close();
        return { deployment, index: await current.open(sources, options) };
      }
      return { deployment, index: await session.open(await deployment.bundles, options, onBundles) };
    } catch (error) {
      session.close();
      throw error;
    }
  }

  /** Connects again if the site was redeployed and that may have caused `error`. */
  async function reconnect(error: unknown, before: Deployment): Promise<Connection | undefined> {
    if (!isFindlingError(error, "fetch", "corrupt")) return undefined;
    const now = readCurrent();
    if ((await fingerprint(now)) === (await fingerprint(before))) return undefined;
    // If the entry cannot be read either, the first error is the more useful. A failed generation pin is reported.
    const isUnreachable = await now.bundles.then(ignore, (reason) => isFindlingError(reason, "fetch", "corrupt"));
    return isUnreachable ? undefined : connect(now);
  }

  const first = readCurrent();
  const connection = await connect(first).catch(async (error) => {
    await first.bundles;
    return (await reconnect(error, first)) ?? Promise.reject(error);
  });
  return followRedeploys(connection, reconnect);
}

/**
 * A cached script may be older than its folder. It then hands over to the folder's script, so that two builds
 * never mix.
 */
async function loadCurrentRuntime(script: string, runtime: string | undefined) {
  if (!runtime || runtime === FINDLING_RUNTIME.id) return undefined;
  const url = new URL(`findling.js?${encodeURIComponent(runtime)}`, script).href;
  if (url === script) return undefined;
  return (import(url) as Promise<RuntimeModule>).catch(ignore);
}

/** An index that reconnects and repeats a call when a redeploy has removed its generation from the host. */
function followRedeploys(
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
      if (isClosed) throw closedError();
      if (used === connection && isFindlingError(error, "fetch", "corrupt")) {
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
