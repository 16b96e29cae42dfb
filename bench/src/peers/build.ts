// Usage: build.js minisearch|lunr SITE_JSON OUT. It is a process of its own so that its time and memory can be measured.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readPages } from "../pages.js";
import { emptyFolder } from "../system.js";
import { lunr } from "./lunr.js";
import { minisearch } from "./minisearch.js";
import { siteSettings } from "./settings.js";

const [name, site, out] = process.argv.slice(2) as ["minisearch" | "lunr", string, string];
const docs = readPages(JSON.parse(site));
const index = { minisearch, lunr }[name].build(docs, siteSettings);
const texts = Object.fromEntries(docs.map(({ id, title, text }) => [id, { title, text }]));
emptyFolder(out);
writeFileSync(join(out, "index.json"), JSON.stringify(index));
writeFileSync(join(out, "texts.json"), JSON.stringify(texts));
