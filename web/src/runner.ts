// Runs the text as it changes, and shows how far that has come.

import { Engine, Failure, type Parts } from "./engine";
import type { Note, Statement } from "./protocol";
import type { Results } from "./results";

/** Milliseconds after the last key. */
const PAUSE = 250;
/** A quicker run shows no progress. */
const PATIENCE = 300;

interface Run {
  started: number;
  statement: Statement;
  activity: string;
}

export class Runner {
  private readonly engine: Engine;
  private current: Run | undefined;
  private pause: number | undefined;

  constructor(
    parts: Parts,
    private readonly text: () => string,
    private readonly results: Results,
    private readonly status: HTMLElement,
    private readonly control: HTMLButtonElement,
  ) {
    this.engine = new Engine(parts);
    control.addEventListener("click", () => {
      if (control.textContent === "Stop") this.engine.stop();
      else void this.run();
    });
  }

  edited(): void {
    // The run under way is of a text that is gone. If it ends before the next one starts, its work is kept.
    this.current = undefined;
    this.results.markStale();
    this.results.dropPending();
    clearTimeout(this.pause);
    this.pause = window.setTimeout(() => void this.run(), PAUSE);
  }

  async run(): Promise<void> {
    clearTimeout(this.pause);
    this.engine.stop();
    const run: Run = { started: performance.now(), statement: { from: 0, to: 0, line: 1 }, activity: "computing" };
    const text = this.text();
    this.current = run;
    this.results.begin(text);
    const ticking = setInterval(() => {
      if (this.current === run) this.tick(run);
    }, 100);
    const failure = await this.engine
      .ask("run", { text }, (note) => {
        if (this.current === run) this.hear(run, note);
      })
      .then(
        ({ error }) => error ?? undefined,
        (error: unknown) => {
          const { code, message } = error instanceof Failure ? error : new Failure("internal", String(error));
          return { ...run.statement, code, message, help: null };
        },
      );
    clearInterval(ticking);
    if (this.current !== run) return;
    this.current = undefined;
    this.results.end(failure);
    const ending = failure?.code === "interrupted" ? "Stopped at" : "Error in";
    this.show(failure === undefined ? "Done" : `${ending} line ${failure.line}`, "Run");
  }

  private hear(run: Run, note: Note): void {
    switch (note.note) {
      case "started":
        [run.statement, run.activity] = [{ from: note.from, to: note.to, line: note.line }, "computing"];
        this.results.dropPending();
        break;
      case "progress":
        run.activity = note.text;
        break;
      case "found":
        this.results.found(run.statement, note.text);
        break;
      case "preview":
        this.results.preview(note, note.html);
        break;
      case "result":
        this.results.result(note, note.html, note.tikz);
    }
  }

  private tick({ started, statement, activity }: Run): void {
    const elapsed = performance.now() - started;
    if (elapsed >= PATIENCE) this.show(`Line ${statement.line}: ${activity} (${Math.floor(elapsed / 1000)} s)`, "Stop");
  }

  private show(status: string, control: "Run" | "Stop"): void {
    this.status.textContent = status;
    this.control.textContent = control;
    this.control.className = control.toLowerCase();
    this.control.disabled = false;
  }
}
