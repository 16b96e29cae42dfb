/** Runs in the page, and gives the elements that a locator's steps lead to. Like Playwright, it looks into shadow roots. */
export function find(steps) {
  const roles = {
    button: "button",
    checkbox: "[type=checkbox]",
    combobox: "select",
    dialog: "dialog",
    heading: "h1, h2, h3",
    link: "a[href]:not([role])",
  };
  const below = (node) =>
    [...(node.shadowRoot?.children ?? []), ...node.children].flatMap((child) => [child, ...below(child)]);
  const has = (text, wanted) => (text ?? "").toLowerCase().includes(wanted.toLowerCase());
  const labelOf = (node) => node.getAttribute("aria-label") ?? node.labels?.[0]?.textContent;
  // A selector in the page does not reach into the box, so what follows the box's tag is matched inside it.
  const inBox = /^findling-search /;
  const matches = (node, selector) =>
    inBox.test(selector)
      ? node.getRootNode().host?.localName === "findling-search" &&
        node.matches(selector.replaceAll("findling-search ", ""))
      : node.matches(selector);
  const tests = {
    css: matches,
    label: (node, text) => has(labelOf(node), text),
    placeholder: (node, text) => has(node.getAttribute("placeholder"), text),
    text: (node, text) => node.children.length === 0 && has(node.textContent, text),
    role: (node, role, { name, checked, selected } = {}) =>
      node.matches(`[role=${role}], ${roles[role] ?? `[role=${role}]`}`) &&
      node.checkVisibility() &&
      (!name || has(labelOf(node) ?? node.textContent, name)) &&
      (!checked || node.checked) &&
      (!selected || node.ariaSelected === "true"),
  };
  return steps.reduce(
    (nodes, [kind, ...args]) =>
      kind === "at"
        ? [nodes.at(args[0]) ?? []].flat()
        : [...new Set(nodes.flatMap(below))].filter((node) => tests[kind](node, ...args)),
    [document],
  );
}
