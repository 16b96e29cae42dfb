import { open } from "findling";

const input = document.querySelector("input");
const status = document.querySelector("[role=status]");
let opening;

async function search(text) {
  opening ??= open().catch((error) => {
    opening = undefined;
    throw error;
  });
  const { total_hits, hits } = await (await opening).search(text);
  // Answers can arrive out of order.
  if (text !== input.value) return;
  status.textContent = `${total_hits} found`;
  document.querySelector("dl").replaceChildren(
    ...hits.flatMap(({ title, excerpt }) => [
      Object.assign(document.createElement("dt"), { textContent: title }),
      // An excerpt is escaped HTML. A title is plain text.
      Object.assign(document.createElement("dd"), { innerHTML: excerpt }),
    ]),
  );
}

input.addEventListener("input", () => search(input.value).catch((error) => (status.textContent = error.message)));
