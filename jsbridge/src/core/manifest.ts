// All that the bridge knows of a manifest's bytes (docs/format.md). It guesses which blocks the engine will ask for
// first, so that they can be fetched while the engine loads. A wrong guess costs only its bytes.

import type { Need } from "./blocks.js";
import { type Bytes, encoder } from "./bytes.js";

/** By format version. In version 2, each range of the dictionary is followed by the offsets of its positions. */
const blocksInRange: Record<number, number> = { 1: 1, 2: 2 };
/** The manifest's members: the first key of each range, and their blocks. */
const [keysAt, dictionaryAt] = [7, 8];
const fileHeaderSize = 8;
const nameSize = 8;
const maxWords = 8;

type Value = number | Bytes | Value[] | undefined;

/** Gives the blocks that the words of some typed text are in, from each bundle's manifest. */
export function guessNeeds(manifests: Bytes[], text: string): Need[] {
  const words = wordsOf(text).map((word) => asBinary(encoder.encode(`w${word}`)));
  return manifests.flatMap((manifest, bundle) => {
    const members = new Reader(manifest).value() as Value[];
    const stride = blocksInRange[members[0] as number];
    if (!stride) return [];
    const keys = readKeys(members[keysAt] as Bytes);
    const blocks = readBlocks(members[dictionaryAt] as Bytes[], bundle);
    const ranges = new Set(words.map((word) => rangeOf(keys, word)));
    const needs = [...ranges].flatMap((range) => blocks.slice(range * stride, (range + 1) * stride));
    return needs.filter(({ length }) => length > 0);
  });
}

/** Roughly the analyzer's terms: folded words, and the pairs of characters in a script without spaces. */
function wordsOf(text: string): string[] {
  const folded = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/(?<=[a-zα-ω])\p{M}+/gu, "")
    .normalize();
  const pairs = /[\p{scx=Han}\p{scx=Kana}\p{scx=Hira}\p{scx=Hang}\p{scx=Thai}]{1,2}/gu;
  const spaced = folded.replace(pairs, " $& ");
  return (spaced.match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).slice(0, maxWords);
}

function rangeOf(keys: string[], key: string): number {
  const next = keys.findIndex((first) => first > key);
  return Math.max((next < 0 ? keys.length : next) - 1, 0);
}

/** A character for each byte, so that strings compare as keys do. */
const asBinary = (bytes: Bytes) => String.fromCharCode(...bytes);

function readKeys(frontCoded: Bytes): string[] {
  const keys: string[] = [];
  for (const reader = new Reader(frontCoded); !reader.isDone; ) {
    keys.push((keys.at(-1) ?? "").slice(0, reader.varint()) + asBinary(reader.take(reader.varint())));
  }
  return keys;
}

function readBlocks(run: Bytes[], bundle: number): Need[] {
  const [names, counts, lengths] = run.map((bytes) => new Reader(bytes)) as [Reader, Reader, Reader];
  const blocks: Need[] = [];
  while (!names.isDone) {
    const file = `${Array.from(names.take(nameSize), (byte) => byte.toString(16).padStart(2, "0")).join("")}.bin`;
    const sizes = Array.from({ length: counts.varint() }, () => lengths.varint());
    const fileSize = sizes.reduce((sum, size) => sum + size, fileHeaderSize);
    let offset = fileHeaderSize;
    for (const length of sizes) {
      blocks.push({ bundle, file, offset, length, fileSize });
      offset += length;
    }
  }
  return blocks;
}

/** Reads varints, and as much of MessagePack as a manifest has. It throws at the end of its bytes. */
class Reader {
  #rest: Bytes;

  constructor(bytes: Bytes = new Uint8Array()) {
    this.#rest = bytes;
  }

  get isDone(): boolean {
    return this.#rest.length === 0;
  }

  take(length: number): Bytes {
    if (length > this.#rest.length) throw new RangeError("the manifest ends too soon");
    const taken = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return taken;
  }

  varint(): number {
    const byte = this.#bigEndian(1);
    return byte < 0x80 ? byte : byte - 0x80 + this.varint() * 0x80;
  }

  /** Strings come as bytes. Of the other scalars, only small integers have their value. */
  value(): Value {
    const tag = this.#bigEndian(1);
    if (tag < 0x80) return tag;
    if (tag < 0xa0) return this.#array(tag - 0x90);
    if (tag < 0xc0) return this.take(tag - 0xa0);
    if (tag >= 0xc4 && tag <= 0xc6) return this.take(this.#bigEndian(1 << (tag - 0xc4)));
    if (tag >= 0xd9 && tag <= 0xdb) return this.take(this.#bigEndian(1 << (tag - 0xd9)));
    if (tag === 0xdc || tag === 0xdd) return this.#array(this.#bigEndian(2 << (tag - 0xdc)));
    if (tag >= 0xca && tag <= 0xd3) this.take(1 << (tag & 3));
    return undefined;
  }

  #array(length: number): Value[] {
    return Array.from({ length }, () => this.value());
  }

  #bigEndian(size: number): number {
    return this.take(size).reduce((value, byte) => value * 256 + byte, 0);
  }
}
