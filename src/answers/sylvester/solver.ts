/**
 * The default path of the linear equations, for point and interval data in every mode.
 * See docs/proofs/equations.md.
 */
import { linearScalings, spreadOf } from '../../approx/equation/scalings.js';
import { explaining, NoSolutionError, tooWide } from '../../errors.js';
import { Multiplicities } from '../../exact/multiplicities.js';
import { hasIntervals, intersect, pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import { symmetrized } from '../../matrix/entrywise.js';
import { flattened, reshaped } from '../../matrix/kronecker.js';
import { isBuiltIn } from '../../matrix/mode.js';
import { mapNamed, type Exact, type Given, type Points } from '../../matrix/roles.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { once } from '../../once.js';
import { isEnclosure, proved, type Result, type RungIn } from '../../verify/enclosure.js';
import { BalancedEquation, realTogether, unscaledBox, unscaledRungs } from '../../verify/equation/balanced-equation.js';
import { byEigenvectors } from '../../verify/equation/by-eigenvectors.js';
import {
  kroneckerForm,
  linearEquation,
  operatorOf,
  type Operator,
  type Terms,
} from '../../verify/equation/equation.js';
import { encloseMembers } from '../../verify/equation/interval-data.js';
import { Refinement, startsOf, type NearSolution } from '../../verify/equation/refinement.js';
import { firstThatServes, workingBits, type LadderOptions } from '../../verify/ladder.js';
import { howMany, isConsistent } from '../../verify/linear/rank.js';
import { asData, asStep, LINEAR_SYSTEM } from '../../verify/linear/solver.js';
import { ofEmpty, solveWith, type Setting, type Solver, type Task } from '../../verify/solver.js';
import { isHermitian } from '../../verify/spectrum/spectrum.js';
import { fromZero, solveInFloat } from './approximate.js';
import { notUnique, requireUnique, solveExactly } from './exact.js';

/** Up to this order, Schur forms in decimals are as quick as eigenvectors in ball arithmetic. */
const DECIMAL_ORDER = 8;

function balanced(kind: Operator['kind'], given: Terms): BalancedEquation<Terms> {
  const data = realTogether(given);
  return new BalancedEquation(linearEquation(kind), data, linearScalings(kind, data));
}

export function linearSolver(kind: Operator['kind']): Solver<Terms, NearSolution<Terms>> {
  const exactOperator = (data: Terms): Operator<Exact> => operatorOf(kind, mapNamed(realTogether(data), toExactPoints));
  function refinementOf(
    problem: BalancedEquation<Terms>,
    near: NearSolution<Terms>,
    limits: LadderOptions,
    skipsSchur?: () => boolean,
  ): Refinement<Terms> {
    const beforeRising = once(() => requireUnique(operatorOf(kind, mapNamed(problem.data, pointsOf)), limits));
    return new Refinement(
      problem,
      near,
      { wanted: 'any', beforeRising, beforeSlow: kind === 'general' ? undefined : beforeRising, skipsSchur },
      limits,
    );
  }
  return {
    known: ({ E }) => ofEmpty({ A: E }),
    approximate: fromZero,
    startingAt: (guess, { E }) => startsOf(guess.fitted(E.rows, E.cols, E)),
    prove(data, near, limits) {
      const problem = balanced(kind, data);
      const [{ A, B, E }, { data: scalings, unknown }] = [mapNamed(problem.data, pointsOf), problem.scalings];
      const takesBasis =
        kind !== 'general' && near === fromZero && Math.max(E.rows, E.cols) > DECIMAL_ORDER && !isZeroMatrix(E);
      const mayRepeat = once(() => [A, B].some((side) => side && new Multiplicities(side).mayRepeat()));
      // Two factors often have spectra far apart, and then the Schur form serves soon.
      const refinement = refinementOf(problem, near, limits, () => takesBasis && !B && !mayRepeat());
      const { rows, cols } = spreadOf(problem.data.E, scalings.E);
      const by = (way: 'attempt' | 'enclose'): RungIn =>
        unscaledRungs((bits) => refinement[way](bits), unknown, rows + cols);
      if (!takesBasis) return { rungIn: by('enclose') };
      const inBasis = once(() => byEigenvectors(kind, { A, B, E }, mayRepeat, limits));
      return {
        rungIn: (mode) => firstThatServes([by('attempt')(mode), (bits) => inBasis()(mode)(bits), by('enclose')(mode)]),
      };
    },
    exact: (data, limits) => solveExactly(exactOperator(data), toExactPoints(realTogether(data).E), limits),
    intervalData(data, mode, limits, near = fromZero) {
      const problem = balanced(kind, data);
      const box = encloseMembers(problem, (centre) => refinementOf(centre, near, limits), workingBits(mode));
      if (!box) throw tooWide();
      return unscaledBox(box, problem.scalings.unknown, mode);
    },
    inFloat: (data, mode) => solveInFloat(kind, balanced(kind, data))?.to(mode),
    inOwnMode({ E, ...factors }) {
      const system = { A: kroneckerForm(operatorOf(kind, { E, ...factors })), B: flattened(E) };
      const solve = (): Result => solveWith(LINEAR_SYSTEM, system, { mode: E.mode, options: {} });
      return reshaped(explaining(() => notUnique('the operator is singular'), solve).to(E.mode), E.rows, E.cols);
    },
  };
}

/** The solution of a Lyapunov equation with a Hermitian right side is Hermitian. */
function solveLinear(kind: Operator['kind'], data: Terms, setting: Setting): Result {
  const x = solveWith(linearSolver(kind), data, setting);
  const isLyapunov = /* acceptance */ data.B === undefined;
  if (!isLyapunov || !isBuiltIn(x.mode) || /* refusal */ !isHermitian(data.E)) return x;
  if (isEnclosure(x)) return proved(intersect(x, x.adjoint()));
  return isHermitian(x) ? x : symmetrized(x);
}

/** The unknowns of the largest equation whose Kronecker form is eliminated for the sake of a message. */
const MOST_EXPLAINED = 400;

/** The refusal, with whether the equation has no solution or many. */
function withCount(refusal: NoSolutionError, kind: Operator['kind'], data: Terms): NoSolutionError {
  const { E } = data;
  if (Object.values<Given>({ ...data }).some(hasIntervals) || E.rows * E.cols > MOST_EXPLAINED) return refusal;
  const operator = operatorOf(kind, isBuiltIn(E.mode) ? mapNamed(data, toExactPoints) : data);
  const hasSolution = isConsistent(kroneckerForm(operator), flattened(E));
  if (hasSolution === undefined) return refusal;
  const message = refusal.message.replace('; ', `; the equation has ${howMany(E, hasSolution)}; `);
  return new NoSolutionError(message, refusal, refusal.code);
}

export interface LinearTask extends Task {
  readonly kind: Operator['kind'];
  readonly data: Terms;
}

export function linearTask(kind: Operator['kind'], data: Terms): LinearTask {
  const explain = (refusal: NoSolutionError): Error => withCount(refusal, kind, data);
  return { kind, data, byDefault: (setting) => explaining(explain, () => solveLinear(kind, data, setting)) };
}

/** In the mode of the data, for a step of a method: a singular operator is a breakdown, and proves nothing. */
export function solveRegular({ kind, factors: [A, B, C, D] }: Operator, E: Points): Points {
  const data = mapNamed({ A, B, C, D, E }, asData);
  return asStep(() => solveLinear(kind, data, { mode: A.mode, options: {} })).to(A.mode);
}
