import lunr from "lunr";
import { stemmer } from "stemmer";
import type { Analysis } from "./settings.js";

export const isStopWord = (word: string): boolean => !lunr.stopWordFilter(new lunr.Token(word.toLowerCase(), {}));

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];

function bigramsOf(text: string): string[] {
  const runs = text.toLowerCase().match(/\p{sc=Han}+|[a-z\d]+/gu) ?? [];
  return runs.flatMap((run) => {
    const letters = [...run];
    if (letters.length === 1 || /^[a-z\d]/.test(run)) return [run];
    return letters.slice(1).map((letter, i) => letters[i] + letter);
  });
}

function segmentsOf(text: string): string[] {
  const segments = [...new Intl.Segmenter("zh", { granularity: "word" }).segment(text.toLowerCase())];
  return segments.filter(({ isWordLike }) => isWordLike).map(({ segment }) => segment);
}

export const analyzers: Record<Analysis, (text: string) => string[]> = {
  words: wordsOf,
  stems: (text) => wordsOf(text).flatMap((word) => (isStopWord(word) ? [] : stemmer(word))),
  bigrams: bigramsOf,
  segments: segmentsOf,
};
