import { depth } from "../scoring.js";
import type { Search } from "./adapter.js";

export async function open(bundle: string): Promise<Search> {
  const library = await import(`${bundle}findling.js`);
  const index = await library.open();
  return async (text) => (await index.search(text, { size: depth })).hits;
}
