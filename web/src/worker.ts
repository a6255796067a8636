// One instance of the engine, off the page's thread.

import type { FromWorker, ToWorker } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  room_for(length: number): number;
  respond(): void;
}

let engine: Exports | undefined;
let panic: string | undefined;

function send(message: FromWorker): void {
  postMessage(message);
}

function instantiate(module: WebAssembly.Module): Exports {
  const decoder = new TextDecoder();
  const read = (start: number, length: number): string =>
    decoder.decode(new Uint8Array(exports.memory.buffer, start >>> 0, length >>> 0));
  const instance = new WebAssembly.Instance(module, {
    clock: { milliseconds: performance.now.bind(performance) },
    page: {
      note(start: number, length: number): void {
        send({ kind: "note", json: read(start, length) });
      },
      answer(start: number, length: number): void {
        send({ kind: "answer", json: read(start, length), bytes: exports.memory.buffer.byteLength });
      },
      fault(start: number, length: number): void {
        panic = read(start, length);
      },
    },
  });
  const exports = instance.exports as unknown as Exports;
  return exports;
}

function explained(error: unknown): FromWorker {
  const limit = (message: string): FromWorker => ({ kind: "failure", code: "limit", message });
  // The engine checks its arithmetic, so a length that passes 32 bits ends here and not in a wrong answer.
  if (panic?.includes("overflow")) return limit("this is too large for a browser; the installed program goes further");
  if (panic !== undefined) return { kind: "failure", code: "internal", message: `a fault in Algebroid: ${panic}` };
  // Browsers have no common type for this error.
  if (/call stack|recursion/i.test(String(error))) {
    return limit("this is nested too deeply for the browser; the installed program goes further");
  }
  // Only an allocation that fails stops the engine without a panic.
  return limit(`the browser has no more memory for this (${String(error)})`);
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    if (typeof data !== "string") {
      engine = instantiate(data);
    } else if (engine !== undefined) {
      const request = new TextEncoder().encode(data);
      const start = engine.room_for(request.length) >>> 0;
      new Uint8Array(engine.memory.buffer, start, request.length).set(request);
      engine.respond();
    }
  } catch (error) {
    engine = undefined;
    send(explained(error));
  }
});
