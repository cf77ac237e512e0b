import { substitute } from '../kernel/linear-solve.js';
import { Matrix } from '../matrix/matrix.js';
import { floatsOf } from '../matrix/modes/float.js';
import { doubles } from '../matrix/store.js';

/**
 * T⁻¹B for a square T, of which only the named triangle, diagonal included, is read.
 * `amend` may change each row of the solution before the later ones use it.
 */
export function solveTriangular<T>(
  t: Matrix<T>,
  b: Matrix<T>,
  triangle: 'lower' | 'upper',
  amend?: (row: Matrix<T>, index: number) => Matrix<T>,
): Matrix<T> {
  const [left, values] = [floatsOf(t), floatsOf(b)];
  if (left && values && !amend) return b.withStore(doubles(substitute(left, t.rows, values, triangle)));
  function solve(from: number, to: number, right: Matrix<T>): Matrix<T> {
    if (to === from) return right;
    if (to - from === 1) {
      const row = right.entrywise('div', t.slice(from, to, from, to));
      return amend?.(row, from) ?? row;
    }
    const middle = (from + to) >> 1;
    const [top, bottom] = [right.slice(0, middle - from), right.slice(middle - from, to - from)];
    if (triangle === 'lower') {
      const first = solve(from, middle, top);
      return Matrix.blocks([[first], [solve(middle, to, bottom.sub(t.slice(middle, to, from, middle).mul(first)))]]);
    }
    const last = solve(middle, to, bottom);
    return Matrix.blocks([[solve(from, middle, top.sub(t.slice(from, middle, middle, to).mul(last)))], [last]]);
  }
  return solve(0, t.rows, b);
}

export const invertTriangular = <T>(t: Matrix<T>, triangle: 'lower' | 'upper'): Matrix<T> =>
  solveTriangular(t, Matrix.identity(t.rows, t.mode), triangle);
