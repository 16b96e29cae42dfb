import { element, icon } from "./dom.js";
import type { Strings } from "./english.js";
import type { Panel } from "./panel.js";

const commandK = /Mac|iP/.test(navigator.platform) ? "⌘K" : "Ctrl K";

/** The button, and the modal dialog that it opens around a panel. */
export class Dialog {
  readonly #caption = element("span", { part: "button-label" });
  readonly button = element(
    "button",
    { type: "button", part: "button", "aria-haspopup": "dialog", "aria-keyshortcuts": "/ Control+K Meta+K" },
    icon("search"),
    this.#caption,
    element("kbd", { part: "shortcut", "aria-hidden": "true", dir: "ltr", "data-keys": commandK }),
  );
  readonly node = element("dialog", { part: "dialog" });
  readonly #close = element("button", { type: "button", part: "close" });

  constructor(panel: Panel, listeners: { open(): void; closed(): void }) {
    panel.field.append(this.#close);
    this.node.append(panel.node);
    this.button.onclick = listeners.open;
    this.#close.onclick = () => this.node.close();
    this.node.onclose = listeners.closed;
    // A selection dragged out of the input also ends in a click on the backdrop.
    let pressedOutside = false;
    this.node.onpointerdown = ({ target }) => {
      pressedOutside = target === this.node;
    };
    this.node.onclick = ({ target }) => {
      if (pressedOutside && target === this.node) this.node.close();
    };
  }

  label(strings: Strings, placeholder: string): void {
    this.#caption.textContent = placeholder;
    // A theme may hide the caption.
    this.button.ariaLabel = placeholder;
    this.node.ariaLabel = strings.search;
    this.#close.textContent = strings.close;
  }

  remove(): void {
    this.#close.remove();
    this.node.close();
  }
}
