import { openIndex } from "../browser/open.js";
import type { Prefetch } from "../browser/prefetch.js";
import { ignore } from "../core/errors.js";
import type { Index } from "../types/index.js";
import { featuresOf, languageTagOf, listOf, pageSizeOf, templateOf, watchLanguage } from "./attributes.js";
import { Dialog } from "./dialog.js";
import { element, safeURL, styleSheet } from "./dom.js";
import { Dropdown } from "./dropdown.js";
import type { Strings } from "./english.js";
import { isCommandK, isComposing, isSlash } from "./keys.js";
import { expectLanding } from "./landing.js";
import type { Choice } from "./list.js";
import { Panel } from "./panel.js";
import { opensElsewhere, routeOf } from "./route.js";
import { watchScheme } from "./scheme.js";
import { type Outcome, Searches } from "./searches.js";
import { blankState, type State, stateFromURL, stateToURL } from "./state.js";
import { Wording } from "./strings.js";
import css from "./styles.css";
import { loadTitles, type Title } from "./titles.js";

/** Only known while the script first runs, and not even then if it is loaded as a module. */
const tag = document.currentScript ?? document.querySelector('script[src*="findling-ui.js"]');
export const script = (tag as HTMLScriptElement | null)?.src ?? "";

let sheet: CSSStyleSheet | undefined;

/** `<findling-search>`: joins the attributes, the page's URL and keys, the panel and the searches. */
export class SearchBox extends HTMLElement {
  static readonly observedAttributes = [
    "mode",
    "placeholder",
    "language",
    "version",
    "bundle",
    "base-url",
    "filter",
    "facets",
    "sorts",
    "size",
  ];

