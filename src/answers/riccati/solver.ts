/** The Riccati equations that the answers stand for, and their default path. See docs/proofs/equations.md. */
import { plainly } from '../../approx/plain.js';
import { InputError } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import type { Problem } from '../../front/problem.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import { Matrix } from '../../matrix/matrix.js';
import { isBuiltIn } from '../../matrix/mode.js';
import { exact } from '../../matrix/modes/rational.js';
import type { Given, Named } from '../../matrix/roles.js';
import { checkRows, checkShape, orderOf } from '../../matrix/shapes.js';
import { inMode } from '../../verify/enclosure.js';
import type { Time } from '../../verify/equation/equation.js';
import { startsOf, type NearSolution } from '../../verify/equation/refinement.js';
import type { Regulator } from '../../verify/equation/riccati-equation.js';
import { hermitianOperand } from '../../verify/hermitian.js';
import { workingBits } from '../../verify/ladder.js';
import { taskOf, type Proof, type Setting, type Solver, type Task } from '../../verify/solver.js';
import { doubled, fromGain } from './approximate.js';
import { maximalBranch } from './definite.js';
import { riccatiOfMembers } from './interval-data.js';
import { plainRiccati } from './plain.js';
import { proveRiccati, type RiccatiProof, type Sought, type Wanted } from './prove.js';

/** An enclosure this fine that still holds zero everywhere may be of zero. */
const PATIENT_BITS = 120;

export function riccatiSolver(
  sought: Sought,
  wanted: Wanted,
): Solver<Regulator, NearSolution<Regulator>, Proof & RiccatiProof> {
  return {
    known: ({ A, B }) => (A.rows === 0 ? Matrix.zeros(wanted === 'K' ? B.cols : 0, 0, exact) : undefined),
    approximate: sought.approximate,
    startingAt: (guess, { A, B }) =>
      wanted === 'X'
        ? startsOf(guess.fitted(A.rows, A.rows, A))
        : fromGain(sought.time, guess.fitted(B.cols, A.rows, A)),
    prove(data, approximate, limits) {
      const proof = proveRiccati({ ...sought, approximate }, data, limits, approximate === sought.approximate);
      return { ...proof, rungIn: proof[wanted] };
    },
    exact: (_, __, proof) => proof().rational()?.[wanted](),
    intervalData: (data, mode, options, approximate = sought.approximate) =>
      riccatiOfMembers(data, { sought: { ...sought, approximate }, wanted, bits: workingBits(mode), options }, mode),
    inFloat: (data, mode) =>
      sought.isAnyBranch ? undefined : plainly(data.A.rows, () => plainRiccati(sought, wanted, data)?.to(mode)),
    mayVanishAbove: PATIENT_BITS,
    isSeldomRational: true,
  };
}

export interface RiccatiTask extends Task {
  readonly sought: Sought;
  readonly data: Regulator;
}

export const riccatiTask = (sought: Sought, data: Regulator): RiccatiTask => ({
  ...taskOf(riccatiSolver(sought, 'X'), data),
  sought,
});

/** The K that goes with the task's X. */
export function gainTask(task: RiccatiTask): Task {
  const { sought, data } = task;
  if (data.B.cols > 0) return taskOf(riccatiSolver(sought, 'K'), data);
  return {
    byDefault: ({ mode, options }) => inMode(Matrix.zeros(0, task.byDefault({ mode, options }).rows, exact), mode),
  };
}

export function regulatorTask(
  time: Time,
  setting: Setting,
  data: Named<'A' | 'B' | 'Q' | 'R'> & { readonly S?: Given },
): RiccatiTask {
  const { A, B, Q, R, S = Matrix.zeros(B.rows, B.cols, B.mode) } = data;
  // The operand that alone does not fit the others is the one to complain of.
  if (Q.rows === Q.cols && Q.rows === B.rows && R.rows === B.cols) checkShape(A, 'A', Q.rows, Q.rows);
  const n = orderOf(A, 'A');
  const m = R.rows === R.cols && (B.rows !== n || S.cols === R.rows) ? R.rows : B.cols;
  checkShape(B, 'B', n, m);
  checkShape(S, 'S', n, m);
  const weights = { Q: hermitianOperand(setting, Q, 'Q', n), R: hermitianOperand(setting, R, 'R', m) };
  if (time === 'continuous' && isBuiltIn(setting.mode) && new ExactSystem(pointsOf(weights.R)).singularity())
    throw new InputError(
      `R must have an inverse, but ${hasIntervals(R) ? 'its centre is' : 'is'} singular`,
      'SINGULAR_WEIGHT',
    );
  return riccatiTask({ time, approximate: doubled(time) }, { A, B, ...weights, S });
}

export function bernoulliTask(problem: Problem<'A' | 'B'>): RiccatiTask {
  const { A, B } = problem.data;
  checkRows(B, 'B', orderOf(A, 'A'));
  const weights = { Q: Matrix.zeros(A.rows, A.rows, A.mode), R: Matrix.identity(B.cols, A.mode) };
  return regulatorTask('continuous', problem, { A, B, ...weights });
}

/** X + A*X⁻¹A = Q is the discrete equation with the cross term S = A*. */
export function maximalTask(problem: Problem<'A' | 'Q'>): RiccatiTask {
  const { A, Q } = problem.data;
  const n = orderOf(A, 'A');
  const [zero, identity] = [Matrix.zeros(n, n, A.mode), Matrix.identity(n, A.mode)];
  const data = { A: zero, B: identity, Q: hermitianOperand(problem, Q, 'Q', n), R: zero, S: A.adjoint() };
  return riccatiTask({ time: 'discrete', approximate: doubled('discrete'), branch: maximalBranch }, data);
}
