/** Sylvester's equation A·X + X·B = C in a rounding point mode, by Bartels and Stewart's method. */
import { InputError } from '../errors.js';
import { triangularSylvester, type Parts } from '../kernel/back-substitution.js';
import { checkTime } from '../kernel/watch.js';
import { realOf } from '../matrix/entrywise.js';
import { flattened, kronecker, reshaped } from '../matrix/kronecker.js';
import { Matrix } from '../matrix/matrix.js';
import { formatOf, type Mode } from '../matrix/mode.js';
import { isComplexMode } from '../matrix/modes/family.js';
import { isZeroMatrix } from '../matrix/sizes.js';
import { doubles, pair, partsOf, type Doubles } from '../matrix/store.js';
import { eliminateCompletely, solveFactored } from './elimination.js';
import type { Schur } from './schur.js';

/** Blocks up to this order are cheaper by substitution than by halving. */
const SMALL_BLOCK = 48;

/** Of a matrix in `complex(float)`. */
export function complexParts({ store }: Matrix<unknown>): Parts {
  const [re, im] = partsOf(store) as Doubles[];
  return [re.lo, im.lo];
}

/** Near the middle, but not through a 2×2 block on the diagonal; zero if there is no such place. */
function cutOf(t: Matrix<unknown>): number {
  const half = t.rows >> 1;
  return half === 0 || isZeroMatrix(t.slice(half, half + 1, half - 1, half)) ? half : (half + 1) % t.rows;
}

/** For orders of at most two. */
function solveSmall<T>(a: Matrix<T>, b: Matrix<T>, c: Matrix<T>): Matrix<T> {
  const { rows, cols, mode } = c;
  if (rows * cols === 1) return c.entrywise('div', a.add(b));
  const [left, right] = [rows, cols].map((order) => Matrix.identity(order, mode));
  const factors = eliminateCompletely(kronecker(a, right).add(kronecker(left, b.transpose())));
  if (factors.U.rows < rows * cols)
    throw new InputError('division by zero; the equation is singular, so check its data', 'DIVISION_BY_ZERO');
  return reshaped(solveFactored(factors, flattened(c)), rows, cols);
}

/** For upper triangular A and B. Real ones may have 2×2 blocks on the diagonal. */
export function solveTriangularSylvester<T>(a: Matrix<T>, b: Matrix<T>, c: Matrix<T>): Matrix<T> {
  const { rows, cols, mode } = c;
  checkTime();
  if (rows * cols === 0) return c;
  if (isComplexMode(mode) && formatOf(mode).precision === 'binary64' && Math.max(rows, cols) <= SMALL_BLOCK) {
    const [left, right, given] = [a, b.transpose(), c.transpose()].map(complexParts);
    const [re, im] = triangularSylvester(left, right, given, rows, cols);
    return Matrix.wrap(mode, cols, rows, pair(doubles(re), doubles(im))).transpose();
  }
  const [row, col] = [cutOf(a), cutOf(b)];
  if (row + col === 0) return solveSmall(a, b, c);
  if (row >= col) {
    const bottom = solveTriangularSylvester(a.slice(row, rows, row, rows), b, c.slice(row, rows));
    const rest = c.slice(0, row).sub(a.slice(0, row, row, rows).mul(bottom));
    return Matrix.blocks([[solveTriangularSylvester(a.slice(0, row, 0, row), b, rest)], [bottom]]);
  }
  const left = solveTriangularSylvester(a, b.slice(0, col, 0, col), c.slice(0, rows, 0, col));
  const rest = c.slice(0, rows, col, cols).sub(left.mul(b.slice(0, col, col, cols)));
  return Matrix.blocks([[left, solveTriangularSylvester(a, b.slice(col, cols, col, cols), rest)]]);
}

/** A complex result in the mode of the data. For real data its imaginary part is only rounding. */
export function backIn<T>(result: Matrix<unknown>, mode: Mode<T>): Matrix<T> {
  return (isComplexMode(mode) ? result : realOf(result)).to(mode);
}

/** From Schur forms of A and B, both real or both complex. */
export function solveSylvester<T>(a: Schur<unknown>, b: Schur<unknown>, c: Matrix<T>): Matrix<T> {
  const y = solveTriangularSylvester(a.T, b.T, a.Q.adjoint().mul(c).mul(b.Q));
  return backIn(a.Q.mul(y).mul(b.Q.adjoint()), c.mode);
}
