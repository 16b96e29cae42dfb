// Finds and reads the translation for a language. A bundle has a file for each language of its pages,
// and one that joins all translations, for any other page and for use offline.

import { Network } from "../browser/network.js";
import type { Bytes } from "../core/bytes.js";
import { parseJSON } from "../core/entry.js";
import { damagedFileError } from "../core/errors.js";
import { retry, type Span } from "../core/transport.js";
import type { Strings } from "./english.js";
import { normalTag, primaryLanguage } from "./locales.js";

/** Its span is its place in the file that joins them all. */
export interface Translation extends Span {
  language: string;
  file: string;
}

/** Tags that share another's translation. "iw" and "in" are old codes that Java still writes. */
const aliases = new Map([
  ["no", "nb"],
  ["tl", "fil"],
  ["iw", "he"],
  ["in", "id"],
]);

/** Tags that are not in their language's main translation. The main Portuguese one is Brazil's. */
const variants: [RegExp, string][] = [
  [/^zh-(hant|tw|hk|mo)\b/, "zh-hant"],
  [/^pt-(pt|ao|mz|cv|gw|st|tl|mo)\b/, "pt-pt"],
  [/^sr-latn\b/, "sr-latn"],
];

/** Undefined for English, and for a language with no translation. */
export function translationFor(tag: string): Translation | undefined {
  const primary = primaryLanguage(tag);
  const wanted = variants.find(([pattern]) => pattern.test(normalTag(tag)))?.[1] ?? aliases.get(primary) ?? primary;
  return FINDLING_TRANSLATIONS.find(({ language }) => language === wanted);
}

export async function readTranslation(folder: string, { file, start, end }: Translation): Promise<Strings> {
  const { read } = new Network(undefined);
  try {
    return parse(await read(folder + file), folder + file);
  } catch {
    const url = folder + FINDLING_RUNTIME.translations;
    // Some hosts get ranges wrong, so a second try asks for none.
    return retry([folder], async (_, isRetry) => {
      const bytes = await read(url, isRetry ? { fresh: true } : { range: { start, end } });
      return parse(bytes.length === end - start ? bytes : bytes.subarray(start, end), url);
    });
  }
}

function parse(bytes: Bytes, url: string): Strings {
  const strings = parseJSON(bytes) as Strings | undefined;
  if (typeof strings?.search !== "string") throw damagedFileError(url, bytes);
  return strings;
}
