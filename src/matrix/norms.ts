/** Absolute values, square roots and norms, in the real mode under a built-in mode. In an interval mode they enclose. */
import { InputError, NotProvedError } from '../errors.js';
import { point } from '../scalar/bounds.js';
import { integerSqrt } from '../scalar/integer.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';
import { sqrtDecimal } from '../scalar/round-rational.js';
import { sqrtDown, sqrtUp } from '../scalar/rounding.js';
import type { Grid } from './builder.js';
import type { Format } from './format.js';
import { backendOf, formatOf, type Mode } from './mode.js';
import { realModeOf } from './modes/family.js';
import { absolute, largestOf, roughSizes, timesPowersOfTwo } from './real-store.js';
import { concat, doubles, ofBounds, partsOf, rationals, real, sizeOf, type RealStore, type Store } from './store.js';

export type NormKind = 1 | typeof Infinity | 'fro' | 'max';

/** The precision of an irrational root between rational ends. */
const ROOT_DIGITS = 40;

function rationalRoot(x: Rational): Rational | undefined {
  const root = integerSqrt(x.n * x.d);
  const isExact = /* acceptance */ root * root === x.n * x.d;
  return isExact ? { n: root, d: x.d } : undefined;
}

/** Of nonnegative entries; a lower end below zero counts as zero. */
export function squareRoots(store: RealStore, { encloses, precision }: Format): RealStore {
  if (store.kind === 'doubles') {
    if (!encloses) return doubles(store.lo.map(Math.sqrt));
    return doubles(
      store.lo.map((lo) => sqrtDown(Math.max(0, lo))),
      store.hi.map(sqrtUp),
    );
  }
  const root = (x: Rational, direction: 'down' | 'up' | 'nearest'): Rational => {
    if (x.n <= 0n) return Q.ZERO;
    if (typeof precision === 'number') return sqrtDecimal(x, precision, direction);
    const found = rationalRoot(x);
    if (found || encloses) return found ?? sqrtDecimal(x, ROOT_DIGITS, direction);
    throw new NotProvedError('a square root is not rational; use an interval mode', 'NOT_RATIONAL');
  };
  return ofBounds(store.lo.length, (k) =>
    encloses ? { lo: root(store.lo[k], 'down'), hi: root(store.hi[k], 'up') } : point(root(store.lo[k], 'nearest')),
  );
}

type Moded = Grid & { readonly mode: Mode<unknown> };

/** Powers of two that bring the given sizes near one. Only doubles need them, to keep squares in range. */
function shiftsFor(sizes: Float64Array, format: Format): Int32Array {
  return Int32Array.from(sizes, (size) => (format.precision === 'binary64' && Number.isFinite(size) ? -size : 0));
}

function scaledSquares({ mode, store }: Moded, shifts: Int32Array): Store[] {
  const { entrywise } = backendOf(realModeOf(mode));
  const scaled = partsOf(store).map((part) => timesPowersOfTwo(absolute(part), shifts, formatOf(mode).encloses));
  return scaled.map((part) => entrywise('mul', part, part));
}

function unscaledRoots(squares: Store, shifts: Int32Array, format: Format): RealStore {
  return timesPowersOfTwo(
    squareRoots(real(squares), format),
    shifts.map((shift) => -shift),
    format.encloses,
  );
}

/** |x| for each entry. */
export function moduli(matrix: Moded): RealStore {
  if (matrix.store.kind !== 'pair') return absolute(real(matrix.store));
  const format = formatOf(matrix.mode);
  const shifts = shiftsFor(roughSizes(matrix.store, 'largest'), format);
  const [re, im] = scaledSquares(matrix, shifts);
  return unscaledRoots(backendOf(realModeOf(matrix.mode)).entrywise('add', re, im), shifts, format);
}

/** The largest of nonnegative entries, as a store of one; zero if there are none. */
function maximum(store: RealStore): RealStore {
  if (store.kind === 'rationals') return rationals([store.lo.reduce(Q.max, Q.ZERO)], [store.hi.reduce(Q.max, Q.ZERO)]);
  const [lo, hi] = [store.lo, store.hi].map((ends) => Float64Array.of(ends.reduce((a, b) => Math.max(a, b), 0)));
  return doubles(lo, hi);
}

/** A store of one entry. */
export function normOf(matrix: Moded, kind: NormKind): Store {
  const { rows, cols } = matrix;
  const format = formatOf(matrix.mode);
  const { convert, product } = backendOf(realModeOf(matrix.mode));
  const ones = (count: number): Store => convert(doubles(new Float64Array(count).fill(1)));
  const largest = (sums: Store): Store => convert(maximum(real(sums)));
  if (kind === 'max' && (format.precision !== 'exact' || matrix.store.kind !== 'pair')) return largest(moduli(matrix));
  if (kind === 'max') {
    // Only the largest modulus has to be rational.
    const [re, im] = scaledSquares(matrix, new Int32Array(rows * cols));
    return squareRoots(maximum(real(backendOf(realModeOf(matrix.mode)).entrywise('add', re, im))), format);
  }
  if (kind === 1) return largest(product(ones(rows), moduli(matrix), { rows: 1, inner: rows, cols }));
  if (kind === Infinity) return largest(product(moduli(matrix), ones(cols), { rows, inner: cols, cols: 1 }));
  if (kind !== 'fro')
    throw new InputError(
      `expected the norm 1, Infinity, 'fro' or 'max', but found ${String(kind)}; norm2 gives the 2-norm`,
    );
  const size = largestOf(roughSizes(matrix.store, 'largest'));
  if (size === -Infinity) return convert(doubles(new Float64Array(1)));
  const shift = shiftsFor(Float64Array.of(size), format);
  const squares = concat(scaledSquares(matrix, new Int32Array(rows * cols).fill(shift[0])));
  const inner = sizeOf(squares);
  return unscaledRoots(product(ones(inner), squares, { rows: 1, inner, cols: 1 }), shift, format);
}
