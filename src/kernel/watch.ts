/** The time limit and progress listener of the call in progress. Calls are synchronous, so one slot serves. */
import { NotProvedError } from '../errors.js';

export interface Progress {
  /** What is being done, in a few words. */
  readonly stage: string;
  /** How far the stage has come, from 0 to 1. */
  readonly fraction: number;
}

export interface WatchOptions {
  /** Called between pieces of long work. An error it throws ends the call. */
  readonly onProgress?: (progress: Progress) => void;
  /** Gives up with a `NotProvedError` at the first check after this much time. */
  readonly maxSeconds?: number;
}

let deadline = Infinity;
let listener: WatchOptions['onProgress'];

export function watched<R>({ onProgress, maxSeconds }: WatchOptions, work: () => R): R {
  const outer = { deadline, listener };
  if (maxSeconds !== undefined) deadline = Math.min(deadline, performance.now() + 1000 * maxSeconds);
  listener = onProgress ?? listener;
  try {
    return work();
  } finally {
    ({ deadline, listener } = outer);
  }
}

export function checkTime(): void {
  if (deadline !== Infinity && performance.now() > deadline) {
    throw new NotProvedError('the time limit was reached; raise maxSeconds', 'TIME_LIMIT');
  }
}

/** Runs a user's callback outside the watch, since it may call the library itself. */
export function unwatched(callback: () => void): void {
  const outer = { deadline, listener };
  deadline = Infinity;
  listener = undefined;
  try {
    callback();
  } finally {
    ({ deadline, listener } = outer);
  }
}

/** Never call this inside a workspace: the listener may need one of its own. */
export function report(stage: string, fraction: number): void {
  const notify = listener;
  if (notify) unwatched(() => notify({ stage, fraction: Math.max(0, Math.min(1, fraction)) }));
  checkTime();
}
