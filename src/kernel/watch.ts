/** The time limit and progress listener of the call in progress. Calls are synchronous, so one slot serves. */
import { NotProvedError } from '../errors.js';
import { asLimit } from '../scalar/limits.js';

export interface Progress {
  /** What is being done, in a few words. */
  readonly stage: string;
  /** How far the stage has come, from 0 to 1. */
  readonly fraction: number;
}

export interface WatchOptions {
  /** Called between pieces of long work, and at least once a second. An error it throws ends the call. */
  readonly onProgress?: (progress: Progress) => void;
  /** Gives up with a `NotProvedError` at the first check after this much time. */
  readonly maxSeconds?: number;
}

const STARTING: Progress = { stage: 'starting', fraction: 0 };
/** A stage that takes longer than this is reported again. */
const HEARTBEAT_MS = 250;

let deadline = Infinity;
let listener: WatchOptions['onProgress'];
let isInCall = false;
/** What the listener was last told, and when. */
let [told, toldAt]: [Progress, number] = [STARTING, 0];
let cleanUp: (() => void) | undefined;

/** Carries what a user's callback threw past every `catch` on the way, none of which may take it for its own. */
class Interruption {
  readonly thrown: unknown;

  constructor(thrown: unknown) {
    this.thrown = thrown;
  }
}

export function watched<R>({ onProgress, maxSeconds }: WatchOptions, work: () => R): R {
  const outer = { deadline, listener, isInCall, cleanUp };
  if (!isInCall) [isInCall, cleanUp] = [true, undefined];
  if (onProgress) [told, toldAt] = [STARTING, performance.now()];
  if (maxSeconds !== undefined) deadline = Math.min(deadline, performance.now() + 1000 * maxSeconds);
  listener = onProgress ?? listener;
  try {
    return work();
  } catch (error) {
    if (outer.isInCall) throw error;
    throw error instanceof Interruption ? error.thrown : asLimit(error);
  } finally {
    ({ deadline, listener, isInCall } = outer);
    if (!isInCall) {
      cleanUp?.();
      cleanUp = outer.cleanUp;
    }
  }
}

/** Runs when the call in progress ends, or at once outside a call. A later task replaces it. */
export function afterCall(task: () => void): void {
  if (isInCall) cleanUp = task;
  else task();
}

/** The listener may use the library, so whoever calls this must not be in the middle of shared state. */
export function checkTime(): void {
  if (listener && performance.now() > toldAt + HEARTBEAT_MS) tell(told);
  if (deadline !== Infinity && performance.now() > deadline) {
    throw new NotProvedError('the time limit was reached; raise maxSeconds', 'TIME_LIMIT');
  }
}

/** For entry k of a loop over long numbers. */
export function tick(k: number): void {
  if ((k & 1023) === 1023) checkTime();
}

function tell(progress: Progress): void {
  unwatched(listener?.bind(undefined, progress) as () => void);
  [told, toldAt] = [progress, performance.now()];
}

/** Runs a user's callback outside the watch, since it may call the library itself. */
export function unwatched(callback: () => void): void {
  const outer = { deadline, listener, isInCall };
  [deadline, listener, isInCall] = [Infinity, undefined, false];
  try {
    callback();
  } catch (error) {
    throw outer.isInCall ? new Interruption(error) : error;
  } finally {
    ({ deadline, listener, isInCall } = outer);
  }
}

export function report(stage: string, fraction: number): void {
  if (listener) tell({ stage, fraction: Math.max(0, Math.min(1, fraction)) });
  checkTime();
}

/** For a stage of very many small steps. The result takes how much of `total` is done, and reports every fiftieth. */
export function progressOf(stage: string, total: number): (done: number) => void {
  let next = 0;
  return (done) => {
    if (done < next) return;
    next = done + total / 50;
    report(stage, done / (total || 1));
  };
}
