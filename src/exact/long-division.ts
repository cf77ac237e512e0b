/**
 * Wan's numerical lifting, as a long division: each digit of a multiple of M⁻¹B is guessed with a floating-point inverse, and
 * the remainder is kept exactly. See docs/proofs/exact.md.
 */
import { DigitSums } from '../kernel/digit-sums.js';
import { fromDigits, toDigits } from '../kernel/digits-bigint.js';
import { BASE } from '../kernel/digits.js';
import { invertByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { largestDouble } from '../kernel/product.js';
import { measured } from '../kernel/sizes.js';
import { ENTRY_WORK, withWorkspace, type Block, type Workspace } from '../kernel/workspace.js';
import type { IntegerMatrix, Quotients } from './integer-matrix.js';

/** With guesses and remainders up to the first, and n·max|M| up to the second, no sum passes 2^53. */
const [MOST_CARRIED, MOST_ROW_SUM] = [1 << 29, 1 << 23];

/** Whether a remainder or a guess is short enough to go on with. */
const isCarried = (space: Workspace, block: Block): boolean => measured(space, block).largest <= MOST_CARRIED;

/** The integers N with M·N = factor·B, by any R. Undefined if they are not found. */
export function divideExactly(
  m: Float64Array,
  n: number,
  r: Float64Array,
  b: Float64Array,
  factor: bigint,
): bigint[] | undefined {
  if (!(n * largestDouble(m) <= MOST_ROW_SUM) || !(largestDouble(b) <= MOST_CARRIED)) return undefined;
  const [cols, count, digits] = [b.length / n, b.length, toDigits([factor]).planes];
  const quotients = withWorkspace(2 * m.length + 6 * count + 3 * n, (space) => {
    const [matrix, inverse, right] = [space.load(m, n, n), space.load(r, n, n), space.load(b, n, cols)];
    const [remainder, guess, staging] = [space.zeros(n, cols), space.allocate(n, cols), space.allocate(n, cols)];
    const words = space.words(staging, count);
    const widen = (): void => space.each('widenDigits', count, ENTRY_WORK, 2 * staging.offset, guess.offset);
    const guessed: Int32Array[] = [];
    for (let level = digits.length - 1; level >= 0; level--) {
      if (/* refusal */ !isCarried(space, remainder)) return undefined;
      space.each(
        'addMultiples',
        count,
        ENTRY_WORK,
        BASE,
        remainder.offset,
        digits[level][0],
        right.offset,
        remainder.offset,
      );
      if (/* refusal */ !isCarried(space, space.product(inverse, remainder, guess))) return undefined;
      space.each('takeLeading', count, ENTRY_WORK, guess.offset, 1, 2 * staging.offset);
      guessed[level] = words.slice();
      widen();
      space.multiply(remainder, -1, matrix, guess, { rows: n, inner: n, cols });
    }
    if (/* refusal */ !space.isZero(remainder)) return undefined;
    const result = new DigitSums(space, n, cols);
    for (let plane; (plane = guessed.shift()); result.takePlane()) {
      words.set(plane);
      widen();
      result.add(guess.offset);
    }
    return result.finish();
  });
  return quotients && fromDigits(quotients);
}

function doublesOf({ values }: IntegerMatrix): Float64Array {
  const own = new Float64Array(values.length);
  for (let k = 0; k < own.length; k++) own[k] = Number(values[k]);
  return own;
}

/** Guesses stay short if the solution is below this, and sharp if the condition number is below the second. */
const [MOST_SOLUTION, MOST_CONDITION] = [100, 1e8];

/** Gives M⁻¹B over the denominator, if that is a common one. Undefined for long entries, or an ill-conditioned M. */
export function longDivision(
  m: IntegerMatrix,
  b: IntegerMatrix,
): ((denominator: bigint) => Quotients | undefined) | undefined {
  const [n, own, right] = [m.rows, doublesOf(m), doublesOf(b)];
  const rowSum = n * largestDouble(own);
  const inverse = rowSum <= MOST_ROW_SUM ? invertByLu(own, n, NO_MODULUS)?.values : undefined;
  const size = inverse ? largestDouble(inverse) : NaN;
  if (!inverse || !(size * rowSum < MOST_CONDITION && size * largestDouble(right) < MOST_SOLUTION)) return undefined;
  return (denominator) => {
    const numerators = divideExactly(own, n, inverse, right, denominator);
    return numerators && { numerators, denominator };
  };
}
