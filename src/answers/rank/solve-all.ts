/** Every solution of a linear system of any shape. See docs/proofs/everyday.md. */
import { counted, NotProvedError, SPLIT_ADVICE, unless } from '../../errors.js';
import { hasSolution } from '../../exact/consistency.js';
import { toleranceFor } from '../../factor/numerical-rank.js';
import { run, type Decision } from '../../front/answer.js';
import { startingFrom } from '../../front/approximation.js';
import { RANK_OPTIONS, type RankOptions } from '../../front/rank-options.js';
import { hasIntervals, pointsOf, toExactPoints, toIntervals } from '../../matrix/enclosure.js';
import type { ScalarOfAll } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import { placed } from '../../matrix/masks.js';
import { Matrix, range } from '../../matrix/matrix.js';
import { isBuiltIn, isFloat } from '../../matrix/mode.js';
import { pointModeOf } from '../../matrix/modes/family.js';
import type { Given, Named, Scalar } from '../../matrix/roles.js';
import { checkRows } from '../../matrix/shapes.js';
import { isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { rankOfUncertain, type RankSetting } from '../../verify/linear/rank.js';
import { likelyMembers } from '../../verify/members.js';
import { leastSquaresTask } from '../../verify/sandwich/solver.js';
import { keepingBest, type Setting } from '../../verify/solver.js';
import { contradiction } from './contradiction.js';
import { nullspaceOf } from './nullspace.js';
import { rrefOf } from './rref.js';

/** The solutions are `particular` + `nullspace`·T, for every T. */
export interface Solutions<T> {
  /** The shortest solution. */
  readonly particular: Matrix<T>;
  /** It has no columns if that solution is the only one. */
  readonly nullspace: Matrix<T>;
}

type System = Named<'A' | 'B'>;

/** A field of the user's own has no lengths, so the free unknowns are zero. */
function inOwnMode(setting: RankSetting, { A, B }: System): Given {
  const { R, pivots } = rrefOf(setting, Matrix.blocks([[A, B]]));
  if (pivots.some((col) => col >= A.cols)) throw contradiction(pointsOf(A), pointsOf(B));
  return placed(R, A.cols, B.cols, (i, j) => (pivots.includes(i) ? pivots.indexOf(i) * R.cols + A.cols + j : -1));
}

/** Whether the columns of an exact A span the centre of B, and each direction in which B is uncertain. */
function spansAll({ A, B }: System): boolean {
  const wide = range(0, B.rows).filter((row) => /* refusal */ hasIntervals(B.row(row)));
  const centre = toExactPoints(pointsOf(B));
  const units = placed(Matrix.identity(1, centre.mode), B.rows, wide.length, (i, j) => (i === wide[j] ? 0 : -1));
  return hasSolution(pointsOf(A), Matrix.blocks([[centre, units]]));
}

function requireAllConsistent({ A, B }: System): void {
  if (/* acceptance */ isZeroMatrix(B)) return;
  if (hasIntervals(A) && /* acceptance */ unless(['NOT_PROVED'], () => rankOfUncertain(A)) === A.rows) return;
  if (!hasIntervals(A) && /* acceptance */ spansAll({ A, B })) return;
  const both = Matrix.blocks([[toIntervals(A, 'exact'), B]]);
  for (const member of likelyMembers(both)) {
    const [a, b] = [member.slice(0, A.rows, 0, A.cols), member.slice(0, A.rows, A.cols)];
    if (/* acceptance */ !hasSolution(a, b)) throw Object.assign(contradiction(a, b, 'for one member, '), { member });
  }
  throw new NotProvedError(`not every member is proved to have a solution; ${SPLIT_ADVICE}`, 'RANK_NOT_PROVED');
}

/** A residual may be so many bits above the tolerance, for the rounding of the work itself. */
const SPARE_BITS = 4;

/** Whether each column's residual is within the tolerance of the sizes that it comes from. */
function isRoughlySolved({ mode, options }: RankSetting, { A, B }: System, x: Given): boolean {
  const share = roughLog2Max(toleranceFor(A.to(pointModeOf(mode)), options.rankTolerance)) + SPARE_BITS;
  const residual = toExactPoints(A).mul(x).sub(B);
  const size = roughLog2Max(A) + roughLog2(A.cols);
  return range(0, B.cols).every(
    (j) =>
      roughLog2Max(residual.column(j)) <= share + Math.max(size + roughLog2Max(x.column(j)), roughLog2Max(B.column(j))),
  );
}

function shortestOf(setting: Setting<RankOptions<unknown, never>>, system: System): Given {
  const { A, B } = system;
  const [{ mode, options }, isUncertain] = [setting, hasIntervals(A) || hasIntervals(B)];
  const requireConsistent = (): void => {
    if (/* refusal */ !hasSolution(pointsOf(A), pointsOf(B))) throw contradiction(pointsOf(A), pointsOf(B));
  };
  if (isUncertain) requireAllConsistent(system);
  else if (!isFloat(mode)) requireConsistent();
  if (/* acceptance */ isZeroMatrix(B)) return Matrix.zeros(A.cols, B.cols, mode);
  const task = leastSquaresTask(setting, A, B);
  const x = startingFrom(options, 'particular', (guess) => keepingBest(task, { mode, options, guess }));
  if (!isFloat(mode) || isRoughlySolved(setting, system, x)) return x;
  requireConsistent();
  throw new NotProvedError(
    'the equations contradict each other within rankTolerance, but not exactly; use another mode',
    'RANK_NOT_PROVED',
  );
}

export const SOLVE_ALL: Decision<'A' | 'B', Solutions<Scalar>> = {
  name: 'solveAll',
  operands: ['A', 'B'],
  summary: 'every X with A·X = B: the shortest, and what may be added to it',
  labels: ([a, b], part) => ({ rowLabels: a.colLabels, colLabels: part === 'particular' ? b.colLabels : undefined }),
  largest: ({ A, B }) => [A.cols, Math.max(A.cols - A.rows, A.rows === B.rows ? B.cols : 0)],
  parts: ['particular', 'nullspace'],
  notUnique: ['nullspace'],
  startsFrom: 'particular',
  options: RANK_OPTIONS,
  takesOwnMode: true,
  decide(problem) {
    const { data, mode } = problem;
    checkRows(data.B, 'B', data.A.rows);
    const particular = (isBuiltIn(mode) ? shortestOf : inOwnMode)(problem, data);
    return { particular, nullspace: nullspaceOf(problem, data.A) };
  },
  show({ particular, nullspace }, _, remark) {
    const { cols } = nullspace;
    remark(
      cols === 0
        ? 'this solution is the only one'
        : `any ${cols > 1 ? 'combination' : 'multiple'} of the ${counted(cols, 'column')} of nullspace may be added to particular`,
    );
    return { particular, nullspace };
  },
};

/**
 * Every solution of A·X = B, for any shape and rank. A flat array is one right-hand side. In an interval mode both
 * results are proved enclosures, tight for point data (docs/proofs/everyday.md).
 * @throws NoSolutionError with a `combination` of the equations that gives 0 = c, for a c that is not zero.
 * @example
 * solveAll([[1, 1]], [1], { mode: exact }); // particular is (1/2, 1/2), and nullspace (−1, 1)
 */
export function solveAll<const A extends MatrixLike<unknown>, const B extends MatrixLike<unknown>, T = never>(
  a: A,
  b: B,
  options: Omit<RankOptions<T>, 'method'> = {},
): Solutions<ScalarOfAll<[A, B], T>> {
  return run(SOLVE_ALL, { A: a, B: b }, options) as Solutions<never>;
}
