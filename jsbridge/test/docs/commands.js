import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

const env = { ...process.env, PATH: inRepository("bin") + delimiter + process.env.PATH };

/** The fenced blocks of a Markdown page. `marks` are the words after the language. */
export function fencedBlocks(markdown) {
  return [...markdown.matchAll(/^( *)```(.*)\n([\s\S]*?)^\1```$/gm)].map(({ 1: indent, 2: info, 3: code, index }) => {
    const [language, ...marks] = info.split(" ");
    const line = markdown.slice(0, index).split("\n").length;
    return { language, marks, line, code: code.replaceAll(new RegExp(`^${indent}`, "gm"), "") };
  });
}

/**
 * Runs a shell script, and gives its output. Each "findling serve" in it is started afterwards, on a free port,
 * and lasts until the test ends; `url` is that of the last.
 */
export async function runScript(t, script, cwd) {
  const serving = /^(?:npx |\S*\/)?findling serve .*$/gm;
  const running = promisify(execFile)("sh", ["-ec", script.replaceAll(serving, ":")], { cwd, env });
  running.child.stdin.end();
  const result = { output: (await running).stdout };
  for (const [command] of script.matchAll(serving)) result.url = await serve(t, command.replace(/ +#.*/, ""), cwd);
  return result;
}

async function serve(t, command, cwd) {
  // In a group of its own, so that what npx starts is stopped too.
  const child = spawn("sh", ["-c", `exec ${command} --host 127.0.0.1 --port 0`], { cwd, env, detached: true });
  const complaint = text(child.stderr);
  const closed = once(child, "close");
  const [firstOutput] = await Promise.race([once(child.stdout, "data"), closed.then(() => [])]);
  if (!firstOutput) throw new Error(`${command}: ${await complaint}`);
  t.after(() => {
    process.kill(-child.pid);
    return closed;
  });
  return String(firstOutput).split("\n")[0];
}
