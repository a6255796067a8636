// The editor, with its keys.

import { acceptCompletion, closeBrackets, closeBracketsKeymap, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import {
  activateHover,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type Rect,
  tooltips,
} from "@codemirror/view";
import type { Range } from "./protocol";

export function createEditor(parent: HTMLElement, text: string, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      extensions,
      lineNumbers(),
      history(),
      bracketMatching(),
      closeBrackets(),
      highlightSpecialChars(),
      placeholder("values(curve(y^2 - x^5))"),
      tooltips({ parent: document.body, tooltipSpace: belowTheBar }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorState.languageData.of(() => [
        { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
      ]),
      keymap.of([
        ...closeBracketsKeymap,
        // Enter ends a line, even after a name that begins a longer one.
        ...completionKeymap.filter(({ key }) => key !== "Enter"),
        { key: "Tab", run: acceptCompletion },
        { key: "Mod-i", run: hoverAtCursor, preventDefault: true },
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      // A phone has no hover, so a tap asks instead.
      EditorView.domEventHandlers({
        click(event, view) {
          const at = view.posAtCoords({ x: event.clientX, y: event.clientY });
          if (at !== null && matchMedia("(hover: none)").matches) hoverAt(view, at);
        },
      }),
    ],
  });
}

function belowTheBar(): Rect {
  const { clientWidth, clientHeight } = document.documentElement;
  const top = document.querySelector("header")?.getBoundingClientRect().bottom ?? 0;
  return { top, left: 0, bottom: clientHeight, right: clientWidth };
}

function hoverAt(view: EditorView, at: number): void {
  activateHover(view, at, 1, { until: (change) => change.docChanged || change.selection !== undefined });
}

function hoverAtCursor(view: EditorView): boolean {
  hoverAt(view, view.state.selection.main.head);
  return true;
}

/** One step that Undo takes back. */
export function replaceText(view: EditorView, text: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  });
}

export function select(view: EditorView, { from, to }: Range): void {
  const { length } = view.state.doc;
  view.dispatch({ selection: { anchor: Math.min(from, length), head: Math.min(to, length) }, scrollIntoView: true });
  view.focus();
}
