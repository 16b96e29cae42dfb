import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually, visit } from "../../jsbridge/test/support/browser.js";

/** So low that a page's second section is out of sight until it is scrolled to. */
const viewport = { width: 1280, height: 260 };
const patience = 120_000;

export const visible = (page, name) => page.locator(`findling-search [part~="${name}"]`).filter({ visible: true });
export const lists = (page, titles) => eventually(() => visible(page, "title").allTextContents(), titles);

/** Opens a page of an example, which must ask nothing of any other host. */
export async function visitSite(t, url) {
  const elsewhere = [];
  const isElsewhere = ({ protocol, hostname }) => protocol !== "file:" && hostname !== "127.0.0.1";
  async function before(page) {
    // A development server compiles while the page waits.
    page.setDefaultTimeout(patience);
    await page.route(isElsewhere, (route) => elsewhere.push(route.request().url()) && route.abort());
  }
  const page = await visit(t, url, { viewport, before });
  t.after(() => assert.deepEqual(elsewhere, []));
  return page;
}

export async function searchInDialog(page, text) {
  if ((await visible(page, "input").count()) === 0) await visible(page, "button").click();
  await page.evaluate(() => {
    globalThis.answers = [];
    addEventListener("findling-results", ({ detail }) => answers.push(detail.text));
  });
  await visible(page, "input").clear();
  // Key by key, since themes have shortcuts of one letter.
  await visible(page, "input").pressSequentially(text);
  await page.waitForFunction((text) => answers.includes(text), text);
}

/** Presses Enter on the results, and checks that the section at `url` comes into sight with the match marked. */
export async function entersSection(page, url, { hasRouter }) {
  await page.evaluate(() => Object.assign(globalThis, { isFirstDocument: true }));
  await page.keyboard.press("Enter");
  await eventually(() => page.url(), url);
  await page.waitForFunction(() => {
    const top = document.getElementById(decodeURIComponent(location.hash.slice(1)))?.getBoundingClientRect().top;
    return top > -1 && top < innerHeight && CSS.highlights.get("findling")?.size > 0;
  });
  assert.equal(await page.evaluate(() => Boolean(globalThis.isFirstDocument)), hasRouter, "the document was kept");
}

/** Checks that the box is light, and dark once `darken` has used the theme's switch. */
export async function followsDarkMode(page, darken) {
  const scheme = () => visible(page, "button").evaluate((button) => getComputedStyle(button).colorScheme);
  await eventually(scheme, "light");
  await darken();
  await eventually(scheme, "dark");
}

/** Checks that the box's button is within a phone's screen, and that no other part of the header covers it. */
export async function fitsAPhone(page) {
  await page.setViewportSize({ width: 360, height: 640 });
  await visible(page, "button").click({ trial: true, timeout: 10_000 });
  const { x, width } = await visible(page, "button").boundingBox();
  assert.ok(x >= 0 && x + width <= 360 && width < 60, `the button is ${width} px wide, at ${x}`);
  await page.setViewportSize(viewport);
}

/** Adds a word to a source, and checks that the development server's search finds it on the page of that title. */
export async function findsAnEdit(t, page, file, title) {
  const before = readFileSync(file);
  t.after(() => writeFileSync(file, before));
  appendFileSync(file, "\nA marmalade was added.\n");
  // The page shows the same source, so the server has seen the change once the page has.
  await page.getByText("A marmalade was added.").waitFor({ state: "attached" });
  await searchInDialog(page, "marmalade");
  await lists(page, [title]);
}

/** Changes a file of the example for the length of a test. */
export function change(t, dir, name, from, to) {
  const before = readFileSync(join(dir, name), "utf8");
  assert.notEqual(before.replace(from, to), before);
  writeFileSync(join(dir, name), before.replace(from, to));
  t.after(() => writeFileSync(join(dir, name), before));
}

/** Runs a generator's development server for the length of a test, and gives the site's URL. The shell has $PORT. */
export async function startDevServer(t, command, cwd, base) {
  const port = await freePort();
  // In a group of its own, so that what npx starts is stopped too.
  const child = spawn("sh", ["-c", `exec ${command} 2>&1`], {
    cwd,
    env: { ...process.env, PORT: port },
    detached: true,
  });
  let output = "";
  child.stdout.on("data", (data) => {
    output += data;
  });
  const closed = once(child, "close");
  t.after(() => {
    if (child.exitCode === null) process.kill(-child.pid);
    return closed;
  });
  const url = `http://127.0.0.1:${port}${base}`;
  for (const deadline = Date.now() + patience; child.exitCode === null && Date.now() < deadline; await sleep(250)) {
    const response = await fetch(url, { headers: { Accept: "text/html" } }).catch(() => undefined);
    if (response?.ok) return url;
  }
  return assert.fail(`${command} did not serve ${url}:\n${output}`);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
