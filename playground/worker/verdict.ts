/** From an error to the outcome that it stands for. */
import { NoSolutionError, NotProvedError, VerimatError } from '../../src/errors.js';
import type { Verdict } from '../protocol.js';

export function verdictOf(error: unknown): Verdict {
  if (!(error instanceof VerimatError)) return { kind: 'fault', message: String(error) };
  const kind = error instanceof NoSolutionError ? 'none' : error instanceof NotProvedError ? 'undecided' : 'bad-input';
  return { kind, message: error.message, code: error.code };
}

/** The value, or the library's reason for giving none. A fault is still thrown. */
export function attempt<R>(work: () => R): R | VerimatError {
  try {
    return work();
  } catch (error) {
    if (error instanceof VerimatError) return error;
    throw error;
  }
}
