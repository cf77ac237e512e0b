/** A power of point data in ball arithmetic. See docs/proofs/everyday.md. */
import { Ball } from '../../ball/ball.js';
import type { LazyBall } from '../../ball/matrix.js';
import { multiplyToBits } from '../../ball/product.js';
import { inverter } from '../../ball/solve.js';
import { ofValues, valuesOf } from '../../matrix/given.js';
import { masked } from '../../matrix/masks.js';
import type { Given, Matrix, Points } from '../../matrix/matrix.js';
import { entrySizes } from '../../matrix/sizes.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { absInteger, bitLength } from '../../scalar/integer.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { proved, type RungIn } from '../../verify/enclosure.js';
import { Balanced, blockwise } from '../../verify/function/blocks.js';
import { EDGE_BITS, HIGHEST_HUMP, pastTheEdge } from '../../verify/function/edge.js';
import { bySquaring } from './by-squaring.js';

export const POWER_ADVICE = 'take a lower power, or scale A so that its largest eigenvalue is near 1';

/** `reach` is the most bits by which the caller will scale an entry. Undefined if the squarings lose every bit. */
function powerOfBall(
  source: (bits: number) => Ball | undefined,
  n: number,
  k: bigint,
  reach: number,
  bits: number,
): Ball | undefined {
  // A squaring doubles the error, and the norms that bound it lose some more.
  const working = Math.ceil(bits + 2 + bitLength(k) * (1 + Math.min(1.5, roughLog2(n) / 2)));
  const [base, least] = [source(working), Magnitude.of(1, -EDGE_BITS - reach)];
  function times(x: Ball, y: Ball): Ball | undefined {
    const found = multiplyToBits(x, y, Math.min(working, Math.max(8, x.accuracy + 2)));
    if (found.size === -Infinity) return found;
    // Exponents must stay whole numbers that doubles hold exactly.
    if (/* acceptance */ found.norms.entry.inUnits(least.exponent) <= 1) return Ball.zeros(n, n).widened(least);
    if (found.accuracy < 1 && found.size > 0) return undefined;
    if (found.size > HIGHEST_HUMP) throw pastTheEdge(POWER_ADVICE);
    return found;
  }
  const power = base && bySquaring(base, k, times);
  if (power && power.size > EDGE_BITS + reach) throw pastTheEdge(POWER_ADVICE);
  return power;
}

/** An entry of A^k is zero unless a path of k nonzero entries leads there. */
function withZerosOfPower<T>(power: Matrix<T>, a: Given, k: bigint): Matrix<T> {
  const marks = (values: Float64Array, least: number): Matrix<number> =>
    ofValues(
      a.rows,
      a.rows,
      values.map((value) => Number(/* refusal */ value > least)),
    );
  const steps = marks(entrySizes(a, 'largest'), -Infinity);
  if (/* refusal */ k < 0n || !valuesOf(steps).includes(0)) return power;
  const paths = valuesOf(bySquaring(steps, k, (x, y) => marks(valuesOf(x.mul(y)), 0)) as Matrix<number>);
  return masked(power, (i, j) => paths[i * a.rows + j] > 0);
}

/** For k ≠ 0, and a regular A if k < 0. */
export function prove(points: Points, k: bigint): RungIn {
  const rungIn = blockwise(points, (block) => {
    const balanced = new Balanced(block);
    const own: LazyBall = balanced.source(block);
    const source = k < 0n ? inverter(own, Infinity) : own;
    return balanced.enclosure((bits) => powerOfBall(source, own(0).rows, absInteger(k), balanced.reach, bits));
  });
  return (mode) => (bits) => {
    const found = rungIn(mode)(bits);
    return found && proved(withZerosOfPower(found, points, k));
  };
}
