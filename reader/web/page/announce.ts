// Tells screen readers what has changed.

export function announce(text: string): void {
  document.getElementById("announcer")?.replaceChildren(text);
}
