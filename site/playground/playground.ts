import type { FetchReport, Index, OpenOptions, SearchRequest } from "../../jsbridge/src/types/index.js";
import { byId, element } from "./dom.js";
import { showFiles } from "./files.js";
import { showFailure, showResponse } from "./hits.js";
import { samples } from "./samples.js";

/** From findling-ui.js, which every page of the site loads. */
declare const findling: { open(sources: undefined, options: OpenOptions): Promise<Index> };

/** Milliseconds. Without the pause, the files of a word would be spread over the searches for its prefixes. */
const typingPause = 250;
const lineWidth = 48;

const input = byId<HTMLTextAreaElement>("request");
let index: Index | undefined;
let reports: FetchReport[] = [];
let queue = Promise.resolve();
let timer: number | undefined;

function parse(text: string): SearchRequest {
  return { explain: true, ...(text.trimStart().startsWith("{") ? JSON.parse(text) : { query: { text } }) };
}

async function answer(text: string): Promise<void> {
  reports = [];
  const opens = !index;
  try {
    const request = parse(text);
    index ??= await findling.open(undefined, { onFetch: (report) => reports.push(report) });
    const start = performance.now();
    const response = await index.search(request);
    showResponse(response, performance.now() - start);
  } catch (error) {
    showFailure(`${error instanceof SyntaxError ? "This is not JSON: " : ""}${(error as Error).message}`);
  }
  showFiles(reports, opens);
}

/** Requests run one at a time, so that each file is shown with the request that fetched it. */
function run(cold = false): void {
  clearTimeout(timer);
  const text = input.value;
  history.replaceState(null, "", `?${new URLSearchParams({ request: text })}`);
  queue = queue.then(() => {
    if (cold) {
      index?.close();
      index = undefined;
    }
    return answer(text);
  });
}

/** JSON in which whatever is short stays on one line. */
function compact(value: unknown, indent = ""): string {
  const line = JSON.stringify(value, null, 1).replace(/\n */g, " ");
  if (typeof value !== "object" || !value || line.length + indent.length <= lineWidth) return line;
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const members = Object.entries(value).map(
    ([key, member]) => inner + (isList ? "" : `"${key}": `) + compact(member, inner),
  );
  return `${isList ? "[" : "{"}\n${members.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

for (const [name, sample] of Object.entries(samples)) {
  const text = typeof sample === "string" ? sample : compact(sample);
  const button = element("button", { type: "button" }, name);
  button.addEventListener("click", () => {
    input.value = text;
    run();
  });
  byId("samples").append(button);
  input.value ||= text;
}
input.value = new URLSearchParams(location.search).get("request") ?? input.value;
input.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(run, typingPause);
});
byId("cold").addEventListener("click", () => run(true));
run();
