// Runs in the browser, in the themes' components.

/** Has a router open the box's results. `navigate` gets a path with the base and the anchor. It returns how to stop. */
export function routeResults(navigate: (path: string) => void): () => void {
  function onSelect(event: Event): void {
    const { path } = (event as CustomEvent<{ path?: string }>).detail;
    if (!path || event.defaultPrevented) return;
    event.preventDefault();
    navigate(path);
  }
  // On the window, so that the site's own listeners come first.
  addEventListener("findling-select", onSelect);
  return () => removeEventListener("findling-select", onSelect);
}
