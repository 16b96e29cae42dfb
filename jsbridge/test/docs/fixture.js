import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSite, folder } from "../support/bundle.js";
import { inRepository } from "./commands.js";

const page = (title, content) => `<!doctype html><html lang="en"><title>${title}</title>
<meta name="keywords" content="guide"><meta property="article:published_time" content="2025-03-01">
<script src="/findling/findling-ui.js" defer></script><findling-search></findling-search>
<main><h1>${title}</h1>${content}</main></html>`;

const template = folder({
  "products.csv": `id,title,price,tags,date,url
toaster,Chrome toaster,35,kitchen,2025-01-10,shop/toaster/
whisk,Copper whisk,8,kitchen,2025-02-20,shop/whisk/
lamp,Desk lamp,22,office,2025-03-30,shop/lamp/
`,
});
await buildSite(
  {
    "index.html": page("Home", "<p>A cold start takes a moment.</p>"),
    "guide/install.html": page(
      "Installing",
      '<h2 id="first">First run</h2><p>Warm the cache to avoid a cold start.</p>',
    ),
  },
  [],
  join(template, "public"),
);

/** Fills `dir` with what the docs' examples take for granted. */
export function readersFolder(dir = folder()) {
  cpSync(template, dir, { recursive: true });
  symlinkSync(inRepository("bin"), join(dir, "bin"));
  return dir;
}
