import type { Panel } from "./panel.js";

/** The least room, in pixels, between the results and the window's edge. */
const margin = 8;

/** Floats a panel's results over the page while the reader is using the box. */
export class Dropdown {
  readonly #panel: Panel;
  readonly #life = new AbortController();
  #opening?: AbortController;

  constructor(panel: Panel) {
    this.#panel = panel;
    const { signal } = this.#life;
    // A popover is above all else, and no header can clip it. In a browser without them, it is merely fixed.
    panel.drawer.setAttribute("popover", "manual");
    panel.drawer.part.add("dropdown");
    panel.setCollapsed(true);
    for (const type of ["focus", "input", "click"]) panel.input.addEventListener(type, () => this.open(), { signal });
    panel.node.addEventListener("keydown", (event) => this.#onKeyDown(event), { signal, capture: true });
    // Safari gives the focus to nothing when a link or a checkbox is pressed, so that alone must not close it.
    const onFocusOut = ({ relatedTarget }: FocusEvent) => {
      if (relatedTarget instanceof Node && !panel.node.contains(relatedTarget)) this.close();
    };
    panel.node.addEventListener("focusout", onFocusOut, { signal });
  }

  get isOpen(): boolean {
    return this.#opening !== undefined;
  }

  open(): void {
    if (!this.#opening) {
      this.#opening = new AbortController();
      const options = { signal: this.#opening.signal, capture: true, passive: true };
      addEventListener(
        "pointerdown",
        (event) => event.composedPath().includes(this.#panel.node) || this.close(),
        options,
      );
      for (const type of ["scroll", "resize", "transitionend"]) addEventListener(type, () => this.#place(), options);
      visualViewport?.addEventListener("resize", () => this.#place(), options);
      this.#panel.setCollapsed(false);
      this.#panel.drawer.showPopover?.();
    }
    this.#place();
  }

  close(): void {
    if (!this.#opening) return;
    this.#opening.abort();
    this.#opening = undefined;
    if (this.#panel.drawer.isConnected) this.#panel.drawer.hidePopover?.();
    this.#panel.setCollapsed(true);
  }

  remove(): void {
    this.close();
    this.#life.abort();
    this.#panel.setCollapsed(false);
    for (const name of ["popover", "part", "style"]) this.#panel.drawer.removeAttribute(name);
  }

  /** With the results out of sight, these keys bring them back and choose nothing. */
  #onKeyDown(event: KeyboardEvent): void {
    if (this.isOpen || !["ArrowDown", "ArrowUp", "Enter"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    this.open();
  }

  /** Hangs the results from the input, towards the middle of the window and wholly inside it. */
  #place(): void {
    const { drawer, node } = this.#panel;
    const input = node.getBoundingClientRect();
    const windowWidth = document.documentElement.clientWidth;
    const windowBottom = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
    const room = windowWidth - 2 * margin;
    drawer.style.minWidth = `${Math.min(input.width, room)}px`;
    drawer.style.maxWidth = `${room}px`;
    const width = drawer.offsetWidth;
    const left = input.left + input.right > windowWidth ? input.right - width : input.left;
    const top = input.bottom + margin / 2;
    drawer.style.left = `${Math.max(margin, Math.min(left, windowWidth - margin - width))}px`;
    drawer.style.top = `${top}px`;
    drawer.style.maxHeight = `${windowBottom - top - margin}px`;
  }
}
