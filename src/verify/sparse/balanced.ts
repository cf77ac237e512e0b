/** A real sparse matrix with its rows in another order, and scaled by powers of two. See docs/proofs/sparse.md. */
import { shiftsOf, type Balance } from '../../approx/sparse/scalings.js';
import type { Ball } from '../../ball/ball.js';
import { doublesAround } from '../../ball/doubles.js';
import { ballOfDoubles } from '../../ball/from-doubles.js';
import { cached, lazyBallOf, type LazyBall } from '../../ball/matrix.js';
import { sparseProduct } from '../../ball/sparse.js';
import { centred, hasIntervals, magnitudes, pointsOf, toIntervals } from '../../matrix/enclosure.js';
import { inverseOrder } from '../../matrix/masks.js';
import type { Given, Points } from '../../matrix/matrix.js';
import { roughSizes } from '../../matrix/real-store.js';
import { scaled, unscaled, type Scaling } from '../../matrix/scaling.js';
import type { Doubles } from '../../matrix/store.js';
import { twoDoublesOf } from '../../matrix/two-doubles.js';
import { DOUBLE_BITS, takeRoughLogs } from '../../scalar/binary64.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { LEFT_OUT, type TwoDoubles } from '../../scalar/two-doubles.js';
import { withValues, type Compressed } from '../../sparse/compressed.js';
import { rearranged, type Sparse } from '../../sparse/data.js';
import { areEqual, arranged, pickedWords, rowsOf, type Pattern } from '../../sparse/pattern.js';
import { raised } from './sums.js';

/** Short decimals are read as two doubles for any request up to this. It has bits to spare, and a later one gets them all. */
const QUICK_BITS = 145;
const BITS_OF_TWO = 109;

/** Of points that are held in typed arrays. Other fractions are no quicker this way. */
const quickly = ({ store }: Given): TwoDoubles | undefined =>
  store.kind === 'rationals' && !store.decimals ? undefined : twoDoublesOf(store);

/** Roughly log₂ of each entry. */
export function roughSizesOf({ entries }: Sparse): Float64Array {
  const sizes = hasIntervals(entries) ? undefined : quickly(entries)?.high.slice();
  return sizes ? (takeRoughLogs(sizes), sizes) : roughSizes(entries.store, 'largest');
}

function entriesOf(centre: Points, scaling: Scaling): LazyBall {
  const [whole, two] = [lazyBallOf(centre, scaling), quickly(centre)];
  if (!two) return whole;
  const [{ high, low }, ofHigh] = [two, cached((bits) => ballOfDoubles(two.high, scaling, bits))];
  if (/* acceptance */ !low) return ofHigh;
  const upper = ballOfDoubles(high, scaling, BITS_OF_TWO);
  const sum = upper.add(ballOfDoubles(low, scaling, BITS_OF_TWO - DOUBLE_BITS)).rounded(BITS_OF_TWO);
  const quick = sum.widened(upper.norms.entry.times(Magnitude.of(LEFT_OUT)));
  return (bits) => (bits <= QUICK_BITS ? quick : whole(bits));
}

/** Doubles at least as large as the moduli of the scaled entries. */
export const moduliAbove = (matrix: Given, scaling: Scaling): Float64Array =>
  (toIntervals(scaled(magnitudes(toIntervals(matrix)), scaling), 'binary64').store as Doubles).hi;

function nearestTo(a: Pattern, entries: Ball, spread?: Float64Array): Compressed {
  const { lo: values, hi: radii } = doublesAround(entries, unscaled(entries.rows, 1));
  if (/* acceptance */ !spread && /* acceptance */ areEqual(values, radii)) return withValues(a, values);
  for (let k = 0; k < values.length; k++) {
    const width = radii[k] - values[k];
    values[k] += width / 2;
    radii[k] = /* error term */ width + /* error term */ (spread ? spread[k] : 0);
  }
  return { ...withValues(a, values), radii: raised(radii, 2) };
}

export class Balanced {
  readonly balance: Balance;
  /** The doubles nearest to it. Their radii reach every member. */
  readonly near: Compressed;
  /** For interval data: how far each entry of a member can be from that of the centre. */
  readonly spread?: Compressed;
  /** The entries of the centre, as a column. */
  readonly entries: LazyBall;

  constructor(given: Sparse, balance: Balance) {
    const { rowOrder, rows, cols } = (this.balance = balance);
    const place = inverseOrder(rowOrder);
    const isInOrder = rowOrder.every((row, k) => row === k);
    const a = isInOrder
      ? given
      : rearranged(arranged(given.rows, given.cols, pickedWords(place, rowsOf(given)), given.columns), given.entries);
    const scaling = { rows: shiftsOf(a, { rows: pickedWords(rows, rowOrder), cols }), cols: new Int32Array(1) };
    const { centre, offset }: { centre: Points; offset?: Given } = hasIntervals(a.entries)
      ? centred(a.entries)
      : { centre: pointsOf(a.entries) };
    this.entries = entriesOf(centre, scaling);
    this.spread = offset && withValues(a, moduliAbove(offset, scaling));
    this.near = nearestTo(a, this.entries(BITS_OF_TWO), this.spread?.values);
  }

  /** The product with the centre, whose entries are read to so many bits. */
  times(bits: number): (x: Ball) => Ball {
    const entries = this.entries(bits).rounded(bits);
    return (x) => sparseProduct(this.near, entries, x);
  }
}
