/**
 * Worker threads behind a synchronous call. A job is a pile of tickets in shared memory, and the caller takes tickets
 * like any worker, so it never waits for one to start. It works from the front and they from the back, so that one
 * job after another finds its rows in the same core's cache.
 */

/** Indices of the control words, which lie at the start of the shared memory. */
const TICKETS = 0;
const FINISHED = 16;
const TAKEN_BY_WORKERS = 1;
const BROKEN = 32;
const CONTROL_WORDS = 64;
/** Doubles in the job, which follows them. */
const JOB_LENGTH = 32;

/** Polls before sleeping. Jobs come in bursts, and waking a thread takes longer than a small job. */
const SPINS = 300_000;
/** A piece that is still out after so long, and a millisecond for so many multiply-adds, is lost with its thread. */
const [PATIENCE_MS, SLOWEST_RATE] = [250, 200_000];
/** Time is counted in naps, so that a process that was suspended does not blame its workers. */
const NAP_MS = 25;

/** It runs as CommonJS, so it must not declare `module`, `exports` or `require`. */
const WORKER_SOURCE = `
const { memory, routines, product, scratch } = process.getBuiltinModule('node:worker_threads').workerData;
const control = new Int32Array(memory.buffer);
const job = new Float64Array(memory.buffer, ${4 * CONTROL_WORDS}, ${JOB_LENGTH});
const addon = { exports: {} };
if (typeof product === 'string') process.dlopen(addon, product);
const multiply = addon.exports.multiply?.bind(null, control, scratch) ??
  new WebAssembly.Instance(product, { env: { memory } }).exports.multiply.bind(null, scratch);
const own = new WebAssembly.Instance(routines, { env: { memory, multiply } }).exports;
const listed = WebAssembly.Module.exports(routines).map(({ name }) => own[name]);
for (let idle = 0; !Atomics.load(control, ${BROKEN}); ) {
  const left = Atomics.load(control, ${TICKETS});
  if (left === 0) {
    if (++idle > ${SPINS}) Atomics.wait(control, ${TICKETS}, 0);
  } else if (Atomics.compareExchange(control, ${TICKETS}, left, left - 1) === left) {
    const from = (job[1] - 1 - Atomics.add(control, ${TAKEN_BY_WORKERS}, 1)) * job[2];
    try {
      listed[job[0]](from, Math.min(job[3], from + job[2]), ...job.subarray(4));
    } catch {
      Atomics.store(control, ${BROKEN}, 1);
    }
    Atomics.add(control, ${FINISHED}, 1);
    Atomics.notify(control, ${FINISHED});
    idle = 0;
  }
}`;

/** A worker failed in the middle of a job, so nothing in the shared memory can be trusted. */
export class ThreadFailure extends Error {}

/** A routine on the range from 0 to `count`, in pieces of `length`. */
export interface Job {
  readonly name: string;
  readonly count: number;
  readonly length: number;
  /** In multiply-adds. */
  readonly work: number;
  readonly numbers: readonly number[];
}

export interface Team {
  /** Runs each piece once, and returns when all are done. `runHere` does one on this thread, and may throw. */
  share(job: Job, runHere: (piece: number) => void): void;
  dismiss(): void;
}

function awaitPieces(control: Int32Array, count: number, patience: number): void {
  for (let polls = 0, done; (done = Atomics.load(control, FINISHED)) < count; polls++) {
    const hasNapped = polls > SPINS && Atomics.wait(control, FINISHED, done, NAP_MS) === 'timed-out';
    if (hasNapped && (patience -= NAP_MS) <= 0) throw new ThreadFailure();
  }
  if (Atomics.load(control, BROKEN)) throw new ThreadFailure();
}

export interface Equipment {
  readonly memory: WebAssembly.Memory;
  readonly routines: WebAssembly.Module;
  /** Or the path of the native one. */
  readonly product: WebAssembly.Module | string;
}

/** Starts a worker for each place of a scratch. Those that cannot start are not missed. */
export function startTeam(equipment: Equipment, scratches: number[]): Team {
  const control = new Int32Array(equipment.memory.buffer, 0, CONTROL_WORDS);
  const posted = new Float64Array(equipment.memory.buffer, 4 * CONTROL_WORDS, JOB_LENGTH);
  const names = WebAssembly.Module.exports(equipment.routines).map(({ name }) => name);
  const workers = scratches.flatMap((scratch) => {
    try {
      const { Worker } = process.getBuiltinModule('node:worker_threads');
      const worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [], workerData: { ...equipment, scratch } });
      worker.on('error', () => undefined).unref();
      return [worker];
    } catch {
      return [];
    }
  });
  return {
    share({ name, count, length, work, numbers }, runHere) {
      const pieces = Math.ceil(count / length);
      posted.set([names.indexOf(name), pieces, length, count, ...numbers]);
      Atomics.store(control, FINISHED, 0);
      Atomics.store(control, TAKEN_BY_WORKERS, 0);
      Atomics.store(control, TICKETS, pieces);
      Atomics.notify(control, TICKETS);
      let own = 0;
      try {
        for (let left; (left = Atomics.load(control, TICKETS)) > 0;) {
          if (Atomics.compareExchange(control, TICKETS, left, left - 1) !== left) continue;
          runHere(own++);
        }
      } finally {
        // After an error too, no worker may be left writing into memory that the next call will use.
        const withdrawn = Atomics.exchange(control, TICKETS, 0);
        awaitPieces(control, pieces - own - withdrawn, PATIENCE_MS + work / pieces / SLOWEST_RATE);
      }
    },
    dismiss() {
      for (const worker of workers) void worker.terminate();
    },
  };
}
