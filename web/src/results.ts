// The column of results. Those of an older text stay, greyed, only until the new run reaches their place.

import { button, download, downloadText, element, rendered } from "./dom";
import { described } from "./language";
import type { Problem, Range, Statement } from "./protocol";

/** A longer page would be slow to type beside. */
const MOST_RESULTS = 1000;
const MOST_FINDINGS = 200;
const LONGEST_HEADING = 200;

interface Entry {
  source: string;
  html: string;
  body: HTMLElement;
}

export class Results {
  private text = "";
  /** What this run has shown, and what the last one did. */
  private entries: Entry[] = [];
  private earlier: Entry[] = [];
  private omitted = 0;
  private pending: HTMLElement | undefined;

  constructor(
    private readonly parent: HTMLElement,
    private readonly reveal: (range: Range) => void,
  ) {}

  markStale(): void {
    for (const child of this.parent.children) child.classList.add("stale");
  }

  begin(text: string): void {
    this.dropPending();
    this.earlier = [...this.entries, ...this.earlier.slice(this.entries.length)];
    [this.text, this.entries, this.omitted] = [text, [], 0];
    this.markStale();
  }

  result(statement: Statement, html: string, tikz: string[]): void {
    this.dropPending();
    if (this.entries.length === MOST_RESULTS) {
      this.omitted += 1;
      return;
    }
    const [source, old] = [this.source(statement), this.earlier[this.entries.length]];
    // The same result keeps its open folds, and its pictures do not flicker.
    const body = old?.source === source && old.html === html ? old.body : withDownloads(rendered("view", html), tikz);
    const place = this.parent.children[this.entries.length];
    const article = element("article", "result", this.heading(statement), body);
    if (place === undefined) this.parent.append(article);
    else place.replaceWith(article);
    this.entries.push({ source, html, body });
  }

  /** The cheap facts of a result that is still being computed. */
  preview(statement: Statement, html: string): void {
    this.pendingFor(statement).append(rendered("view", html));
  }

  found(statement: Statement, line: string): void {
    const pending = this.pendingFor(statement);
    const list = pending.querySelector(".found") ?? pending.appendChild(element("div", "found"));
    list.append(element("div", "", line));
    if (list.childElementCount > MOST_FINDINGS) list.firstElementChild?.remove();
  }

  dropPending(): void {
    this.pending?.remove();
    this.pending = undefined;
  }

  /** What a failed statement had found stays above its error. */
  end(failure?: Statement & Pick<Problem, "code" | "message" | "help">): void {
    for (const stale of this.parent.querySelectorAll(":scope > .stale")) stale.remove();
    this.earlier = [];
    if (this.omitted > 0) this.parent.append(element("p", "aside", `${this.omitted} further results are not shown.`));
    if (failure !== undefined) {
      const article = this.pendingFor(failure);
      article.className = failure.code === "interrupted" ? "stopped" : "error";
      article.append(described(failure));
      this.parent.append(article);
    } else if (this.entries.length === 0) {
      this.parent.append(element("p", "aside", "Nothing to show yet. An expression on a line of its own gives a result."));
    }
    this.pending = undefined;
  }

  private pendingFor(statement: Statement): HTMLElement {
    if (this.pending === undefined) {
      this.pending = element("article", "pending", this.heading(statement));
      this.parent.insertBefore(this.pending, this.parent.children[this.entries.length] ?? null);
    }
    return this.pending;
  }

  private source({ from, to }: Range): string {
    return this.text.slice(from, Math.min(to, from + LONGEST_HEADING));
  }

  private heading(statement: Statement): HTMLElement {
    const heading = button("source", element("span", "line", String(statement.line)), () => {
      this.reveal(statement);
    });
    heading.append(element("code", "", this.source(statement)));
    heading.title = `Go to line ${statement.line}`;
    return heading;
  }
}

function withDownloads(body: HTMLElement, tikz: string[]): HTMLElement {
  body.querySelectorAll("img").forEach((image, index) => {
    const links = element(
      "figcaption",
      "",
      "Download ",
      button("link", "SVG", () => {
        download("picture.svg", image.src);
      }),
      button("link", "TikZ", () => {
        downloadText("picture.tex", `${tikz[index] ?? ""}\n`);
      }),
    );
    const figure = element("figure", "");
    image.replaceWith(figure);
    figure.append(image, links);
  });
  return body;
}
