/** A matrix that its file gives entry by entry. It can become a dense matrix or a sparse one. */
import { InputError } from '../errors.js';
import { Builder } from '../matrix/builder.js';
import { Matrix, type Given } from '../matrix/matrix.js';
import * as B from '../scalar/bounds.js';
import { readEntry, type EntryLike } from '../scalar/entry.js';
import type { Entry } from '../scalar/parse.js';

/** Places count from 0. */
export type Visit = (row: number, col: number, value: EntryLike | ExactEntry) => void;

/** An entry that has been read already. */
export class ExactEntry {
  readonly entry: Entry;

  constructor(entry: Entry) {
    this.entry = entry;
  }
}

export interface Listing {
  readonly rows: number;
  readonly cols: number;
  /** About how many entries are listed. All others are zero. */
  readonly count: number;
  /** Whether the format says that entries for one place are added. Otherwise they are refused. */
  readonly addsRepeats?: boolean;
  forEach(visit: Visit): void;
}

const entryOf = (value: Parameters<Visit>[2]): Entry => (value instanceof ExactEntry ? value.entry : readEntry(value));

export function checkPlace({ rows, cols }: Listing, row: number, col: number): void {
  if (Number.isInteger(row) && Number.isInteger(col) && row >= 0 && row < rows && col >= 0 && col < cols) return;
  throw new InputError(
    `an entry for row ${row + 1}, column ${col + 1} lies outside the ${rows}×${cols} matrix; mend its place, or the size`,
  );
}

/** Programs disagree on whether a repeated entry adds or replaces. */
export function givenTwice(row: number, col: number): InputError {
  return new InputError(`row ${row + 1}, column ${col + 1} is given twice; write the one value that is meant`);
}

function sum(a: Entry, b: Entry): Entry {
  return { re: B.add(a.re, b.re), im: a.im && b.im ? B.add(a.im, b.im) : (a.im ?? b.im) };
}

export function denseOf(listing: Listing): Given {
  const { rows, cols, addsRepeats } = listing;
  const [builder, taken, sums] = [new Builder(rows, cols), new Uint8Array(rows * cols), new Map<number, Entry>()];
  let hasRepeats = false;
  listing.forEach((row, col, value) => {
    checkPlace(listing, row, col);
    const k = row * cols + col;
    if (taken[k] && !addsRepeats) throw givenTwice(row, col);
    hasRepeats ||= taken[k] > 0;
    taken[k] = taken[k] ? 2 : 1;
    if (value instanceof ExactEntry) builder.setBounds(k, value.entry.re, value.entry.im);
    else builder.set(k, value);
  });
  if (hasRepeats) {
    listing.forEach((row, col, value) => {
      const [k, before] = [row * cols + col, sums.get(row * cols + col)];
      if (taken[k] > 1) sums.set(k, before ? sum(before, entryOf(value)) : entryOf(value));
    });
  }
  for (const [k, { re, im }] of sums) builder.setBounds(k, re, im);
  return Matrix.natural(builder.finish());
}

/** Visits compressed rows or columns: `starts` tells where each begins in a list of `length` entries. */
export function eachCompressed(
  starts: ArrayLike<number>,
  lines: number,
  length: number,
  visit: (line: number, k: number) => void,
): void {
  const misfit = new InputError('the indices of the sparse matrix do not fit its size; save it again');
  if (starts.length !== lines + 1 || starts[0] !== 0) throw misfit;
  for (let line = 0; line < lines; line++) {
    if (!(starts[line] <= starts[line + 1] && starts[line + 1] <= length)) throw misfit;
    for (let k = starts[line]; k < starts[line + 1]; k++) visit(line, k);
  }
}
