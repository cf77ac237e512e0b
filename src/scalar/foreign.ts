/** The border with decimal.js and fraction.js: their values go in and come out, and all arithmetic is our own. */
import { Decimal } from 'decimal.js';
import FractionClass from 'fraction.js';
import { InputError } from '../errors.js';
import { absInteger } from './integer.js';
import { MAX_DECIMAL_EXPONENT } from './limits.js';
import { parseEntry } from './parse.js';
import { ratio, reduce, type Rational } from './rational.js';
import { toDecimalParts } from './round-rational.js';

/** A fraction.js value. */
export type Fraction = InstanceType<typeof FractionClass>;

export function toFraction(x: Rational): Fraction {
  const { n, d } = reduce(x);
  // Filled in directly, since the constructor would repeat the gcd with a slower algorithm.
  return Object.assign(new FractionClass(0n, 1n), { s: n < 0n ? -1n : 1n, n: absInteger(n), d });
}

/** By shape, so that a value from another copy of fraction.js (mathjs has its own) is accepted. */
export function isFraction(value: object): value is Fraction {
  return 's' in value && 'n' in value && 'd' in value && 'toFraction' in value;
}

export function fromFraction(x: Fraction): Rational {
  return ratio(BigInt(x.s) * BigInt(x.n), BigInt(x.d));
}

/** The limit on exponents guards against input. A result of our own that is past it can still be used. */
const oversized = /* @__PURE__ */ new WeakMap<Decimal, Rational>();
const constructors = /* @__PURE__ */ new Map<number, Decimal.Constructor>();

/** x, which must have at most `digits` digits, as a Decimal of a private constructor with that precision. */
export function toDecimal(x: Rational, digits: number): Decimal {
  const Private = constructors.get(digits) ?? Decimal.clone({ defaults: true, precision: digits });
  constructors.set(digits, Private);
  const { coefficient, exponent } = toDecimalParts(x, digits, 'nearest');
  const value = new Private(`${coefficient}e${exponent}`);
  if (Math.abs(value.e) > MAX_DECIMAL_EXPONENT) oversized.set(value, x);
  return value;
}

export function isDecimal(value: object): value is Decimal {
  return Decimal.isDecimal(value) || ('isBigNumber' in value && 'toExponential' in value);
}

export function fromDecimal(x: Decimal): Rational {
  if (!x.isFinite()) throw new InputError(`expected a finite number, but found ${x.toString()}`);
  return oversized.get(x) ?? parseEntry(x.toExponential()).re.lo;
}
