/** A matrix function of every member of interval data. See docs/proofs/functions.md. */
import { explaining, refusalOfMember, tooWide, unless } from '../../errors.js';
import { balanceSimilar } from '../../matrix/balance.js';
import {
  bounded,
  centred,
  ends,
  hasIntervals,
  hull,
  intersect,
  plusMinus,
  toExactEnds,
  toExactPoints,
  widths,
} from '../../matrix/enclosure.js';
import { intervalModeOf, modeWithBits } from '../../matrix/modes/family.js';
import type { AnyMode, Exact, Given, IntervalMode, Intervals, Points } from '../../matrix/roles.js';
import { opposite, scaled } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { proved, type Enclosure, type RungIn } from '../enclosure.js';
import type { Guess } from '../guess.js';
import { withRisingBits, workingBits, type LadderOptions } from '../ladder.js';
import { likelyMembers } from '../members.js';
import { usefulBits } from '../spectrum/interval-data.js';
import { blockwise, decouplings } from './blocks.js';
import type { MatrixFunction } from './solver.js';
import { contextOf } from './square-root.js';

/** Interval data, balanced. Every member is `centre` plus a member of `offset`. */
export interface Neighbourhood {
  readonly centre: Exact;
  readonly offset: Intervals;
  /** Holds the function of the centre. */
  readonly value: Intervals;
  /** Encloses the function of other points, or what `prove` does, as finely as `value`. */
  readonly valueOf: (points: Points, prove?: MatrixFunction['prove']) => Enclosure;
}

/** In `exactInterval` or its complex form, with about `bits` bits of the largest entry, or all there is to have. */
export function valueTo(rungIn: RungIn, like: AnyMode, bits: number, options: LadderOptions): Enclosure {
  const rung = rungIn(intervalModeOf(like, 'exact'));
  let previous = Infinity;
  return withRisingBits(bits, options, (asked) => {
    const found = rung(asked);
    const width = found ? roughLog2Max(widths(found)) : Infinity;
    const missing = found ? width - roughLog2Max(found) + bits - 8 : Infinity;
    if (found && !(missing > 0 && width < previous)) return found;
    previous = width;
    return missing;
  });
}

function ofIntervals(f: MatrixFunction, a: Given, most: number, options: LadderOptions, guess?: Guess): Intervals {
  const given = centred(a);
  const bits = hasIntervals(a) ? usefulBits(given.centre, given.offset, most) + 16 : most;
  const valueAt = (points: Points, own: number, prove: MatrixFunction['prove'] = f.prove, near?: Guess): Enclosure =>
    valueTo(prove(points, contextOf(f.requireDefined, points, options, near)), points.mode, own, options);
  const valueOf: Neighbourhood['valueOf'] = (points, prove) => valueAt(points, bits, prove);
  if (!hasIntervals(a)) return valueAt(given.centre, bits, f.prove, guess);
  if (a.rows === 1 && a.store.kind !== 'pair') {
    const [lo, hi] = (['lo', 'hi'] as const).map((end) => toExactPoints(ends(a, end)));
    f.requireDefined([lo, hi], options);
    return hull(valueAt(lo, most), valueAt(hi, most));
  }
  const scaling = balanceSimilar(a);
  const [centre, offset] = [scaled(toExactPoints(given.centre), scaling), scaled(toExactEnds(given.offset), scaling)];
  const value = valueAt(
    centre,
    bits,
    f.prove,
    guess?.map((x) => scaled(toExactPoints(x), scaling)),
  );
  const working = modeWithBits(value.mode, bits);
  for (const further of decouplings(a)) {
    const around = { centre: scaled(centre, further), offset: scaled(offset, further), value: scaled(value, further) };
    const found = Array.from(f.deviations({ ...around, valueOf }), (radius) =>
      around.value.add(plusMinus(radius, working)),
    );
    if (found.length > 0) return scaled(scaled(found.reduce(intersect), opposite(further)), opposite(scaling));
  }
  throw tooWide();
}

/** Looks for a member without a value, to say more than that the proof failed. */
function explain(f: MatrixFunction, a: Given, options: LadderOptions): void {
  const members = [...likelyMembers(a)];
  for (const member of members) {
    explaining(
      (refusal) => refusalOfMember(refusal, { member }),
      () => f.requireDefined([member], options),
    );
  }
  f.requireDefined(members, options);
}

export function functionOfMembers(
  f: MatrixFunction,
  a: Given,
  mode: IntervalMode,
  options: LadderOptions,
  guess?: Guess,
): Enclosure {
  const bits = workingBits(mode);
  const ofBlock =
    (block: Given, cut: (whole: Points) => Points): RungIn =>
    (own) =>
    () =>
      proved(ofIntervals(f, block, bits, options, guess?.map(cut)).to(own));
  const found = unless(['NOT_DEFINED', 'TOO_WIDE'], () => blockwise(a, ofBlock)(mode)(bits));
  if (found) return bounded(found);
  explain(f, a, options);
  throw tooWide();
}
