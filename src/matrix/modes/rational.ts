/** The four modes on rational numbers. A decimal mode is an exact one that rounds each result, once. */
import type { Decimal } from 'decimal.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import { DecimalInterval } from '../../scalar/decimal-interval.js';
import { readReal } from '../../scalar/entry.js';
import { fractionOfReduced, toDecimal, type Fraction } from '../../scalar/foreign.js';
import { FractionInterval } from '../../scalar/fraction-interval.js';
import { checkDigits } from '../../scalar/limits.js';
import { reduce } from '../../scalar/rational.js';
import { toDouble } from '../../scalar/round-rational.js';
import { roundBounds, roundInto, type Format } from '../format.js';
import { inLowestTermsAt } from '../lowest-terms.js';
import { modeOf, type Backend, type Mode } from '../mode.js';
import { boundsAt, ofBounds, real, sizeOf, type Rationals } from '../store.js';
import { multiplyRationals } from './rational-product.js';

function inLowestTerms({ lo, hi }: Bounds): Bounds {
  return lo === hi ? B.point(reduce(lo)) : { lo: reduce(lo), hi: reduce(hi) };
}

const OPERATIONS = { add: B.add, sub: B.sub, mul: B.mul, div: B.div };

function rationalMode<T>(
  name: string,
  format: Format,
  read: (store: Rationals, k: number) => T,
  print: (x: T) => string,
): Mode<T> {
  const backend: Backend<T> = {
    format,
    read: (store, k) => read(store as Rationals, k),
    write: (values) => ofBounds(values.length, (k) => roundBounds(readReal(values[k]), format)),
    convert: (store) => roundInto(real(store), format),
    entrywise: (operation, a, b) =>
      ofBounds(sizeOf(a), (k) => {
        const result = OPERATIONS[operation](boundsAt(a as Rationals, k), boundsAt(b as Rationals, k));
        // Unreduced quotients would double in length at each step of an elimination.
        return format.precision === 'exact' && operation === 'div'
          ? inLowestTerms(result)
          : roundBounds(result, format);
      }),
    conjugate: (a) => a,
    product: (a, b, shape) =>
      roundInto(multiplyRationals(a as Rationals, b as Rationals, shape, format.precision !== 'exact'), format),
  };
  return modeOf(name, backend, {
    isZero(x) {
      const bounds = readReal(x);
      return B.holdsZero(bounds) && (B.isPoint(bounds) || undefined);
    },
    magnitude: (x) => toDouble(B.mignitude(readReal(x)), 'up'),
    format: print,
  });
}

/** Exact rational numbers, as fraction.js values. */
export const exact: Mode<Fraction> = /* @__PURE__ */ rationalMode(
  'exact',
  { encloses: false, precision: 'exact' },
  ({ lo }, k) => fractionOfReduced(inLowestTermsAt(lo, k)),
  (x) => x.toFraction(),
);

/** Intervals with exact rational ends. */
export const exactInterval: Mode<FractionInterval> = /* @__PURE__ */ rationalMode(
  'exactInterval',
  { encloses: true, precision: 'exact' },
  (store, k) => FractionInterval.around(boundsAt(store, k)),
  String,
);

const decimalModes = /* @__PURE__ */ new Map<string, Mode<unknown>>();

/** One object for each precision, so that modes can be compared by identity. */
export function decimalMode(digits: number, encloses: boolean): Mode<unknown> {
  const name = `${encloses ? 'decimalInterval' : 'decimal'}(${digits})`;
  const wrap = (x: Bounds): unknown => (encloses ? DecimalInterval.around(x, digits) : toDecimal(x.lo, digits));
  if (!decimalModes.has(name))
    decimalModes.set(
      name,
      rationalMode(name, { encloses, precision: digits }, (store, k) => wrap(boundsAt(store, k)), String),
    );
  return decimalModes.get(name) as Mode<unknown>;
}

/** Decimals of `digits` significant digits, as decimal.js values. Nothing in this mode is proved. */
export function decimal(digits: number): Mode<Decimal> {
  checkDigits(digits);
  return decimalMode(digits, false) as Mode<Decimal>;
}

/** Intervals whose ends are decimals of `digits` significant digits. */
export function decimalInterval(digits: number): Mode<DecimalInterval> {
  checkDigits(digits);
  return decimalMode(digits, true) as Mode<DecimalInterval>;
}
