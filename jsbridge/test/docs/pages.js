import { readdirSync, readFileSync } from "node:fs";
import { fencedBlocks, inRepository } from "./commands.js";

const names = readdirSync(inRepository("."))
  .filter((name) => name === "README.md")
  .concat(readdirSync(inRepository("docs")).map((name) => `docs/${name}`))
  .filter((name) => name.endsWith(".md"));

/** The manual's pages, each with the blocks that are meant to run. */
export const pages = names.map((name) => {
  const text = readFileSync(inRepository(name), "utf8");
  const blocks = fencedBlocks(text)
    .filter(({ marks }) => !marks.includes("norun"))
    .map((block) => ({
      ...block,
      place: `${name}:${block.line}`,
      file: block.marks.find((mark) => mark.startsWith("file="))?.slice("file=".length),
      needsPackage: /from "findling[/"]|^npx findling/m.test(block.code),
    }));
  return { name, text, blocks };
});
