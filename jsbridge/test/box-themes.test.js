import assert from "node:assert/strict";
import { test } from "node:test";
import { part, says, searchFor, shows, styleOf } from "./support/box.js";
import { eventually, narrowest, visit } from "./support/browser.js";
import { buildSite } from "./support/bundle.js";
import { box, harbour, html, searchPage } from "./support/content.js";
import { startHost } from "./support/host.js";

const clippingHeader = `<style>
  header { display: flex; justify-content: end; height: 40px; overflow: hidden; transform: translateZ(0) }
  main { position: relative; z-index: 99; height: 2000px; background: white }
</style>`;
const site = await buildSite({
  ...harbour(),
  "de.html": html("Leuchtturm", "<p>Das Paraffin brennt.</p>", { lang: "de" }),
  "dialog.html": searchPage(box('mode="dialog"')),
  "dropdown.html": searchPage(`${box('mode="dropdown"')}<a href="/">Home</a>`, { head: clippingHeader }),
});
const open = async (t, name, options) => visit(t, (await startHost(t, site)).url + name, options);

test("Escape closes the dialog on a page that cancels the key", async (t) => {
  const page = await open(t, "dialog.html");
  await page.evaluate(() => {
    for (const capture of [true, false]) {
      document.addEventListener("keydown", (event) => event.key === "Escape" && event.preventDefault(), capture);
    }
  });
  for (const moveFocus of [() => {}, () => part(page, "status").click()]) {
    await page.keyboard.press("/");
    await searchFor(page, "lantern");
    await moveFocus();
    await page.keyboard.press("Escape");
    assert.equal(await page.getByRole("dialog").count(), 0);
  }
});

test("the box is as dark as the page's content, whatever the header that it stands in", async (t) => {
  const page = await open(t, "dialog.html");
  for (const [style, scheme] of [
    ["header { background: navy; color: white }", "light"],
    ["html { background: #161923 } header { background: white; color: black }", "dark"],
    ["body { background: #222 } main { background: #fcfcfc }", "light"],
    ["body { background: oklch(0.2 0 0) } main { background: rgb(255 255 255 / 5%) }", "dark"],
    ["body { background: linear-gradient(white, ivory) } html { background: black }", "light"],
    [":root { color-scheme: dark }", "dark"],
  ]) {
    const sheet = await page.addStyleTag({ content: style });
    await page.evaluate((name) => document.documentElement.setAttribute("data-theme", name), style);
    assert.equal(await styleOf(page, "button", "colorScheme"), scheme, style);
    await sheet.evaluate((node) => node.remove());
  }
});

test("a change of the page's language changes the strings and the results", async (t) => {
  const page = await open(t, "");
  await searchFor(page, "paraffin");
  await shows(page, "title", ["Lighthouse"]);
  await page.evaluate(() => document.documentElement.setAttribute("lang", "de"));
  await shows(page, "title", ["Leuchtturm"]);
  await says(page, "1 Ergebnis");
  assert.equal(await page.getByPlaceholder("Suchen").count(), 1);
});

for (const width of [1000, narrowest]) {
  test(`a drop-down floats over a page ${width} pixels wide, out of a header that clips`, async (t) => {
    const page = await open(t, "dropdown.html", { viewport: { width, height: 260 } });
    const contentTop = async () => (await page.locator("main").boundingBox()).y;
    const before = await contentTop();
    await searchFor(page, "the");
    assert.equal(await contentTop(), before);
    const input = await part(page, "panel").boundingBox();
    const results = await part(page, "dropdown").boundingBox();
    assert.ok(results.y >= input.y + input.height && results.y + results.height <= 260, JSON.stringify(results));
    assert.ok(results.x >= 0 && results.x + results.width <= width, JSON.stringify(results));
    await part(page, "page").last().click();
    await page.waitForURL(/guide/);
  });
}

test("a drop-down closes on Escape, Tab or a click outside, and keeps the query", async (t) => {
  const page = await open(t, "dropdown.html");
  const input = page.getByRole("combobox");
  const state = async () => [await page.getByRole("listbox").isVisible(), await input.getAttribute("aria-expanded")];
  const key = (name) => () => page.keyboard.press(name);
  await searchFor(page, "lantern");
  for (const [hide, show] of [
    [key("Escape"), key("ArrowDown")],
    [key("Escape"), key("Enter")],
    [() => page.mouse.click(5, 400), () => input.click()],
    [() => key("Tab")().then(key("Tab")), key("/")],
  ]) {
    await hide();
    await eventually(state, [false, "false"]);
    await show();
    await eventually(state, [true, "true"]);
    assert.equal(await input.inputValue(), "lantern");
  }
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  assert.equal(await input.inputValue(), "");
});

test("the styles have no nested rules, which the oldest browsers drop, and the dialog scrolls on a phone", async (t) => {
  const page = await open(t, "dialog.html", { viewport: { width: 500, height: 200 } });
  const [rules, nested] = await page.locator("findling-search").evaluate(({ shadowRoot }) => {
    const flatten = (rule) => (rule instanceof CSSMediaRule ? [...rule.cssRules].flatMap(flatten) : [rule]);
    const all = [...shadowRoot.adoptedStyleSheets[0].cssRules].flatMap(flatten);
    const parents = all.filter(
      (rule) => rule.selectorText?.includes("&") || (rule.selectorText && rule.cssRules.length),
    );
    return [all.length, parents.map(({ selectorText }) => selectorText)];
  });
  assert.ok(rules > 0);
  assert.deepEqual(nested, []);
  await page.keyboard.press("/");
  await searchFor(page, "the");
  await page.keyboard.press("ArrowUp");
  assert.ok(await part(page, "results").evaluate(({ scrollTop }) => scrollTop > 0));
});
