import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { messageOf } from "../src/core/errors.js";
import { extensionFor, packageFor, platforms } from "./platforms.js";

const require = createRequire(import.meta.url);

/** The path of the findling command for this machine. Its errors say how to get one. */
export function findBinary(): string {
  if (process.env.FINDLING_BINARY) return process.env.FINDLING_BINARY;
  const platform = `${process.platform}-${process.arch}`;
  if (!platforms.has(platform)) {
    throw new Error(
      `there is no binary for ${platform}, only for ${[...platforms.keys()].join(", ")}.\n` +
        `Run "make build" in Findling's source, which needs Go, and set FINDLING_BINARY to the path of bin/findling.`,
    );
  }
  const name = packageFor(platform);
  const { version } = require("findling/package.json");
  const remedy = `Install findling-${platform}-${version}.tgz, which "make dist" writes, or set FINDLING_BINARY to a findling binary.`;
  let manifest: string;
  try {
    manifest = require.resolve(`${name}/package.json`);
  } catch {
    throw new Error(
      `the package ${name}, which holds the binary for this platform, is not installed.\n${remedy}\n` +
        "It also goes missing with --omit=optional, and when node_modules is copied from another platform.",
    );
  }
  const installed = require(manifest).version;
  if (installed !== version) throw new Error(`${name} is version ${installed}, and findling is ${version}.\n${remedy}`);
  return join(dirname(manifest), `findling${extensionFor(platform)}`);
}

export function cannotStart(binary: string, error: unknown): Error {
  const remedy = process.env.FINDLING_BINARY ? "Correct or unset FINDLING_BINARY" : "Install the package again";
  return new Error(`cannot run ${binary} (${messageOf(error)}). ${remedy}.`);
}
