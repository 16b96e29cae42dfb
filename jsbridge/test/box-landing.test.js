import assert from "node:assert/strict";
import { test } from "node:test";
import { highlighted, part, searchFor } from "./support/box.js";
import { eventually, visit } from "./support/browser.js";
import { buildSite, folder } from "./support/bundle.js";
import { box, harbour, html, searchPage } from "./support/content.js";
import { startHost } from "./support/host.js";

const gap = '<div style="height: 3000px"></div>';
const ariaTabs = `<script>
  addEventListener("click", ({ target }) => {
    if (target.role !== "tab") return;
    const set = target.closest(".set");
    const chosen = [...set.querySelectorAll("[role=tab]")].indexOf(target);
    set.querySelectorAll("[role=tabpanel]").forEach((panel, i) => panel.toggleAttribute("hidden", i !== chosen));
  });
</script>`;

/** The ways in which themes fold text away. Each hides `text`. */
const folds = {
  details: (text) => `<details><summary>More</summary><details><summary>Yet more</summary>${text}</details></details>`,
  found: (text) => `<div hidden="until-found">${text}</div>`,
  named: (text) => `${ariaTabs}<div class="set"><button role="tab" aria-controls="a">A</button>
    <button role="tab" aria-controls="b">B</button><button role="tab" aria-controls="c">C</button>
    <div><div><div><p role="tabpanel" id="a">Oars</p></div></div></div>
    <div><div><div><div role="tabpanel" id="b" hidden>${text}</div></div></div></div></div>`,
  counted: (text) => `${ariaTabs}<div class="set"><ul><li role="tab">A</li><li role="tab">B</li></ul>
    <div><div role="tabpanel">Oars</div><div role="tabpanel" hidden>${text}</div></div></div>`,
  radios: (text) => `<style>.pane { display: none } :checked + label + .pane { display: block }</style>
    <div><input type="radio" name="t" checked><label>A</label><div class="pane">Oars</div>
    <input type="radio" name="t"><label>B</label><div class="pane">${text}</div></div>`,
};

const site = await buildSite({
  "index.html": searchPage(),
  "unmarked.html": searchPage(box('highlight="off"')),
  "template.html": searchPage(box("", '<template><b data-text="title"></b><p data-text="excerpt"></p></template>')),
  "long.html": html(
    "Rigging",
    `<p>Ropes and a shackle.</p>${gap}<h2 id="knots">Knots</h2><p>A bowline holds.</p>${gap}
     <p>Only the bronze shackle resists salt.</p>${gap}`,
  ),
  ...Object.fromEntries(
    Object.entries(folds).map(([name, fold], i) => [
      `${name}.html`,
      html(
        `Boat ${i}`,
        `${gap}<h2 id="gear">Gear</h2>${fold(`<p id="wanted">The ${name} grapnel is aboard.</p>`)}${gap}`,
      ),
    ]),
  ),
});

async function searchAndEnter(t, text, name = "") {
  const host = await startHost(t, site);
  const page = await visit(t, host.url + name);
  await searchFor(page, text);
  await page.keyboard.press("Enter");
  return page;
}

/** Whether the element's middle is what the reader sees at that point of the window. */
const isInView = (locator) =>
  locator.evaluate((node) => {
    const { left, top, height } = node.getBoundingClientRect();
    return document.elementFromPoint(left + 5, top + height / 2) === node;
  });

for (const name of ["index.html", "template.html"]) {
  test(`in ${name}, Enter opens the section that the excerpt shows`, async (t) => {
    const page = await searchAndEnter(t, "bowline", name);
    await page.waitForURL(/long\.html#knots$/);
    await eventually(() => isInView(page.getByRole("heading", { name: "Knots" })), true);
  });
}

test("a match far below its heading is scrolled to, past an earlier one of the same word", async (t) => {
  const page = await searchAndEnter(t, "shackle bronze");
  await page.waitForURL(/long\.html#knots$/);
  await eventually(() => isInView(page.getByText("Only the bronze")), true);
  assert.deepEqual(await highlighted(page), ["shackle", "bronze", "shackle"]);
});

test("the link to a page opens its top when the excerpt stands under a section", async (t) => {
  const page = await visit(t, (await startHost(t, site)).url);
  await searchFor(page, "bowline");
  await part(page, "page").click();
  await page.waitForURL(/long\.html$/);
  await eventually(() => highlighted(page), ["bowline"]);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

for (const name of Object.keys(folds)) {
  test(`a match that is folded away (${name}) is unfolded`, async (t) => {
    const page = await searchAndEnter(t, `${name} grapnel`);
    await page.waitForURL(new RegExp(`${name}\\.html#gear$`));
    await eventually(() => isInView(page.locator("#wanted")), true);
  });
}

test("with highlighting off, the match is still unfolded", async (t) => {
  const page = await searchAndEnter(t, "details grapnel", "unmarked.html");
  await page.waitForURL(/details\.html#gear$/);
  await eventually(() => isInView(page.locator("#wanted")), true);
  assert.deepEqual(await highlighted(page), []);
});

/** A site below /docs/, whose router changes the address at once and the content when the test says so. */
async function openRoutedSite(t) {
  const root = folder();
  await buildSite(harbour("/docs/"), [], `${root}/docs`);
  const host = await startHost(t, root);
  const page = await visit(t, `${host.url}docs/`);
  await page.evaluate(() => {
    globalThis.render = async () => {
      const text = await (await fetch(location.href)).text();
      document
        .querySelector("main")
        .replaceWith(new DOMParser().parseFromString(text, "text/html").querySelector("main"));
    };
    globalThis.chosen = [];
    document.addEventListener("findling-select", (event) => {
      const { path, route } = event.detail;
      chosen.push({ path, route });
      event.preventDefault();
      if (path) history.pushState(null, "", path);
    });
  });
  return page;
}

test("a router gets a path, and the content that it renders is highlighted until it leaves", async (t) => {
  const page = await openRoutedSite(t);
  await searchFor(page, "paraffin");
  await page.keyboard.press("Enter");
  assert.deepEqual(await page.evaluate(() => chosen), [
    { path: "/docs/guide/lighthouse.html#lamp", route: "/guide/lighthouse.html#lamp" },
  ]);
  // Twice, as when a framework takes over a page that was rendered ahead.
  for (let i = 0; i < 2; i++) {
    await page.evaluate(() => render());
    await eventually(() => highlighted(page), ["paraffin"]);
  }
  await page.evaluate(() => history.pushState(null, "", "ferry.html") ?? render());
  await eventually(() => page.evaluate(() => CSS.highlights.has("findling")), false);
});

test("a router gets no path for a link that is to open in another tab", async (t) => {
  const page = await openRoutedSite(t);
  await searchFor(page, "paraffin");
  await page.keyboard.press("Control+Enter");
  assert.deepEqual(await page.evaluate(() => chosen), [{ path: undefined, route: undefined }]);
});
