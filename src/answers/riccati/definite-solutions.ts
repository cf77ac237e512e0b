/** The solutions of X + A*X⁻¹A = Q that need not be the maximal one. See docs/proofs/equations.md. */
import { riccatiScalings } from '../../approx/equation/scalings.js';
import { HYBRID_SWITCH, UnitaryForm } from '../../approx/equation/unitary-form.js';
import { roughLog2Norm } from '../../approx/steps.js';
import { NotProvedError } from '../../errors.js';
import { labelsOfStates, run, type Decision } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import type { Problem } from '../../front/problem.js';
import { report } from '../../kernel/watch.js';
import { ascendingOrder } from '../../matrix/compare.js';
import { pointsOf, toExactPoints, tryIntersect } from '../../matrix/enclosure.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import { realOf, traceOf } from '../../matrix/entrywise.js';
import type { Data } from '../../matrix/input.js';
import { Matrix } from '../../matrix/matrix.js';
import { intervalModeOf, isComplexMode, pointModeOf } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { mapNamed, type PointMode, type Points } from '../../matrix/roles.js';
import { opposite, scaled } from '../../matrix/scaling.js';
import { doubles, ofParts } from '../../matrix/store.js';
import { checkRange } from '../../scalar/parameters.js';
import type { Result } from '../../verify/enclosure.js';
import { scaledInto } from '../../verify/equation/balanced-equation.js';
import type { Branch } from '../../verify/equation/refinement.js';
import type { Regulator } from '../../verify/equation/riccati-equation.js';
import type { LadderOptions } from '../../verify/ladder.js';
import type { Setting } from '../../verify/solver.js';
import { startingAt } from './approximate.js';
import { maximalBranch } from './definite.js';
import { maximalTask, riccatiTask, type RiccatiTask } from './solver.js';

export interface SearchOptions<T> extends BaseOptions<T> {
  /** The number of random starts. The default is 500. */
  readonly starts?: number;
  /** A whole number that fixes them. The default is 1. */
  readonly seed?: number;
}

/** Matrices of nearly normal random numbers, whose polar factors spread evenly over the unitary group. */
function randomMatrices(n: number, mode: PointMode, seed: number): () => Points {
  let state = BigInt(seed);
  const uniform = (): number =>
    Number((state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)) >> 32n) / 0x100000000;
  const part = (): ReturnType<typeof doubles> =>
    doubles(Float64Array.from({ length: n * n }, () => uniform() + uniform() + uniform() + uniform() - 2));
  return () => Matrix.wrap(mode, n, n, ofParts(isComplexMode(mode) ? [part(), part()] : [part()]));
}

const MOST_STEPS = 400;
/** A start that needs more is nearly always lost, and another is cheaper. */
const MOST_NEWTON_STEPS = 8;
/** Points that agree to this many bits stand for one solution. */
const SAME_BITS = 24;

/** Undefined if the work ends in neither a result nor a limit of the caller's. */
function unlessAstray<R>(work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NotProvedError && error.code !== 'TIME_LIMIT') return undefined;
    throw error;
  }
}

function reached(form: UnitaryForm, start: Points): Points | undefined {
  for (let step = 0, states = form.steps(start, HYBRID_SWITCH, MOST_NEWTON_STEPS); step < MOST_STEPS; step++) {
    const { gamma, isLast } = states.next().value;
    if (isLast) return form.solution(gamma);
  }
  return undefined;
}

/** The distinct points that the hybrid method reaches, on balanced data in doubles. The first is the maximal solution. */
function candidates(problem: Setting<SearchOptions<unknown>>, task: RiccatiTask): Points[] {
  const { starts = 500, seed = 1 } = problem.options;
  checkRange(starts, 'starts', 0, 10_000_000);
  checkRange(seed, 'seed', 0, Number.MAX_SAFE_INTEGER);
  const mode = pointModeOf(problem.mode, 'binary64');
  const { unknown } = riccatiScalings(task.sought.time, task.data);
  const [a, q, maximal] = [task.data.S.adjoint(), task.data.Q, requireDefiniteSolution(problem, task)].map((matrix) =>
    scaledInto(matrix, unknown, mode),
  );
  const [found, form, draw] = [[maximal], new UnitaryForm(a, q), randomMatrices(a.rows, mode, seed)];
  for (let count = 0; count < starts; count++) {
    report('searching for solutions', count / starts);
    const x = unlessAstray(() => reached(form, draw()));
    if (x && found.every((known) => roughLog2Norm(x.sub(known)) > roughLog2Norm(x) - SAME_BITS)) found.push(x);
  }
  return found.map((x) => scaled(toExactPoints(x), opposite(unknown)));
}

