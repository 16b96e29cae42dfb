import type { Library } from "../peers/library.js";
import type { Settings } from "../peers/settings.js";
import type { Hit, Search } from "./adapter.js";

const excerptLength = 200;

/** These libraries make no excerpts, so they get the cheapest kind: the text around the first match. */
function excerptOf(text: string, terms: string[]): string {
  const pattern = new RegExp(`\\b(?:${terms.join("|")})`, "gi");
  const start = Math.max(0, text.search(pattern) - excerptLength / 4);
  const passage = text.slice(start, start + excerptLength);
  return passage.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(pattern, "<mark>$&</mark>");
}

/** Downloads a library's whole index, and the texts for its excerpts. */
export async function openWhole(bundle: string, library: Library, settings: Settings): Promise<Search> {
  const [index, texts] = await Promise.all([
    fetch(`${bundle}index.json`).then(async (response) => library.load(await response.text(), settings)),
    fetch(`${bundle}texts.json`).then((response) => response.json()),
  ]);
  const hitOf = (id: string, terms: string[]): Hit => {
    const { title, text } = texts[id];
    return { url: id, title, excerpt: excerptOf(text, terms) };
  };
  return async (text) => index.search(text).map(({ id, terms }) => hitOf(id, terms));
}
