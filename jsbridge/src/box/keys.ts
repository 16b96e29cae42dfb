/** The code of a key that an input method has taken. Safari's last Enter of a composition has only this. */
const composingKeyCode = 229;

export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === composingKeyCode;
}

/** Whether an input event comes from one key, so that more may follow. A paste or a dictated phrase is complete. */
export function isKeystroke(event: Event): boolean {
  if (!(event instanceof InputEvent)) return false;
  if (event.inputType === "insertText") return [...(event.data ?? "")].length === 1;
  return /^(insertComposition|deleteContent)/.test(event.inputType);
}

/** A slash that is not being typed into anything. */
export function isSlash(event: KeyboardEvent): boolean {
  if (event.key !== "/" || event.ctrlKey || event.metaKey) return false;
  const [target] = event.composedPath();
  // Safari leaves the focus in a dialog for a moment after it has closed.
  if (!(target instanceof HTMLElement) || target.getClientRects().length === 0) return true;
  return !(target.isContentEditable || target.matches("input, textarea, select"));
}

export function isCommandK({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  return (ctrlKey || metaKey) && !altKey && !shiftKey && (key === "k" || key === "K");
}
