import { messageOf } from "../core/errors.js";
import type { Hit, SearchResponse } from "../types/index.js";
import { element, icon, setText } from "./dom.js";
import type { Strings } from "./english.js";
import { isComposing, isKeystroke } from "./keys.js";
import { type Choice, List } from "./list.js";
import { Refinements } from "./refinements.js";
import type { RenderOptions } from "./result.js";
import type { Outcome } from "./searches.js";
import { fillIn } from "./strings.js";

export interface PanelListeners {
  type(text: string, isKeystroke: boolean): void;
  /** The visitor has finished typing, and waits for the results. */
  submit(): void;
  filter(field: string, value: string, checked: boolean): void;
  sort(key: string): void;
  follow(event: MouseEvent, choice: Choice): void;
  more(): void;
  retry(): void;
}

/** The input and all below it, the same inline and in the dialog. */
export class Panel {
  readonly input = element("input", {
    part: "input",
    type: "text",
    role: "combobox",
    dir: "auto",
    inputmode: "search",
    enterkeyhint: "search",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-autocomplete": "list",
    "aria-controls": "list",
    "aria-expanded": "false",
  });
  readonly #clear = element("button", { type: "button", part: "clear", hidden: "" }, icon("close"));
  readonly field = element("div", { part: "field" }, icon("search"), this.input, this.#clear);
  /** All that is below the input. */
  readonly drawer = element("div", { class: "drawer" });
  readonly node = element("div", { part: "panel", class: "blank" }, this.field, this.drawer);
  readonly #status = element("div", { role: "status", part: "status" });
  readonly #alert = element("div", { role: "alert" });
  readonly #retry = element("button", { type: "button", part: "retry" });
  readonly #failure = element("div", { part: "failure", hidden: "" }, this.#alert, this.#retry);
  readonly #list: List;
  readonly #refinements: Refinements;
  readonly #listeners: PanelListeners;
  #isBusy = false;
  #isProvisional = false;
  /** Enter was pressed before the results for the text had come. */
  #chooseOnArrival = false;

  constructor(listeners: PanelListeners) {
    this.#listeners = listeners;
    this.#list = new List(this.input, listeners);
    this.#refinements = new Refinements(listeners.filter, listeners.sort);
    const summary = element("div", { class: "summary" }, this.#status, this.#refinements.sort);
    this.drawer.append(summary, this.#refinements.facets, this.#failure, this.#list.node);
    this.input.oninput = (event) => this.#onInput(isKeystroke(event));
    this.input.onblur = () => {
      this.#chooseOnArrival = false;
    };
    this.input.onkeydown = (event) => this.#onKeyDown(event);
    this.#clear.onclick = () => this.clear();
    this.#retry.onclick = () => {
      this.input.focus();
      listeners.retry();
    };
  }

  label(strings: Strings, placeholder: string): void {
    this.input.placeholder = placeholder;
    this.input.ariaLabel = strings.search;
    this.#clear.ariaLabel = strings.clear;
    this.#list.node.ariaLabel = strings.results;
    this.#retry.textContent = strings.retry;
  }

  setText(text: string): void {
    if (this.input.value !== text) this.input.value = text;
    // On Back, Safari resets an input with autocomplete="off" to this.
    this.input.defaultValue = text;
    this.#clear.hidden = text === "";
  }

  clear(): void {
    this.input.value = "";
    this.input.focus();
    this.#onInput(false);
  }

  /** Puts all that is below the input out of sight, or brings it back. */
  setCollapsed(isCollapsed: boolean): void {
    this.drawer.hidden = isCollapsed;
    this.#list.setCollapsed(isCollapsed);
  }

  setBusy(busy: boolean): void {
    this.#isBusy = busy;
    this.node.classList.toggle("busy", busy);
    this.#list.node.ariaBusy = String(busy && !this.#isProvisional);
  }

  show(outcome: Outcome, strings: Strings, language: string, rendering: RenderOptions): void {
    this.#isProvisional = outcome.kind === "provisional";
    this.setBusy(this.#isBusy);
    this.#failure.hidden = outcome.kind !== "failure";
    let status = "";
    let hits: Hit[] = [];
    if (outcome.kind === "results") {
      const { state, features, response, isNextPage } = outcome;
      hits = response.hits;
      status = describe(response, state.text, strings, language);
      this.#refinements.show(state, features, response, strings);
      this.#list.show(hits, rendering, hits.length < response.total_hits ? strings.more : undefined, isNextPage);
    } else {
      if (outcome.kind === "provisional") {
        hits = outcome.hits;
        status = hits.length > 0 ? strings.provisional : strings.loading;
      } else if (outcome.kind === "failure") {
        const detail = element("small", { lang: "en", dir: "ltr" }, messageOf(outcome.error));
        this.#alert.replaceChildren(element("strong", {}, strings.failed), detail);
      }
      this.#refinements.hide();
      this.#list.show(hits, { ...rendering, template: undefined });
    }
    setText(this.#status, status);
    this.node.classList.toggle("blank", outcome.kind === "blank");
    this.node.classList.toggle("empty", status !== "" && hits.length === 0);
    if (this.#chooseOnArrival && !this.#isBusy) {
      this.#chooseOnArrival = false;
      this.#list.choose();
    }
  }

  #onInput(isKeystroke: boolean): void {
    this.#chooseOnArrival = false;
    this.#list.activate();
    this.#listeners.type(this.input.value, isKeystroke);
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (isComposing(event)) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      this.#chooseOnArrival = false;
      this.#list.move(event.key === "ArrowDown" ? 1 : -1);
      event.preventDefault();
    } else if (event.key === "Enter") {
      this.#onEnter(event);
      event.preventDefault();
    } else if (this.#list.moveSideways(event.key)) {
      event.preventDefault();
    }
  }

  #onEnter(event: KeyboardEvent): void {
    this.#listeners.submit();
    if (this.#isBusy && !this.#list.hasActive) this.#chooseOnArrival = true;
    else if (this.#failure.hidden) this.#list.choose(event);
    else this.#listeners.retry();
  }
}

function describe(response: SearchResponse, text: string, strings: Strings, language: string): string {
  const { total_hits: total, corrected, missing = [] } = response;
  if (total === 0) return fillIn(strings.noResults, text.trim());
  const parts = [fillIn(total === 1 ? strings.oneResult : strings.manyResults, total.toLocaleString(language))];
  if (corrected) parts.push(fillIn(strings.corrected, corrected));
  if (missing.length > 0) parts.push(fillIn(strings.missing, missing.map((word) => `“${word}”`).join(", ")));
  return parts.join(" · ");
}
