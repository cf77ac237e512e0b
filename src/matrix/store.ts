/** How the entries of a matrix are kept, row by row. A store is never changed once made. */
import { InputError } from '../errors.js';
import { tick } from '../kernel/watch.js';
import { point, type Bounds } from '../scalar/bounds.js';
import { compare, type Rational } from '../scalar/rational.js';
import { fromDouble } from '../scalar/round-rational.js';
import { decimalAt, type Decimals } from '../scalar/short-decimals.js';

/** For points, `lo` and `hi` may be one array. */
export interface Doubles {
  readonly kind: 'doubles';
  readonly lo: Float64Array;
  readonly hi: Float64Array;
}

export interface Rationals {
  readonly kind: 'rationals';
  readonly lo: readonly Rational[];
  readonly hi: readonly Rational[];
  /** The same points, where they were read as short decimals. The pairs of BigInts are then made when first asked for. */
  readonly decimals?: Decimals;
}

export interface Pair {
  readonly kind: 'pair';
  readonly re: Store;
  readonly im: Store;
}

/** The scalars of a user's own mode. */
export interface Values {
  readonly kind: 'values';
  readonly values: readonly unknown[];
}

export type RealStore = Doubles | Rationals;
export type Store = RealStore | Pair | Values;

export function doubles(lo: Float64Array, hi: Float64Array = lo): Doubles {
  return { kind: 'doubles', lo, hi };
}

export function rationals(lo: readonly Rational[], hi: readonly Rational[] = lo): Rationals {
  return { kind: 'rationals', lo, hi };
}

class DecimalStore implements Rationals {
  readonly kind = 'rationals';
  readonly decimals: Decimals;
  #values?: Rational[];

  constructor(decimals: Decimals) {
    this.decimals = decimals;
  }

