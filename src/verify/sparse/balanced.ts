/** A real sparse matrix with its rows in another order, and scaled by powers of two. See docs/proofs/sparse.md. */
import { shiftsOf, type Balance } from '../../approx/sparse/scalings.js';
import type { Ball } from '../../ball/ball.js';
import { doublesAround } from '../../ball/doubles.js';
import { lazyBallOf, type LazyBall } from '../../ball/matrix.js';
import { sparseProduct } from '../../ball/sparse.js';
import { centred, hasIntervals, magnitudes, pointsOf, toIntervals } from '../../matrix/enclosure.js';
import { inverseOrder } from '../../matrix/masks.js';
import type { Given, Points } from '../../matrix/matrix.js';
import { scaled, unscaled, type Scaling } from '../../matrix/scaling.js';
import type { Doubles } from '../../matrix/store.js';
import { addUp, subUp } from '../../scalar/rounding.js';
import { withValues, type Compressed } from '../../sparse/compressed.js';
import { rearranged, type Sparse } from '../../sparse/data.js';
import { areEqual, arranged, pickedWords, rowsOf } from '../../sparse/pattern.js';

/** What the residuals of an answer in doubles usually need, so that the data is converted once. */
const USUAL_BITS = 150;

/** Doubles at least as large as the moduli of the scaled entries. */
export const moduliAbove = (matrix: Given, scaling: Scaling): Float64Array =>
  (toIntervals(scaled(magnitudes(toIntervals(matrix)), scaling), 'binary64').store as Doubles).hi;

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
    const a = isInOrder ? given : rearranged(arranged(given.rows, given.cols, pickedWords(place, rowsOf(given)), given.columns), given.entries);
    const scaling = { rows: shiftsOf(a, { rows: pickedWords(rows, rowOrder), cols }), cols: new Int32Array(1) };
    const { centre, offset }: { centre: Points; offset?: Given } = hasIntervals(a.entries) ? centred(a.entries) : { centre: pointsOf(a.entries) };
    this.entries = lazyBallOf(centre, scaling);
    this.spread = offset && withValues(a, moduliAbove(offset, scaling));
    const { lo, hi } = doublesAround(this.entries(USUAL_BITS), unscaled(a.columns.length, 1));
    const near = withValues(a, lo.map((end, k) => (end + hi[k]) / 2));
    const spread = this.spread?.values;
    const isExact = /* acceptance */ !spread && /* acceptance */ areEqual(lo, hi);
    this.near = isExact ? near : { ...near, radii: lo.map((end, k) => addUp(subUp(hi[k], end), spread?.[k] ?? 0)) };
  }

  /** The product with the centre, whose entries are read to so many bits. */
  times(bits: number): (x: Ball) => Ball {
    const entries = this.entries(bits).rounded(bits);
    return (x) => sparseProduct(this.near, entries, x);
  }
}
