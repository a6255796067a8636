// Asks questions of a worker, one at a time.
//
// A plain file server does not let threads share memory, so a busy worker cannot be told anything. It is stopped by
// ending it, and the next question starts another.

import type { FromWorker, Note, Questions, ToWorker } from "./protocol";

/** An instance never gives memory back, so one that has grown to this is replaced. */
const MOST_KEPT_BYTES = 384 << 20;

export class Failure extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch(ENGINE_FILE);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${ENGINE_FILE}`);
  let bytes = await response.arrayBuffer();
  // Some servers mark a .gz file as an encoding, and then the browser has unpacked it already.
  if (new Uint8Array(bytes)[0] !== 0) {
    bytes = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }
  return WebAssembly.compile(bytes);
}

/** The worker's text is kept, so that Stop does not need the server again. */
export async function loadWorker(): Promise<string> {
  const response = await fetch(WORKER_FILE);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${WORKER_FILE}`);
  return URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }));
}

export type Parts = Promise<[WebAssembly.Module, string]>;

interface Job {
  ask: keyof Questions;
  request: string;
  hear: (note: Note) => void;
  resolve: (answer: unknown) => void;
  reject: (failure: Failure) => void;
}

export class Engine {
  private parts: Awaited<Parts> | undefined;
  private worker: Worker | undefined;
  private current: Job | undefined;
  private waiting: Job[] = [];
  private timer: number | undefined;

  /** A question that takes more than `patience` milliseconds is stopped. */
  constructor(
    parts: Parts,
    private readonly patience?: number,
  ) {
    parts.then(
      (loaded) => {
        this.parts = loaded;
        this.next();
      },
      // The page reports that.
      () => undefined,
    );
  }

  /** Replaces a question of the same kind that is still waiting. Fails with a `Failure`. */
  ask<Kind extends keyof Questions>(
    ask: Kind,
    fields: Questions[Kind]["request"],
    hear: (note: Note) => void = () => undefined,
  ): Promise<Questions[Kind]["answer"]> {
    // Half a surrogate pair is no text to the engine. Its replacement has the same length.
    const request = JSON.stringify({ ask, ...fields }, (_, value: unknown) =>
      typeof value === "string" ? value.toWellFormed() : value,
    );
    return new Promise((resolve, reject) => {
      for (const job of this.waiting.filter((job) => job.ask === ask)) job.reject(stopped());
      this.waiting = this.waiting.filter((job) => job.ask !== ask);
      this.waiting.push({ ask, request, hear, reject, resolve: resolve as Job["resolve"] });
      this.next();
    });
  }

  stop(): void {
    if (this.current !== undefined) this.fail(stopped());
  }

  /** Frees the memory of an engine that has nothing to do. */
  close(): void {
    this.finish(false);
  }

  private next(): void {
    if (this.current !== undefined || this.parts === undefined) return;
    this.current = this.waiting.shift();
    if (this.current === undefined) return;
    this.worker ??= this.started(...this.parts);
    this.worker.postMessage(this.current.request satisfies ToWorker);
    if (this.patience !== undefined) this.timer = window.setTimeout(this.stop.bind(this), this.patience);
  }

  private started(module: WebAssembly.Module, script: string): Worker {
    const worker = new Worker(script);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = (): void => {
      if (worker === this.worker) this.fail(new Failure("internal", "the browser could not run the engine"));
    };
    worker.postMessage(module satisfies ToWorker);
    return worker;
  }

  private receive(message: FromWorker): void {
    if (message.kind === "note") {
      this.current?.hear(JSON.parse(message.json) as Note);
    } else if (message.kind === "failure") {
      this.fail(new Failure(message.code, message.message));
    } else {
      this.current?.resolve(JSON.parse(message.json));
      this.finish(message.bytes <= MOST_KEPT_BYTES);
    }
  }

  private fail(failure: Failure): void {
    this.current?.reject(failure);
    this.finish(false);
  }

  private finish(keepsWorker: boolean): void {
    clearTimeout(this.timer);
    this.current = undefined;
    if (!keepsWorker) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    this.next();
  }
}

function stopped(): Failure {
  return new Failure("interrupted", "the computation was stopped");
}
