/** The exponential in ball arithmetic, by scaling and squaring. See docs/proofs/functions.md. */
import { Ball } from '../../ball/ball.js';
import type { LazyBall } from '../../ball/matrix.js';
import { multiplyToBits } from '../../ball/product.js';
import { powersOf, sumSeries, type Coefficients } from '../../ball/series.js';
import { NotProvedError } from '../../errors.js';
import { report } from '../../kernel/watch.js';
import { Matrix, type Points } from '../../matrix/matrix.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { proved, type RungIn } from '../../verify/enclosure.js';
import { Balanced, blockwise } from '../../verify/function/blocks.js';
import { EDGE_BITS, HIGHEST_HUMP, pastTheEdge } from '../../verify/function/edge.js';
import type { Context } from '../../verify/function/square-root.js';
import { DEFAULT_MAX_BITS, type LadderOptions } from '../../verify/ladder.js';

/** Each squaring costs a bit, so this many take up too much of the cap to be worth starting. */
const MOST_SQUARINGS_PER_BIT = 1 / 8;

export const EXPONENTIAL_ADVICE = 'the exponential of A/n is an nth root of it';

export function inverseFactorials(): Coefficients {
  const known = [1n];
  return (k) => {
    while (known.length <= k) known.push(known[known.length - 1] * BigInt(known.length));
    return { n: 1n, d: known[k] };
  };
}

/** `reach` is the most bits by which the caller will scale an entry. Undefined if the squarings lose every bit. */
export function exponentialOf(a: LazyBall, reach: number, options: LadderOptions, bits: number): Ball | undefined {
  const { maxBits = DEFAULT_MAX_BITS } = options;
  const growth = Math.max(0, a(0).norms.row.log2);
  if (growth > Math.max(1100, maxBits * MOST_SQUARINGS_PER_BIT))
    throw new NotProvedError(
      `the entries are too large for the cap of ${maxBits} bits; raise maxBits`,
      'PRECISION_LIMIT',
    );
  const n = a(0).rows;
  const working = Math.ceil(bits + growth + 2 + (Math.min(growth, 24) * roughLog2(2 * n)) / 3);
  const q = Math.max(4, Math.round(Math.sqrt(Math.sqrt(working)) * 1.4));
  const powers = powersOf(a(working), q, working);
  // The norm of a power shows the spectral radius better than that of A, and so saves squarings.
  const shrink = Math.max(1 / 2, Math.sqrt(working) / 4 - 2);
  const squarings = Math.max(0, Math.ceil(powers[q].norms.row.log2 / q + shrink));
  const scaled = powers.map((power, k) => power.shifted(-k * squarings));
  let x = sumSeries(scaled, inverseFactorials(), -working);
  const least = Magnitude.of(1, -EDGE_BITS - reach);
  for (let step = 0; x && step < squarings; step++) {
    report('squaring', step / squarings);
    x = multiplyToBits(x, x, Math.min(working, x.accuracy + 2));
    if (/* acceptance */ x.norms.entry.inUnits(least.exponent) <= 1) return Ball.zeros(n, n).widened(least);
    if (x.accuracy < 1) return undefined;
    if (x.size > HIGHEST_HUMP) throw pastTheEdge(EXPONENTIAL_ADVICE);
  }
  if (x && x.size > EDGE_BITS + reach) throw pastTheEdge(EXPONENTIAL_ADVICE);
  return x;
}

export function prove(points: Points, { options }: Context): RungIn {
  return blockwise(points, (block) => {
    if (isZeroMatrix(block)) return (mode) => () => proved(Matrix.identity(block.rows, mode));
    const balanced = new Balanced(block);
    const source = balanced.source(block);
    return balanced.enclosure((bits) => exponentialOf(source, balanced.reach, options, bits));
  });
}
