/** The principal logarithm in ball arithmetic, by inverse scaling and squaring. See docs/proofs/functions.md. */
import type { Source } from '../proof/ball-matrix.js';
import type { Ball } from '../proof/ball.js';
import * as B from '../scalar/bounds.js';
import { log } from '../scalar/elementary.js';
import { Magnitude } from '../scalar/magnitude.js';
import * as Q from '../scalar/rational.js';
import { rootOf, type Context } from './root.js';
import { ballOfNumbers, coarsened, powersOf, sumSeries, type Coefficients } from './series.js';

/** Of log(1 + z). */
export const mercator: Coefficients = (k) => (k === 0 ? Q.ZERO : { n: k % 2 === 0 ? -1n : 1n, d: BigInt(k) });

/** Entries within 2 to this power of one are not scaled, since that could only add cancellation. */
const TOLERATED_SIZE = 8;

/** log(2^shift)·I. */
function logOfScale(n: number, shift: number, bits: number): Ball {
  const value = B.mul(log(Q.ratio(2n), bits + 32), B.point(Q.ratio(BigInt(shift))));
  return ballOfNumbers(1, 2, [B.midpoint(value), Q.ZERO], bits)
    .widened(Magnitude.above(B.radius(value)))
    .pick(n, n, (k) => (k % (n + 1) === 0 ? 0 : 1));
}

/** To about so many bits after the point. */
export function logarithmOf(a: Source, context: Context): (bits: number) => Ball | undefined {
  const { size, rows: n } = a(0);
  const shift = Math.abs(size) > TOLERATED_SIZE && size > -Infinity ? Math.round(size) : 0;
  let root: Source = (bits) => a(bits).shifted(-shift);
  let count = 0;
  const powersAt = (highest: number, bits: number): Ball[] => {
    const working = bits + highest * Math.max(0, root(0).size);
    return powersOf(root(working).neg().plusIdentity().neg(), highest, working);
  };
  return (bits) => {
    // A root costs as much as many terms, and more terms are needed for more bits.
    const q = Math.ceil(Math.sqrt(bits) / 1.5);
    for (; !(powersAt(4, 40)[4].norms.row.log2 <= -4); count++) root = rootOf(root, context);
    const working = bits + count + 8;
    const sum = sumSeries(powersAt(4 * Math.ceil(q / 4), working), mercator, -working)?.shifted(count);
    return sum && shift !== 0 ? coarsened(sum, -working).add(logOfScale(n, shift, working)) : sum;
  };
}
