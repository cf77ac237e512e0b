/**
 * The singular value decomposition in a rounding point mode: pivoted QR, then one-sided Jacobi rotations.
 * Larger matrices of real doubles go by their bidiagonal form instead, unless they are graded.
 */
import { NotProvedError } from '../errors.js';
import { MOST_SWEEPS, orthogonalizeRows } from '../kernel/jacobi.js';
import { SMALL_ORDER } from '../kernel/small-blocks.js';
import { checkTime } from '../kernel/watch.js';
import { ascendingOrder } from '../matrix/compare.js';
import { isPositive } from '../matrix/enclosure.js';
import {
  absolutes,
  conjugated,
  frobenius,
  leading,
  plusIdentity,
  realOf,
  realParts,
  roots,
} from '../matrix/entrywise.js';
import { precisionBits } from '../matrix/format.js';
import { inverseOrder } from '../matrix/masks.js';
import { Matrix, range } from '../matrix/matrix.js';
import { formatOf } from '../matrix/mode.js';
import { float, floatsOf } from '../matrix/modes/float.js';
import { rangeShift, shifted } from '../matrix/scaling.js';
import { entrySizes, roughLog2Max } from '../matrix/sizes.js';
import { doubles, ofParts, partsOf, type Doubles } from '../matrix/store.js';
import { roughLog2 } from '../scalar/binary64.js';
import { svdByBidiagonal } from './bidiagonal.js';
import { householder, phaseOf } from './householder.js';

/** A = U·diag(S)·V*, with orthonormal columns in U and V, and the column S real and descending. */
export interface Svd<T> {
  readonly U: Matrix<T>;
  readonly S: Matrix<T>;
  readonly V: Matrix<T>;
}

/** The unitary 2×2 matrix that makes two rows with this Gram matrix orthogonal. */
function rotationFor<T>(gram: Matrix<T>): Matrix<T> {
  const at = (i: number, j: number): Matrix<T> => gram.slice(i, i + 1, j, j + 1);
  const [gap, twice, phase] = [realParts(at(1, 1).sub(at(0, 0))), absolutes(at(0, 1)).scale(2), phaseOf(at(0, 1))];
  const length = frobenius(Matrix.blocks([[gap, twice]]));
  const tan = twice.entrywise('div', isPositive(realOf(gap), true) ? gap.add(length) : gap.sub(length));
  const rotation = Matrix.blocks([
    [Matrix.identity(1, gram.mode), tan.mul(phase).neg()],
    [tan, phase],
  ]);
  return rotation.entrywise('div', roots(plusIdentity(tan.mul(tan))));
}

function rotatedInAnyMode<T>(matrix: Matrix<T>, width: number): Matrix<T> | undefined {
  const rows = Array.from(range(0, matrix.rows), (i) => matrix.row(i));
  const tolerance = 4 + roughLog2(width) / 2 - precisionBits(formatOf(matrix.mode));
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let isDone = true;
    for (let i = 0; i < rows.length; i++) {
      for (let j = i + 1; j < rows.length; j++) {
        checkTime();
        const both = Matrix.blocks([[rows[i]], [rows[j]]]);
        const gram = leading(both, width).mul(leading(both, width).adjoint());
        const [first, cross, , second] = entrySizes(gram, 'largest');
        if (!(cross - (first + second) / 2 > tolerance)) continue;
        const rotated = rotationFor(gram).mul(both);
        [rows[i], rows[j], isDone] = [rotated.row(0), rotated.row(1), false];
      }
    }
    if (isDone) return Matrix.blocks(rows.map((row) => [row]));
  }
  return undefined;
}

function rotatedOnKernel<T>(matrix: Matrix<T>, width: number): Matrix<T> | undefined {
  const parts = partsOf(matrix.store).map((part) => (part as Doubles).lo.slice());
  if (!orthogonalizeRows(parts, matrix.rows, matrix.cols, width)) return undefined;
  return matrix.withStore(ofParts(parts.map((part) => doubles(part))));
}

/** Rows or columns whose sizes differ by more bits than this give Jacobi's method more digits of the small values. */
const GRADED_BITS = 16;

function isGraded<T>(a: Matrix<T>): boolean {
  const [sizes, { rows, cols }] = [entrySizes(a, 'largest'), a];
  const lines = new Float64Array(rows + cols).fill(-Infinity);
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = rows; j < rows + cols; j++, k++)
      [lines[i], lines[j]] = [Math.max(lines[i], sizes[k]), Math.max(lines[j], sizes[k])];
  }
  const least = roughLog2Max(a) - GRADED_BITS;
  return lines.some((size) => size > -Infinity && size < least);
}

/** Singular values that are certainly below 2^floor times the largest may be left out, with their vectors. */
export function singularValueDecomposition<T>(given: Matrix<T>, floor: number = -Infinity): Svd<T> {
  if (given.rows < given.cols) {
    const { U, S, V } = singularValueDecomposition(given.adjoint(), floor);
    return { U: V, S, V: U };
  }
  const { cols: n, mode } = given;
  const shift = rangeShift(given);
  if (floor === -Infinity && n > SMALL_ORDER && floatsOf(given) && !isGraded(given)) {
    const { U, S, V } = svdByBidiagonal(shifted(given, shift).to(float));
    return { U: U.to(mode), S: shifted(S, -shift).to(mode), V: V.to(mode) };
  }
  const { Q, R, colOrder } = householder(shifted(given, shift), true);
  const least = roughLog2Max(R) + floor - roughLog2(n) / 2 - 2;
  const count = floor === -Infinity ? n : entrySizes(R.diagonal(), 'largest').findLastIndex((size) => size > least) + 1;
  if (count === 0) return { U: leading(Q, 0), S: Matrix.zeros(0, 1, mode), V: Matrix.zeros(n, 0, mode) };
  const rotate = formatOf(mode).precision === 'binary64' ? rotatedOnKernel : rotatedInAnyMode;
  const rotated = rotate(Matrix.blocks([[R.slice(0, count), Matrix.identity(count, mode)]]), n);
  if (!rotated)
    throw new NotProvedError('the singular values did not converge; scale the data, or use more digits', 'STEP_LIMIT');
  const lengths = Matrix.blocks(Array.from(range(0, count), (i) => [frobenius(rotated.slice(i, i + 1, 0, n))]));
  const order = ascendingOrder(lengths.neg().store);
  // Dividing by the lengths would leave no direction for a singular value of zero.
  const directions = householder(rotated.select(order, range(0, n)).adjoint(), false);
  const diagonal = directions.R.diagonal();
  const phases = Matrix.blocks([Array.from(range(0, count), (i) => phaseOf(diagonal.row(i)))]);
  return {
    U: leading(Q, count).mul(conjugated(rotated.select(order, range(n, n + count))).transpose()),
    S: shifted(lengths.select(order), -shift),
    V: directions.Q.entrywise('mul', phases).select(inverseOrder(colOrder)),
  };
}

/** V·diag(S)⁻¹·U*, from the first `rank` singular values. */
export function invertSingular<T>({ U, S, V }: Svd<T>, rank: number): Matrix<T> {
  return leading(V, rank).mul(leading(U, rank).adjoint().entrywise('div', S.slice(0, rank)));
}

/** A unitary polar factor. */
export function unitaryBySvd<T>(a: Matrix<T>): Matrix<T> {
  const { U, V } = singularValueDecomposition(a);
  return U.mul(V.adjoint());
}
