import assert from "node:assert/strict";
import { cpSync, existsSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildRecords, buildSite, commandAnswers, comparable, entryOf, folder } from "../support/bundle.js";
import { importFromProject, page } from "./install.js";

const { open } = await importFromProject("findling");
const pages = { "index.html": page("Home", "copper kettles"), "guide/index.html": page("Guide", "a cold kettle") };
const site = await buildSite(pages, [], join(folder(), "50% #1 site"));
const bundle = join(site, "findling");

test("open() in Node answers as the command does", async () => {
  const requests = ["kettle", "coper", { query: { regexp: "co.*" }, explain: true }];
  const index = await open(bundle);
  const answers = await Promise.all(requests.map((request) => index.search(request)));
  assert.deepEqual(comparable(answers), comparable(await commandAnswers(bundle, requests)));
  assert.deepEqual(answers[0].hits.map(({ url }) => url).sort(), ["/", "/guide/"]);
});

test("open() in Node takes a path, a URL, a site's folder, targets and aliases", async () => {
  for (const source of [relative(".", bundle), pathToFileURL(bundle), site, join(bundle, "findling.json")]) {
    assert.equal((await (await open(source)).info()).documents, 2);
  }
  const shop = await buildRecords([{ title: "Tin kettle", url: "tin" }]);
  const both = await open([bundle, { bundle: shop, baseUrl: "https://shop.example/" }]);
  assert.equal((await both.search("tin")).hits[0].url, "https://shop.example/tin");
  folder({ "all.json": '{"targets": [{"bundle": "findling/"}]}' }, shop);
  assert.equal((await (await open(join(shop, "all.json"))).search("tin")).total_hits, 1);
});

test("open() in Node reports its reads and lists its files", async () => {
  const reports = [];
  const index = await open(bundle, { onFetch: (report) => reports.push(report) });
  await index.search("kettle");
  const files = await index.files();
  assert.ok(reports.length > 2 && reports.every(({ url, ok, bytes }) => ok && bytes > 0 && files.includes(url)));
  assert.ok(files.every((url) => existsSync(new URL(url))));
  assert.ok(files.some((url) => url.includes("/strings-")));
});

test("open() in Node fails with a code and a cause", async () => {
  await assert.rejects(open(join(site, "absent")), { code: "fetch", message: /absent.*"findling build"/ });
  await assert.rejects(open("https://site.example/findling/"), { code: "fetch", message: /only from a disk/ });
  await assert.rejects(open([]), { code: "request" });
  await assert.rejects(open(bundle, { baseURL: "/" }), { code: "request", message: /"baseURL"/ });

  const copy = folder();
  cpSync(bundle, copy, { recursive: true });
  const { name } = entryOf(site).manifest;
  rmSync(join(copy, name));
  await assert.rejects(open(copy), { code: "fetch", file: pathToFileURL(join(copy, name)).href });

  const index = await open({ bundle: copy, mirrors: [bundle] });
  await assert.rejects(index.search({ query: { mtach: "kettle" } }), { code: "request" });
  const underWay = index.search("kettle");
  index.close();
  await assert.rejects(underWay, { code: "closed" });
  await assert.rejects(index.info(), { code: "closed" });
});
