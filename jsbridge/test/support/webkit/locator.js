import assert from "node:assert/strict";
import { find } from "./find.js";

/** The part of Playwright's Locator that the box's tests use. With no steps it stands for the document. */
export class Locator {
  #page;
  #steps;

  constructor(page, steps = []) {
    this.#page = page;
    this.#steps = steps;
  }

  #then = (...step) => new Locator(this.#page, [...this.#steps, step]);
  locator = (selector) => this.#then("css", selector);
  getByRole = (role, options = {}) => this.#then("role", role, options);
  getByLabel = (text) => this.#then("label", text);
  getByPlaceholder = (text) => this.#then("placeholder", text);
  getByText = (text) => this.#then("text", text);
  first = () => this.#then("at", 0);
  last = () => this.#then("at", -1);

  evaluateAll = (action, argument) =>
    this.#page.evaluate(`(${action})((${find})(${JSON.stringify(this.#steps)}), ${JSON.stringify(argument)})`);

  /** Waits until there is exactly one element, and runs `action` on it before the page can replace it. */
  async evaluate(action, argument) {
    const onOne = `async (nodes, argument) =>
      ({ count: nodes.length, value: nodes.length === 1 ? await (${action})(nodes[0], argument) : undefined })`;
    const { value } = await this.#page.until(JSON.stringify(this.#steps), async () => {
      const found = await this.evaluateAll(onOne, argument);
      assert.ok(found.count <= 1, `${found.count} elements match ${JSON.stringify(this.#steps)}`);
      return found.count === 1 && found;
    });
    return value;
  }

  count = () => this.evaluateAll((nodes) => nodes.length);
  allTextContents = () => this.evaluateAll((nodes) => nodes.map((node) => node.textContent));
  isVisible = () => this.evaluateAll((nodes) => nodes.some((node) => node.checkVisibility()));
  textContent = () => this.evaluate((node) => node.textContent);
  inputValue = () => this.evaluate((node) => node.value);
  getAttribute = (name) => this.evaluate((node, key) => node.getAttribute(key), name);
  boundingBox = () => this.evaluate((node) => node.getBoundingClientRect().toJSON());
  focus = () => this.evaluate((node) => node.focus());
  blur = () => this.evaluate((node) => node.blur());

  waitFor = ({ state = "visible" } = {}) =>
    this.#page.until(JSON.stringify(this.#steps), async () => (await this.isVisible()) === (state === "visible"));

  dispatchEvent = (type, init) =>
    this.evaluate(
      (node, [name, keys]) => node.dispatchEvent(new KeyboardEvent(name, { bubbles: true, ...keys })),
      [type, init],
    );

  async fill(text) {
    await this.waitFor();
    await this.evaluate((node, value) => {
      node.focus();
      node.select();
      document.execCommand(value ? "insertText" : "delete", false, value);
    }, text);
  }

  async selectOption(label) {
    await this.waitFor();
    await this.evaluate((node, wanted) => {
      node.value = [...node.options].find(({ text }) => text === wanted).value;
      node.dispatchEvent(new Event("change", { bubbles: true }));
    }, label);
  }

  async press(key) {
    await this.focus();
    await this.#page.keyboard.press(key);
  }

  hover = async () => this.#page.mouse.move(...(await this.#middle()));
  click = async () => this.#page.mouse.click(...(await this.#middle()));
  check = async () => (await this.evaluate((node) => node.checked)) || this.click();

  async #middle() {
    await this.waitFor();
    return this.evaluate((node) => {
      node.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = node.getBoundingClientRect();
      return [Math.round(x + width / 2), Math.round(y + height / 2)];
    });
  }
}
