/** Random matrices of whole numbers: a normal form that shows the property, hidden by operations that keep it. */
import type { Random } from 'fast-check';
import { rankOf } from './facts.js';
import {
  isBoundedBy,
  shearColumns,
  shearCongruently,
  shearRows,
  shearSimilarly,
  table,
  type Rows,
  type Shear,
} from './rows.js';

const SHEARS_PER_LINE = 5;
/** One draw in so many keeps its zeros, which find other faults than dense matrices do. */
const SPARSE_ODDS = 6;

/** A bound for the normal form that leaves the shears room to work. */
const coreBound = (random: Random, maxEntry: number): number => random.nextInt(1, Math.ceil(maxEntry / 3));

export function drawDense(random: Random, rows: number, cols: number, maxEntry: number): Rows {
  return table(rows, cols, () => random.nextInt(-maxEntry, maxEntry));
}

function drawRegular(random: Random, order: number, maxEntry: number): Rows {
  for (;;) {
    const a = drawDense(random, order, order, maxEntry);
    if (order === 0 || rankOf(a) === order) return a;
  }
}

function drawPermutation(random: Random, length: number): number[] {
  const order: number[] = [];
  for (let k = 0; k < length; k++) order.splice(random.nextInt(0, k), 0, k);
  return order;
}

/** A shear that would pass `maxEntry` is left out, so every sum that is kept is exact. */
function sheared(random: Random, start: Rows, shear: Shear, lines: number, maxEntry: number): Rows {
  if (lines < 2) return start;
  let a = start;
  const count = random.nextInt(1, SPARSE_ODDS) === 1 ? random.nextInt(0, lines) : SHEARS_PER_LINE * lines;
  for (let step = 0; step < count; step++) {
    const target = random.nextInt(0, lines - 1);
    const next = shear(a, target, (target + random.nextInt(1, lines - 1)) % lines, random.nextBoolean() ? 1 : -1);
    if (isBoundedBy(next, maxEntry)) a = next;
  }
  return a;
}

function hiddenSquare(random: Random, form: Rows, shear: Shear, maxEntry: number): Rows {
  const order = drawPermutation(random, form.length);
  return sheared(
    random,
    order.map((i) => order.map((j) => form[i][j])),
    shear,
    form.length,
    maxEntry,
  );
}

export function drawOfRank(random: Random, rows: number, cols: number, rank: number, maxEntry: number): Rows {
  const core = drawRegular(random, rank, coreBound(random, maxEntry));
  const [rowOrder, colOrder] = [drawPermutation(random, rows), drawPermutation(random, cols)];
  const form = table(rows, cols, (i, j) => core[rowOrder[i]]?.[colOrder[j]] ?? 0);
  return sheared(random, sheared(random, form, shearRows, rows, maxEntry), shearColumns, cols, maxEntry);
}

/** Similar to a regular block beside nilpotent Jordan chains, of which the first and longest has length `index`. */
export function drawOfIndex(random: Random, order: number, index: number, maxEntry: number): Rows {
  const nilpotent = index === 0 ? 0 : random.nextInt(index, order);
  const bound = coreBound(random, maxEntry);
  const core = drawRegular(random, order - nilpotent, bound);
  const form = table(order, order, (i, j) => core[i - nilpotent]?.[j - nilpotent] ?? 0);
  for (let start = 0, length = index; start < nilpotent; start += length, length = random.nextInt(1, index)) {
    for (let k = start + 1; k < Math.min(start + length, nilpotent); k++) form[k - 1][k] = random.nextInt(1, bound);
  }
  return hiddenSquare(random, form, shearSimilarly, maxEntry);
}

/** Symmetric, with eigenvalues of these signs. */
export function drawOfSigns(random: Random, signs: readonly number[], maxEntry: number): Rows {
  const bound = coreBound(random, maxEntry);
  const form = table(signs.length, signs.length, (i, j) => (i === j ? signs[i] * random.nextInt(1, bound) : 0));
  return hiddenSquare(random, form, shearCongruently, maxEntry);
}
