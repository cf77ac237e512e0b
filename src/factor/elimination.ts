/** Gaussian elimination in any mode, written in whole-matrix operations. */
import { NotProvedError } from '../errors.js';
import { factorByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { checkTime } from '../kernel/watch.js';
import { diagonalsOf, inverseOrder, placed } from '../matrix/masks.js';
import { Matrix, range } from '../matrix/matrix.js';
import { float } from '../matrix/modes/float.js';
import { doubles, type Doubles } from '../matrix/store.js';
import { findPivot, reorderTail, withFirst, type Pivot } from './pivot.js';
import { solveTriangular } from './triangular.js';

/** A.select(rowOrder, colOrder) = L·U, with L unit lower and U upper trapezoidal. */
export interface Elimination<T> {
  readonly L: Matrix<T>;
  readonly U: Matrix<T>;
  readonly rowOrder: Int32Array;
  readonly colOrder: Int32Array;
}

function split<T>(packed: Matrix<T>, rank: number): Pick<Elimination<T>, 'L' | 'U'> {
  const { rows, mode } = packed;
  const ones = Matrix.blocks([[Matrix.identity(rank, mode)], [Matrix.zeros(rows - rank, rank, mode)]]);
  return {
    L: diagonalsOf(packed.slice(0, rows, 0, rank), -Infinity, -1).add(ones),
    U: diagonalsOf(packed.slice(0, rank), 0, Infinity),
  };
}

/** Complete pivoting. It stops, with that many rows in U, when only zeros are left or `negligible` accepts the largest. */
export function eliminateCompletely<T>(
  a: Matrix<T>,
  negligible?: (pivot: Pivot, step: number) => boolean,
): Elimination<T> {
  const [rowOrder, colOrder] = [range(0, a.rows), range(0, a.cols)];
  const steps: { column: Matrix<T>; row: Matrix<T>; rows: Int32Array; cols: Int32Array }[] = [];
  for (let rest = a; ;) {
    const pivot = findPivot(rest);
    if (!pivot && !rest.toArray().every((row) => row.every((x) => a.mode.isZero(x)))) {
      throw new NotProvedError(
        `elimination in ${a.mode.name} met entries that may or may not be zero; use more digits, or exact`,
      );
    }
    if (!pivot || negligible?.(pivot, steps.length)) break;
    checkTime();
    const [rows, cols] = [withFirst(pivot.row, rest.rows), withFirst(pivot.col, rest.cols)];
    reorderTail(rowOrder, steps.length, rows);
    reorderTail(colOrder, steps.length, cols);
    const row = rest.select([pivot.row], cols);
    const column = rest.select(rows.subarray(1), [pivot.col]).entrywise('div', row.column(0));
    steps.push({ column, row, rows: rowOrder.slice(steps.length + 1), cols: colOrder.slice(steps.length) });
    rest = rest.select(rows.subarray(1), cols.subarray(1)).sub(column.mul(row.slice(0, 1, 1, row.cols)));
  }
  // Later pivots moved the rows and columns of the earlier steps, so each piece is put where its entries ended up.
  const [rowPlace, colPlace] = [inverseOrder(rowOrder), inverseOrder(colOrder)];
  const source = new Int32Array(a.rows * a.cols).fill(-1);
  let next = 0;
  steps.forEach(({ rows, cols }, step) => {
    for (const row of rows) source[rowPlace[row] * a.cols + step] = next++;
    for (const col of cols) source[step * a.cols + colPlace[col]] = next++;
  });
  const pieces = Matrix.blocks([
    [Matrix.zeros(1, 0, a.mode), ...steps.flatMap(({ column, row }) => [column.transpose(), row])],
  ]);
  return {
    ...split(
      placed(pieces, a.rows, a.cols, (i, j) => source[i * a.cols + j]),
      steps.length,
    ),
    rowOrder,
    colOrder,
  };
}

interface Packed<T> {
  readonly packed: Matrix<T>;
  readonly order: Int32Array;
}

/** By halves of the columns, of which there are at most as many as rows. */
function eliminateColumns<T>(a: Matrix<T>, passesZeros: boolean): Packed<T> | undefined {
  const { rows, cols } = a;
  if (cols === 0) return { packed: a, order: range(0, rows) };
  if (cols === 1) {
    const pivot = findPivot(a);
    if (!pivot) return passesZeros ? { packed: a, order: range(0, rows) } : undefined;
    const order = withFirst(pivot.row, rows);
    const top = a.row(pivot.row);
    return { packed: Matrix.blocks([[top], [a.select(order.subarray(1)).entrywise('div', top)]]), order };
  }
  const half = cols >> 1;
  const left = eliminateColumns(a.slice(0, rows, 0, half), passesZeros);
  if (!left) return undefined;
  const [corner, below] = [left.packed.slice(0, half), left.packed.slice(half, rows)];
  const solved = solveTriangular(
    split(corner, half).L,
    a.select(left.order.subarray(0, half), range(half, cols)),
    'lower',
  );
  const right = eliminateColumns(
    a.select(left.order.subarray(half), range(half, cols)).sub(below.mul(solved)),
    passesZeros,
  );
  if (!right) return undefined;
  reorderTail(left.order, half, right.order);
  return {
    packed: Matrix.blocks([
      [corner, solved],
      [below.select(right.order), right.packed],
    ]),
    order: left.order,
  };
}

function eliminateOnKernel<T>(a: Matrix<T>): Packed<T> | undefined {
  const { values, rowOrder, rank } = factorByLu((a.store as Doubles).lo, a.rows, a.cols, NO_MODULUS);
  return rank < a.cols ? undefined : { packed: a.withStore(doubles(values)), order: rowOrder };
}

/** Row pivoting, for a matrix with no more columns than rows. Undefined if a column has no entry that is certainly not zero. */
export function eliminateByRows<T>(a: Matrix<T>): Elimination<T> | undefined {
  const found = (a.mode as unknown) === float ? eliminateOnKernel(a) : eliminateColumns(a, false);
  return found && { ...split(found.packed, a.cols), rowOrder: found.order, colOrder: range(0, a.cols) };
}

/** Row pivoting for points of any shape. A column without a pivot leaves a zero on the diagonal of U. */
export function eliminateWithZeros<T>(a: Matrix<T>): Elimination<T> {
  const count = Math.min(a.rows, a.cols);
  const first = a.slice(0, a.rows, 0, count);
  const { packed, order } =
    ((a.mode as unknown) === float && eliminateOnKernel(first)) || (eliminateColumns(first, true) as Packed<T>);
  const { L, U } = split(packed, count);
  const rest = solveTriangular(L.slice(0, count), a.select(order.subarray(0, count), range(count, a.cols)), 'lower');
  return { L, U: Matrix.blocks([[U, rest]]), rowOrder: order, colOrder: range(0, a.cols) };
}

/** A⁻¹B, from the factors of a square A of full rank. */
export function solveFactored<T>({ L, U, rowOrder, colOrder }: Elimination<T>, b: Matrix<T>): Matrix<T> {
  return solveTriangular(U, solveTriangular(L, b.select(rowOrder), 'lower'), 'upper').select(inverseOrder(colOrder));
}

/** A column for each column without a pivot, which has a one there and zeros at the others. */
export function nullspaceOfFactors<T>({ U, colOrder }: Elimination<T>): Matrix<T> {
  const rank = U.rows;
  const solved = solveTriangular(U.slice(0, rank, 0, rank), U.slice(0, rank, rank, U.cols), 'upper');
  return Matrix.blocks([[solved.neg()], [Matrix.identity(U.cols - rank, U.mode)]]).select(inverseOrder(colOrder));
}
