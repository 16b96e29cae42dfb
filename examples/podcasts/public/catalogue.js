import { open } from "./findling/findling.js";

const lengths = [
  { name: "Under 20 minutes", max: 20 },
  { name: "20 to 45 minutes", min: 20, max: 45 },
  { name: "45 minutes or more", min: 45 },
];

const form = document.forms[0];
const status = document.querySelector("[role=status]");
const opening = open();
let latest;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A facet ignores the filters on its own field, so its other choices keep their counts. */
function filters(choices) {
  const topics = choices.getAll("topics");
  const ranges = lengths.filter(({ name }) => choices.getAll("minutes").includes(name));
  return [
    topics.length > 0 && { field: "topics", any_of: topics },
    ranges.length > 0 && { disjuncts: ranges.map(({ min, max }) => ({ field: "minutes", min, max })) },
    choices.get("since") && { field: "published", start: choices.get("since") },
  ].filter(Boolean);
}

/** A checkbox stays once it is there, so that it keeps its state and the focus. */
function showFacet(name, counts) {
  const fieldset = document.getElementById(name);
  for (const value of counts.keys()) {
    if ([...fieldset.elements].some((box) => box.value === value)) continue;
    fieldset.append(element("label", {}, element("input", { type: "checkbox", name, value }), value, element("span")));
  }
  for (const box of fieldset.elements) box.parentNode.lastChild.textContent = ` (${counts.get(box.value) ?? 0})`;
}

function episode({ title, excerpt, fields: { show, minutes, published } }) {
  const details = `${show}, ${minutes} minutes, ${published.slice(0, 10)}`;
  return element(
    "li",
    {},
    element("h2", {}, title),
    element("small", {}, details),
    element("p", { innerHTML: excerpt }),
  );
}

async function search() {
  const choices = new FormData(form);
  latest = choices;
  const text = choices.get("text").trim();
  const index = await opening;
  const { total_hits, hits, facets } = await index.search({
    query: text ? { text } : { match_all: {} },
    filter: filters(choices),
    sort: [choices.get("order")],
    fields: ["show", "minutes", "published"],
    facets: { topics: { field: "topics" }, minutes: { field: "minutes", numeric_ranges: lengths } },
  });
  if (choices !== latest) return;
  status.textContent = `${total_hits} found`;
  document.querySelector("ol").replaceChildren(...hits.map(episode));
  showFacet("topics", new Map(facets.topics.terms?.map(({ term, count }) => [term, count])));
  const counted = (wanted) => facets.minutes.numeric_ranges?.find(({ name }) => name === wanted)?.count;
  showFacet("minutes", new Map(lengths.map(({ name }) => [name, counted(name)])));
}

const refresh = () => search().catch((error) => (status.textContent = error.message));
form.addEventListener("input", refresh);
form.addEventListener("submit", (event) => event.preventDefault());
refresh();
