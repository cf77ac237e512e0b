import { Worker } from 'node:worker_threads';

/** A worker that is replaced when a mutant hangs it, crashes it, or leaves a wrong value in a cache. */
export class Runner {
  #bundle;
  #worker;

  constructor(bundle) {
    this.#bundle = bundle;
  }

  stop() {
    void this.#worker?.terminate();
    this.#worker = undefined;
  }

  ask(question, seconds = 300) {
    // The routines have their switches only as JavaScript.
    const options = { workerData: this.#bundle, env: { ...process.env, VERIMAT_ENGINE: 'js' } };
    const worker = (this.#worker ??= new Worker(new URL('worker.js', import.meta.url), options).on(
      'error',
      () => undefined,
    ));
    return new Promise((resolve) => {
      const settle = (reply) => {
        clearTimeout(timer);
        worker.off('message', settle).off('error', abandon);
        resolve(reply);
      };
      const abandon = (error) => {
        this.stop();
        settle({ failure: String(error), isAbandoned: true });
      };
      const timer = setTimeout(abandon, 1000 * seconds, 'it does not end');
      worker.on('message', settle).on('error', abandon).postMessage(question);
    });
  }

  /** Whether the test fails with the mutant, and only with it. */
  async kills({ name, seconds }, mutant) {
    for (let attempt = 0; attempt < 2; attempt++) {
      await this.ask({ file: name.split(' > ')[0] });
      const { failure, isAbandoned } = await this.ask({ name, mutant }, 5 + 10 * seconds);
      if (!failure || isAbandoned) return Boolean(failure);
      if (!(await this.ask({ name, mutant: -1 }, 10 + 20 * seconds)).failure) return true;
      this.stop();
    }
    // It failed in a fresh worker too, and spoilt a cache on the way.
    return true;
  }
}
