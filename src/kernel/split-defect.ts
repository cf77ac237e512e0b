/** Residuals such as I − RA to about 90 bits of their terms, from three exact products. See docs/proofs/inverse.md. */
import { ETA, exponentOf, powerOfTwo, UNIT_ROUNDOFF } from '../scalar/binary64.js';
import { addUp, isSafe, mulUp } from '../scalar/rounding.js';
import { LEFT_OUT } from '../scalar/two-doubles.js';
import { within } from './engine.js';
import type { Operand } from './operand.js';
import { gamma, largestDouble } from './product.js';
import { ROUNDER } from './residue.js';
import { measured, type Measured } from './sizes.js';
import { ENTRY_WORK, type Block, type Workspace } from './workspace.js';

/** An entry is a multiple of `unit`, then a multiple of unit/base, then a rest. The first two are its digits. */
export interface Grid {
  readonly unit: number;
  readonly base: number;
}

/** The finest grid on which n products of sums of two digits add up exactly. Undefined beyond the safe range. */
export function gridOf(largest: number, n: number): Grid | undefined {
  if (/* refusal */ !isSafe(largest)) return undefined;
  const bits = (53 - (32 - Math.clz32(n - 1))) >> 1;
  return { unit: powerOfTwo(exponentOf(largest) + 2 - bits), base: powerOfTwo(bits) };
}

const roundersOf = ({ unit, base }: Grid): [number, number] => [ROUNDER * unit, (ROUNDER * unit) / base];

/** Writes `ofUpper` times the upper digit plus `ofLower` times the lower one. */
function writeDigits(space: Workspace, to: Block, from: Block, grid: Grid, ofUpper: number, ofLower: number): Block {
  space.each(
    'takeDigits',
    from.rows * from.cols,
    ENTRY_WORK,
    from.offset,
    ...roundersOf(grid),
    ofUpper,
    ofLower,
    to.offset,
  );
  return to;
}

/** Drops the rest of each entry, in place. */
export function roundedToGrid(space: Workspace, block: Block, grid: Grid): Measured {
  return measured(space, writeDigits(space, block, block, grid, 1, 1));
}

/** A matrix with the grid on which it is cut. */
type Cut = readonly [Block, Grid];

/**
 * C − X·Y for the two digits of X and Y, where C holds multiples of the product of the units, and is I if it is absent.
 * False unless the result, which goes into `values`, is known to be exact. It briefly takes room for four matrices.
 */
function subtractExactly(space: Workspace, values: Block, c: Block | undefined, [x, ofX]: Cut, [y, ofY]: Cut): boolean {
  const [n, { base }] = [values.rows, ofX];
  return space.briefly(() => {
    const [left, right, sizes] = [space.allocate(n, n), space.allocate(n, n), space.allocate(n, 1)];
    const times = (ofUpper: number, ofLower: number, into?: Block): number =>
      space.product(
        writeDigits(space, left, x, ofX, ofUpper, ofLower),
        writeDigits(space, right, y, ofY, ofUpper, ofLower),
        into,
      ).offset;
    const products = [times(1, 0, values), times(1, base), times(0, base)] as const;
    space.each('combineProducts', n, 2 * ENTRY_WORK * n, c?.offset ?? -1, ...products, n, 1 / base, sizes.offset);
    return largestDouble(space.entries(sizes)) < (0x20000000000000 * ofX.unit * ofY.unit) / (base * base);
  });
}

/** target ← target + sign·other, rounded. */
function addTo(space: Workspace, { offset, rows, cols }: Block, sign: number, other: Block): void {
  space.each('addMultiples', rows * cols, ENTRY_WORK, 1, offset, sign, other.offset, offset);
}

export interface Defect {
  /** Each is the rounded entry of a matrix within `error` of I − RA in ‖·‖∞. */
  readonly values: Block;
  readonly error: number;
}

/** The roundings that a term passes through in a sum of n, if that is added up in runs of this length. */
export const roundingsFor = (n: number, run: number): number => Math.min(n, run) + Math.ceil(n / run) - 1;

/** X·Y, in runs of terms. An engine may add in any order, so only products of their own keep the runs apart. */
function productInRuns(space: Workspace, x: Block, y: Block, run: number): Block {
  const n = x.rows;
  const [sum, part] = [space.allocate(n, n), space.allocate(n, n)];
  for (let from = 0; from < n; from += run) {
    const shape = { rows: n, inner: Math.min(run, n - from), cols: n };
    space.multiply(from > 0 ? part : sum, 0, within(x, 0, from), within(y, from, 0), shape);
    if (from > 0) addTo(space, sum, 1, part);
  }
  return sum;
}

/** How far the rounded product of R and the rest of A is from the true one, in ‖·‖∞. */
function errorOfRest(r: Measured, a: Operand, rest: number, roundings: number): number {
  const ofRest = a.low
    ? addUp(mulUp(gamma(roundings + 1), rest), mulUp(LEFT_OUT, a.norm))
    : mulUp(gamma(roundings), rest);
  return addUp(mulUp(r.norm, ofRest), r.rows * r.rows * ETA);
}

/**
 * I − RA, for grids from `gridOf` and an R rounded to its own. Undefined if R is too poor for the sum to be exact.
 * A shorter run lowers the error, at the price of more passes. It takes room for five matrices, and keeps one.
 */
export function splitDefect(
  space: Workspace,
  r: Measured,
  ofR: Grid,
  a: Operand,
  ofA: Grid,
  run: number = r.rows,
): Defect | undefined {
  const n = r.rows;
  // The ones of I must lie on the grid of the products.
  if (/* refusal */ ofR.unit * ofA.unit > 1) return undefined;
  const values = space.allocate(n, n);
  if (/* refusal */ !subtractExactly(space, values, undefined, [r, ofR], [a, ofA])) return undefined;
  return space.briefly(() => {
    const rest = space.allocate(n, n);
    space.each('takeRest', n * n, ENTRY_WORK, a.offset, roundersOf(ofA)[1], a.low?.offset ?? -1, rest.offset);
    const { norm } = measured(space, rest);
    if (/* acceptance */ norm === 0 && /* acceptance */ !a.low) return { values, error: 0 };
    addTo(space, values, -1, productInRuns(space, r, rest, run));
    return { values, error: errorOfRest(r, a, norm, roundingsFor(n, run)) };
  });
}

export interface Residual {
  /** Each is the rounded value of a number within `error` of the true entry. */
  readonly values: Measured;
  readonly error: number;
}

/** A − X·Y, for factors that are rounded to their grids. Undefined unless it is small. It takes room for six matrices, and keeps two. */
export function splitResidual(
  space: Workspace,
  a: Operand,
  x: Block,
  ofX: Grid,
  y: Block,
  ofY: Grid,
): Residual | undefined {
  const [n, unit] = [a.rows, ofX.unit * ofY.unit];
  if (!(a.largest <= (ROUNDER / 3) * unit)) return undefined;
  const [values, near] = [space.allocate(n, n), writeDigits(space, space.allocate(n, n), a, { unit, base: 1 }, 1, 0)];
  if (/* refusal */ !subtractExactly(space, values, near, [x, ofX], [y, ofY])) return undefined;
  // What rounding took from A, negated: exactly, and then less the low parts.
  addTo(space, near, -1, a);
  if (a.low) addTo(space, near, -1, a.low);
  addTo(space, values, -1, near);
  const error = a.low ? addUp(mulUp(UNIT_ROUNDOFF, unit), mulUp(LEFT_OUT, a.largest)) : 0;
  return { values: measured(space, values), error };
}
