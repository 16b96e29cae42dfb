import { existsSync, readFileSync } from "node:fs";
import type { Figures } from "../report/table.js";
import type { Lab } from "./lab.js";
import { keystrokes } from "./queries.js";

const sampleIntervalMs = 100;

/** A process's resident memory, without the program's files and what it shares with other processes. */
function privateBytes(processId: number): number {
  const kibibytes = /^RssAnon:\s*(\d+) kB$/m.exec(readFileSync(`/proc/${processId}/status`, "utf8"))?.[1];
  if (!kibibytes) throw new Error(`Linux does not give the memory of process ${processId}`);
  return Number(kibibytes) * 1024;
}

/** The most memory that a tab's process has while `count` keys of `queries` are searched in it. */
export function measureTabMemory(lab: Lab, queries: string[], count: number): Promise<Figures> {
  const texts = queries.flatMap(keystrokes).slice(0, count);
  if (texts.length < count) throw new Error(`the queries have ${texts.length} keystrokes, not ${count}`);
  return lab.search("findling", {}, async (ask) => {
    const renderers = await lab.processesOf("renderer");
    // Chromium keeps spare renderers, which are smaller than the tab's and may end at any time.
    const largest = () => Math.max(...renderers.filter((id) => existsSync(`/proc/${id}`)).map(privateBytes));
    const emptyTabBytes = largest();
    let tabBytes = emptyTabBytes;
    const sampling = setInterval(() => {
      tabBytes = Math.max(tabBytes, largest());
    }, sampleIntervalMs);
    const answers = await ask(texts).finally(() => clearInterval(sampling));
    if (!answers.some(({ hits }) => hits > 0)) throw new Error("findling found nothing for any keystroke");
    return { emptyTabBytes, tabBytes: Math.max(tabBytes, largest()) };
  });
}
