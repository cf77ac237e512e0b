/** What the matrix functions share, for point and interval data in every mode. See docs/proofs/functions.md. */
import { plainFunction, plainly } from '../../approx/plain.js';
import { roughRoot, type NearRoot } from '../../approx/square-root.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import type { Exact, Intervals, Named, Points } from '../../matrix/roles.js';
import { proved, type Enclosure, type RungIn } from '../enclosure.js';
import { laidOut } from '../factors/layout.js';
import { Guess } from '../guess.js';
import type { LadderOptions } from '../ladder.js';
import { ofEmpty, type Proof, type Solver } from '../solver.js';
import { isHermitian } from '../spectrum/spectrum.js';
import { functionOfMembers, type Neighbourhood } from './interval-data.js';
import { contextOf, type Context } from './square-root.js';

/** A primary matrix function that does not fall along the real line. All matrices are square and not empty. */
export interface MatrixFunction {
  /** Throws if one of the points has no value, or if a matrix between two of them has none. */
  requireDefined(points: readonly Points[], options: LadderOptions): void;
  /** The context has the approximation of any root that it takes. */
  prove(points: Points, context: Context): RungIn;
  /** Whether that proof starts from the context's guess. A series has no use for one. */
  readonly takesGuess?: boolean;
  /** Unproved, for a balanced matrix of doubles. Undefined where that cannot be relied on. */
  plain(a: Points): Points | undefined;
  /** It may miss a rational value. */
  exact(points: Exact, context: Context): Exact | undefined;
  /** Each matrix proves that all members have a value, and bounds the moduli of its distance from the centre's. */
  deviations(around: Neighbourhood): Iterable<Intervals>;
}

/** Each function is real at the real numbers where it has a value, so that of a Hermitian matrix is Hermitian. */
const withRealDiagonal = (value: Enclosure | undefined): Enclosure | undefined =>
  value && proved(laidOut(value, (i, j) => (/* acceptance */ i === j ? 'real' : 'any')));

export function functionSolver(f: MatrixFunction): Solver<Named<'A'>, NearRoot | Guess, Proof & { context: Context }> {
  return {
    known: ofEmpty,
    approximate: roughRoot,
    startingAt: f.takesGuess ? (guess, { A }) => guess.fitted(A.rows, A.cols, A) : undefined,
    prove({ A }, near, limits) {
      const context = contextOf(f.requireDefined, A, limits, near);
      const isComplexHermitian = /* acceptance */ A.store.kind === 'pair' && /* acceptance */ isHermitian(A);
      const rungIn: RungIn = (mode) => {
        const rung = f.prove(A, context)(mode);
        return isComplexHermitian ? (bits) => withRealDiagonal(rung(bits)) : rung;
      };
      return { context, rungIn };
    },
    inFloat: ({ A }, mode) => plainly(A.rows, () => plainFunction(A, f.plain)?.to(mode)),
    exact: ({ A }, options, proof) => f.exact(toExactPoints(A), { ...proof().context, options }),
    intervalData: ({ A }, mode, limits, near) =>
      functionOfMembers(f, A, mode, limits, near instanceof Guess ? near : undefined),
  };
}
