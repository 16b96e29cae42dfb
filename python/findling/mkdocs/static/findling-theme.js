// Material's instant loading sees only clicks on the page's own links, and not on those inside the box.
addEventListener("findling-select", (event) => {
  if (!event.detail.path || event.defaultPrevented || !globalThis.document$) return;
  event.preventDefault();
  const link = Object.assign(document.createElement("a"), { href: event.detail.url });
  document.body.append(link);
  link.click();
  link.remove();
});

// MkDocs's own theme shows its search when S is pressed.
addEventListener("show.bs.modal", (event) => {
  if (event.target.id !== "mkdocs_search_modal") return;
  event.preventDefault();
  document.querySelector("findling-search")?.focus();
});
