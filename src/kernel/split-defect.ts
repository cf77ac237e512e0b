/** I − RA to about 90 bits of its terms, from three exact products and a rounded one. See docs/proofs/inverse.md. */
import { ETA, exponentOf, powerOfTwo } from '../scalar/binary64.js';
import { addUp, isSafe, mulUp } from '../scalar/rounding.js';
import { LEFT_OUT } from '../scalar/two-doubles.js';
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

/** Karatsuba's sum of the three products, taken from I, in place of the first. False unless it is known to be exact. */
function combine(space: Workspace, [upper, mixed, lower]: readonly Block[], { unit, base }: Grid): boolean {
  const [n, step] = [upper.rows, 1 / base];
  const sizes = space.allocate(n, 1);
  space.each('combineProducts', n, 2 * ENTRY_WORK * n, upper.offset, mixed.offset, lower.offset, n, step, sizes.offset);
  return largestDouble(space.entries(sizes)) < 0x20000000000000 * unit * step * step;
}

export interface Defect {
  /** Each is the rounded entry of a matrix within `error` of I − RA in ‖·‖∞. */
  readonly values: Block;
  readonly error: number;
}

/** How far the rounded product of R and the rest of A is from the true one, in ‖·‖∞. */
export function errorOfRest(r: Measured, a: Operand, rest: number): number {
  const n = r.rows;
  const ofRest = a.low ? addUp(mulUp(gamma(n + 1), rest), mulUp(LEFT_OUT, a.norm)) : mulUp(gamma(n), rest);
  return addUp(mulUp(r.norm, ofRest), n * n * ETA);
}

/**
 * I − RA, for grids from `gridOf` and an R rounded to its own. Undefined if R is too poor for the sum to be exact.
 * It takes room for five matrices, and keeps one.
 */
export function splitDefect(space: Workspace, r: Measured, ofR: Grid, a: Operand, ofA: Grid): Defect | undefined {
  const [n, { base }, unit] = [r.rows, ofA, ofR.unit * ofA.unit];
  // The ones of I must lie on the grid of the products.
  if (/* refusal */ unit > 1) return undefined;
  const values = space.allocate(n, n);
  return space.briefly(() => {
    const [left, right] = [space.allocate(n, n), space.allocate(n, n)];
    const times = (ofUpper: number, ofLower: number, into?: Block): Block =>
      space.product(
        writeDigits(space, left, r, ofR, ofUpper, ofLower),
        writeDigits(space, right, a, ofA, ofUpper, ofLower),
        into,
      );
    const isExact = combine(space, [times(1, 0, values), times(1, base), times(0, base)], { unit, base });
    if (/* refusal */ !isExact) return undefined;
    space.each('takeRest', n * n, ENTRY_WORK, a.offset, ...roundersOf(ofA), a.low?.offset ?? -1, right.offset);
    const rest = measured(space, right).norm;
    if (/* acceptance */ rest === 0 && /* acceptance */ !a.low) return { values, error: 0 };
    space.each(
      'addMultiples',
      n * n,
      ENTRY_WORK,
      1,
      values.offset,
      -1,
      space.product(r, right, left).offset,
      values.offset,
    );
    return { values, error: errorOfRest(r, a, rest) };
  });
}
