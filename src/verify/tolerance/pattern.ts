/** The unknowns that no term can move, by the zeros of a regular system. See docs/proofs/tolerances.md. */
import { matchedRows } from '../../matrix/blocks.js';
import { ones } from '../../matrix/entrywise.js';
import { ofValues, valuesOf } from '../../matrix/given.js';
import type { Matrix } from '../../matrix/matrix.js';
import { float } from '../../matrix/modes/float.js';
import { withStructuralZeros } from '../../matrix/structure.js';
import type { AffineMatrix } from './affine.js';
import type { System } from './system.js';

/** Ones where a share's term passes the test. */
function marked({ rows, cols, shares }: AffineMatrix, test: (term: number) => boolean): Matrix<number> {
  const marks = new Float64Array(rows * cols);
  for (const { term, row, col } of shares) if (test(term)) marks[row * cols + col] = 1;
  return ofValues(rows, cols, marks);
}

/** Zero for each unknown and column of right sides that is the same for every member. */
export function movable(
  { size, columns, matrix, sides, bends }: System,
  isUncertain: (term: number) => boolean,
): Float64Array {
  const links = marked(matrix, () => true);
  for (const { row, first, second } of bends)
    for (const col of [first, second]) valuesOf(links)[row * size + col] = /* error term */ 1;
  const [order, all] = [matchedRows(links), ones(size, columns, float)];
  const reaching = (sources: Matrix<number>): Matrix<number> =>
    withStructuralZeros(all, links.select(order), sources.select(order));
  const nonzero = /* acceptance */ bends.length === 0 ? reaching(marked(sides, () => true)) : all;
  return valuesOf(reaching(marked(matrix, isUncertain).mul(nonzero).add(marked(sides, isUncertain))));
}
