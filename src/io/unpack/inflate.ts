/** Unpacking without trusting what a file says of its size. */
import type { FlateStreamHandler } from 'fflate';
import { InputError, LimitError, VerimatError } from '../../errors.js';

/** The largest dense matrix of real doubles has 200 MB. */
export const MOST_UNPACKED = 256 << 20;
/** Deflate expands at most about a thousandfold, so each piece fed in gives at most a few megabytes. */
const PIECE = 1 << 12;

export function tooLarge(limit: number = MOST_UNPACKED): LimitError {
  return new LimitError(
    `it unpacks past the limit of ${limit >> 20} MB; give the matrix as a file that is not packed`,
    'TOO_LARGE',
  );
}

export const damaged = (what: string, fault: string): InputError =>
  new InputError(`the ${what} is damaged: ${fault}; save it again`);

/** For reading bytes in which any offset may be wrong. */
export function unlessDamaged<R>(what: string, work: () => R): R {
  try {
    return work();
  } catch (error) {
    if (error instanceof VerimatError) throw error;
    throw damaged(what, error instanceof RangeError ? 'it is cut short' : (error as Error).message);
  }
}

interface Stream {
  ondata: FlateStreamHandler;
  push(piece: Uint8Array, isLast: boolean): void;
}

/** Runs bytes through one of fflate's streams. `check` sees the size so far, and throws if that is too much. */
export function inflated(stream: Stream, bytes: Uint8Array, check: (size: number) => void): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (piece) => {
    check((size += piece.length));
    pieces.push(piece);
  };
  for (let at = 0; at < bytes.length; at += PIECE)
    stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
  const whole = new Uint8Array(size);
  pieces.reduce((start, piece) => (whole.set(piece, start), start + piece.length), 0);
  return whole;
}
