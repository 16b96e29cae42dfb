import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const binary = fileURLToPath(new URL("../../../bin/findling", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "findling-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Runs the command that `make build` wrote, and returns its standard output. */
export async function findling(args, input = "") {
  const running = promisify(execFile)(binary, args, { cwd: scratch, maxBuffer: 1 << 28 });
  running.child.stdin.end(input);
  return (await running).stdout;
}

/** The command's responses to requests. */
export async function commandAnswers(bundle, requests) {
  const output = await findling(["search", bundle, "--requests", "-"], jsonLines(requests)).catch((error) => {
    // A refused request has its line too.
    if (!error.stdout) throw error;
    return error.stdout;
  });
  return output.trim().split("\n").map(JSON.parse);
}

/** Processors differ in the last bits of a score: arm64 rounds once where it multiplies and adds. */
const rounded = (number) => Number(number.toPrecision(10));

/** A response without what differs between hosts. `root` is that of its URLs. */
export function comparable(response, root = "/") {
  if (response.error) return { code: response.error.code };
  return JSON.parse(JSON.stringify(response), (key, value) => {
    if (key === "url") return value.replace(root, "/");
    if (key === "sort") return value.map((text) => (/^\d+\.\d{11,}$/.test(text) ? rounded(Number(text)) : text));
    return typeof value === "number" ? rounded(value) : value;
  });
}

export function jsonLines(values) {
  return values.map((value) => `${JSON.stringify(value)}\n`).join("");
}

/** Writes files, given by path, to `dir` or else to a new folder. */
export function folder(files = {}, dir = mkdtempSync(join(scratch, "site-"))) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

export async function buildSite(files, args = [], dir = undefined) {
  const site = folder(files, dir);
  await findling(["build", site, ...args]);
  return site;
}

/** Indexes records into the bundle of the site `dir`. */
export async function buildRecords(records, args = [], dir = folder()) {
  const source = join(folder({ "records.jsonl": jsonLines(records) }), "records.jsonl");
  await findling(["build", source, "--out", join(dir, "findling"), ...args]);
  return dir;
}

export function entryOf(site) {
  return JSON.parse(readFileSync(join(site, "findling/findling.json"), "utf8"));
}
