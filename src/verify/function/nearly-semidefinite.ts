/** Advice for a matrix that would be positive semidefinite but for rounding. Nothing here is part of a proof. */
import { toExactPoints } from '../../matrix/enclosure.js';
import { symmetrized } from '../../matrix/entrywise.js';
import type { Points } from '../../matrix/roles.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { asRationals, partsOf } from '../../matrix/store.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { powerOfTen } from '../../scalar/integer.js';
import { printDecimal } from '../../scalar/print.js';
import * as Q from '../../scalar/rational.js';
import { decimalExponent, LOG2_OF_TEN } from '../../scalar/round-rational.js';
import type { LadderOptions } from '../ladder.js';
import { spectraOf } from '../spectrum/spectrum.js';

/** Decimals of these many digits are taken to have been rounded for print. Shorter ones are taken to be exact. */
const [FEWEST_DIGITS, MOST_DIGITS] = [4, 15];
/** The doubles that a program has computed are off by a few of their last bits. */
const COMPUTED_BITS = 50;

/** Roughly log₂ of the rounding of an entry. */
function roughRounding(a: Points): number {
  const entries = partsOf(a.store).flatMap((part) => asRationals(part).lo.filter(({ n }) => n !== 0n));
  const lead = decimalExponent(entries.map(Q.abs).reduce(Q.max));
  function hasDigits(digits: number): boolean {
    const places = digits - 1 - lead;
    return entries.every(
      ({ n, d }) => (places < 0 ? n % (d * powerOfTen(-places)) : (n * powerOfTen(places)) % d) === 0n,
    );
  }
  let digits = 1;
  while (digits <= MOST_DIGITS && !hasDigits(digits)) digits++;
  const isPrinted = digits >= FEWEST_DIGITS && digits <= MOST_DIGITS && digits - 1 > lead;
  return isPrinted ? (lead + 1 - digits) * LOG2_OF_TEN - 1 : roughLog2Max(a) - COMPUTED_BITS;
}

/** A short number that makes the matrix definite if it is added to the diagonal. Undefined unless that is mere rounding. */
export function roughLift(a: Points, options: LadderOptions): string | undefined {
  const [exact, most] = [toExactPoints(a), roughRounding(a) + roughLog2(a.rows)];
  const hermitian = symmetrized(exact);
  if (roughLog2Max(exact.sub(hermitian)) > most) return undefined;
  const ends = spectraOf(hermitian, options).flatMap((own) => own.enclose(128).map(({ re }) => Q.neg(re.lo)));
  const depth = ends.reduce(Q.max);
  return depth.n > 0n && Q.roughRationalLog2(depth) <= most ? printDecimal(Q.shift(depth, 1), 1, 'up') : undefined;
}