  get lo(): readonly Rational[] {
    const { decimals } = this;
    return (this.#values ??= Array.from(decimals.exponents, (_, k) => (tick(k), decimalAt(decimals, k))));
  }

  get hi(): readonly Rational[] {
    return this.lo;
  }
}

export const ofDecimals = (decimals: Decimals): Rationals => new DecimalStore(decimals);

const decimalsOf = (store: Store): Decimals | undefined => (store.kind === 'rationals' ? store.decimals : undefined);

export function pair(re: Store, im: Store): Pair {
  return { kind: 'pair', re, im };
}

export function ofBounds(count: number, at: (k: number) => Bounds): Rationals {
  const lo = new Array<Rational>(count);
  const hi = new Array<Rational>(count);
  let points = true;
  for (let k = 0; k < count; k++) {
    tick(k);
    ({ lo: lo[k], hi: hi[k] } = at(k));
    points &&= lo[k] === hi[k];
  }
  return rationals(lo, points ? lo : hi);
}

export function sizeOf(store: Store): number {
  if (store.kind === 'pair') return sizeOf(store.re);
  return (store.kind === 'values' ? store.values : (decimalsOf(store)?.upper ?? store.lo)).length;
}

export function real(store: Store): RealStore {
  if (store.kind === 'values')
    throw new InputError("this needs numbers, but the matrix is in a mode of the user's own");
  if (store.kind === 'pair') throw new InputError('the data is complex, so the mode must be too: use complex(mode)');
  return store;
}

/** The one real store of real numbers, or the two of complex ones. */
export function partsOf(store: Store): RealStore[] {
  return store.kind === 'pair' ? [real(store.re), real(store.im)] : [real(store)];
}

export function ofParts(parts: readonly Store[]): Store {
  return parts.length === 2 ? pair(parts[0], parts[1]) : parts[0];
}

/** Exactly. An infinite or NaN double is refused. */
export function boundsAt(store: RealStore, k: number): Bounds {
  if (store.kind === 'rationals') return { lo: store.lo[k], hi: store.hi[k] };
  const [lo, hi] = [store.lo[k], store.hi[k]];
  if (!Number.isFinite(lo) || !Number.isFinite(hi)) {
    throw new InputError(`expected finite entries, but found ${Number.isFinite(lo) ? hi : lo}`);
  }
  return lo === hi ? point(fromDouble(lo)) : { lo: fromDouble(lo), hi: fromDouble(hi) };
}

export function asRationals(store: RealStore): Rationals {
  return store.kind === 'rationals' ? store : ofBounds(store.lo.length, (k) => boundsAt(store, k));
}

export function isBounded(store: Store): boolean {
  if (store.kind === 'pair') return isBounded(store.re) && isBounded(store.im);
  if (store.kind !== 'doubles') return true;
  const { lo, hi } = store;
  for (let k = 0; k < lo.length; k++)
    if (/* refusal */ !(lo[k] > -Infinity && /* acceptance */ hi[k] < Infinity)) return false;
  return true;
}

/** Whether both ends are one array. Other stores may hold only points too. */
export const isPlainlyPoints = (store: RealStore): boolean => decimalsOf(store) !== undefined || store.lo === store.hi;

export function isPointStore(store: Store): boolean {
  if (store.kind === 'pair') return isPointStore(store.re) && isPointStore(store.im);
  if (store.kind === 'values' || isPlainlyPoints(store)) return true;
  return store.kind === 'doubles'
    ? store.lo.every((lo, k) => /* acceptance */ lo === store.hi[k])
    : store.lo.every((lo, k) => /* acceptance */ compare(lo, store.hi[k]) === 0);
}

export function isZeroAt(store: RealStore, k: number): boolean {
  if (store.kind === 'doubles') return store.lo[k] === 0 && store.hi[k] === 0;
  return store.decimals ? store.decimals.upper[k] === 0 : store.lo[k].n === 0n && store.hi[k].n === 0n;
}

export function pickDoubles(values: Float64Array, index: Int32Array): Float64Array {
  const picked = new Float64Array(index.length);
  for (let k = 0; k < index.length; k++) picked[k] = values[index[k]];
  return picked;
}

function pick<V>(values: readonly V[], index: Int32Array): V[] {
  const picked = new Array<V>(index.length);
  for (let k = 0; k < index.length; k++) picked[k] = values[index[k]];
  return picked;
}

/** Entry k of the result is entry index[k] of the store. Every rearrangement goes through here. */
export function gather(store: Store, index: Int32Array): Store {
  if (store.kind === 'pair') return pair(gather(store.re, index), gather(store.im, index));
  if (store.kind === 'values') return { kind: 'values', values: pick(store.values, index) };
  const points = store.lo === store.hi;
  return store.kind === 'doubles'
    ? doubles(pickDoubles(store.lo, index), points ? undefined : pickDoubles(store.hi, index))
    : rationals(pick(store.lo, index), points ? undefined : pick(store.hi, index));
}

function joinDoubles(arrays: readonly Float64Array[]): Float64Array {
  const joined = new Float64Array(arrays.reduce((total, array) => total + array.length, 0));
  arrays.reduce((start, array) => (joined.set(array, start), start + array.length), 0);
  return joined;
}

/** Stores of one mode, end to end. */
export function concat(stores: readonly Store[]): Store {
  if (stores.every((store) => store.kind === 'pair')) {
    return pair(concat(stores.map((store) => store.re)), concat(stores.map((store) => store.im)));
  }
  if (stores.every((store) => store.kind === 'values')) {
    return { kind: 'values', values: stores.flatMap((store) => store.values) };
  }
  const parts = stores.map(real);
  const points = parts.every((part) => part.lo === part.hi);
  if (parts.every((part) => part.kind === 'doubles')) {
    return doubles(joinDoubles(parts.map(({ lo }) => lo)), points ? undefined : joinDoubles(parts.map(({ hi }) => hi)));
  }
  const exact = parts.map(asRationals);
  return rationals(
    exact.flatMap(({ lo }) => lo),
    points ? undefined : exact.flatMap(({ hi }) => hi),
  );
}
