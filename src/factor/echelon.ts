/** Elimination from left to right, which finds the pivots of the echelon form. */
import { checkTime } from '../kernel/watch.js';
import { range, type Matrix } from '../matrix/matrix.js';
import { findPivot } from './pivot.js';

/** A pivot must be above 2^least, and there are no more than `most`. */
export function echelonMinor<T>(
  a: Matrix<T>,
  least: number = -Infinity,
  most: number = Infinity,
): { rows: Int32Array; cols: Int32Array } {
  const [rows, cols]: number[][] = [[], []];
  let [rest, names, first] = [a, range(0, a.rows), 0];
  for (let col = 0; col < a.cols && cols.length < Math.min(most, a.rows); col++) {
    checkTime();
    const pivot = findPivot(rest.column(col - first));
    if (!pivot || pivot.size <= least) continue;
    rows.push(names[pivot.row]);
    cols.push(col);
    const others = range(0, rest.rows).filter((i) => i !== pivot.row);
    const [own, later] = [[col - first], range(col - first + 1, rest.cols)];
    const multiples = rest.select(others, own).entrywise('div', rest.select([pivot.row], own));
    rest = rest.select(others, later).sub(multiples.mul(rest.select([pivot.row], later)));
    [names, first] = [names.filter((_, i) => i !== pivot.row), col + 1];
  }
  return { rows: Int32Array.from(rows), cols: Int32Array.from(cols) };
}
