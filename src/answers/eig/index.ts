/** Eigenvectors of simple eigenvalues. See docs/proofs/spectrum.md. */
import { roughBasis, type NearBasis } from '../../approx/eigenvectors.js';
import { basisFrom } from '../../approx/guessed-basis.js';
import { plainly } from '../../approx/plain.js';
import { NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import { run, type Decision } from '../../front/answer.js';
import { fromApproximation } from '../../front/approximation.js';
import { EIGEN_OPTIONS, eigenProblem, type EigenOptions, type Eigenvalue } from '../../front/eigen-options.js';
import type { Problem } from '../../front/problem.js';
import { balanceNearOne } from '../../matrix/balance.js';
import { bounded, fitting } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import { realOf } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix, range } from '../../matrix/matrix.js';
import type { Mode } from '../../matrix/mode.js';
import { complex, type Complex, type RealOf } from '../../matrix/modes/complex.js';
import { isComplexMode, modeWithBits, realModeOf } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import { exact, exactInterval } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Given, IntervalMode, Intervals, Named, Scalar } from '../../matrix/roles.js';
import { inMode, proved, type Enclosure } from '../../verify/enclosure.js';
import { workingBits } from '../../verify/ladder.js';
import { enclosingMode, ofEmpty, taskOf, type Solver } from '../../verify/solver.js';
import { boxesOf, columnOf, describe, sortedIndices, type Box } from '../../verify/spectrum/box.js';
import { plainPairs } from './approximate.js';
import { rationalPairs } from './exact.js';
import { pairsOfMembers } from './interval-data.js';
import { normalized, normalizedBall } from './normalize.js';
import { provePairs, unbalanced, type FindPairs, type Found } from './prove.js';

/** Column k of `vectors` belongs to row `simple[k]` of `values`. An entry of about the largest size is exactly 1. */
export interface Eigenpairs<Value, Entry> {
  readonly values: Matrix<Value>;
  readonly vectors: Matrix<Entry>;
  readonly simple: number[];
  /** Why there are fewer vectors than values. Absent if each value has its vector. */
  readonly note?: string;
}

const MOST_NAMED = 5;

function whyMissing(boxes: readonly Box[], simple: readonly number[]): string {
  const repeated = [...new Set(boxes.filter((_, k) => !simple.includes(k)))].map(describe);
  const named = repeated.slice(0, MOST_NAMED).join(', ') + (repeated.length > MOST_NAMED ? ' and more' : '');
  const which = repeated.length > 1 ? `the eigenvalues ${named}, which are` : `the eigenvalue ${named}, which is`;
  return `no vector is given for ${which} repeated, as eig gives them for simple eigenvalues only; for a rational eigenvalue λ, the nullspace of A − λI has them all`;
}

