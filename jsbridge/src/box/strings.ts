import { ignore } from "../core/errors.js";
import { english, type Strings } from "./english.js";
import { readTranslation, type Translation, translationFor } from "./translation-files.js";

/** By file. All the boxes of a page share these. */
const loaded = new Map<string, Strings>();
const loading = new Map<string, Promise<boolean>>();

/** The strings of one box: the site's own, over a translation, over English. */
export class Wording {
  readonly #folder: string;
  #translation?: Translation;
  #own: Partial<Strings> = {};
  #hasLentEnglish = false;

  constructor(script: string) {
    this.#folder = new URL(".", script).href;
  }

  get strings(): Strings {
    return { ...english, ...this.#translated, ...this.#own };
  }

  /** The language that numbers are written in. */
  get language(): string {
    return (this.#translated && this.#translation?.language) || "en";
  }

  get isLoading(): boolean {
    return loading.has(this.#translation?.file ?? "");
  }

  get #translated(): Strings | undefined {
    return loaded.get(this.#translation?.file ?? "");
  }

  /** If the translation has yet to come, promises whether it did. After a failure, the next call asks again. */
  setLanguage(tag: string): Promise<boolean> | undefined {
    this.#translation = translationFor(tag);
    if (!this.#translation || this.#translated) return undefined;
    const { file } = this.#translation;
    const pending = loading.get(file) ?? load(this.#folder, this.#translation);
    loading.set(file, pending);
    return pending;
  }

  /** Gives the strings to the site's script. */
  lend(): Strings {
    this.#hasLentEnglish = this.isLoading;
    return this.strings;
  }

  setOwn(own: Partial<Strings>): void {
    // `box.strings = { ...box.strings, more }` must not pin the English that stood in for the translation.
    const isBorrowed = ([key, text]: [string, string]) => this.#hasLentEnglish && text === Reflect.get(english, key);
    this.#own = Object.fromEntries(Object.entries(own ?? {}).filter((entry) => !isBorrowed(entry)));
    this.#hasLentEnglish = false;
  }
}

/** Never rejects: a box in English is better than none. */
async function load(folder: string, translation: Translation): Promise<boolean> {
  const strings = await readTranslation(folder, translation).catch(ignore);
  if (strings) loaded.set(translation.file, strings);
  loading.delete(translation.file);
  return strings !== undefined;
}

export function fillIn(text: string, value: string): string {
  return text.split("{}").join(value);
}
