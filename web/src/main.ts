// Joins the editor, the results, the address and the buttons.

import { EditorView, keymap } from "@codemirror/view";
import * as address from "./address";
import { byId, downloadText } from "./dom";
import { createEditor, replaceText, select } from "./editor";
import { Engine, loadModule, loadWorker, type Parts } from "./engine";
import { EXAMPLES, FIRST } from "./examples";
import { language } from "./language";
import { Results } from "./results";
import { Runner } from "./runner";

/** The editor reads no more than about a megabyte, and a larger file is most likely no program. */
const LARGEST_FILE = 4 << 20;

const parts: Parts = Promise.all([loadModule(), loadWorker()]);
const status = byId("status", HTMLElement);
let fileName = "program.curve";
let isLoading = false;

const view = createEditor(byId("editor", HTMLElement), address.restored() ?? FIRST, [
  language(parts),
  keymap.of([
    { key: "Mod-Enter", run: () => (void runner.run(), true) },
    { key: "Mod-s", run: () => (save(), true) },
  ]),
  EditorView.updateListener.of(({ docChanged }) => {
    if (!docChanged) return;
    notice("");
    if (!isLoading) address.typed(text());
    runner.edited();
  }),
]);
const results = new Results(byId("results", HTMLElement), (range) => {
  select(view, range);
});
const runner = new Runner(parts, text, results, status, byId("run", HTMLButtonElement));

function text(): string {
  return view.state.doc.toString();
}

function notice(message: string): void {
  Object.assign(byId("notice", HTMLElement), { textContent: message, hidden: message === "" });
}

function show(program: string, name: string): void {
  fileName = name;
  isLoading = true;
  replaceText(view, program);
  isLoading = false;
  byId("output", HTMLElement).scrollTop = 0;
  void runner.run();
}

function load(program: string, name: string): void {
  address.replaced(text(), program);
  show(program, name);
}

function save(): void {
  downloadText(fileName, text());
}

async function open(file: File): Promise<void> {
  const engine = new Engine(parts);
  const read = async (): Promise<string> => {
    if (file.size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE >> 20} MiB`);
    const decoded = await engine.ask("decode", { bytes: [...new Uint8Array(await file.arrayBuffer())] });
    if ("problem" in decoded) throw new Error(decoded.problem);
    return decoded.text;
  };
  try {
    load(await read(), file.name);
  } catch (error) {
    notice(`Cannot open ${file.name}: ${error instanceof Error ? error.message : String(error)}.`);
  }
  engine.close();
}

async function copyLink(): Promise<void> {
  const link = address.linkTo(text());
  if (link === undefined) {
    notice("This program is too long for a link. Save it as a file.");
    return;
  }
  try {
    await navigator.clipboard.writeText(link);
    status.textContent = "Link copied";
  } catch {
    // Only a page from https or from this machine may use the clipboard.
    notice(link);
    getSelection()?.selectAllChildren(byId("notice", HTMLElement));
  }
}

const menu = byId("examples", HTMLSelectElement);
menu.append(...EXAMPLES.map(({ title, name }) => new Option(title, name)));
menu.addEventListener("change", () => {
  const example = EXAMPLES.find(({ name }) => name === menu.value);
  menu.value = "";
  if (example !== undefined) load(example.text, example.name);
});

const chooser = byId("file", HTMLInputElement);
chooser.addEventListener("change", () => {
  const file = chooser.files?.[0];
  chooser.value = "";
  if (file !== undefined) void open(file);
});
byId("open", HTMLElement).addEventListener("click", () => {
  chooser.click();
});
byId("save", HTMLElement).addEventListener("click", save);
byId("link", HTMLElement).addEventListener("click", () => void copyLink());

addEventListener("popstate", () => {
  const program = address.addressed();
  if (program === undefined) return;
  address.shown(program);
  show(program, "program.curve");
});

address.shown(text());
parts.then(
  () => runner.run(),
  (error: unknown) => {
    status.textContent = "Not loaded";
    const cure = "Serve this folder, as with “python3 -m http.server”: a browser does not load it from files.";
    notice(location.protocol === "file:" ? cure : `The engine could not be loaded: ${String(error)}`);
  },
);

// For the browser's console: `await algebroid.json(program)` gives the lines of `algebroid run --json`.
const scripted = new Engine(parts);
let queue: Promise<unknown> = parts;
function json(program: string): Promise<string[]> {
  const lines = queue.then(() => scripted.ask("json", { text: program }));
  queue = lines.catch(() => undefined);
  return lines;
}
Object.assign(window, { algebroid: { json } });
