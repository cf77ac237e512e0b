/** Operations on the ends of interval matrices. A complex entry is a rectangle, so each acts part by part. */
import { ETA } from '../scalar/binary64.js';
import * as Q from '../scalar/rational.js';
import { subUp } from '../scalar/rounding.js';
import type { Grid } from './builder.js';
import { outOfRange, roundInto, type Format } from './format.js';
import { Matrix } from './matrix.js';
import { backendOf, formatOf, isEnclosing, type Mode } from './mode.js';
import { exactModeOf, intervalModeOf, isComplexMode, pointModeOf, realModeOf, withPrecision } from './modes/family.js';
import { moduli } from './norms.js';
import { negated, roughSizes } from './real-store.js';
import type { AnyMode, AtAnyPrecision, Exact, Given, Intervals, PointMode, Points } from './roles.js';
import {
  asRationals,
  doubles,
  isBounded,
  isPointStore,
  ofParts,
  partsOf,
  rationals,
  real,
  type RealStore,
} from './store.js';

function withParts<T>(matrix: Matrix<T>, change: (part: RealStore, index: number) => RealStore): Matrix<T> {
  return matrix.withStore(ofParts(partsOf(matrix.store).map(change)));
}

function endOf(store: RealStore, end: 'lo' | 'hi'): RealStore {
  return store.kind === 'doubles' ? doubles(store[end]) : rationals(store[end]);
}

/** The lower or upper ends, as points of the same mode. */
export function ends<T>(matrix: Matrix<T>, end: 'lo' | 'hi'): Matrix<T> {
  return withParts(matrix, (part) => endOf(part, end));
}

/** A member near the middle, as points of the same mode. A matrix of a point mode is its own. */
export function midpoints<T>(matrix: Matrix<T>): Matrix<T> {
  const { format } = backendOf(matrix.mode);
  return format?.encloses ? withParts(matrix, (part) => roundInto(part, { ...format, encloses: false })) : matrix;
}

/** Upper bounds on the moduli, as points of the real mode. */
export function magnitudes<T>(matrix: Matrix<T>): Matrix<T> {
  return Matrix.wrap(realModeOf(matrix.mode), matrix.rows, matrix.cols, endOf(moduli(matrix), 'hi'));
}

function joined(a: RealStore, b: RealStore, how: 'meet' | 'hull'): RealStore {
  if (a.kind === 'doubles' && b.kind === 'doubles') {
    const [lower, upper] = how === 'meet' ? [Math.max, Math.min] : [Math.min, Math.max];
    return doubles(
      a.lo.map((lo, k) => lower(lo, b.lo[k])),
      a.hi.map((hi, k) => upper(hi, b.hi[k])),
    );
  }
  const [lower, upper] = how === 'meet' ? [Q.max, Q.min] : [Q.min, Q.max];
  const [first, second] = [asRationals(a), asRationals(b)];
  return rationals(
    first.lo.map((lo, k) => lower(lo, second.lo[k])),
    first.hi.map((hi, k) => upper(hi, second.hi[k])),
  );
}

export function hull<T>(a: Matrix<T>, b: Matrix<T>): Matrix<T> {
  return withParts(a, (part, index) => joined(part, partsOf(b.store)[index], 'hull'));
}

function isOrdered(store: RealStore): boolean {
  return store.kind === 'doubles'
    ? store.lo.every((lo, k) => /* acceptance */ lo <= store.hi[k])
    : store.lo.every((lo, k) => /* acceptance */ Q.compare(lo, store.hi[k]) <= 0);
}

/** Undefined if some pair of entries is disjoint. */
export function tryIntersect<T>(a: Matrix<T>, b: Matrix<T>): Matrix<T> | undefined {
  const both = withParts(a, (part, index) => joined(part, partsOf(b.store)[index], 'meet'));
  return partsOf(both.store).every(isOrdered) ? both : undefined;
}

/** The better enclosure from two of the same thing. In a point mode, where nothing is enclosed, it is the newer. */
export function intersect<T>(newer: Matrix<T>, older: Matrix<T>): Matrix<T> {
  if (!backendOf(newer.mode).format?.encloses) return newer;
  const both = tryIntersect(newer, older);
  if (!both) throw new RangeError('two enclosures of one value are disjoint');
  return both;
}

/** Holds every real or complex number whose modulus is at most the entry of the real matrix `radius`. */
export function plusMinus<T>(radius: Given, mode: Mode<T>): Matrix<T> {
  const upper = endOf(real(radius.store), 'hi');
  const part = joined(upper, negated(upper), 'hull');
  const store = ofParts(isComplexMode(mode) ? [part, part] : [part]);
  return Matrix.rounded(mode, { rows: radius.rows, cols: radius.cols, store });
}

