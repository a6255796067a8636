// Colours, diagnostics, hovers and completions in CodeMirror, all as the engine gives them.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { type Diagnostic, linter } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, type Tooltip, ViewPlugin } from "@codemirror/view";
import { element, prose, rendered } from "./dom";
import { Engine, type Parts } from "./engine";
import type { Problem } from "./protocol";

/** The engine keeps its own, shorter limits. This one is for a single step that does not look at them. */
const PATIENCE = 8000;
const CHECK_DELAY = 400;

/** A question that was overtaken or stopped leaves the editor as it is. If it was too much, the run says so. */
const nothing = (): null => null;

export function language(parts: Parts): Extension {
  // Colours and completions come at each key, and must not wait behind any algebra.
  const [reading, computing] = [new Engine(parts, PATIENCE), new Engine(parts, PATIENCE)];
  return [
    colours(reading),
    autocompletion({ override: [(context) => completions(reading, context)], defaultKeymap: false, icons: false }),
    linter((view) => diagnostics(computing, view), { delay: CHECK_DELAY }),
    hoverTooltip((view, at, side) => hover(computing, view, side < 0 ? at - 1 : at), { hideOnChange: true }),
  ];
}

function colours(engine: Engine): Extension {
  const painted = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.find((effect) => effect.is(painted))?.value ?? marks.map(change.changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  async function paint(view: EditorView): Promise<void> {
    const { doc } = view.state;
    const found = await engine.ask("colours", { text: doc.toString() }).catch(nothing);
    if (found === null || view.state.doc !== doc) return;
    const marks = found
      .filter(({ from, to }) => from < to)
      .map(({ from, to, kind }) => Decoration.mark({ class: `is-${kind}` }).range(from, to));
    view.dispatch({ effects: painted.of(Decoration.set(marks, true)) });
  }
  const plugin = ViewPlugin.define((view) => {
    void paint(view);
    return {
      update({ docChanged }): void {
        if (docChanged) void paint(view);
      },
    };
  });
  return [field, plugin];
}

async function completions(engine: Engine, context: CompletionContext): Promise<CompletionResult | null> {
  // One letter is most often a coordinate, and all that was meant.
  if (!context.explicit && context.matchBefore(/\p{L}[\p{L}\d_]+$|[\p{L})\]]\.\p{L}*$/u) === null) return null;
  const found = await engine.ask("complete", { text: context.state.doc.toString(), at: context.pos }).catch(nothing);
  if (found === null) return null;
  const options = found.items.map(({ label, kind, detail, html }) => ({
    label,
    detail: detail.startsWith(`${label}(`) ? detail.slice(label.length) : detail,
    type: kind,
    info: html === "" ? undefined : () => rendered("card", html),
  }));
  return { from: found.from, to: found.to, options, filter: false };
}

async function diagnostics(engine: Engine, view: EditorView): Promise<Diagnostic[]> {
  const { doc } = view.state;
  const found = (await engine.ask("check", { text: doc.toString() }).catch(nothing)) ?? [];
  return found.map((problem) => ({
    from: problem.from,
    to: problem.to,
    severity: problem.severity,
    message: problem.message,
    renderMessage: () => described(problem),
    actions: problem.fixes.map(({ title, ...changes }) => ({
      name: title.replaceAll("`", ""),
      apply(): void {
        if (view.state.doc === doc) view.dispatch({ changes });
      },
    })),
  }));
}

export function described({ message, help }: Pick<Problem, "message" | "help">): HTMLElement {
  return element("div", "problem", prose("", message), ...(help === null ? [] : [prose("help", help)]));
}

async function hover(engine: Engine, view: EditorView, at: number): Promise<Tooltip | null> {
  const found = await engine.ask("hover", { text: view.state.doc.toString(), at }).catch(nothing);
  return found && { pos: found.from, end: found.to, create: () => ({ dom: rendered("card", found.html) }) };
}
