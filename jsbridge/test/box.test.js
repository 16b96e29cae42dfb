import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { highlighted, part, says, searchFor, shows, texts } from "./support/box.js";
import { eventually, inWebKit, visit } from "./support/browser.js";
import { buildSite } from "./support/bundle.js";
import { box, harbour, html, searchPage } from "./support/content.js";
import { hold, isData, isEngine, startHost } from "./support/host.js";

const site = await buildSite({
  ...harbour(),
  "dialog.html": searchPage(`${box('mode="dialog" param="q"')}<input aria-label="Name">`),
  "linked.html": searchPage(box('param="q"')),
  "preload.html": searchPage(box("preload")),
});

async function open(t, name = "") {
  const host = await startHost(t, site);
  const page = await visit(t, host.url + name);
  return { host, page, input: page.getByRole("combobox") };
}

test("the script and its styles are within 28 KB gzipped", () => {
  assert.ok(gzipSync(readFileSync(join(site, "findling/findling-ui.js"))).length <= 28_000);
});

test("a page view fetches only the script, and hover, focus or preload starts the engine", async (t) => {
  const { host, page, input } = await open(t);
  await page.waitForLoadState("networkidle");
  const fetched = () => host.log.map(({ path }) => path).filter((path) => path.startsWith("/findling/"));
  assert.deepEqual(fetched(), ["/findling/findling-ui.js"]);
  for (const start of [() => input.focus(), () => page.goto(`${host.url}preload.html`), () => input.hover()]) {
    await page.goto(host.url);
    host.log.length = 0;
    await start();
    await eventually(() => fetched().some(isEngine), true);
  }
});

test("matching titles stand in until the engine is ready, and a choice among them is kept", async (t) => {
  const { host, page, input } = await open(t);
  const engine = hold(host, isEngine);
  await input.fill("zzz");
  await says(page, "Searching…");
  await input.fill("TI");
  await shows(page, "title", ["Tides", "Ferry times"]);
  await says(page, /^Matching titles/);
  await input.fill("tides");
  await input.press("ArrowDown");
  engine.release();
  await says(page, "1 result");
  assert.equal(await part(page, "active").getAttribute("href"), `${host.url}guide/tides.html`);
});

test("a result has its title, place, excerpt and sections", async (t) => {
  const { page } = await open(t);
  await searchFor(page, "lantern");
  await says(page, "2 results");
  assert.deepEqual((await texts(page, "place")).sort(), ["guide › ferry", "guide › lighthouse"]);
  assert.deepEqual((await texts(page, "section-title")).sort(), ["Keepers", "The lamp"]);
  assert.deepEqual(await texts(page, "mark"), ["lantern", "lantern"]);
});

test("an excerpt does not repeat the section's title above it", async (t) => {
  const { page } = await open(t);
  await searchFor(page, "lamp");
  assert.match(await part(page, "excerpt").textContent(), /^A paraffin lantern/);
  await searchFor(page, "keepers");
  await shows(page, "excerpt", ["Each keeper trimmed the lantern at dusk."]);
  await shows(page, "section-title", ["Keepers"]);
});

test("the status tells of corrected typos, words left out and no results", async (t) => {
  const { page, input } = await open(t);
  for (const [text, status] of [
    ["cuaseway", "1 result · Showing results for “causeway”"],
    ["causeway xylophone", "1 result · Without “xylophone”"],
    ["xylophone", "No results for “xylophone”"],
    [" ", ""],
  ]) {
    await input.fill(text);
    await says(page, status);
  }
});

test("results stay until newer ones come, and a late answer never replaces those", async (t) => {
  const { page, input } = await open(t);
  await searchFor(page, "causeway");
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      const send = () => postMessage.call(this, message);
      if (message.argument?.operation?.includes("paraffin")) globalThis.sendLate = send;
      else send();
    };
  });
  await input.fill("paraffin");
  await page.waitForFunction(() => globalThis.sendLate);
  await shows(page, "title", ["Tides"]);
  await searchFor(page, "hourly");
  const seen = await page.evaluateHandle(() => {
    const answers = [];
    addEventListener("findling-results", ({ detail }) => answers.push(detail.text));
    sendLate();
    return answers;
  });
  // The worker answers in order when it has all the blocks, and this site has few.
  await searchFor(page, "paying");
  assert.deepEqual(await seen.jsonValue(), ["paying"]);
});

test("a failure is no empty list, and offers a retry", async (t) => {
  const { host, page, input } = await open(t);
  for (const fails of [isEngine, isData]) {
    host.alter = (reply) => fails(reply.path) && Object.assign(reply, { status: 500 });
    await page.reload();
    await input.fill("causeway");
    assert.match(await page.getByRole("alert").textContent(), /^The search failed\..*500/);
    await says(page, "");
    host.alter = undefined;
    await page.getByRole("button", { name: "Try again" }).click();
    await says(page, "1 result");
    assert.equal(await page.getByRole("alert").count(), 0);
  }
});

