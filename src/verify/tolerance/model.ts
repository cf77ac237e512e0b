/** What an answer supplies, in order to be searched over a box of parameters. See docs/proofs/tolerances.md. */
import type { NoSolutionError } from '../../errors.js';
import type { Values } from '../../formula/family.js';
import { Interval } from '../../scalar/interval.js';
import type { Region } from './region.js';

/** An output is one real number of the answer: 2·k is the real part of entry k, row by row, and 2·k + 1 the other. */
export type Output = number;

/** With 1 the least value of an output is sought, and with −1 the largest. */
export type Side = 1 | -1;

/** The answer over one region. That there is a piece proves that every member there has an answer. */
export interface Piece {
  range(output: Output): Interval;
  /**
   * One for each varying term. Between any two members of the region, the output changes by a member of the sum of
   * each slope times the change of its term.
   */
  slopes(output: Output): readonly Interval[] | undefined;
  /** Whether the ranges may be far wider than the truth. */
  readonly isLoose?: boolean;
}

export interface Model {
  /** Roughly the nanoseconds of one piece. It depends only on sizes. */
  cost(region: Region): number;
  /** The share of that which the slopes of one output take. */
  readonly slopeShare: number;
  over(region: Region): Piece | undefined;
  /** Roughly how much each varying term stands in the way of a sharp piece. */
  blame?(region: Region): Float64Array | undefined;
  /** Whether the output is the same for all members, given that each has an answer. */
  isConstant?(output: Output): boolean;
  /** The same by a slower test, for an output that has not been seen to move. */
  cancels?(output: Output): boolean;
  /** Whether, with the other terms fixed, the sought extreme always lies at an end of this term's range. */
  peaksAtEnds?(term: number, output: Output, side: Side): boolean;
  /** A proof that some member has no answer, for which these members are worth a look. */
  refute?(members: readonly Values[]): NoSolutionError | undefined;
}

/** Those of an output that does not move. */
export const noSlopes = ({ varying }: Region): Interval[] => varying.map(() => new Interval(0));

/** The piece of an answer whose entries are real. */
export function ofRealEntries(
  region: Region,
  rangeAt: (k: number) => Interval,
  slopesAt: (k: number) => readonly Interval[] | undefined,
): Piece {
  return {
    range: (output) => (output & 1 ? new Interval(0) : rangeAt(output >> 1)),
    slopes: (output) => (output & 1 ? noSlopes(region) : slopesAt(output >> 1)),
  };
}
