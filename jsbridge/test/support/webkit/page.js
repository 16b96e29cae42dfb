// Playwright drives only its own build of WebKit. This gives Debian's the part of Playwright's Page that the box's tests use.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { startSession } from "./driver.js";
import { Locator } from "./locator.js";

const timeout = 30_000;
/** WebDriver turns undefined into null, so it travels as this. */
const absent = "\u0000undefined";

const keyCodes = {
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  Space: " ",
  ArrowLeft: "\uE012",
  ArrowRight: "\uE014",
  ArrowUp: "\uE013",
  ArrowDown: "\uE015",
  Meta: "\uE03D",
};

export async function openInWebKit(t, program, url, { viewport = { width: 1280, height: 720 }, colorScheme }) {
  const page = new Page(await startSession(t, program, { colorScheme }));
  await page.setViewportSize(viewport);
  await page.goto(url);
  return page;
}

function restore(value) {
  if (value === absent) return undefined;
  if (Array.isArray(value)) return value.map(restore);
  const isObject = typeof value === "object" && value !== null;
  return isObject ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, restore(inner)])) : value;
}

class Page {
  #send;
  #url;
  #handles = 0;

  constructor(send) {
    this.#send = send;
    const { locator, getByRole, getByLabel, getByPlaceholder, getByText } = new Locator(this);
    Object.assign(this, { locator, getByRole, getByLabel, getByPlaceholder, getByText });
  }

  /** `code` is a function or an expression. */
  async evaluate(code, argument) {
    const expression = typeof code === "function" ? `(${code})(${JSON.stringify(argument)})` : code;
    const script = `const [absent, done] = arguments;
      const encode = (value) => JSON.stringify(value, (_, inner) => (inner === undefined ? absent : inner));
      (async () => ${expression})().then(
        (value) => done(encode({ value, url: location.href })),
        (error) => done(encode({ error: String(error) })),
      );`;
    const { value, url, error } = restore(JSON.parse(await this.#send("execute/async", { script, args: [absent] })));
    assert.ifError(error);
    this.#url = url;
    return value;
  }

  async evaluateHandle(action, argument) {
    this.#handles++;
    const kept = `globalThis.handle${this.#handles}`;
    await this.evaluate(`{ ${kept} = await (${action})(${JSON.stringify(argument)}) }`);
    return { jsonValue: () => this.evaluate(kept), evaluate: (use) => this.evaluate(`(${use})(${kept})`) };
  }

  addStyleTag = ({ content }) =>
    this.evaluateHandle(
      (textContent) => document.head.appendChild(Object.assign(document.createElement("style"), { textContent })),
      content,
    );

  /** As of the last script that ran. */
  url() {
    // A test that polls this must see a change.
    this.evaluate("0").catch(() => {});
    return this.#url;
  }

  goto = (url) => this.#navigate("url", { url });
  reload = () => this.#navigate("refresh", {});
  goBack = () => this.#navigate("back", {});

  async #navigate(command, body) {
    await this.#send(command, body);
    await this.waitForFunction(() => document.readyState === "complete");
  }

  async until(what, read) {
    for (const deadline = Date.now() + timeout; Date.now() < deadline; await sleep(25)) {
      const value = await read();
      if (value) return value;
    }
    assert.fail(`timed out waiting for ${what}`);
  }

  waitForFunction = (check) => this.until(check, () => this.evaluate(`Boolean((${check})())`));

  /** Only "networkidle", which Playwright defines as half a second without a request. */
  async waitForLoadState() {
    const countRequests = () => this.evaluate(() => performance.getEntriesByType("resource").length);
    await this.until("the network", async () => (await countRequests()) === (await sleep(500).then(countRequests)));
  }

  async waitForURL(wanted) {
    await this.until(wanted, async () => {
      const url = await this.#send("url");
      return wanted instanceof RegExp
        ? wanted.test(url)
        : wanted.startsWith("**")
          ? url.endsWith(wanted.slice(2))
          : url === wanted;
    });
    await this.waitForFunction(() => document.readyState === "complete");
  }

  async setViewportSize({ width, height }) {
    const [extraWidth, extraHeight] = await this.evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
    await this.#send("window/rect", { width: width + extraWidth, height: height + extraHeight });
    await this.until(`a window of ${width} by ${height}`, () =>
      this.evaluate(`innerWidth === ${width} && innerHeight === ${height}`),
    );
  }

  keyboard = {
    press: (chord) => this.#pressKeys([chord.split("+").map((key) => keyCodes[key] ?? key)]),
    type: (text) => this.#pressKeys([...text].map((key) => [key])),
  };

  mouse = {
    move: (x, y) => this.#point({ type: "pointerMove", x, y }),
    click: (x, y) =>
      this.#point({ type: "pointerMove", x, y }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }),
  };

  #pressKeys(chords) {
    const actions = chords.flatMap((keys) => [
      ...keys.map((value) => ({ type: "keyDown", value })),
      ...keys.toReversed().map((value) => ({ type: "keyUp", value })),
    ]);
    return this.#act({ type: "key", id: "keyboard", actions });
  }

  #point(...actions) {
    return this.#act({ type: "pointer", id: "mouse", actions });
  }

  #act(source) {
    return this.#send("actions", { actions: [source] });
  }
}