test("the arrows move through pages and sections, and Escape clears", async (t) => {
  const { page, input } = await open(t);
  await page.keyboard.press("/");
  await page.keyboard.type("paraffin");
  await says(page, "1 result");
  assert.equal(await input.getAttribute("aria-expanded"), "true");
  const active = async () => page.locator(`#${await input.getAttribute("aria-activedescendant")}`).getAttribute("href");
  for (const [key, url] of [
    ["ArrowUp", /#lamp$/],
    ["ArrowDown", /lighthouse\.html$/],
    ["ArrowDown", /#lamp$/],
  ]) {
    await page.keyboard.press(key);
    assert.match(await active(), url);
    assert.equal(await page.getByRole("option", { selected: true }).count(), 1);
  }
  await page.keyboard.press("Escape");
  assert.deepEqual([await input.inputValue(), await input.getAttribute("aria-expanded")], ["", "false"]);
});

test("Enter before the results opens the first of them when they come", async (t) => {
  const { host, page, input } = await open(t);
  const engine = hold(host, isEngine);
  await input.fill("causeway");
  await input.press("Enter");
  engine.release();
  await page.waitForURL(/tides\.html$/);
});

test("Enter during composition opens nothing, and a listener can take over a choice", async (t) => {
  const { host, page, input } = await open(t);
  await searchFor(page, "causeway");
  const chosen = await page.evaluateHandle(() => {
    const urls = [];
    addEventListener("findling-select", (event) => event.preventDefault() ?? urls.push(event.detail.url));
    return urls;
  });
  await input.dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await input.dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  assert.deepEqual(await chosen.jsonValue(), []);
  await input.press("Enter");
  assert.deepEqual(await chosen.jsonValue(), [`${host.url}guide/tides.html`]);
  assert.equal(page.url(), host.url);
});

test("the dialog opens by its button, / and Ctrl-K or Cmd-K, and gives the focus back", async (t) => {
  const { page, input } = await open(t, "dialog.html");
  const button = page.getByRole("button", { name: "Search" });
  // As the themes of several generators do.
  await page.evaluate(() => {
    document.addEventListener("keydown", (event) => {
      if (event.key === "/" && !event.target.matches("input")) event.preventDefault();
    });
  });
  const key = (name) => () => page.keyboard.press(name);
  const isFocused = (locator) => locator.evaluate((node) => node.matches(":focus"));
  for (const [show, hide] of [
    [() => button.click(), key("Escape")],
    [key("/"), () => page.mouse.click(5, 5)],
    [key("Control+k"), key("Control+k")],
    [key("Meta+k"), () => page.getByRole("button", { name: "Close" }).click()],
  ]) {
    await show();
    assert.deepEqual([await isFocused(input), await input.inputValue()], [true, ""]);
    await hide();
    await page.getByRole("dialog").waitFor({ state: "hidden" });
    assert.ok(await isFocused(button));
  }
  await page.getByLabel("Name").press("/");
  assert.equal(await page.getByLabel("Name").inputValue(), "/");
});

for (const name of ["linked.html", "dialog.html"]) {
  test(`in ${name}, the page that opens highlights the match, and Back restores the results`, async (t) => {
    const { host, page, input } = await open(t, `${name}?keep=1`);
    await page.keyboard.press("/");
    await searchFor(page, "dusk trim");
    assert.equal(page.url(), `${host.url}${name}?keep=1&q=dusk+trim`);
    await input.press("Enter");
    await page.waitForURL(`${host.url}guide/lighthouse.html#keepers`);
    await eventually(() => highlighted(page), ["trimmed", "dusk"]);
    await page.reload();
    assert.deepEqual(await highlighted(page), []);
    await page.goBack();
    await shows(page, "title", ["Lighthouse"]);
    assert.equal(await input.inputValue(), "dusk trim");
    await input.press("Escape");
    await eventually(() => page.url(), `${host.url}${name}?keep=1`);
  });
}

test("a result on the same page closes the dialog and is highlighted", async (t) => {
  const body = '<p>Ropes.</p><h2 id="knots">Knots</h2><p>A bowline holds.</p>';
  const own = await buildSite({ "ropes.html": html("Rigging", body, { box: box('mode="dialog"') }) });
  const page = await visit(t, `${(await startHost(t, own)).url}ropes.html`);
  await page.keyboard.press("/");
  await searchFor(page, "bowline");
  await part(page, "section").click();
  await page.waitForURL(/#knots$/);
  await eventually(() => highlighted(page), ["bowline"]);
  assert.equal(await page.getByRole("dialog").count(), 0);
});

test("a box that is removed ends its worker, and works again when put back", {
  skip: inWebKit && "WebDriver lists no workers",
}, async (t) => {
  const { page } = await open(t);
  await searchFor(page, "causeway");
  const node = await page.evaluateHandle(() =>
    document.querySelector("header").removeChild(document.querySelector("findling-search")),
  );
  await eventually(() => page.workers().length, 0);
  await node.evaluate((element) => {
    element.value = "ferry";
    document.body.append(element);
  });
  await shows(page, "title", ["Ferry times"]);
});
