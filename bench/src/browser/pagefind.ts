import { depth } from "../scoring.js";
import type { Search } from "./adapter.js";

interface Result {
  id: string;
  data(): Promise<{ url: string; excerpt: string; meta: { title: string } }>;
}

interface Pagefind {
  search(text: string): Promise<{ results: Result[] }>;
}

export async function open(bundle: string): Promise<Search> {
  const pagefind: Pagefind = await import(`${bundle}pagefind.js`);
  return async (text) => {
    const { results } = await pagefind.search(text);
    const pages = await Promise.all(results.slice(0, depth).map((result) => result.data()));
    return pages.map(({ url, excerpt, meta }) => ({ url, excerpt, title: meta.title }));
  };
}

/** The URLs of each text's best hits. To save time, a page is loaded only once, and no worker is used. */
export async function rank(bundle: string, texts: string[], ranking: object): Promise<string[][]> {
  const { createInstance } = await import(`${bundle}pagefind.js`);
  const pagefind: Pagefind = createInstance({ ranking, baseUrl: "/", noWorker: true });
  const urls = new Map<string, string>();
  const urlOf = async ({ id, data }: Result) => {
    const url = urls.get(id) ?? (await data()).url;
    urls.set(id, url);
    return url;
  };
  const lists: string[][] = [];
  for (const text of texts) {
    const { results } = await pagefind.search(text);
    lists.push(await Promise.all(results.slice(0, depth).map(urlOf)));
  }
  return lists;
}
