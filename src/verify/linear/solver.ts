/** A⁻¹B in every mode: as an answer, and as a step of other work. See docs/proofs/inverse.md. */
import { solveInFloat } from '../../approx/solve-float.js';
import { finite, flushed } from '../../approx/steps.js';
import { roundedInverse, type NearInverse } from '../../ball/rough-inverse.js';
import { brokeDown, explaining, NoSolutionError, NotProvedError, replacing } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { eliminateCompletely, nullspaceOfFactors, solveFactored, type Elimination } from '../../factor/elimination.js';
import { invertByLu, solveByLu } from '../../kernel/linear-solve.js';
import { NO_MODULUS } from '../../kernel/lu.js';
import { hasIntervals, isBoundedMatrix } from '../../matrix/enclosure.js';
import { Matrix } from '../../matrix/matrix.js';
import { floatsOf } from '../../matrix/modes/float.js';
import { interval } from '../../matrix/modes/interval.js';
import type { Given, Intervals, Points } from '../../matrix/roles.js';
import { doubles } from '../../matrix/store.js';
import type { Guess } from '../guess.js';
import { solveWith, type Solver } from '../solver.js';
import { solveInDoubles } from './double-proof.js';
import { UncertainSystem } from './interval-data.js';
import { solveNarrow } from './narrow-data.js';
import { solveRung } from './prove.js';

/** Returns the factors that show it. */
export function requireRegularInOwnMode<T>(a: Matrix<T>): Elimination<T> {
  const factors = eliminateCompletely(a);
  if (factors.U.rows === a.rows) return factors;
  throw new NoSolutionError('the matrix is singular; pinv and lstsq take any rank', {
    nullVector: nullspaceOfFactors(factors).column(0),
  });
}

/** A⁻¹B by the default path, or A⁻¹ if the problem has no B. */
export const LINEAR_SYSTEM: Solver<{ readonly A: Given; readonly B?: Given }, NearInverse | Guess> = {
  approximate: roundedInverse,
  startingAt: (guess, { A, B = A }) => guess.fitted(B.rows, B.cols, A),
  prove: ({ A, B }, near) => ({ rungIn: (mode) => solveRung(A, B, mode, near) }),
  exact: ({ A, B }) => new ExactSystem(A).solve(B),
  intervalData: ({ A, B }, mode, limits) =>
    (mode === interval && solveNarrow(A, B, limits)) || new UncertainSystem(A, B, mode, limits).solve(),
  inFloat: ({ A, B }, mode) => solveInFloat(A, B, mode),
  inDoubles: ({ A, B }) => solveInDoubles(A, B),
  inOwnMode: ({ A, B }) => solveFactored(requireRegularInOwnMode(A), B ?? Matrix.identity(A.rows, A.mode)),
};

/** Points that an iteration has made, fit to be data. */
export function asData<T>(iterate: Matrix<T>): Matrix<T> {
  if (isBoundedMatrix(iterate)) return flushed(iterate);
  throw new NotProvedError('the iterates overflowed; try another method, or more digits', 'DIVERGED');
}

/** A refusal of points that an iteration has made says nothing about the user's data. */
export const asStep = <R>(work: () => R): R =>
  explaining(brokeDown, () => replacing(['OUT_OF_RANGE'], brokeDown, work));

/** A⁻¹B, or A⁻¹. In `exact` it breaks down only if A is singular. */
export function solveOrBreakDown<T>(a: Matrix<T>, b?: Matrix<T>): Matrix<T> {
  const data = { A: asData(a) as Points, B: b && (asData(b) as Points) };
  return asStep(() => solveWith(LINEAR_SYSTEM, data, { mode: data.A.mode, options: {} })) as Matrix<T>;
}

export const dividePoints = <T>(w: Matrix<T>, t: Matrix<T>): Matrix<T> => (w.rows === 0 ? t : solveOrBreakDown(w, t));

/** A⁻¹B, or A⁻¹, for a matrix that is balanced already. In `float` a singular one may go unnoticed. */
export function roughlySolved<T>(a: Matrix<T>, b?: Matrix<T>): Matrix<T> {
  const [left, right] = [floatsOf(a), b && floatsOf(b)];
  if (!left) return solveOrBreakDown(a, b);
  const found = b && right ? solveByLu(left, a.rows, right, b.cols, NO_MODULUS) : invertByLu(left, a.rows, NO_MODULUS);
  if (!found) throw brokeDown();
  return finite((b ?? a).withStore(doubles(found.values)));
}

/** It proves every member of W regular. */
export function divideIntervals(w: Intervals, t: Intervals): Intervals {
  const [A, B] = [w, t].map(finite);
  const setting = { mode: w.mode, options: { tight: ![A, B].some(hasIntervals) } };
  if (w.rows === 0) return t;
  return asStep(() => replacing(['TOO_WIDE'], brokeDown, () => solveWith(LINEAR_SYSTEM, { A, B }, setting))).to(w.mode);
}
