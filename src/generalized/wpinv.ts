import { RANK_OPTIONS, minorOf, type RankOptions, type RankProblem } from '../inverse/minor.js';
import { exactProduct, type InverseTask } from '../inverse/sandwich.js';
import { factorHermitian } from '../factor/hermitian.js';
import { householder } from '../factor/householder.js';
import { solveTriangular } from '../factor/triangular.js';
import { isPositive } from '../matrix/enclosure.js';
import { realOf, roots } from '../matrix/entrywise.js';
import type { MatrixLike } from '../matrix/input.js';
import { Matrix, range } from '../matrix/matrix.js';
import { variantOf } from '../matrix/modes/family.js';
import { isPointStore } from '../matrix/store.js';
import { answer, type ScalarOfAll } from '../proof/problem.js';
import { pseudoTask, regularTask, solveTask } from './tasks.js';
import { weight } from './weights.js';

type Data = MatrixLike<unknown>;

/** With M = P·P* and N = Q·Q*, the answer is Q⁻*·(P*·A·Q⁻*)†·P*, which does not square the condition number. */
function byCholesky(problem: RankProblem, [a, ...weights]: readonly Matrix<unknown>[]): InverseTask | undefined {
  const [P, Q] = weights.map((matrix) => {
    const factors = factorHermitian(matrix.to(problem.mode));
    return factors && isPositive(realOf(factors.D))
      ? factors.L.entrywise('mul', roots(factors.D).transpose())
      : undefined;
  });
  if (!P || !Q) return undefined;
  const undo = solveTriangular(Q.adjoint(), Matrix.identity(Q.rows, Q.mode), 'upper');
  const { rows, cols } = minorOf(problem, a);
  const floats = a.to(problem.mode);
  if (rows.length === Math.min(a.rows, a.cols)) {
    const options = { ...problem.options, rankTolerance: 0 };
    return pseudoTask({ ...problem, options }, 'A', {
      left: [undo],
      core: [P.adjoint().mul(floats).mul(undo)],
      right: [P.adjoint()],
    });
  }
  // The rank is that of A, whatever the weights do to its singular values.
  const [F, G] = [
    householder(floats.select(rows).mul(undo).adjoint(), false).Q,
    householder(P.adjoint().mul(floats.select(range(0, a.rows), cols)), false).Q,
  ];
  const [left, right] = [undo.mul(F), P.mul(G).adjoint()];
  return regularTask(problem, 'A', { left: [left], core: [right, floats, left], right: [right] });
}

/** For rows C and columns B that span those of A, the answer is the X with N·X = C*·Y and B*·M·A·X = B*·M. */
function byBlocks(problem: RankProblem, [a, M, N]: readonly Matrix<unknown>[]): InverseTask {
  const { rows: m, cols: n } = a;
  const minor = isPointStore(a.store) ? minorOf(problem, a) : undefined;
  const rank = minor?.rows.length ?? Math.min(m, n);
  // At full row rank, B = I spans the columns and M drops out.
  const test = rank === m ? [] : [(minor ? a.select(range(0, m), minor.cols) : a).adjoint(), M];
  if (rank === n) return regularTask(problem, 'A', { left: [], core: [...test, a], right: test });
  const mode =
    problem.kind === 'custom'
      ? a.mode
      : variantOf(a.mode, { encloses: problem.kind === 'uncertain', precision: 'exact' });
  const product = (...factors: Matrix<unknown>[]): Matrix<unknown> => factors.reduce(exactProduct).to(mode);
  const core = Matrix.blocks([
    [N.to(mode), (minor ? a.select(minor.rows) : a).adjoint().to(mode).neg()],
    [product(...test, a), Matrix.zeros(rank, rank, mode)],
  ]);
  const right = Matrix.blocks([[Matrix.zeros(n, m, mode)], [rank === m ? Matrix.identity(m, mode) : product(...test)]]);
  return regularTask(problem, 'A', {
    left: [Matrix.identity(n + rank, mode).slice(0, n)],
    core: [core],
    right: [right],
  });
}

/**
 * The weighted Moore-Penrose inverse: A·X·A = A, X·A·X = X, and M·A·X and N·X·A are Hermitian.
 * M and N are Hermitian positive definite; of interval weights, only the Hermitian members count.
 * Guarantees are as for `pinv`.
 */
export function wpinv<A extends Data, M extends Data, N extends Data, T = never>(
  a: A,
  m: M,
  n: N,
  options: RankOptions<T, 'wpinv'> = {},
): Matrix<ScalarOfAll<[A, M, N], T>> {
  return answer('wpinv', { A: a, M: m, N: n }, options, RANK_OPTIONS, (problem) => {
    const [A, M, N] = problem.data;
    const data = [A, weight(problem, M, 'M', A.rows), weight(problem, N, 'N', A.cols)];
    return solveTask(problem, (problem.kind === 'float' && byCholesky(problem, data)) || byBlocks(problem, data));
  });
}
