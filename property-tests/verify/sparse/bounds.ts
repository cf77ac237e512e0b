import { expect } from 'vitest';
import * as O from '../../oracle.js';

export const sum = (values) => values.reduce(O.add, O.q(0));
export const gamma = (k) => O.q(k, 2n ** 53n - BigInt(k));
export const expectAtLeast = (found, wanted) =>
  expect(
    O.cmp(typeof found === 'number' ? O.exactly(found) : found, wanted),
    `${found} is below ${wanted}`,
  ).toBeGreaterThanOrEqual(0);

/** Compressed rows of doubles, with the radius that `radiusAt` gives to each nonzero. */
export function ofRows(rows, radiusAt?) {
  const entries = rows.map((row, i) =>
    row.flatMap((value, j) => (value === 0 ? [] : [{ j, value, radius: radiusAt?.(i, j) }])),
  );
  let count = 0;
  return {
    rows: rows.length,
    cols: rows[0].length,
    starts: Int32Array.of(0, ...entries.map(({ length }) => (count += length))),
    columns: Int32Array.from(entries.flat(), ({ j }) => j),
    values: Float64Array.from(entries.flat(), ({ value }) => value),
    radii: radiusAt && Float64Array.from(entries.flat(), ({ radius }) => radius),
  };
}
