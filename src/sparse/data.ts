/** A sparse matrix exactly as it was given: real or complex, points or intervals. */
import { tick } from '../kernel/watch.js';
import { Matrix, range, type Exact, type Given } from '../matrix/matrix.js';
import { exact } from '../matrix/modes/rational.js';
import { negated } from '../matrix/real-store.js';
import { boundsAt, concat, doubles, gather, isZeroAt, ofBounds, ofParts, partsOf, real } from '../matrix/store.js';
import {
  asRationals,
  ofDecimals,
  pickDoubles,
  rationals,
  sizeOf,
  type RealStore,
  type Store,
} from '../matrix/store.js';
import * as B from '../scalar/bounds.js';
import { checkSize } from '../scalar/limits.js';
import * as Q from '../scalar/rational.js';
import { addDown, addUp } from '../scalar/rounding.js';
import { arranged, checkNonzeros, ofSorted, pickedWords, rowsOf, type Arranged, type Pattern } from './pattern.js';

export interface Sparse<M extends Given = Given> extends Pattern {
  /** A column, with an entry for each place. */
  readonly entries: M;
}

export const columnOf = (store: Store): Given => Matrix.natural({ rows: sizeOf(store), cols: 1, store });

export function withEntries<M extends Given>({ rows, cols, starts, columns }: Pattern, entries: M): Sparse<M> {
  return { rows, cols, starts, columns, entries };
}

/** As `gather`, but short decimals stay in their typed arrays. */
export function gathered(store: Store, index: Int32Array): Store {
  if (store.kind !== 'rationals' || !store.decimals) return gather(store, index);
  const { upper, lower, exponents } = store.decimals;
  const picked = {
    upper: pickDoubles(upper, index),
    lower: pickDoubles(lower, index),
    exponents: new Int8Array(index.length),
  };
  for (let k = 0; k < index.length; k++) picked.exponents[k] = exponents[index[k]];
  return ofDecimals(picked);
}

export function rearranged<M extends Given>(pattern: Arranged, entries: M): Sparse<M> {
  return withEntries(
    pattern,
    Matrix.wrap(entries.mode, pattern.source.length, 1, gathered(entries.store, pattern.source)) as M,
  );
}

/** Undefined unless every sum is exact. */
function sumsOfDoubles(values: Float64Array, runs: Int32Array): Float64Array | undefined {
  const sums = new Float64Array(runs.length - 1);
  for (let run = 0; run < sums.length; run++) {
    for (let k = runs[run]; k < runs[run + 1]; k++) {
      const below = addDown(sums[run], values[k]);
      if (/* refusal */ below !== addUp(sums[run], values[k])) return undefined;
      sums[run] = below;
    }
  }
  return sums;
}

/** The exact sum of the entries from each of `runs` up to the next. */
function sumsOf(part: RealStore, runs: Int32Array): RealStore {
  const sums = part.kind === 'doubles' && part.lo === part.hi && sumsOfDoubles(part.lo, runs);
  if (sums) return doubles(sums);
  return ofBounds(runs.length - 1, (run) => {
    let sum = boundsAt(part, runs[run]);
    for (let k = runs[run] + 1; k < runs[run + 1]; k++) sum = B.add(sum, boundsAt(part, k));
    return sum;
  });
}

function nonzeroPlaces(store: Store): Int32Array {
  const [[re, im = re], places] = [partsOf(store), new Int32Array(sizeOf(store))];
  let count = 0;
  for (let k = 0; k < places.length; k++)
    if (/* refusal */ !isZeroAt(re, k) || /* refusal */ !isZeroAt(im, k)) places[count++] = k;
  return places.subarray(0, count);
}