/** Whether every member of every entry of a real matrix is above zero, or at least zero. */
export function isPositive(matrix: Matrix<unknown>, orZero: boolean = false): boolean {
  const store = real(matrix.store);
  return store.kind === 'doubles'
    ? store.lo.every((lo) => (orZero ? /* acceptance */ lo >= 0 : /* acceptance */ lo > 0))
    : store.lo.every(({ n }) => (orZero ? /* acceptance */ n >= 0n : /* acceptance */ n > 0n));
}

/** Every member is `centre`, which is a member too, plus a member of `offset`. */
export interface Centred {
  readonly centre: Points;
  readonly offset: Intervals;
}

/** A double is near enough to the middle of an interval of this relative width. */
const WIDE_FOR_DOUBLES = 1e-13;

function hasRoomyDoubles(part: RealStore): boolean {
  if (part.kind !== 'doubles') return false;
  const { lo, hi } = part;
  return lo.every((end, k) => end === hi[k] || subUp(hi[k], end) > WIDE_FOR_DOUBLES * Math.max(-end, hi[k]));
}

export function centred(data: Given): Centred {
  const precision = partsOf(data.store).every(hasRoomyDoubles) ? 'binary64' : 'exact';
  const intervals = toIntervals(data, precision);
  const centre = midpoints(intervals);
  return { centre: toPoints(centre), offset: intervals.sub(centre) };
}

export const hasIntervals = ({ store }: Grid): boolean => !isPointStore(store);

/** Whether a real or imaginary part may be zero, and may not. */
export function straddlesZero({ store }: Grid): boolean {
  return partsOf(store).some((part) => {
    const largest = roughSizes(part, 'largest');
    return roughSizes(part, 'least').some((size, k) => size === -Infinity && largest[k] > size);
  });
}

/** Rounded outward, at its own precision or at this one. */
export const toIntervals = (matrix: Given, precision?: Format['precision']): Intervals =>
  matrix.to(intervalModeOf(matrix.mode, precision));

/** The nearest points to its middle, likewise. */
export const toPoints = (matrix: Given, precision?: Format['precision']): Points =>
  matrix.to(pointModeOf(matrix.mode, precision));

/** Point data as it is, in a point mode, and the centre of interval data. */
export function pointsOf(data: Given): Points {
  if (hasIntervals(data)) return centred(data).centre;
  const mode = pointModeOf(data.mode);
  return isEnclosing(data.mode) ? Matrix.wrap(mode, data.rows, data.cols, ends(data, 'lo').store) : data.to(mode);
}

/** The data in exact numbers, so that sums and products of it lose nothing. */
export function toExactEnds<T>(data: Matrix<T>): Matrix<AtAnyPrecision<T>> {
  return data.to(withPrecision(data.mode, 'exact'));
}

/** Points as they are, in `exact` or its complex form. */
export function toExactPoints(points: Given): Exact {
  return points.to(exactModeOf(points.mode));
}

export function widths<T>(enclosure: Matrix<T>): Matrix<T> {
  return ends(enclosure, 'hi').sub(ends(enclosure, 'lo'));
}

export const inPoints = (matrix: Given, mode: PointMode): Points => pointsOf(matrix).to(mode);

export const isBoundedMatrix = ({ store }: Grid): boolean => isBounded(store);

/** Refuses an enclosure in doubles of a nonzero answer that they cannot hold: it is too large, or wholly too small. */
export function inRange<M extends Grid>(enclosure: M): M {
  let [vanishes, isZero] = [true, true];
  for (const part of partsOf(enclosure.store)) {
    if (part.kind !== 'doubles') return enclosure;
    const { lo, hi } = part;
    for (let k = 0; k < lo.length; k++) {
      if (lo[k] === 0 && hi[k] === 0) continue;
      isZero = false;
      if (vanishes) vanishes = lo[k] <= 0 && lo[k] >= -ETA && hi[k] >= 0 && hi[k] <= ETA;
      if (/* refusal */ (lo[k] === Number.MAX_VALUE && hi[k] > lo[k]) || (hi[k] === -Number.MAX_VALUE && lo[k] < hi[k]))
        throw outOfRange();
    }
  }
  if (/* refusal */ vanishes && !isZero) throw outOfRange();
  return enclosure;
}

/** Refuses a matrix of doubles that has overflowed. */
export function bounded<M extends Grid>(matrix: M): M {
  if (/* refusal */ !isBounded(matrix.store)) throw outOfRange();
  return matrix;
}

/** The value itself, unless the mode has doubles that cannot hold it. */
export function fitting<M extends Given>(value: M, mode: AnyMode): M {
  if (formatOf(mode).precision === 'binary64') inRange(value.to(intervalModeOf(mode)));
  return value;
}
