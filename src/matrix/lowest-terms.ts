/** The entries of an exact matrix in lowest terms, for far less than a gcd each. See docs/proofs/exact.md. */
import { gcd } from '../scalar/euclid.js';
import { absInteger, bitLength } from '../scalar/integer.js';
import { reduce, type Rational } from '../scalar/rational.js';

/** Entries that are worked on together, once so many of them have been read. */
const [BATCH, READS_BEFORE_BATCH] = [1024, 8];
/** Below this denominator, a gcd costs little more than a product. */
const LEAST_DENOMINATOR = 1n << 128n;

/**
 * The product modulo d. BigInt divides far more slowly than it multiplies, so the upper part of each product is folded
 * into the lower by a power of two modulo d.
 */
function productModulo(factors: readonly bigint[], d: bigint): bigint {
  const bits = bitLength(d);
  const shares = factors.length > READS_BEFORE_BATCH ? [5 / 8, 3 / 8, 1 / 4] : [];
  const folds = shares
    .map((share) => Math.ceil(bits * (1 + share)))
    .map((at) => ({ at, power: (1n << BigInt(at)) % d }));
  const most = 1n << BigInt(Math.ceil(1.5 * bits));
  let product = 1n;
  for (const factor of factors) {
    product *= absInteger(factor);
    for (const { at, power } of folds) product = (product >> BigInt(at)) * power + BigInt.asUintN(at, product);
    if (product > most) product %= d;
  }
  return product % d;
}

/** For each denominator, a divisor that has every factor which can cancel against one of its numerators. */
function cancellable(values: readonly Rational[]): Map<bigint, bigint> {
  const groups = new Map<bigint, bigint[]>();
  for (const { n, d } of values) if (n !== 0n && !groups.get(d)?.push(n)) groups.set(d, [n]);
  return new Map(Array.from(groups, ([d, numerators]) => [d, gcd(productModulo(numerators, d), d)]));
}

/** For each batch, how often it has been read, and later its divisors. */
const batches = /* @__PURE__ */ new WeakMap<readonly Rational[], (number | Map<bigint, bigint> | undefined)[]>();

export function inLowestTermsAt(values: readonly Rational[], k: number): Rational {
  const { n, d } = values[k];
  if (n === 0n || d < LEAST_DENOMINATOR) return reduce(values[k]);
  const [known = [], index] = [batches.get(values), Math.floor(k / BATCH)];
  let divisors = known[index] ?? 0;
  if (typeof divisors === 'number') {
    batches.set(values, known);
    known[index] = divisors + 1;
    if (divisors < READS_BEFORE_BATCH) return reduce(values[k]);
    divisors = known[index] = cancellable(values.slice(index * BATCH, (index + 1) * BATCH));
  }
  const divisor = divisors.get(d) as bigint;
  const common = gcd(divisor, n % divisor);
  return common === 1n ? values[k] : { n: n / common, d: d / common };
}
