import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { workFolder } from "../options.js";
import { pagesIn, readPage, type Site } from "../pages.js";
import type { Figures } from "../report/table.js";
import { mean, sum } from "../scoring.js";
import { type BrowserEngine, buildCommand } from "../sites.js";
import { emptyFolder, filesIn, run } from "../system.js";
import { isData } from "./files.js";

const paragraph = "<p>This page was revised for the current release, and its examples were checked again.</p>";

/** Each edit is made after the page's main heading. */
const edits = {
  wordEdit: (html: string) => html.replace(/(<\/h1>.*?<p>[^<]*? )[a-z]{4,}(?= )/s, "$1altered"),
  paragraphEdit: (html: string) => html.replace("</h1>", `$&${paragraph}`),
};

/** The pages at the quartiles of size, of those that can take both edits. */
function pagesToEdit(site: Site): string[] {
  const sizeOf = (path: string) => statSync(join(site.folder, path)).size;
  const pages = pagesIn(site.folder).sort((a, b) => sizeOf(a) - sizeOf(b));
  const isEditable = (path: string) => {
    const html = readFileSync(join(site.folder, path), "utf8");
    return readPage(site, path) && Object.values(edits).every((edit) => edit(html) !== html);
  };
  return [0.25, 0.5, 0.75].flatMap((share) => pages.slice(Math.floor(share * pages.length)).find(isEditable) ?? []);
}

function buildData(engine: BrowserEngine, site: Site): Map<string, Buffer> {
  const out = emptyFolder(join(workFolder, "edits/bundle"));
  run(buildCommand(engine, site, out));
  const names = filesIn(out).filter(isData);
  return new Map(names.map((name) => [name, readFileSync(join(out, name))]));
}

/** The share of a bundle's bytes that lies in files which are new or changed. */
export function changedShare(before: Map<string, Buffer>, after: Map<string, Buffer>): number {
  const changed = [...after].filter(([name, bytes]) => !before.get(name)?.equals(bytes));
  return sum(changed.map(([, bytes]) => bytes.length)) / sum([...after.values()].map((bytes) => bytes.length));
}

/** How much of the bundle each kind of edit changes, as the mean for a few pages. */
export function measureEdits(original: Site, engine: BrowserEngine): Figures {
  const site = { ...original, folder: emptyFolder(join(workFolder, "edits/site")) };
  for (const path of pagesIn(original.folder)) cpSync(join(original.folder, path), join(site.folder, path));
  const pages = pagesToEdit(site);
  const before = buildData(engine, site);
  const shareFor = (path: string, edit: (html: string) => string) => {
    const file = join(site.folder, path);
    const html = readFileSync(file, "utf8");
    writeFileSync(file, edit(html));
    const share = changedShare(before, buildData(engine, site));
    writeFileSync(file, html);
    if (share === 0) throw new Error(`an edit of ${path} did not reach ${engine}'s bundle`);
    return share;
  };
  return Object.fromEntries(
    Object.entries(edits).map(([key, edit]) => [key, mean(pages.map((path) => shareFor(path, edit)))]),
  );
}
