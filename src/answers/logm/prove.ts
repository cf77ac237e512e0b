/** The principal logarithm in ball arithmetic, by inverse scaling and squaring. See docs/proofs/functions.md. */
import { balanceForFunction } from '../../approx/growth.js';
import type { Ball } from '../../ball/ball.js';
import type { LazyBall } from '../../ball/matrix.js';
import { picked } from '../../ball/rearrange.js';
import { ballOfNumbers, coarsened, powersOf, sumSeries, type Coefficients } from '../../ball/series.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { plusIdentity, realOf } from '../../matrix/entrywise.js';
import { masked } from '../../matrix/masks.js';
import { Matrix, type Intervals, type Points } from '../../matrix/matrix.js';
import { ofParts, partsOf } from '../../matrix/store.js';
import * as B from '../../scalar/bounds.js';
import { atan2, log } from '../../scalar/elementary.js';
import { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import { proved, type RungIn } from '../../verify/enclosure.js';
import { Balanced, blockwise } from '../../verify/function/blocks.js';
import { rootOf, type Context } from '../../verify/function/square-root.js';
import type { Turn } from '../../verify/function/turn.js';
import { withRisingBits } from '../../verify/ladder.js';
import { columnOf } from '../../verify/spectrum/box.js';

/** Of log(1 + z). */
export const mercator: Coefficients = (k) => (k === 0 ? Q.ZERO : { n: k % 2 === 0 ? -1n : 1n, d: BigInt(k) });

/** Entries within 2 to this power of one are not scaled, since that could only add cancellation. */
const TOLERATED_SIZE = 8;

/** Holds x·I for every x in `value`. */
export function scalarBall(n: number, value: B.Bounds, bits: number): Ball {
  return picked(
    ballOfNumbers(1, 2, [B.midpoint(value), Q.ZERO], bits).widened(Magnitude.above(B.radius(value))),
    n,
    n,
    (k) => (k % (n + 1) === 0 ? 0 : 1),
  );
}

/** log(2^shift)·I. */
function logOfScale(n: number, shift: number, bits: number): Ball {
  return scalarBall(n, B.mul(log(Q.ratio(2n), bits + 32), B.point(Q.ratio(BigInt(shift)))), bits);
}

/** The powers of root − I, each to about so many bits after the point. */
function powersNearOne(root: LazyBall, highest: number, bits: number): Ball[] {
  const size = Math.max(0, root(0).size);
  // That much is enough for any matrix, but one with small eigenvalues has much smaller powers.
  const enough = bits + highest * size;
  return withRisingBits(Math.min(enough, bits + Math.max(256, 8 * size)), { maxBits: enough }, (own) => {
    const powers = powersOf(root(own).neg().plusIdentity().neg(), highest, own);
    if (own === enough || powers.every(({ radius }) => radius.log2 < 8 - bits)) return powers;
    return undefined;
  });
}

const [LEAST_POWER, MOST_POWER] = [4, 128];

/**
 * A q with ‖(root − I)^q‖∞ ≤ 2^-q, if one is found. Each root takes only about q bits off that norm, so a matrix that
 * is far from normal is tried with a high power.
 */
function smallPower(root: LazyBall): number | undefined {
  const excess = (q: number): number => powersNearOne(root, q, q + 36)[q].norms.row.log2 + q;
  const first = excess(LEAST_POWER);
  if (first <= 0) return LEAST_POWER;
  const q = Math.min(MOST_POWER, Math.floor(first / 2));
  return q > 2 * LEAST_POWER && excess(q) <= 0 ? q : undefined;
}

/** To about so many bits after the point. */
export function logarithmOf(a: LazyBall, context: Context): (bits: number) => Ball | undefined {
  const { size, rows: n } = a(0);
  const shift = Math.abs(size) > TOLERATED_SIZE && size > -Infinity ? Math.round(size) : 0;
  let root: LazyBall = (bits) => a(bits).shifted(-shift);
  let count = 0;
  // Each root would ask the one before it for all the bits that its own basis loses.
  const nested = { ...context, avoidsBadBasis: () => true };
  let power: number | undefined;
  return (bits) => {
    for (; !(power ??= smallPower(root)); count++) root = rootOf(root, nested);
    // A root costs as much as many terms, and more terms are needed for more bits.
    const q = power * Math.ceil(Math.sqrt(bits) / 1.5 / power);
    const working = bits + count + 8;
    const sum = sumSeries(powersNearOne(root, q, working), mercator, -working)?.shifted(count);
    return sum && shift !== 0 ? coarsened(sum, -working).add(logOfScale(n, shift, working)) : sum;
  };
}

/** Takes the logarithm of the turn's factor off the diagonal. */
export function turnedBack(value: Intervals, { run, rise }: Turn, bits: number): Intervals {
  const size = log(Q.add(Q.mul(run, run), Q.mul(rise, rise)), bits);
  const angle = B.mul(atan2(rise, run, bits), B.point(Q.ratio(2n)));
  return plusIdentity(value, columnOf([{ re: B.neg(size), im: angle }]));
}

/** Up to this order, the test for a unitary matrix is cheap. */
const MOST_TESTED_ORDER = 32;

/** The logarithm of a unitary matrix is skew-Hermitian, so a real part is zero on the diagonal, or all over if it is symmetric. */
export function withZerosOfUnitary(value: Intervals, points: Points): Intervals {
  const a = points.rows <= MOST_TESTED_ORDER && toExactPoints(points);
  if (!a || /* refusal */ !a.adjoint().mul(a).contains(Matrix.identity(a.rows, a.mode))) return value;
  const isSymmetric = /* acceptance */ a.contains(a.transpose());
  const [, ...imaginary] = partsOf(value.store);
  return value.withStore(ofParts([masked(realOf(value), (i, j) => i !== j && !isSymmetric).store, ...imaginary]));
}

function ofBlocks(points: Points, context: Context): RungIn {
  return blockwise(points, (block) => {
    if (Matrix.identity(block.rows, block.mode).contains(block))
      return (mode) => () => proved(Matrix.zeros(block.rows, block.rows, mode));
    const balanced = new Balanced(block, balanceForFunction(block));
    return balanced.enclosure(logarithmOf(balanced.source(block), context));
  });
}

export function prove(points: Points, context: Context): RungIn {
  const rungIn = ofBlocks(points, context);
  return (mode) => (bits) => {
    const found = rungIn(mode)(bits);
    return found && proved(withZerosOfUnitary(found, points));
  };
}