/** Values for one place are added exactly, and zeros are left out. `onRepeat` gets the number of a repeated entry. */
export function assembled(
  [rows, cols]: readonly [number, number],
  [down, across]: readonly [Int32Array, Int32Array],
  values: Store,
  onRepeat?: (k: number) => void,
): Sparse {
  const { source } = arranged(rows, cols, down, across);
  const runs = new Int32Array(source.length + 1);
  let count = 0;
  for (let k = 0; k < source.length; k++) {
    const isRepeat = k > 0 && down[source[k]] === down[source[k - 1]] && across[source[k]] === across[source[k - 1]];
    if (isRepeat) onRepeat?.(source[k]);
    else runs[count++] = k;
  }
  runs[count] = source.length;
  const sorted = gathered(values, source);
  const sums =
    count < source.length ? partsOf(sorted).map((part) => sumsOf(part, runs.subarray(0, count + 1))) : partsOf(sorted);
  const store = ofParts(sums.every(({ kind }) => kind === sums[0].kind) ? sums : sums.map(asRationals));
  const kept = nonzeroPlaces(store);
  const firsts = pickedWords(source, pickedWords(runs, kept));
  return withEntries(
    ofSorted(rows, cols, pickedWords(down, firsts), pickedWords(across, firsts)),
    columnOf(gathered(store, kept)),
  );
}

export const withoutZeros = (a: Sparse): Sparse => assembled([a.rows, a.cols], [rowsOf(a), a.columns], a.entries.store);

export function sparseOf({ rows, cols, store }: Given): Sparse {
  const places = nonzeroPlaces(store);
  checkNonzeros(places.length);
  const pattern = ofSorted(
    rows,
    cols,
    places.map((k) => k / cols),
    places.map((k) => k % cols),
  );
  return withEntries(pattern, columnOf(gathered(store, places)));
}

export function denseOf(a: Sparse): Given {
  const { rows, cols, columns, entries } = a;
  checkSize(rows, cols);
  const index = new Int32Array(rows * cols);
  rowsOf(a).forEach((row, k) => (index[row * cols + columns[k]] = k + 1));
  return Matrix.wrap(
    entries.mode,
    rows,
    cols,
    gather(concat([Matrix.zeros(1, 1, entries.mode).store, entries.store]), index),
  );
}

/** Part of a matrix: its entries, and where they lie. */
export type Piece = readonly [down: Int32Array, across: Int32Array, values: Store];

function joinedWords(lists: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(lists.reduce((total, { length }) => total + length, 0));
  lists.reduce((start, list) => (all.set(list, start), start + list.length), 0);
  return all;
}

export function ofPieces(rows: number, cols: number, pieces: readonly Piece[]): Sparse {
  const [down, across] = ([0, 1] as const).map((side) => joinedWords(pieces.map((piece) => piece[side])));
  return assembled([rows, cols], [down, across], concat(pieces.map((piece) => piece[2])));
}

/** Each entry a + bi becomes the block [a −b; b a], as for a dense matrix. A real matrix stays as it is. */
export function realFormOf(a: Sparse): Sparse {
  const { store } = a.entries;
  if (store.kind !== 'pair') return a;
  const down = rowsOf(a);
  const piece = (i: number, j: number, values: Store): Piece => [
    down.map((row) => 2 * row + i),
    a.columns.map((col) => 2 * col + j),
    values,
  ];
  const pieces = [
    piece(0, 0, store.re),
    piece(0, 1, negated(real(store.im))),
    piece(1, 0, store.im),
    piece(1, 1, store.re),
  ];
  return ofPieces(2 * a.rows, 2 * a.cols, pieces);
}

/** A·X exactly, for real points. */
export function exactImage({ rows, starts, columns, entries }: Sparse, x: Given): Exact {
  const [left, right] = [entries, x].map(({ store }) => asRationals(real(store)).lo);
  const image = Array.from(range(0, rows * x.cols), (at) => {
    const [row, col] = [Math.floor(at / x.cols), at % x.cols];
    let sum = Q.ZERO;
    for (let k = starts[row]; k < starts[row + 1]; k++)
      sum = Q.add(sum, Q.mul(left[k], right[columns[k] * x.cols + col]));
    return (tick(at), sum);
  });
  return Matrix.wrap(exact, rows, x.cols, rationals(image));
}
