// Small helpers for the document.

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/** Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** The only way in for markup. It is for the engine's `html` fields, in which the user's text is escaped. */
export function rendered(className: string, html: string): HTMLElement {
  const made = element("div", className);
  made.innerHTML = html;
  return made;
}

export function button(className: string, label: Node | string, action: () => void): HTMLButtonElement {
  const made = element("button", className, label);
  made.addEventListener("click", action);
  return made;
}

/** A message of the engine, whose `code` stands between backticks. */
export function prose(className: string, text: string): HTMLElement {
  const pieces = text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? element("code", "", piece) : piece));
  return element("div", className, ...pieces);
}

export function download(name: string, address: string): void {
  Object.assign(element("a", ""), { href: address, download: name }).click();
}

export function downloadText(name: string, text: string): void {
  // As plain text, some browsers would add ".txt" to the name.
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  download(name, address);
  setTimeout(() => {
    URL.revokeObjectURL(address);
  }, 60_000);
}
