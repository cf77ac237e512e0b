/** Sylvester's equation A·X + X·B = C in a rounding point mode, by Bartels and Stewart's method. */
import { triangularSylvester, type Parts } from '../kernel/back-substitution.js';
import { checkTime } from '../kernel/watch.js';
import { realOf } from '../matrix/entrywise.js';
import { Matrix } from '../matrix/matrix.js';
import { formatOf, type Mode } from '../matrix/mode.js';
import { isComplexMode } from '../matrix/modes/family.js';
import { doubles, pair, partsOf, type Doubles } from '../matrix/store.js';
import type { Schur } from './schur.js';

/** Blocks up to this order are cheaper by substitution than by halving. */
const SMALL_BLOCK = 48;

/** Of a matrix in `complex(float)`. */
export function complexParts({ store }: Matrix<unknown>): Parts {
  const [re, im] = partsOf(store) as Doubles[];
  return [re.lo, im.lo];
}

/** For complex upper triangular A and B. */
export function solveTriangularSylvester<T>(a: Matrix<T>, b: Matrix<T>, c: Matrix<T>): Matrix<T> {
  const { rows, cols, mode } = c;
  checkTime();
  if (rows * cols <= 1) return rows * cols === 0 ? c : c.entrywise('div', a.add(b));
  if (formatOf(mode).precision === 'binary64' && Math.max(rows, cols) <= SMALL_BLOCK) {
    const [left, right, given] = [a, b.transpose(), c.transpose()].map(complexParts);
    const [re, im] = triangularSylvester(left, right, given, rows, cols);
    return Matrix.wrap(mode, cols, rows, pair(doubles(re), doubles(im))).transpose();
  }
  if (rows >= cols) {
    const half = rows >> 1;
    const bottom = solveTriangularSylvester(a.slice(half, rows, half, rows), b, c.slice(half, rows));
    const rest = c.slice(0, half).sub(a.slice(0, half, half, rows).mul(bottom));
    return Matrix.blocks([[solveTriangularSylvester(a.slice(0, half, 0, half), b, rest)], [bottom]]);
  }
  const half = cols >> 1;
  const left = solveTriangularSylvester(a, b.slice(0, half, 0, half), c.slice(0, rows, 0, half));
  const rest = c.slice(0, rows, half, cols).sub(left.mul(b.slice(0, half, half, cols)));
  return Matrix.blocks([[left, solveTriangularSylvester(a, b.slice(half, cols, half, cols), rest)]]);
}

/** A complex result in the mode of the data. For real data its imaginary part is only rounding. */
export function backIn<T>(result: Matrix<unknown>, mode: Mode<T>): Matrix<T> {
  return (isComplexMode(mode) ? result : realOf(result)).to(mode);
}

/** From the triangular forms of A and B. */
export function solveSylvester<T>(a: Schur<unknown>, b: Schur<unknown>, c: Matrix<T>): Matrix<T> {
  const y = solveTriangularSylvester(a.T, b.T, a.Q.adjoint().mul(c).mul(b.Q));
  return backIn(a.Q.mul(y).mul(b.Q.adjoint()), c.mode);
}
