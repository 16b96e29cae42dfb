import { close, createIndex } from "pagefind";
import type * as adapter from "../browser/pagefind.js";
import { isStopWord } from "../peers/analysis.js";
import type { Doc } from "../peers/settings.js";
import { buildCommand } from "../sites.js";
import { Lab } from "../speed/lab.js";
import { progress, run } from "../system.js";
import { pagefindCandidates } from "./candidates.js";
import { type Attempt, pageOf, type Ranker } from "./sets.js";

const chineseStopWords = /为什么|什么|怎么样?|怎样|如何|多少|哪[些个里儿一种位]?|[谁几吗呢的了是在有被和与]/g;

const withoutStopWords = (text: string) => text.replace(/\S+/g, (word) => (isStopWord(word) ? "" : word));

/** Pagefind wants every word, so a question does better without its stop words. */
const keyWordsOf = {
  site: (text: string) => text,
  tasks: withoutStopWords,
  english: withoutStopWords,
  chinese: (text: string) => text.replace(chineseStopWords, " "),
};

async function indexRecords(docs: Doc[], language: string, outputPath: string): Promise<void> {
  const check = ({ errors }: { errors: string[] }) => {
    if (errors.length > 0) throw new Error(`Pagefind failed: ${errors.join("; ")}`);
  };
  try {
    const { index, errors } = await createIndex();
    if (!index) return check({ errors: ["no index was made", ...errors] });
    const records = docs.map(({ id, title, text }) => ({
      url: `/${id}`,
      content: `${title}\n${text}`,
      meta: { title },
    }));
    for (const added of await Promise.all(records.map((record) => index.addCustomRecord({ ...record, language })))) {
      check(added);
    }
    check(await index.writeFiles({ outputPath }));
  } finally {
    await close();
  }
}

async function rankInPage({ path, texts, ranking }: { path: string; texts: string[]; ranking: object }) {
  return ((await import(path)) as typeof adapter).rank("/bundle/", texts, ranking);
}

export const rankPagefind: Ranker = async (set, folder) => {
  const language = set.genre === "chinese" ? "zh" : "en";
  if (set.site) run(buildCommand("pagefind", set.site, folder));
  else await indexRecords(set.docs(), language, folder);
  const texts = set.texts.map(keyWordsOf[set.genre]);
  progress(`${set.name}: pagefind has its index`);
  return Lab.with(async (lab) => {
    lab.host.serveBundle(folder);
    const attempts: Attempt[] = [];
    for (const ranking of pagefindCandidates[set.genre]) {
      const rank = (texts: string[]) =>
        lab.visit({ language }, (page) => page.evaluate(rankInPage, { path: "/adapters/pagefind.js", texts, ranking }));
      // Nothing is timed here, so two pages share the work.
      const half = Math.ceil(texts.length / 2);
      const urls = (await Promise.all([rank(texts.slice(0, half)), rank(texts.slice(half))])).flat();
      attempts.push({ settings: ranking, hits: urls.map((list) => list.map(pageOf)) });
    }
    return attempts;
  });
};
