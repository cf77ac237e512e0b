// Random matrices of a chosen rank, as the oracle's numbers, and their distance from results.
import fc from 'fast-check';
import { complex } from '../src/index.js';
import * as O from './oracle.js';

export const FIELDS = [
  { name: 'real', field: O.REAL, lift: (mode) => mode },
  { name: 'complex', field: O.COMPLEX, lift: complex },
];

/** Rows, columns, and a rank from zero to full. */
export const shapes = fc.tuple(
  fc.integer({ min: 1, max: 5 }),
  fc.integer({ min: 1, max: 5 }),
  fc.integer({ min: 0, max: 4 }),
);

/** Of rank at most `rank`. */
export function ofRank(random, field, rows, cols, rank, most = 3) {
  const entry = () =>
    field.read(field === O.REAL ? random.integer(most) : { re: random.integer(most), im: random.integer(most) });
  if (rank >= Math.min(rows, cols)) return O.table(rows, cols, entry);
  return rank === 0
    ? O.table(rows, cols, () => field.zero)
    : O.product(O.table(rows, rank, entry), O.table(rank, cols, entry), field);
}

export const written = (rows) =>
  rows.map((row) =>
    row.map((x) => (x.re ? { re: O.text(O.q(...x.re)), im: O.text(O.q(...x.im)) } : O.text(O.q(...x)))),
  );

const toNumber = ([n, d]) => Number((n << 200n) / d) / 2 ** 200;
export const asNumbers = (rows) => rows.map((row) => row.flatMap((x) => (x.re ? [x.re, x.im] : [x]).map(toNumber)));
export const norm = (rows) => Math.hypot(...asNumbers(rows).flat());

/** The Frobenius norm of a point result minus the oracle's matrix. */
export function distance(result, truth) {
  const field = truth[0]?.[0]?.re ? O.COMPLEX : O.REAL;
  const found = O.readAll(result.toArray(), field);
  return norm(truth.map((row, i) => row.map((x, j) => field.sub(x, found[i][j]))));
}
