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

/** JSON has no BigInt. `new Fraction` and `readEntry` both take the fields as text. */
const AS_JSON: PropertyDescriptor = {
  configurable: true,
  writable: true,
  value(this: Fraction): object {
    return { s: String(this.s), n: String(this.n), d: String(this.d) };
  },
};

/** A Decimal's `valueOf` is text, so that `a < b` would find 10 below 9. */
const AS_PRIMITIVE: PropertyDescriptor = {
  value(this: Decimal, hint: string): number | string {
    return hint === 'number' ? Number(this.valueOf()) : this.toString();
  },
};

export const toFraction = (x: Rational): Fraction => fractionOfReduced(reduce(x));

export function fractionOfReduced({ n, d }: Rational): Fraction {
  // Filled in directly, since the constructor would repeat the gcd with a slower algorithm.
  const value = Object.assign(new FractionClass(0n, 1n), { s: n < 0n ? -1n : 1n, n: absInteger(n), d });
  return 'toJSON' in FractionClass.prototype ? value : Object.defineProperty(value, 'toJSON', AS_JSON);
}

/** By shape, so that a value is accepted from another copy of fraction.js (mathjs has its own), and from JSON. */
export function isFraction(value: object): value is Fraction {
  if (!('s' in value && 'n' in value && 'd' in value)) return false;
  return (
    'toFraction' in value ||
    [value.s, value.n, value.d].every((field) => typeof field === 'string' && /^-?\d+$/.test(field))
  );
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
  return Object.defineProperty(value, Symbol.toPrimitive, AS_PRIMITIVE);
}

export function isDecimal(value: object): value is Decimal {
  return Decimal.isDecimal(value) || ('isBigNumber' in value && 'toExponential' in value);
}

export function fromDecimal(x: Decimal): Rational {
  if (!x.isFinite()) throw new InputError(`expected a finite number, but found ${x.toString()}`);
  return oversized.get(x) ?? parseEntry(x.toExponential()).re.lo;
}