function eigenpairsOf(problem: Problem<'A', EigenOptions<unknown>>): Eigenpairs<Scalar, Scalar> {
  const { A: given, areReal, valueMode } = eigenProblem(problem);
  const A = realIfPossible(given);
  const isReal = /* acceptance */ A.store.kind !== 'pair';
  const vectorMode = areReal && !isComplexMode(problem.mode) ? valueMode : complex(realModeOf(valueMode));
  let [sorted, simple]: [Box[], number[]] = [[], []];

  /** Gives the vectors, and keeps the values that go with them. */
  function inOrder<T>(boxes: readonly Box[], vectors: Matrix<T>): Matrix<T> {
    const order = sortedIndices(boxes);
    sorted = order.map((k) => boxes[k]);
    simple = [...order.keys()].filter((place) => order[place] < vectors.cols);
    const columns = simple.map((place) => order[place]);
    return realIfPossible(vectors.select(range(0, A.rows), columns));
  }
  function present<T extends Scalar>(found: Found<Given> | undefined, working: Mode<T>): Matrix<T> | undefined {
    const vectors = found && normalized(found, isReal, working);
    return vectors && inOrder(found.boxes, vectors);
  }
  function enclosed(found: ReturnType<FindPairs>, bits: number, mode: IntervalMode): Enclosure | undefined {
    if (!found) return undefined;
    const { boxes, vectors } = found;
    const quick = vectors instanceof Matrix ? undefined : normalizedBall(boxes, vectors, isReal, mode, bits);
    const working = modeWithBits(complex(exactInterval), bits + 8);
    const all = quick ? inOrder(boxes, quick) : present({ boxes, vectors: unbalanced(vectors) }, working);
    return all && proved(all.to(mode));
  }
  const solver: Solver<Named<'A'>, NearBasis> = {
    known: ofEmpty,
    approximate: roughBasis,
    startingAt: (guess) => basisFrom(guess, balanceNearOne(A).scaling.cols),
    inFloat(data, mode) {
      const pairs = plainly(A.rows, () => plainPairs(data.A));
      return present(pairs && { ...pairs, boxes: boxesOf(pairs.values) }, complex(float))?.to(mode);
    },
    prove(data, near, limits) {
      const find = provePairs(data.A, near, limits);
      return { rungIn: (mode) => (bits) => enclosed(find(bits), bits, mode) };
    },
    exact: (data, limits) => present(rationalPairs(data.A, limits), complex(exact)),
    intervalData(_, mode) {
      for (const found of pairsOfMembers(A, workingBits(mode), areReal, isReal)) {
        const vectors = enclosed(found, workingBits(mode), mode);
        if (vectors) return bounded(vectors);
      }
      throw new NotProvedError(`the eigenvalues are not proved simple for every member; ${SPLIT_ADVICE}`, 'TOO_WIDE');
    },
  };
  const column = (): Enclosure => proved(areReal ? realOf(columnOf(sorted)) : columnOf(sorted));
  // The ladder climbs on the vectors, but an error's enclosure is of the first result.
  const soFar = (): Intervals => column().to(enclosingMode(valueMode));
  const vectors = fromApproximation(
    taskOf(solver, { A }),
    { mode: vectorMode, options: problem.options },
    'vectors',
    soFar,
  );
  const pairs = { values: bounded(inMode(fitting(column(), valueMode), valueMode)), vectors, simple };
  return simple.length === A.rows ? pairs : { ...pairs, note: whyMissing(sorted, simple) };
}

export const EIG: Decision<'A', Eigenpairs<Scalar, Scalar>, EigenOptions<unknown>> = {
  name: 'eig',
  operands: ['A'],
  summary: 'the eigenvalues, and an eigenvector for each simple one',
  labels: ([a], part) => (part === 'vectors' ? { rowLabels: a.colLabels } : {}),
  options: EIGEN_OPTIONS,
  parts: ['values', 'vectors', 'simple'],
  notUnique: ['vectors', 'simple'],
  unordered: 'values',
  startsFrom: 'vectors',
  decide: eigenpairsOf,
  show({ values, vectors, simple, note }, _, remark) {
    if (note) remark(note);
    return { values, vectors, simple: Matrix.from([simple.map((k) => k + 1)], exact) };
  },
};

/**
 * The eigenvalues, as `eigvals` gives them, and an eigenvector for each simple one (docs/proofs/spectrum.md).
 * @throws NotProvedError for interval data, unless all eigenvalues of all members are proved simple. At a limit of
 * precision or time, its `enclosure`, if any, is of the values.
 * @example
 * eig([[2, 1], [1, 2]], { mode: exact }).vectors; // the columns (1, −1) and (1, 1)
 */
export function eig<const A extends MatrixLike<unknown>, T = never, Hermitian extends boolean = boolean>(
  a: A,
  options: EigenOptions<T, Hermitian> = {},
): Eigenpairs<
  Eigenvalue<ScalarOf<A, T>, Hermitian>,
  Hermitian extends true ? ScalarOf<A, T> : Complex<RealOf<ScalarOf<A, T>>>
> {
  return run(EIG, { A: a }, options) as never;
}
