import type { Hit } from "../types/index.js";
import { element, safeURL } from "./dom.js";
import { type RenderOptions, renderHit } from "./result.js";
import { versionBeside, verticalStops } from "./versions.js";

const excerptSelector = "[part=excerpt], [data-text=excerpt]";

/** A link that the reader follows. */
export interface Choice {
  hit: Hit;
  url: string;
  /** The text that the link leads to. */
  excerpt: string;
}

interface Listeners {
  /** Cancelling the event keeps the link from opening. */
  follow(event: MouseEvent, choice: Choice): void;
  more(): void;
}

/** The listbox. Focus stays in the input, which names the active option. */
export class List {
  readonly node = element("div", { id: "list", role: "listbox", part: "results", tabindex: "-1", hidden: "" });
  readonly #input: HTMLInputElement;
  readonly #listeners: Listeners;
  #options: HTMLElement[] = [];
  #active?: HTMLElement;
  /** What Enter opens while no option is active: the place that the first result's excerpt shows. */
  #default?: HTMLElement;
  #isCollapsed = false;
  /** A screen reader announces an option only if its id is new. */
  #lastId = 0;

  constructor(input: HTMLInputElement, listeners: Listeners) {
    this.#input = input;
    this.#listeners = listeners;
  }

  /** `moreLabel` adds an option that loads more hits. A next page keeps the scroll position and the active option. */
  show(hits: Hit[], rendering: RenderOptions, moreLabel?: string, isNextPage = false): void {
    const activeURL = this.#active?.getAttribute("href");
    const activeIndex = this.#active ? this.#options.indexOf(this.#active) : -1;
    const scroll = isNextPage ? this.node.scrollTop : 0;
    const hadFocus = this.node.matches(":focus-within");
    this.node.replaceChildren(...hits.map((hit) => this.#group(hit, rendering)));
    if (moreLabel) {
      const more = element("div", { role: "option", part: "more" }, moreLabel);
      more.onclick = () => this.#listeners.more();
      this.node.append(more);
    }
    this.#options = [...this.node.querySelectorAll<HTMLElement>("[role=option]")];
    for (const option of this.#options) option.id = `option-${++this.#lastId}`;
    this.node.hidden = hits.length === 0;
    this.node.scrollTop = scroll;
    this.#updateExpanded();
    const firstExcerpt = this.node.firstElementChild?.querySelector(excerptSelector);
    this.#default = firstExcerpt?.closest<HTMLElement>("[role=option]") ?? this.#options[0];
    // Full results may arrive just as the visitor chooses among the provisional ones.
    const same = this.#options.find((option) => activeURL && option.getAttribute("href") === activeURL);
    this.activate(isNextPage ? this.#options[activeIndex] : same);
    if (hadFocus && this.#active) this.#input.focus({ preventScroll: true });
  }

  setCollapsed(isCollapsed: boolean): void {
    this.#isCollapsed = isCollapsed;
    this.#updateExpanded();
    if (isCollapsed) this.activate();
  }

  activate(option?: HTMLElement): void {
    this.#default?.classList.toggle("default", !option);
    this.#active?.removeAttribute("aria-selected");
    this.#active?.part.remove("active");
    this.#active = option;
    if (!option) {
      this.#input.removeAttribute("aria-activedescendant");
      return;
    }
    option.setAttribute("aria-selected", "true");
    option.part.add("active");
    this.#input.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }

  get hasActive(): boolean {
    return this.#active !== undefined;
  }

  /** Moves by one option, and wraps around at the ends. */
  move(step: 1 | -1): void {
    const stops = verticalStops(this.#options, this.#active);
    const from = this.#active ? stops.indexOf(this.#active) : Math.min(0, -step);
    this.activate(stops.at((from + step) % stops.length));
  }

  /** Reports whether the key has moved within a row of versions. */
  moveSideways(key: string): boolean {
    const next = versionBeside(this.#active, key);
    if (next) this.activate(next);
    return next !== undefined;
  }

  /** Clicks the active option or else the default one, with the keys that choose a new tab or window. */
  choose({ ctrlKey, metaKey, shiftKey }: KeyboardEventInit = {}): void {
    const click = new MouseEvent("click", {
      ctrlKey,
      metaKey,
      shiftKey,
      bubbles: true,
      cancelable: true,
      composed: true,
    });
    (this.#active ?? this.#default)?.dispatchEvent(click);
  }

  #updateExpanded(): void {
    this.#input.setAttribute("aria-expanded", String(!this.node.hidden && !this.#isCollapsed));
  }

  #group(hit: Hit, rendering: RenderOptions): HTMLElement {
    const group = renderHit(hit, rendering);
    const follow = (event: MouseEvent) => {
      const link = (event.target as Element).closest<HTMLAnchorElement>("a[role=option]");
      if (!link || event.button > 1) return;
      const section = hit.sections.find(({ url }) => safeURL(url) === link.href);
      // The link to a page leads to its excerpt only if it shows that.
      const excerpt = section?.excerpt ?? (link.querySelector(excerptSelector) ? hit.excerpt : "");
      this.#listeners.follow(event, { hit, url: link.href, excerpt });
    };
    group.addEventListener("click", follow);
    group.addEventListener("auxclick", follow);
    return group;
  }
}
