import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { openInWebKit } from "./webkit/page.js";

/** "make test-webkit" runs the tests of the search box again with this set. */
export const inWebKit = process.env.TEST_BROWSER === "webkit";
/** WebKitGTK's window cannot be as narrow as a small phone. */
export const narrowest = inWebKit ? 480 : 320;

/** Finds a browser by the environment variable that names it, or else on the PATH. */
export function executable(variable, ...names) {
  const wanted = process.env[variable] ? [process.env[variable]] : names;
  const paths = wanted.flatMap((name) => process.env.PATH.split(delimiter).map((dir) => resolve(dir, name)));
  return paths.find(existsSync) ?? assert.fail(`no ${names[0]}: run "make browsers", or set ${variable}`);
}

let launching;
after(async () => (await launching)?.close());

/** Opens `url` in Chromium with an empty cache. An uncaught error in the page fails the test. */
export async function visit(t, url, { before, ...options } = {}) {
  if (inWebKit) return openInWebKit(t, executable("WEBKIT_DRIVER", "WebKitWebDriver"), url, options);
  launching ??= chromium.launch({ executablePath: executable("CHROMIUM", "chromium") });
  const context = await (await launching).newContext(options);
  const errors = [];
  context.on("weberror", (event) => errors.push(event.error().message));
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  const page = await context.newPage();
  await before?.(page);
  await page.goto(url);
  return page;
}

/** Calls the library's `open`, and keeps the result as the page's `index`. Errors come back as `{error}`. */
export function openIn(page, { script = "./findling/findling.js", sources, options } = {}) {
  return page.evaluate(
    async ({ script, sources, options }) => {
      globalThis.plainly = ({ name, code, message, file }) => ({ error: { name, code, message, file } });
      globalThis.fetches = [];
      globalThis.index?.close();
      const { open } = await import(new URL(script, location.href));
      return open(sources, { onFetch: (report) => fetches.push(report), ...options }).then((index) => {
        globalThis.index = index;
        return {};
      }, plainly);
    },
    { script, sources, options },
  );
}

/** Visits `url` and opens an index there, which must succeed. */
export async function visitIndex(t, url, { script, sources, options, ...context } = {}) {
  const page = await visit(t, url, context);
  assert.deepEqual(await openIn(page, { script, sources, options }), {});
  return page;
}

/** Calls a method of the page's index. Errors come back as `{error}`. */
export function call(page, method, ...args) {
  return page.evaluate(([method, args]) => index[method](...args).catch(plainly), [method, args]);
}

export async function titles(page, request, options) {
  const { hits, error } = await call(page, "search", request, options);
  assert.ifError(error);
  return hits.map(({ title }) => title);
}

/** Waits until `read` gives `expected`. */
export async function eventually(read, expected) {
  for (let triesLeft = 600; ; triesLeft--) {
    const actual = await read();
    try {
      return expected instanceof RegExp ? assert.match(actual, expected) : assert.deepEqual(actual, expected);
    } catch (error) {
      if (triesLeft === 0) throw error;
    }
    await new Promise((resume) => setTimeout(resume, 25));
  }
}
