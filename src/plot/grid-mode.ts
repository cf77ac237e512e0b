/** Many complex numbers as one, so that a method's own step runs on all points of a picture at once. */
import type { Mode } from '../matrix/mode.js';
import { toDouble } from '../scalar/round-rational.js';

/** Real and imaginary parts in turn. */
export type Grid = Float64Array;

export function gridMode(count: number): Mode<Grid> {
  function constant(value: number): Grid {
    const grid = new Float64Array(2 * count);
    for (let k = 0; k < grid.length; k += 2) grid[k] = value;
    return grid;
  }
  function sum(a: Grid, b: Grid, sign: number): Grid {
    const found = new Float64Array(a.length);
    for (let k = 0; k < a.length; k++) found[k] = a[k] + sign * b[k];
    return found;
  }
  function product(a: Grid, b: Grid, divides: boolean): Grid {
    const found = new Float64Array(a.length);
    for (let k = 0; k < a.length; k += 2) {
      const size = divides ? b[k] * b[k] + b[k + 1] * b[k + 1] : 1;
      const re = b[k] / size;
      const im = (divides ? -b[k + 1] : b[k + 1]) / size;
      found[k] = a[k] * re - a[k + 1] * im;
      found[k + 1] = a[k] * im + a[k + 1] * re;
    }
    return found;
  }
  return {
    name: 'grid',
    zero: constant(0),
    one: constant(1),
    add: (a, b) => sum(a, b, 1),
    sub: (a, b) => sum(a, b, -1),
    mul: (a, b) => product(a, b, false),
    div: (a, b) => product(a, b, true),
    // A pole at some points must not stop the others.
    isZero: () => false,
    fromRatio: (n, d) => constant(toDouble({ n, d }, 'nearest')),
  };
}