function search(problem: Problem<'A' | 'Q', SearchOptions<unknown>>): Result[] {
  const task = maximalTask(problem);
  const maximal = task.byDefault(problem);
  if (maximal.rows === 0) return [maximal];
  const boxMode = intervalModeOf(problem.mode);
  const proved = [maximal];
  for (const points of candidates(problem, task).slice(1)) {
    const x = unlessAstray(() => solutionNear(task, points).byDefault(problem));
    if (x && /* acceptance */ proved.every((known) => !tryIntersect(x.to(boxMode), known.to(boxMode)))) proved.push(x);
  }

  const traces = Matrix.blocks(proved.map((x) => [realOf(traceOf(toExactPoints(x)))]));
  return Array.from(ascendingOrder(traces.store), (k) => proved[k]);
}

export const DEFINITE_SOLUTIONS: Decision<'A' | 'Q', Result[], SearchOptions<unknown>> = {
  name: 'definiteSolutions',
  operands: ['A', 'Q'],
  hermitian: ['Q'],
  summary: 'all positive definite X with X + A*X⁻¹A = Q that a search finds',
  labels: labelsOfStates,
  options: {
    starts: {
      type: 'number',
      flag: {
        help: 'the number of random starts; 500 by default',
        label: 'Random starts',
        value: 'n',
        placeholder: '500',
      },
    },
    seed: { type: 'number', flag: { help: 'a whole number that fixes them', label: 'Seed', value: 'n' } },
  },
  isList: true,
  notUnique: 'all',
  decide: search,
  show: (found) => Object.fromEntries(found.map((x, k) => [`X${k + 1}`, x])),
};

/**
 * Positive definite solutions of X + A*X⁻¹A = Q, ascending by trace, so that the maximal one is last. Each is
 * proved as for `definiteSolution`. The list comes from random starts, and is not proved complete.
 * A real mode finds real solutions; a complex one finds Hermitian ones.
 * @example
 * definiteSolutions([[2]], [[5]], { mode: exact }); // [[1]] and [[4]]
 */
export function definiteSolutions<const A extends Data, const Q extends Data, T = never>(
  a: A,
  q: Q,
  options: SearchOptions<T> = {},
): Matrix<ScalarOfAll<[A, Q], T>>[] {
  return run(DEFINITE_SOLUTIONS, { A: a, Q: q }, options) as Matrix<never>[];
}

/** Gives the maximal solution for the centre of the data, in points, or throws as `maximalSolution` does. */
export function requireDefiniteSolution({ mode, options }: Setting, { sought, data }: RiccatiTask): Points {
  const points = pointModeOf(mode, 20);
  return riccatiTask(sought, mapNamed(data, pointsOf)).byDefault({ mode: points, options }).to(points);
}

/** A solution that is still not isolated with this many bits is taken to be one of a continuum. */
const PATIENT_BITS = 500;

/** It is proved positive definite, and in a point mode is the middle of such an enclosure. */
export function solutionNear({ sought: { time }, data }: RiccatiTask, points: Points): RiccatiTask {
  function branch(centre: Regulator, options: LadderOptions): Branch {
    // This shows every Hermitian solution to be positive definite.
    maximalBranch(centre, options);
    return {
      wanted: 'any',
      beforeRising(bits) {
        if (bits > PATIENT_BITS)
          throw new NotProvedError('the solution found is not proved isolated; try another start', 'NOT_ISOLATED');
      },
    };
  }
  const staysComplex = realIfPossible(points).store.kind === 'pair';
  return riccatiTask({ time, approximate: startingAt(points), branch, staysComplex, isAnyBranch: true }, data);
}
