import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { says, searchFor, texts } from "./support/box.js";
import { eventually, visit } from "./support/browser.js";
import { buildRecords, buildSite, findling, folder, jsonLines } from "./support/bundle.js";
import { box, html, searchPage } from "./support/content.js";
import { hold, isEngine, startHost, withHeaders } from "./support/host.js";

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

test("a page without lang searches the language of its folder", async (t) => {
  const bare = (title) =>
    `<title>Radar ${title}</title><script src="/${script}" defer></script><findling-search></findling-search><main>radar</main>`;
  const site = await buildSite({
    "de-DE/a.html": bare("de"),
    "fr-FR/a.html": bare("fr"),
    "it-help/a.html": bare("it"),
  });
  const host = await startHost(t, site);
  const page = await visit(t, `${host.url}de-DE/a.html`);
  await searchFor(page, "radar");
  await lists(page, ["de", "it"]);
});

test("pages keep their regions through an update", async (t) => {
  const site = folder();
  cpSync(editions, site, { recursive: true });
  await findling(["update", site, "-"], jsonLines([{ delete: { _id: "en.html" } }]));
  const page = await visit(t, `${(await startHost(t, site)).url}pt-BR.html`);
  await searchFor(page, "radar");
  await lists(page, ["pt-BR"]);
});

test("the titles that stand in for results keep to the page's region too", async (t) => {
  const host = await startHost(t, editions);
  hold(host, isEngine);
  const page = await visit(t, `${host.url}pt-BR.html`);
  await page.getByRole("combobox").fill("radar");
  await says(page, /^Títulos/);
  await lists(page, ["pt-BR"]);
});

const sources = new URL("../src/box/", import.meta.url);
const translations = new Map(
  readdirSync(new URL("translations", sources)).map((name) => [
    name.replace(".json", ""),
    JSON.parse(readFileSync(new URL(`translations/${name}`, sources), "utf8")),
  ]),
);
const sizeOf = (language) => Buffer.byteLength(JSON.stringify(translations.get(language)));
const isStrings = (path) => path.includes("strings-");
const fetchedStrings = (host) => host.log.filter(({ path, status }) => isStrings(path) && status < 300);
const isLabelled = (page, text) => eventually(() => page.getByRole("combobox").getAttribute("placeholder"), text);
const setLanguage = (page, tag) => page.evaluate((lang) => document.documentElement.setAttribute("lang", lang), tag);

const script = "findling/findling-ui.js";
const bilingual = await buildSite(
  {
    "en.html": html("Radar", "<p>The radar turns.</p>", { box: box(), script }),
    "sv.html": html("Radarn", "<p>En radar snurrar.</p>", { lang: "sv", box: box(), script }),
    "pl.html": searchPage(box(), { lang: "pl", script }),
  },
  ["--offline"],
);

test("every translation has English's keys and places for values, and the box can show it", async (t) => {
  const page = await visit(t, `${(await startHost(t, bilingual)).url}en.html`);
  const stringsOf = () => page.locator("findling-search").evaluate((host) => host.strings);
  const shapeOf = (strings) => Object.entries(strings).map(([key, text]) => [key, text.split("{}").length]);
  const english = await stringsOf();
  assert.ok(new Set([...translations.keys()].map((tag) => tag.split("-")[0])).size >= 40);
  for (const [language, strings] of translations) {
    assert.deepEqual(shapeOf(strings), shapeOf(english), language);
    await setLanguage(page, language);
    await eventually(stringsOf, strings);
  }
  for (const [tag, language] of [
    ["zh_TW", "zh-hant"],
    ["zh-Hans-HK", "zh"],
    ["pt-PT", "pt-pt"],
    ["pt-BR", "pt"],
    ["sr-Latn-RS", "sr-latn"],
    ["no", "nb"],
    ["constructor", undefined],
  ]) {
    await setLanguage(page, tag);
    await eventually(stringsOf, translations.get(language) ?? english);
  }
});

test("a page downloads only its own translation, under a strict policy", async (t) => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
  const host = await startHost(t, bilingual, { alter: withHeaders({ "Content-Security-Policy": policy }) });
  for (const [language, label, sizes] of [
    ["en", "Search", []],
    ["sv", "Sök", [sizeOf("sv")]],
    ["pl", "Szukaj", [sizeOf("pl")]],
  ]) {
    host.log.length = 0;
    await isLabelled(await visit(t, `${host.url}${language}.html`), label);
    assert.deepEqual(
      fetchedStrings(host).map(({ bytes }) => bytes),
      sizes,
    );
  }
  assert.doesNotMatch(readFileSync(join(bilingual, script), "utf8"), /Szukaj|Suchen/);
});

test("a language that no indexed page has loads from a host that ignores ranges, or gets them wrong", async (t) => {
  const garble = (reply) => reply.status === 206 && reply.body.fill(0);
  for (const options of [{ ranges: false }, { alter: garble }]) {
    await isLabelled(await visit(t, `${(await startHost(t, bilingual, options)).url}pl.html`), "Szukaj");
  }
});

test("a bundle has the translations of its languages, or all if it names none, and verify checks them", async () => {
  const files = (site) => readdirSync(join(site, "findling")).filter((name) => /^strings-.*\.bin$/.test(name));
  assert.equal(files(bilingual).length, 2);
  const records = await buildRecords([{ title: "Rope" }]);
  assert.equal(files(records).length, translations.size + 1);
  const [name] = files(records);
  folder({ [`findling/${name}`]: "{}" }, records);
  await assert.rejects(findling(["verify", records]), new RegExp(name));
});

test("translations load from a disk", async (t) => {
  const onDisk = (name) => visit(t, pathToFileURL(join(bilingual, name)).href);
  await isLabelled(await onDisk("pl.html"), "Szukaj");
  const page = await onDisk("sv.html");
  await searchFor(page, "radar");
  await says(page, "1 träff");
});

test("after download(), any translation loads with the server stopped", async (t) => {
  const host = await startHost(t, bilingual);
  const page = await visit(t, `${host.url}en.html`);
  await page.evaluate(async () => (await findling.open()).download());
  host.stop();
  await setLanguage(page, "sv");
  await searchFor(page, "radar");
  await says(page, "1 träff");
});

test("the box works in English while its translation is late or lost, and takes it up later", async (t) => {
  const host = await startHost(t, bilingual);
  const late = hold(host, isStrings);
  const page = await visit(t, `${host.url}sv.html`);
  await searchFor(page, "radar");
  await says(page, "1 result");
  await page.locator("findling-search").evaluate((box) => {
    box.strings = { ...box.strings, search: "Ahoj" };
  });
  late.release();
  await says(page, "1 träff");
  await isLabelled(page, "Ahoj");

  host.alter = (reply) => isStrings(reply.path) && Object.assign(reply, { status: 500 });
  await setLanguage(page, "pl");
  await says(page, "2 results");
  await eventually(() => page.locator("findling-search .untranslated").count(), 0);
  host.alter = undefined;
  await page.getByRole("combobox").blur();
  await page.getByRole("combobox").focus();
  await says(page, "Liczba wyników: 2");
});
