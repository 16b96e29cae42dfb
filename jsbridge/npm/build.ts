import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { ignore, messageOf } from "../src/core/errors.js";
import { cannotStart, findBinary } from "./binary.js";
import type { BuildOptions, BuildSummary, Records } from "./options.js";

const optionNames = ["inputs", "records", "out", "config", "settings", "offline", "pagefind", "onWarning", "signal"];

/** Indexes folders, files and records, and writes the bundle. It runs `findling build`. */
export async function build(options: BuildOptions): Promise<BuildSummary> {
  const { signal, onWarning = (message) => console.warn(`findling: ${message}`) } = check(options);
  const records = await recordsOf(options);
  signal?.throwIfAborted();
  const binary = findBinary();
  const child = spawn(binary, commandLine(options), { signal, windowsHide: true });
  let spawnError: unknown;
  child.on("error", (error) => {
    spawnError ??= error;
  });
  const ended = new Promise<number | string>((resolve) => child.on("close", (code, by) => resolve(code ?? `${by}`)));
  let recordsFailure: { error: unknown } | undefined;
  // Not awaited: a source that is waiting for data must not hold up a command that has ended.
  writeRecords(child, records).catch((error) => {
    recordsFailure = { error };
    // Its input is not closed first, or the command would index the records so far as if they were all.
    child.kill();
  });

  const [status, output, errorOutput] = await Promise.all([ended, text(child.stdout), text(child.stderr)]);
  signal?.throwIfAborted();
  if (recordsFailure) throw recordsFailure.error;
  if (spawnError) throw cannotStart(binary, spawnError);
  const messages = errorOutput.split(/^findling: /m).flatMap((message) => message.trim() || []);
  const cause = status === 0 ? undefined : (messages.pop() ?? `findling build ended with ${status}`);
  for (const message of messages) onWarning(message);
  if (cause) throw new Error(cause);
  return JSON.parse(output);
}

function check(options: BuildOptions): BuildOptions {
  if (typeof options !== "object" || !options || Array.isArray(options)) {
    throw new TypeError('build() takes an object, such as { inputs: ["public"] }');
  }
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown) throw new TypeError(`build() has no option "${unknown}"; it has ${optionNames.join(", ")}`);
  if (!Array.isArray(options.inputs ?? [])) throw new TypeError("inputs must be a list of folders and files");
  if (!options.inputs?.length && !options.records) throw new TypeError("build() needs inputs or records");
  return options;
}

async function recordsOf({ records: given }: BuildOptions): Promise<Records | undefined> {
  if (!given) return undefined;
  const records = typeof given === "function" ? await given() : given;
  if (typeof records === "object" && records && (Symbol.iterator in records || Symbol.asyncIterator in records)) {
    return records;
  }
  throw new TypeError("records must be a list of objects, another iterable, or a function that gives one");
}

export const pathOf = (place: string | URL) => (place instanceof URL ? fileURLToPath(place) : place);

function commandLine({ inputs = [], records, out, config, settings, offline, pagefind }: BuildOptions): string[] {
  const flags = ["--json"];
  if (out) flags.push(`--out=${pathOf(out)}`);
  if (config) flags.push(`--config=${pathOf(config)}`);
  if (offline) flags.push("--offline");
  if (pagefind) flags.push("--pagefind");
  for (const [key, value] of Object.entries(settings ?? {})) {
    if (value != null) flags.push(`--set=${key}=${typeof value === "object" ? JSON.stringify(value) : value}`);
  }
  const paths = inputs.map(pathOf).map((path) => (path === "-" ? "./-" : path));
  return ["build", ...flags, "--", ...paths, ...(records ? ["-"] : [])];
}

/** Sends one JSON array, with record N on line N, so that the command's messages point at the right one. */
async function writeRecords({ stdin }: ChildProcessWithoutNullStreams, records: Records | undefined): Promise<void> {
  // A command that stops reading says why itself.
  stdin.on("error", ignore);
  let count = 0;
  for await (const record of records ?? []) {
    count++;
    const line = (count === 1 ? "[" : ",\n") + serialize(record, count);
    await new Promise((resume) => stdin.write(line, resume) && resume(undefined));
    if (stdin.destroyed) return;
  }
  stdin.end(records && (count === 0 ? "[]" : "]"));
}

function serialize(record: object, number: number): string {
  try {
    const json = JSON.stringify(record, (_, value) => {
      // JSON would quietly write {} for these.
      if (value instanceof Set) return [...value];
      return value instanceof Map ? Object.fromEntries(value) : value;
    });
    if (!json?.startsWith("{")) throw new Error("it is not an object");
    return json;
  } catch (error) {
    throw new TypeError(`record ${number} cannot be indexed: ${messageOf(error)}`);
  }
}
