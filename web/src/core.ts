// The Rust core in a worker, which takes one request at a time and can be stopped.

import { byId } from "./dom";
import type { Answers, Failure, Message, News, Reply } from "./protocol";

declare const WORKER_SOURCE: string;

const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
const compiled = unpacked(decoded(byId("module", HTMLScriptElement).text)).then((bytes) => WebAssembly.compile(bytes));

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let position = 0; position < text.length; position++) bytes[position] = text.charCodeAt(position);
  return bytes;
}

function unpacked(gzip: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  return new Response(new Blob([gzip]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

interface Job {
  request: string;
  file: Uint8Array;
  hear: (news: unknown) => void;
  settle: (answer: unknown) => void;
}

export class Core {
  private worker: Worker | null = null;
  /** The first is at work. */
  private jobs: Job[] = [];

  async ask<Kind extends keyof Answers>(
    ask: Kind,
    fields: object = {},
    file: Uint8Array = new Uint8Array(),
    onNews?: (news: News<Kind>) => unknown,
  ): Promise<Answers[Kind] | Failure> {
    // Half of a surrogate pair is no Unicode, so it is sent as the sign for a broken character.
    const request = JSON.stringify({ ask, ...fields }, (_, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value,
    );
    const answer = await new Promise((settle) => {
      const hear = (news: unknown): void => void onNews?.(news as News<Kind>);
      if (this.jobs.push({ request, file, hear, settle }) === 1) void this.start();
    });
    return answer as Answers[Kind] | Failure;
  }

  /** Ends every open request. */
  stop(): void {
    if (this.jobs.length > 0) this.dismiss();
    for (const job of this.jobs.splice(0)) job.settle({ error: "stopped", isAborted: true });
  }

  private dismiss(): void {
    this.worker?.terminate();
    this.worker = null;
  }

  private async start(): Promise<void> {
    const job = this.jobs[0];
    const module = await compiled;
    if (job === undefined || job !== this.jobs[0]) return;
    const finish = (answer: object): void => {
      if (job !== this.jobs[0]) return;
      if ("isAborted" in answer) this.dismiss();
      this.jobs.shift();
      job.settle(answer);
      void this.start();
    };
    this.worker ??= new Worker(source);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("answer" in data) finish(data.answer);
      else if (job === this.jobs[0]) job.hear(data.news);
    };
    this.worker.onerror = () => finish({ error: "the browser could not run the search", isAborted: true });
    this.worker.postMessage({ module, request: job.request, file: job.file } satisfies Message);
  }
}

/** For requests that take no time, and are never stopped. */
export const reader = new Core();