  readonly #frame = element("div", { class: "frame" });
  readonly #panel = new Panel({
    type: (text, isKeystroke) => this.#change({ text }, isKeystroke),
    submit: () => this.#searches.submit(),
    sort: (sort) => this.#change({ sort }),
    filter: (field, value, checked) => {
      const others = (this.#state.filters.get(field) ?? []).filter((other) => other !== value);
      this.#change({ filters: new Map(this.#state.filters).set(field, checked ? [...others, value] : others) });
    },
    follow: (event, choice) => this.#follow(event, choice),
    more: () => this.#searches.more(),
    retry: () => this.#change({}),
  });
  readonly #searches: Searches = new Searches({
    open: (onTitles, onPrefetch) => this.#openIndex(onTitles, onPrefetch),
    features: (info) => featuresOf(this, info),
    pageSize: () => pageSizeOf(this),
    show: (outcome) => this.#show(outcome),
    setBusy: (busy) => this.#panel.setBusy(busy),
  });
  #dialog?: Dialog;
  #dropdown?: Dropdown;
  #state = blankState();
  readonly #wording = new Wording(script);
  #outcome: Outcome = { kind: "blank" };
  #connection?: AbortController;
  /** The dialog closed because a result was opened, so the URL keeps the query for Back. */
  #isLeaving = false;

  constructor() {
    super();
    sheet ??= styleSheet(css);
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.#frame);
    for (const type of ["pointerenter", "focusin"]) this.addEventListener(type, () => this.#searches.preload());
    this.#frame.addEventListener("keydown", (event) => this.#onKeyDown(event));
  }

  get value(): string {
    return this.#state.text;
  }

  set value(text: string) {
    this.#change({ text: String(text) });
  }

  get strings(): Strings {
    return this.#wording.lend();
  }

  set strings(strings: Partial<Strings>) {
    this.#wording.setOwn(strings);
    this.#label();
  }

  /** Opens the dialog, if there is one, and puts the cursor in the input. */
  override focus(options?: FocusOptions): void {
    if (this.#dialog && !this.#dialog.node.open) {
      this.#dialog.node.showModal();
      this.#saveState();
    }
    this.#panel.input.focus(options);
    this.#panel.input.select();
    this.#dropdown?.open();
  }

  connectedCallback(): void {
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    this.#layOut();
    this.#translate();
    // A translation that failed to load gets another chance.
    this.addEventListener("focusin", () => this.#translate(), { signal });
    watchScheme(this, signal, (isDark) => this.#frame.classList.toggle("dark", isDark));
    watchLanguage(this, signal, () => this.#refresh());
    // Themes often bind "/" to the search that this box replaces. An editor on the page keeps its Ctrl-K.
    addEventListener("keydown", (event) => isSlash(event) && this.#onShortcut(event), { signal, capture: true });
    addEventListener("keydown", (event) => isCommandK(event) && this.#onShortcut(event), { signal });
    addEventListener("popstate", () => this.#restoreState(), { signal });
    addEventListener("pageshow", ({ persisted }) => persisted && this.#restoreState(), { signal });
    if (this.hasAttribute("preload"))
      (globalThis.requestIdleCallback ?? setTimeout)(() => signal.aborted || this.#searches.preload());
    this.#restoreState();
    // A script may have set these before this one ran, which hides the setters.
    for (const name of ["strings", "value"].filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    if (this.value) this.#searches.ask(this.#state);
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#connection = undefined;
    this.#dropdown?.close();
    this.#searches.close();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (!this.#connection || before === now) return;
    if (name === "bundle" || name === "base-url") this.#searches.close();
    if (name === "mode") this.#layOut();
    this.#refresh();
  }

  #refresh(): void {
    this.#translate();
    this.#searches.ask(this.#state);
  }

  #translate(): void {
    this.#wording.setLanguage(languageTagOf(this))?.then((hasCome) => {
      this.#label();
      if (hasCome) this.#render();
    });
    this.#label();
  }

  #layOut(): void {
    this.#dialog?.remove();
    this.#dropdown?.remove();
    const mode = this.getAttribute("mode");
    const listeners = { open: () => this.focus(), closed: () => this.#onDialogClosed() };
    this.#dialog = mode === "dialog" ? new Dialog(this.#panel, listeners) : undefined;
    this.#dropdown = mode === "dropdown" ? new Dropdown(this.#panel) : undefined;
    this.#frame.replaceChildren(...(this.#dialog ? [this.#dialog.button, this.#dialog.node] : [this.#panel.node]));
    this.#label();
  }

  #label(): void {
    const { strings, isLoading } = this.#wording;
    this.#frame.classList.toggle("untranslated", isLoading && !this.hasAttribute("placeholder"));
    const placeholder = this.getAttribute("placeholder") ?? strings.search;
    this.#panel.label(strings, placeholder);
    this.#dialog?.label(strings, placeholder);
  }

  #openIndex(onTitles: (titles: Title[]) => void, onPrefetch: (prefetch: Prefetch) => void): Promise<Index> {
    const baseUrl = this.getAttribute("base-url") ?? undefined;
    const sources = listOf(this, "bundle", /\s+/);
    return openIndex(script, sources?.length ? sources : undefined, { baseUrl }, (bundles, read, prefetch) => {
      onPrefetch(prefetch);
      // Titles cannot be filtered.
      if (!this.getAttribute("filter")) loadTitles(bundles, read, baseUrl).then(onTitles, ignore);
    });
  }

  #change(change: Partial<State>, isKeystroke = false): void {
    this.#state = { ...this.#state, ...change };
    // An empty box hides its filters, so they must not narrow the next search.
    if (!this.#state.text) this.#state = blankState();
    this.#panel.setText(this.#state.text);
    if (!this.#connection) return;
    this.#saveState();
    this.#searches.ask(this.#state, isKeystroke);
  }

  #saveState(state = this.#state): void {
    const param = this.getAttribute("param");
    if (param) stateToURL(param, state);
  }

  #restoreState(): void {
    const param = this.getAttribute("param");
    // Following a link within the page fires popstate too.
    if (!param || this.#isLeaving) return;
    const state = stateFromURL(param);
    if (state.text || this.value) this.#change(state);
    if (state.text && (this.#dialog || this.#dropdown)) this.focus();
  }

  #onDialogClosed(): void {
    if (!this.#isLeaving && !this.#dialog?.node.open) this.#saveState(blankState());
    this.#isLeaving = false;
  }

  get #root(): string {
    return safeURL(this.getAttribute("base-url") ?? "./", new URL("..", script).href) ?? "";
  }

  #render(): void {
    const rendering = { root: this.#root, template: templateOf(this), language: languageTagOf(this) };
    this.#panel.show(this.#outcome, this.#wording.strings, this.#wording.language, rendering);
  }

  #show(outcome: Outcome): void {
    this.#outcome = outcome;
    this.#render();
    if (outcome.kind === "results") this.#emit("results", { text: outcome.state.text, response: outcome.response });
    if (outcome.kind === "failure") this.#emit("error", { error: outcome.error });
  }

  #follow(event: MouseEvent, { hit, url, excerpt }: Choice): void {
    this.#saveState();
    const staysInTab = !opensElsewhere(event);
    // Before the listeners, since a router may render at once.
    const match = { words: hit.words ?? [], excerpt, isMarked: this.getAttribute("highlight") !== "off" };
    if (url) expectLanding(url, match, staysInTab ? event : undefined);
    if (!this.#emit("select", { hit, url, ...routeOf(url, this.#root, event) })) event.preventDefault();
    if (!staysInTab) return;
    if (this.#dialog?.node.open) {
      this.#isLeaving = true;
      this.#dialog.node.close();
    }
    if (this.#dropdown) {
      this.#panel.input.blur();
      this.#dropdown.close();
    }
  }

  #emit(name: string, detail: object): boolean {
    const cancelable = name === "select";
    return this.dispatchEvent(
      new CustomEvent(`findling-${name}`, { detail, cancelable, bubbles: true, composed: true }),
    );
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.target === this.#dialog?.button) return;
    // A page's one-key shortcuts see the shadow's host as the target, and would take the visitor's typing.
    const isShortcut = event.ctrlKey || event.metaKey || event.key === "Escape" || event.key === "Tab";
    if (!isShortcut) event.stopPropagation();
    if (event.key === "Escape" && !isComposing(event) && this.#dismiss()) {
      event.preventDefault();
      event.stopPropagation();
    }
  }

  /** Returns false if there is nothing to dismiss. The browser would close the dialog too, but themes cancel the key. */
  #dismiss(): boolean {
    if (this.#dialog) {
      this.#dialog.node.close();
    } else if (!this.value) {
      return false;
    } else if (this.#dropdown?.isOpen) {
      this.#panel.input.focus();
      this.#dropdown.close();
    } else {
      this.#panel.clear();
    }
    return true;
  }

  #onShortcut(event: KeyboardEvent): void {
    // A page may have one box for wide screens and one for narrow.
    const isVisible = this.getClientRects().length > 0;
    if (event.defaultPrevented || !isVisible || this.getAttribute("shortcuts") === "off") return;
    event.preventDefault();
    event.stopPropagation();
    if (isCommandK(event) && this.#dialog?.node.open) this.#dialog.node.close();
    else this.focus();
  }
}
