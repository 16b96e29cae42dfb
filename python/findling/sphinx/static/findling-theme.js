// The PyData theme takes Ctrl-K for a dialog of its own, before the box can see the key.
addEventListener(
  "keydown",
  (event) => {
    const isCommandK = (event.ctrlKey || event.metaKey) && event.key?.toLowerCase() === "k";
    if (!isCommandK || !document.querySelector(".findling-navbar")) return;
    const box = [...document.querySelectorAll("findling-search")].find((box) => box.getClientRects().length > 0);
    if (!box || box.getAttribute("shortcuts") === "off") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    box.focus();
  },
  { capture: true },
);
