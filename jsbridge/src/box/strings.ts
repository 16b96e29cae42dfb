import { english, type Strings } from "./english.js";
import { primaryLanguage } from "./locales.js";
import { translations } from "./translations.js";

/** The box's strings for a language tag, and the tag that they are in. */
export function stringsFor(tag: string): { strings: Strings; language: string } {
  const isTraditional = /^zh\b.*\b(hant|tw|hk|mo)\b/i.test(tag) && !/hans/i.test(tag);
  const language = isTraditional ? "zh-Hant" : primaryLanguage(tag);
  const strings = Object.hasOwn(translations, language) && translations[language];
  return strings ? { strings, language } : { strings: english, language: "en" };
}

export function fillIn(text: string, value: string): string {
  return text.split("{}").join(value);
}
