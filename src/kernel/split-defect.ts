/** I − RA to about 90 bits of its terms, from three exact products and a rounded one. See docs/proofs/inverse.md. */
import { ETA, exponentOf, powerOfTwo } from '../scalar/binary64.js';
import { addUp, isSafe, mulUp } from '../scalar/rounding.js';
import { addMultiple } from './digits.js';
import type { View } from './engine.js';
import { gamma, largestDouble, normUp } from './product.js';
import { ROUNDER } from './residue.js';
import { withWorkspace } from './workspace.js';

/** An entry is a multiple of `unit`, then a multiple of unit/base, then a rest. The first two are its digits. */
export interface Grid {
  readonly unit: number;
  readonly base: number;
}

/** The finest grid on which n products of sums of two digits add up exactly. Undefined beyond the safe range. */
export function gridOf(values: Float64Array, n: number): Grid | undefined {
  const largest = largestDouble(values);
  if (/* refusal */ !isSafe(largest)) return undefined;
  const bits = (53 - (32 - Math.clz32(n - 1))) >> 1;
  return { unit: powerOfTwo(exponentOf(largest) + 2 - bits), base: powerOfTwo(bits) };
}

/** Writes `ofUpper` times the upper digit plus `ofLower` times the lower one. */
function loadDigits(
  to: Float64Array,
  from: Float64Array,
  { unit, base }: Grid,
  ofUpper: number,
  ofLower: number,
): void {
  const coarse = ROUNDER * unit;
  const fine = coarse / base;
  for (let k = 0; k < to.length; k++) {
    const upper = from[k] + coarse - coarse;
    to[k] = ofUpper * upper + ofLower * (from[k] - upper + fine - fine);
  }
}

/** Drops the rest of each entry, in place. */
export function roundToGrid(values: Float64Array, grid: Grid): void {
  loadDigits(values, values, grid, 1, 1);
}

function loadRest(to: Float64Array, from: Float64Array, { unit, base }: Grid): void {
  const coarse = ROUNDER * unit;
  const fine = coarse / base;
  for (let k = 0; k < to.length; k++) {
    const below = from[k] - (from[k] + coarse - coarse);
    to[k] = below - (below + fine - fine);
  }
}

/** Karatsuba's sum of the three products, taken from I, in place of `upper`. False unless it is known to be exact. */
function combine(upper: Float64Array, mixed: Float64Array, lower: Float64Array, n: number, grid: Grid): boolean {
  const step = 1 / grid.base;
  const limit = 0x20000000000000 * grid.unit * step * step;
  for (let row = 0, k = 0; row < n; row++) {
    for (let col = 0; col < n; col++, k++) {
      const middle = mixed[k] - upper[k] - lower[k];
      upper[k] = Number(row === col) - upper[k] - middle * step - /* error term */ lower[k] * step * step;
      if (/* refusal */ !(Math.abs(upper[k]) < limit)) return false;
    }
  }
  return true;
}

export interface Defect {
  /** Each is the rounded entry of a matrix within `error` of I − RA in ‖·‖∞. */
  readonly values: Float64Array;
  readonly error: number;
}

/** I − RA, for grids from `gridOf` and an R rounded to its own. Undefined if R is too poor for the sum to be exact. */
export function splitDefect(r: Float64Array, ofR: Grid, a: Float64Array, ofA: Grid, n: number): Defect | undefined {
  const { base } = ofA;
  const unit = ofR.unit * ofA.unit;
  // The ones of I must lie on the grid of the products.
  if (/* refusal */ unit > 1) return undefined;
  return withWorkspace(5 * n * n, (space) => {
    const [left, right] = [space.allocate(n, n), space.allocate(n, n)];
    const [ofLeft, ofRight] = [space.entries(left, n), space.entries(right, n)];
    const times = (into: View): Float64Array => {
      space.multiply(into, 1, left, right, { rows: n, inner: n, cols: n });
      return space.entries(into, n);
    };
    const timesDigits = (into: View, ofUpper: number, ofLower: number): Float64Array => {
      loadDigits(ofLeft, r, ofR, ofUpper, ofLower);
      loadDigits(ofRight, a, ofA, ofUpper, ofLower);
      return times(into);
    };
    const [sum, spare] = [space.zeros(n, n), space.zeros(n, n)];
    const upper = timesDigits(sum, 1, 0);
    const mixed = timesDigits(spare, 1, base);
    const lower = timesDigits(space.zeros(n, n), 0, base);
    const isExact = combine(upper, mixed, lower, n, { unit, base });
    if (/* refusal */ !isExact) return undefined;
    loadRest(ofRight, a, ofA);
    const rest = normUp(ofRight, n);
    const values = space.copyOf(sum, n);
    if (/* acceptance */ rest === 0) return { values, error: 0 };
    ofLeft.set(r);
    mixed.fill(0);
    addMultiple(values, -1, times(spare));
    return { values, error: addUp(mulUp(gamma(n), mulUp(normUp(r, n), rest)), n * n * ETA) };
  });
}
