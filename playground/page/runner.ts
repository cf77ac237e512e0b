/** A worker, and the requests that it has yet to answer. */
import type { Calls, Found, Given, Reply, Report, Request, Verdict } from '../protocol.js';

export class Failure extends Error {
  readonly verdict: Verdict;

  constructor(verdict: Verdict) {
    super(verdict.message);
    this.verdict = verdict;
  }
}

interface Waiting {
  readonly resolve: (found: unknown) => void;
  readonly reject: (failure: Failure) => void;
  readonly report?: Report;
}

export class Runner {
  readonly #waiting = new Map<number, Waiting>();
  #worker?: Worker;
  #lastId = 0;

  /** Rejects with a `Failure`. After `stop` it never settles, so nothing late can reach the page. */
  ask<Call extends keyof Calls>(call: Call, given: Given<Call>, report?: Report): Promise<Found<Call>> {
    const request: Request<Call> = { id: ++this.#lastId, call, given };
    return new Promise((resolve, reject) => {
      this.#waiting.set(request.id, { resolve: (found) => resolve(found as Found<Call>), reject, report });
      (this.#worker ??= this.#start()).postMessage(request);
    });
  }

  /** The library is synchronous, so only the end of its worker stops it. The next request starts another. */
  stop(): void {
    if (this.#waiting.size > 0) this.#discard();
  }

  #discard(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.clear();
  }

  #start(): Worker {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => this.#receive(data));
    worker.addEventListener('error', ({ message }) => {
      if (worker !== this.#worker) return;
      const failure = new Failure({ kind: 'fault', message: message ?? 'the worker did not load; reload the page' });
      for (const { reject } of this.#waiting.values()) reject(failure);
      this.#discard();
    });
    return worker;
  }

  #receive(reply: Reply): void {
    const waiting = this.#waiting.get(reply.id);
    if ('progress' in reply) return waiting?.report?.(reply.progress);
    this.#waiting.delete(reply.id);
    if ('failure' in reply) waiting?.reject(new Failure(reply.failure));
    else waiting?.resolve(reply.found);
  }
}
