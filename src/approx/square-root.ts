/** Newton's iteration for the sign, on the centres of balls and at any precision. Nothing here is proved. */
import { Ball } from '../ball/ball.js';
import { leadingDoubles } from '../ball/doubles.js';
import { ballOfDoubles } from '../ball/from-doubles.js';
import { multiplyBalls } from '../ball/product.js';
import { transposedBall } from '../ball/rearrange.js';
import { inverter } from '../ball/solve.js';
import { fromDigits, toDigits } from '../kernel/digits-bigint.js';
import { invertByLu } from '../kernel/linear-solve.js';
import { NO_MODULUS } from '../kernel/lu.js';
import { largestDouble } from '../kernel/product.js';
import { checkTime } from '../kernel/watch.js';
import { unscaled } from '../matrix/scaling.js';
import { DOUBLE_BITS, roughLog2 } from '../scalar/binary64.js';
import { absInteger } from '../scalar/integer.js';
import { Magnitude } from '../scalar/magnitude.js';

/** Up to this order, long integers invert faster than products of balls do. */
const SMALL_ORDER = 16;

/** Gauss and Jordan's elimination in fixed point, with so many bits of the largest entry. */
function inverseInIntegers(m: Ball, bits: number): Ball | undefined {
  const [n, places, top] = [m.rows, BigInt(bits), Math.ceil(m.size)];
  const entries = fromDigits(m.digits).map((x) => x << BigInt(m.exponent - top + bits));
  const rows = Array.from({ length: n }, (_, i) => [
    ...entries.slice(i * n, (i + 1) * n),
    ...Array.from({ length: n }, (_, j) => (i === j ? 1n << places : 0n)),
  ]);
  for (let k = 0; k < n; k++) {
    checkTime();
    for (let i = k + 1; i < n; i++)
      if (absInteger(rows[i][k]) > absInteger(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    const pivot = rows[k][k];
    if (pivot === 0n) return undefined;
    const line = rows[k].map((x) => (x << places) / pivot);
    rows.forEach((row, i) => (rows[i] = i === k ? line : row.map((x, j) => x - ((row[k] * line[j]) >> places))));
  }
  return new Ball(n, n, toDigits(rows.flatMap((row) => row.slice(n))), -bits - top, Magnitude.ZERO);
}

/** Undefined if the condition number leaves no correct bit. */
function roughInverse(m: Ball, bits: number): Ball | undefined {
  checkTime();
  if (m.planes === 0) return undefined;
  if (bits > DOUBLE_BITS) {
    const found = m.rows <= SMALL_ORDER ? inverseInIntegers(m, 2 * bits) : inverter(() => m, bits)(bits);
    return found && found.size + m.size < bits ? found.rounded(bits).centre() : undefined;
  }
  const { values, exponent } = leadingDoubles(m);
  const solved = invertByLu(values, m.rows, NO_MODULUS);
  if (!solved || !(roughLog2(largestDouble(solved.values)) + m.size - exponent < bits - 3)) return undefined;
  const scaling = unscaled(m.rows, m.rows);
  scaling.rows.fill(-exponent);
  return ballOfDoubles(solved.values, scaling, bits).centre();
}

const normSize = (m: Ball): number => m.norms.row.log2;

function roughProduct(a: Ball, b: Ball, bits: number): Ball {
  // No finer than one product of doubles can give.
  return multiplyBalls(a, b, normSize(a) + b.size + roughLog2(a.cols) + 3 - bits).centre();
}

/** (2^shift·x + y/2^shift)/2. */
function mean(x: Ball, y: Ball, shift: number, bits: number): Ball {
  return x
    .shifted(shift - 1)
    .add(y.shifted(-shift - 1))
    .rounded(bits)
    .centre();
}

/** Says of each step whether it is the last. Convergence is quadratic, until rounding holds it up. */
function settling(bits: number): (now: Ball, before: Ball) => boolean {
  let previous = Infinity;
  return (now, before) => {
    const change = now.sub(before).size - now.size;
    // A small eigenvalue that is still being halved looks like noise too, so more bits must look further.
    const isLast = change < -bits / 2 || (change < -bits / 4.5 && change > previous - 1);
    previous = change;
    return isLast;
  };
}

/** An eigenvalue at 2^-k from the cut costs about k steps, and about 2k bits. */
const mostSteps = (bits: number): number => 16 + bits / 2;

/** Norms can mislead the scaling of a matrix that is far from normal. Without it, the iteration always converges. */
const scalingAt = (step: number, bits: number, wanted: number): number =>
  step < mostSteps(bits) / 2 ? Math.round(wanted) : 0;

/** Points near the principal root of a ball's centre, from work with so many bits. */
export type NearRoot = (a: Ball, bits: number) => Ball | undefined;

/** By the scaled iteration of Denman and Beavers. */
export function roughRoot(a: Ball, bits: number): Ball | undefined {
  const isLast = settling(bits);
  for (let step = 0, y = a.rounded(bits).centre(), z = Ball.identity(a.rows); step < mostSteps(bits); step++) {
    const yInverse = roughInverse(y, bits);
    const zInverse = yInverse && (step === 0 ? z : roughInverse(z, bits));
    if (!yInverse || !zInverse) return undefined;
    const shift = scalingAt(step, bits, (normSize(yInverse) + normSize(zInverse) - normSize(y) - normSize(z)) / 4);
    const next = mean(y, zInverse, shift, bits);
    if (isLast(next, y) && shift === 0) return next;
    [y, z] = [next, mean(z, yInverse, shift, bits)];
  }
  return undefined;
}

/** Gives the E with X·E + E·X = C, or with Xᵀ·E + E·X = C. */
export type SylvesterSolver = (c: Ball, left: 'plain' | 'transposed') => Ball;

/** Roberts's method, for an X whose eigenvalues have positive real parts. The inverses are kept for every C. */
export function sylvesterSolver(x: Ball, bits: number): SylvesterSolver | undefined {
  const steps: { inverse: Ball; shift: number }[] = [];
  const solver: SylvesterSolver = (given, left) =>
    steps
      .reduce((c, { inverse, shift }) => {
        const half = roughProduct(left === 'plain' ? inverse : transposedBall(inverse), c, bits);
        return mean(c, roughProduct(half, inverse, bits), shift, bits);
      }, given.rounded(bits).centre())
      .shifted(-1);
  for (let now = x, isLast = settling(bits); steps.length < mostSteps(bits);) {
    const inverse = roughInverse(now, bits);
    if (!inverse) return undefined;
    const shift = scalingAt(steps.length, bits, (normSize(inverse) - normSize(now)) / 2);
    steps.push({ inverse, shift });
    const next = mean(now, inverse, shift, bits);
    if (isLast(next, now) && shift === 0) return solver;
    now = next;
  }
  return undefined;
}
