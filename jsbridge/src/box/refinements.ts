import type { Facet, FieldInfo, SearchResponse } from "../types/index.js";
import { element } from "./dom.js";
import type { Strings } from "./english.js";
import type { Features, State } from "./state.js";
import { fillIn } from "./strings.js";

/** How many of a facet's values show before "more" is pressed. */
const initialValueCount = 6;

/** The facets' checkboxes and the sort menu. */
export class Refinements {
  readonly facets = element("div", { part: "facets", hidden: "" });
  readonly sort = element("select", { part: "sort", hidden: "" });
  readonly #expanded = new Set<string>();
  readonly #onFilter: (field: string, value: string, checked: boolean) => void;

  constructor(onFilter: (field: string, value: string, checked: boolean) => void, onSort: (key: string) => void) {
    this.#onFilter = onFilter;
    this.sort.onchange = () => onSort(this.sort.value);
  }

  hide(): void {
    this.facets.hidden = true;
    this.sort.hidden = true;
  }

  show(state: State, features: Features, response: SearchResponse, strings: Strings): void {
    const focused = this.facets.querySelector<HTMLInputElement>(":focus");
    const groups = features.facets.flatMap(({ name }) => {
      const redraw = () => this.show(state, features, response, strings);
      return this.#facet(name, response.facets?.[name], state.filters.get(name) ?? [], strings, redraw) ?? [];
    });
    this.facets.replaceChildren(...groups);
    this.facets.hidden = groups.length === 0;
    const boxes = [...this.facets.querySelectorAll("input")].filter(({ name }) => name === focused?.name);
    (boxes.find(({ value }) => value === focused?.value) ?? boxes[0])?.focus();

    const choices = [["", strings.relevance], ...features.sorts.flatMap((field) => sortChoices(field, strings))];
    const options = choices.map(([value, label]) => element("option", { value }, label));
    // Replacing the options would close the menu while the visitor is using it.
    if (this.sort.textContent !== options.map(({ text }) => text).join("")) this.sort.replaceChildren(...options);
    this.sort.selectedIndex = Math.max(
      0,
      options.findIndex(({ value }) => value === state.sort),
    );
    this.sort.ariaLabel = strings.sort;
    this.sort.hidden = features.sorts.length === 0 || response.total_hits === 0;
  }

  #facet(field: string, facet: Facet | undefined, checked: string[], strings: Strings, redraw: () => void) {
    const terms = facet?.terms ?? [];
    // A checked value stays in view even if no hit has it, so that it can be unchecked.
    const absent = checked.filter((value) => !terms.some(({ term }) => term === value));
    const all = [...terms, ...absent.map((term) => ({ term, count: 0 }))];
    if (all.length === 0) return undefined;
    const isLong = all.length > initialValueCount + 1 && !this.#expanded.has(field);
    const isShown = (term: string, index: number) => !isLong || index < initialValueCount || checked.includes(term);
    const labels = all
      .filter(({ term }, index) => isShown(term, index))
      .map(({ term, count }) => {
        const box = element("input", { type: "checkbox", name: field, value: term });
        box.checked = checked.includes(term);
        box.onchange = () => this.#onFilter(field, term, box.checked);
        const number = element("span", { part: "facet-count" }, String(count));
        return element("label", { part: "facet-value" }, box, element("bdi", {}, term), " ", number);
      });
    const firstHidden = all.find(({ term }, index) => !isShown(term, index));
    // Its name and value send the focus to the first value that it reveals.
    const more =
      firstHidden && element("button", { type: "button", name: field, value: firstHidden.term }, strings.more);
    more?.addEventListener("click", () => {
      this.#expanded.add(field);
      redraw();
    });
    const name = element("span", { part: "facet-name", "aria-hidden": "true" }, labelOf(field));
    const values = element("div", {}, ...labels, more);
    return element("div", { role: "group", part: "facet", "aria-label": labelOf(field) }, name, values);
  }
}

function sortChoices({ name, type }: FieldInfo, strings: Strings): string[][] {
  const choice = (key: string, text: string) => [key, fillIn(text, labelOf(name))];
  if (type === "datetime") return [choice(`-${name}`, strings.newest), choice(name, strings.oldest)];
  return [choice(name, strings.ascending), choice(`-${name}`, strings.descending)];
}

function labelOf(field: string): string {
  return field
    .replace(/[_.]+/g, " ")
    .trim()
    .replace(/^./u, (first) => first.toUpperCase());
}
