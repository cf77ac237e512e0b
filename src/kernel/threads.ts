/**
 * Worker threads behind a synchronous call. A job is a pile of tickets in shared memory, and the caller takes tickets
 * like any worker, so it never waits for one to start.
 */

/** Indices of the control words, which lie at the start of the shared memory. */
const TICKETS = 0;
const FINISHED = 16;
const BROKEN = 32;
export const CONTROL_BYTES = 256;

const MOST_THREADS = 8;
/** Polls before sleeping. Jobs come in bursts, and waking a thread takes longer than a small job. */
const SPINS = 30_000;
/** A block takes milliseconds. One that is still out after this long is taken to be lost with its thread. */
const PATIENCE_MS = 10_000;

/** It runs as CommonJS, so it must not declare `module`, `exports` or `require`. */
const WORKER_SOURCE = `
const { kernel, memory, job, scratch } = process.getBuiltinModule('node:worker_threads').workerData;
const control = new Int32Array(memory.buffer);
const { runTask } = new WebAssembly.Instance(kernel, { env: { memory } }).exports;
for (let idle = 0; !Atomics.load(control, ${BROKEN}); ) {
  const left = Atomics.load(control, ${TICKETS});
  if (left === 0) {
    if (++idle > ${SPINS}) Atomics.wait(control, ${TICKETS}, 0);
  } else if (Atomics.compareExchange(control, ${TICKETS}, left, left - 1) === left) {
    try { runTask(job, left - 1, scratch); } catch { Atomics.store(control, ${BROKEN}, 1); }
    Atomics.add(control, ${FINISHED}, 1);
    Atomics.notify(control, ${FINISHED});
    idle = 0;
  }
}`;

/** A worker failed in the middle of a job, so nothing in the shared memory can be trusted. */
export class ThreadFailure extends Error {}

function host(): NodeJS.Process | undefined {
  return typeof process === 'object' && typeof process.getBuiltinModule === 'function' ? process : undefined;
}

interface DenoPermissions {
  querySync(permission: { name: string; variable: string }): { state: string };
}

/** Deno would ask the user, or throw, if a variable were read without its permission. */
function setting(node: NodeJS.Process, variable: string): string | undefined {
  const { Deno } = globalThis as { Deno?: { permissions: DenoPermissions } };
  return !Deno || Deno.permissions.querySync({ name: 'env', variable }).state === 'granted'
    ? node.env[variable]
    : undefined;
}

/** Threads to use, the caller's included. `VERIMAT_THREADS` overrides the number of cores. */
export function availableThreads(): number {
  const node = host();
  if (!node || typeof SharedArrayBuffer !== 'function') return 1;
  const asked = Math.floor(Number(setting(node, 'VERIMAT_THREADS')));
  return Math.min(MOST_THREADS, asked >= 1 ? asked : node.getBuiltinModule('node:os').availableParallelism());
}

export interface Team {
  /** Runs tasks 0 to count − 1, each once, and returns when all are done. `runHere` does one on this thread. */
  share(count: number, runHere: (task: number) => void): void;
  dismiss(): void;
}

function awaitTasks(control: Int32Array, count: number): void {
  for (let polls = 0, done; (done = Atomics.load(control, FINISHED)) < count; polls++) {
    if (polls > SPINS && Atomics.wait(control, FINISHED, done, PATIENCE_MS) === 'timed-out') throw new ThreadFailure();
  }
  if (Atomics.load(control, BROKEN)) throw new ThreadFailure();
}

/** Starts a worker for each scratch address. Those that cannot start are not missed. */
export function startTeam(
  kernel: WebAssembly.Module,
  memory: WebAssembly.Memory,
  job: number,
  scratches: number[],
): Team {
  const control = new Int32Array(memory.buffer, 0, CONTROL_BYTES / 4);
  const workers = scratches.flatMap((scratch) => {
    try {
      const { Worker } = process.getBuiltinModule('node:worker_threads');
      const worker = new Worker(WORKER_SOURCE, {
        eval: true,
        execArgv: [],
        workerData: { kernel, memory, job, scratch },
      });
      worker.on('error', () => undefined).unref();
      return [worker];
    } catch {
      return [];
    }
  });
  return {
    share(count, runHere) {
      Atomics.store(control, FINISHED, 0);
      Atomics.store(control, TICKETS, count);
      Atomics.notify(control, TICKETS);
      for (let left; (left = Atomics.load(control, TICKETS)) > 0;) {
        if (Atomics.compareExchange(control, TICKETS, left, left - 1) !== left) continue;
        runHere(left - 1);
        Atomics.add(control, FINISHED, 1);
      }
      awaitTasks(control, count);
    },
    dismiss() {
      for (const worker of workers) void worker.terminate();
    },
  };
}
