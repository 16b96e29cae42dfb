import { closeSync, openSync, writeFileSync } from "node:fs";
import { Random } from "../random.js";
import { toLines } from "../system.js";

const vocabularySize = 200_000;
/** The commonest words stand for stop words: records have them, and queries do not. */
const stopWords = 100;
const queryCount = 500;
const batchSize = 10_000;

function vocabulary(random: Random): string[] {
  const words = new Set<string>();
  const letter = (_: unknown, place: number) => random.pick(place % 2 === 0 ? "bcdfghklmnprstvw" : "aeiou");
  while (words.size < vocabularySize) words.add(Array.from({ length: random.between(4, 10) }, letter).join(""));
  return [...words];
}

/** Writes `count` short records whose words follow Zipf's law. Gives queries, each two words of one record. */
export function writeRecords(path: string, count: number): string[] {
  const random = new Random(3);
  const words = vocabulary(random);
  const common = new Set(words.slice(0, stopWords));
  const word = () => words[Math.floor(vocabularySize ** random.fraction()) - 1] as string;
  const phrase = (least: number, most: number) => Array.from({ length: random.between(least, most) }, word);
  const queries: string[] = [];
  const record = (id: number) => {
    const [title, text] = [phrase(3, 6), phrase(10, 20)];
    if (id % Math.ceil(count / queryCount) === 0) {
      const pair = [...new Set([...title, ...text])].filter((word) => !common.has(word)).slice(0, 2);
      if (pair.length === 2) queries.push(pair.join(" "));
    }
    return { id: `r${id}`, title: title.join(" "), text: text.join(" "), price: random.between(1, 10_000) };
  };
  const file = openSync(path, "w");
  for (let start = 0; start < count; start += batchSize) {
    writeFileSync(
      file,
      toLines(Array.from({ length: Math.min(batchSize, count - start) }, (_, i) => record(start + i))),
    );
  }
  closeSync(file);
  return queries;
}
