/** A power of every member. See docs/proofs/everyday.md. */
import { NotProvedError } from '../../errors.js';
import { ends, hull, isPositive, plusMinus } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { masked } from '../../matrix/masks.js';
import type { Given, IntervalMode, Intervals } from '../../matrix/matrix.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { exact } from '../../matrix/modes/rational.js';
import { roughSizes } from '../../matrix/real-store.js';
import { shifted } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { partsOf } from '../../matrix/store.js';
import { absInteger, bitLength } from '../../scalar/integer.js';
import { workingBits, type LadderOptions } from '../../verify/ladder.js';
import { LINEAR_SYSTEM } from '../../verify/linear/solver.js';
import { bySquaring } from './by-squaring.js';

/** The ends stay between 2 to minus and to plus this power, about 10^±3000, so that they stay short. */
const RANGE_BITS = 10_000;

function withinRange(x: Intervals): Intervals {
  if (roughLog2Max(x) > RANGE_BITS)
    throw new NotProvedError(
      'the bounds on the power have grown past 1e3000; take a lower power, or narrow the intervals',
      'TOO_WIDE',
    );
  const sizes = (['lo', 'hi'] as const).flatMap((end) =>
    partsOf(ends(x, end).store).map((part) => roughSizes(part, 'largest')),
  );
  const isTiny = (size: number): boolean => size > -Infinity && size < -RANGE_BITS - 1;
  if (!sizes.some((own) => own.some(isTiny))) return x;
  const places = masked(ones(x.rows, x.cols, exact), (i, j) => sizes.some((own) => isTiny(own[i * x.cols + j])));
  return x.add(plusMinus(shifted(places, -RANGE_BITS), x.mode));
}

/** For k ≠ 0. */
export function powerOfMembers(a: Given, k: bigint, asked: IntervalMode, limits: LadderOptions): Intervals {
  const mode = modeWithBits(asked, workingBits(asked) + 2 * bitLength(absInteger(k)));
  const base = k < 0n ? LINEAR_SYSTEM.intervalData({ A: a }, mode, limits) : a.to(mode);
  const powerOf = (x: Intervals): Intervals =>
    bySquaring(x, absInteger(k), (left, right) => withinRange(left.mul(right))) as Intervals;
  // Without negative entries, the power rises with each of them.
  const isMonotone = /* acceptance */ base.store.kind !== 'pair' && /* acceptance */ isPositive(base, true);
  return isMonotone ? hull(powerOf(ends(base, 'lo')), powerOf(ends(base, 'hi'))) : powerOf(base);
}
