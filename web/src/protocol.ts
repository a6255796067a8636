// The requests and answers of notation/src/page/, and the messages that carry them to and from a worker.

export interface Range {
  from: number;
  to: number;
}

export interface Problem extends Range {
  severity: "error" | "warning" | "info";
  code: string;
  message: string;
  help: string | null;
  fixes: (Range & { title: string; insert: string })[];
}

export interface Statement extends Range {
  line: number;
}

export type Note =
  | (Statement & { note: "started" })
  | (Statement & { note: "preview"; html: string })
  | (Statement & { note: "result"; html: string; tikz: string[] })
  | { note: "progress" | "found"; text: string };

export interface Questions {
  run: { request: { text: string }; answer: { error: (Problem & Statement) | null } };
  json: { request: { text: string }; answer: string[] };
  colours: { request: { text: string }; answer: (Range & { kind: string })[] };
  check: { request: { text: string }; answer: Problem[] };
  hover: { request: { text: string; at: number }; answer: (Range & { html: string }) | null };
  complete: {
    request: { text: string; at: number };
    answer: Range & { items: { label: string; kind: string; detail: string; html: string }[] };
  };
  decode: { request: { bytes: number[] }; answer: { text: string } | { problem: string } };
}

/** The first message is the module, and every other one a request in JSON. */
export type ToWorker = WebAssembly.Module | string;

export type FromWorker =
  | { kind: "note"; json: string }
  | { kind: "answer"; json: string; bytes: number }
  | { kind: "failure"; code: "limit" | "internal"; message: string };
