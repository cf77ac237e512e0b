/** LU with row pivoting on blocks of a workspace, in floating point or modulo a prime. */
import { LimitError } from '../errors.js';
import { MOST_RESIDUE_TERMS } from './residue.js';
import { ENTRY_WORK, type Block, type Workspace } from './workspace.js';

/** Stands for floating point where a prime is expected. */
export const NO_MODULUS = 0;

export interface Elimination {
  readonly space: Workspace;
  /** L below the diagonal, without its ones, and U on and above it. */
  readonly matrix: Block;
  readonly modulus: number;
  readonly rank: number;
  /** Words: the order of the rows, that of the columns, and the sign of the two together. */
  readonly orders: Block;
}

/** Doubles that an elimination takes beside the matrix. */
export const roomForOrders = (rows: number, cols: number): number => ((rows + cols) >> 1) + 1;

/** Modulo a prime, longer sums of products would not be exact. */
export function checkEliminable(rows: number, cols: number, isComplex: boolean): void {
  if (Math.min(rows, cols) * (isComplex ? 2 : 1) <= MOST_RESIDUE_TERMS) return;
  throw new LimitError(
    `a ${rows}×${cols} matrix is past the limit for exact elimination, which is order 5,000, or 2,500 if complex; use float, or an interval mode if it is regular`,
  );
}

/** Factors the matrix in place. Modulo a prime its entries must be reduced. */
export function eliminate(space: Workspace, matrix: Block, modulus: number): Elimination {
  const { offset, rows, cols } = matrix;
  if (modulus) checkEliminable(rows, cols, false);
  const orders = space.allocate(1, roomForOrders(rows, cols));
  return { space, matrix, modulus, orders, rank: space.core.eliminate(offset, rows, cols, modulus, 2 * orders.offset) };
}

/** Row i, column j of L·U is row rowOrder[i], column colOrder[j] of the matrix. */
export interface Orders {
  readonly rowOrder: Int32Array;
  /** Columns with a pivot come first, in their own order. */
  readonly colOrder: Int32Array;
  readonly sign: number;
}

export function ordersOf({ space, orders, matrix: { rows, cols } }: Elimination): Orders {
  const words = space.words(orders, rows + cols + 1);
  return { rowOrder: words.slice(0, rows), colOrder: words.slice(rows, -1), sign: words[rows + cols] };
}

/** Columns that one thread takes through both triangles. It depends on their number alone. */
export const bandFor = (cols: number): number => 24 * Math.min(5, Math.ceil(cols / 96));

/** A⁻¹B, for a regular A. */
export function solveFactored({ space, matrix, modulus, orders }: Elimination, b: Block): Block {
  const [{ rows: n, cols }, band] = [b, bandFor(b.cols)];
  const x = space.allocate(n, cols);
  space.each('gatherRows', n, ENTRY_WORK * cols, b.offset, cols, 2 * orders.offset, x.offset);
  if (cols > 0)
    space.each('solveBands', Math.ceil(cols / band), n * n * band, band, matrix.offset, n, x.offset, cols, modulus);
  return x;
}

/** Puts A⁻¹, or its transpose, in place of the factors. It is found column by column, so that I − AX is small. */
export function invertFactored({ space, matrix, modulus, orders }: Elimination, isTransposed: boolean): Block {
  const [{ rows: n, offset }, order] = [matrix, 2 * orders.offset];
  const band = bandFor(n);
  space.briefly(() => {
    const x = space.allocate(n, n).offset;
    if (n > 0) space.each('invertBands', Math.ceil(n / band), n * n * band, band, offset, n, x, modulus);
    if (isTransposed) space.each('transposeColumns', n, ENTRY_WORK * n, x, n, n, order, offset);
    else space.each('scatterColumns', n, ENTRY_WORK * n, x, n, order, offset);
  });
  return matrix;
}

export function transposed(space: Workspace, { offset, rows, cols }: Block): Block {
  const turned = space.allocate(cols, rows);
  space.each('transposeColumns', cols, ENTRY_WORK * rows, offset, rows, cols, -1, turned.offset);
  return turned;
}

/** A floating-point R that makes I − RA small; undefined if a pivot is zero. It takes room for two, and keeps one. */
export function leftInverse(space: Workspace, a: Block): Block | undefined {
  const lu = eliminate(space, transposed(space, a), NO_MODULUS);
  return lu.rank < a.rows ? undefined : invertFactored(lu, true);
}
