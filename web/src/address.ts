// The program in the address, and the copies that keep it through a reload.

const PREFIX = "#code=";
/** Firefox takes no address over 1 MiB. */
const LONGEST = 1_000_000;
/** Safari allows a hundred changes of the address in ten seconds. */
const PAUSE = 300;
const KEY = `algebroid:${location.pathname}`;

let timer: number | undefined;

/** Also escapes the brackets and marks that would end a link in Markdown or in a mail. Empty if it is too long. */
function fragment(text: string): string {
  const escaped = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  const encoded = encodeURIComponent(text.toWellFormed()).replace(/[!'()*~]|\.$/g, escaped);
  return encoded.length <= LONGEST ? PREFIX + encoded : "";
}

export function linkTo(text: string): string | undefined {
  const own = fragment(text);
  return own === "" ? undefined : new URL(own, location.href).href;
}

/** The text of the present entry in the history. What is no valid escape stays as it was typed, and so does `+`. */
export function addressed(): string | undefined {
  if (!location.hash.startsWith(PREFIX)) return typeof history.state === "string" ? history.state : undefined;
  const decoded = (run: string): string =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (byte) => parseInt(byte, 16)));
  return location.hash.slice(PREFIX.length).replace(/(%[0-9a-f]{2})+/gi, decoded);
}

/** Storage can be forbidden or full, and the address still holds the text then. */
function tried<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** What was being typed in this tab; or else the program of the link; or else what was typed last time. */
export function restored(): string | undefined {
  const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const typed = entry?.type === "reload" ? tried(() => sessionStorage.getItem(KEY)) : undefined;
  return typed ?? addressed() ?? tried(() => localStorage.getItem(KEY)) ?? undefined;
}

function store(storage: () => Storage, text: string): void {
  tried(() => {
    // An older text must not be taken for this one, if there is no room for it.
    storage().removeItem(KEY);
    storage().setItem(KEY, text);
  });
}

function write(method: "pushState" | "replaceState", text: string): void {
  clearTimeout(timer);
  const own = fragment(text);
  tried(() => {
    history[method](own === "" ? text : null, "", location.pathname + location.search + own);
  });
}

/** Keeps a text that came from a link or from the history. It does not replace what was typed last time. */
export function shown(text: string): void {
  clearTimeout(timer);
  store(() => sessionStorage, text);
}

export function typed(text: string): void {
  shown(text);
  store(() => localStorage, text);
  timer = window.setTimeout(write, PAUSE, "replaceState", text);
}

/** Starts a new entry in the history, so that Back returns to the old text. */
export function replaced(old: string, text: string): void {
  write("replaceState", old);
  write("pushState", text);
  shown(text);
}
