import { test } from "node:test";
import { says, searchFor, texts } from "./support/box.js";
import { eventually, visit } from "./support/browser.js";
import { buildSite } from "./support/bundle.js";
import { box, html, searchPage } from "./support/content.js";
import { hold, isEngine, startHost } from "./support/host.js";

const editions = await buildSite({
  ...Object.fromEntries(
    ["zh", "zh-TW", "pt-BR", "pt-PT", "en", "en-US"].map((lang) => [
      `${lang}.html`,
      html(`Radar ${lang}`, `<p>Radar ${lang}.</p>`, { lang, box: box() }),
    ]),
  ),
  "zh-HK.html": searchPage(box(), { lang: "zh-HK" }),
  "both.html": searchPage(box('language="pt"'), { lang: "pt-BR" }),
});
const lists = (page, tags) =>
  eventually(
    async () => (await texts(page, "title")).sort(),
    tags.map((tag) => `Radar ${tag}`),
  );

test("the box lists the pages of its own region and script, or else the nearest", async (t) => {
  const host = await startHost(t, editions);
  const page = await visit(t, `${host.url}en.html`);
  for (const [name, tags] of [
    ["zh-TW", ["zh-TW"]],
    ["zh", ["zh"]],
    ["zh-HK", ["zh-TW"]],
    ["pt-BR", ["pt-BR"]],
    ["both", ["pt-BR", "pt-PT"]],
    ["en-US", ["en", "en-US"]],
  ]) {
    await page.goto(`${host.url}${name}.html`);
    await searchFor(page, "radar");
    await lists(page, tags);
  }
});

test("the titles that stand in for results keep to the page's region too", async (t) => {
  const host = await startHost(t, editions);
  hold(host, isEngine);
  const page = await visit(t, `${host.url}pt-BR.html`);
  await page.getByRole("combobox").fill("radar");
  await says(page, /^Títulos/);
  await lists(page, ["pt-BR"]);
});
