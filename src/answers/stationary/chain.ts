/** What a transition matrix must be, and the states in which its chain ends up. See docs/proofs/everyday.md. */
import { InputError, NoSolutionError } from '../../errors.js';
import { blocksOf } from '../../matrix/blocks.js';
import { toIntervals } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { range, type Given } from '../../matrix/matrix.js';
import { shown } from '../../matrix/not-hermitian.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { boundsAt, real } from '../../matrix/store.js';
import { has, patternOf } from '../../matrix/structure.js';
import type { Bounds } from '../../scalar/bounds.js';
import { printDecimal } from '../../scalar/print.js';
import * as Q from '../../scalar/rational.js';

export function rowSums(p: Given): Bounds[] {
  const exact = toIntervals(p, 'exact');
  const sums = real(exact.mul(ones(p.cols, 1, exact.mode)).store);
  return Array.from(range(0, p.rows), (i) => boundsAt(sums, i));
}

const ROUNDING_BITS = -45;

export function checkNotNegative(p: Given): void {
  const { hi } = real(p.store);
  const k = hi.findIndex((x) => (typeof x === 'number' ? x < 0 : x.n < 0n));
  if (k < 0) return;
  const [i, j] = [Math.floor(k / p.cols), k % p.cols];
  const isRounding = roughLog2Max(p.select([i], [j])) < ROUNDING_BITS;
  const ofRates = i === j ? 'for the rates Q of a continuous chain, give I + Q/c with a large c' : 'check the data';
  const advice = isRounding ? 'that looks like rounding, so put 0 in its place' : ofRates;
  throw new InputError(`entry (${i + 1},${j + 1}) is ${shown(p, i, j)}, but no probability is negative; ${advice}`);
}

/** Whether it is within the rounding of so many doubles of one. */
function isNearOne({ lo, hi }: Bounds, terms: number): boolean {
  const slack = Q.shift(Q.ratio(BigInt(terms)), -52);
  return Q.compare(Q.sub(lo, slack), Q.ONE) <= 0 && Q.compare(Q.ONE, Q.add(hi, slack)) <= 0;
}

/** Each row must add up to one, but for the rounding of so many terms. */
export function checkRowSums(p: Given, sums: readonly Bounds[], terms: number): void {
  const row = sums.findIndex((sum) => !isNearOne(sum, terms));
  if (row < 0) return;
  const { lo, hi } = sums[row];
  const [bound, end] = Q.compare(hi, Q.ONE) < 0 ? ['at most ', hi] : ['at least ', lo];
  const advice = rowSums(p.transpose()).every((sum) => isNearOne(sum, terms))
    ? 'its columns add up to 1, so transpose it'
    : 'normalize: true divides each row by its sum';
  const text = `${Q.compare(lo, hi) === 0 ? '' : bound}${printDecimal(end, 20, 'nearest')}`;
  throw new InputError(`each row of P must add up to 1, but row ${row + 1} adds up to ${text}; ${advice}`);
}

/** The groups of states that all reach each other, and no other state. */
export function closedClasses(p: Given): Int32Array[] {
  const pattern = patternOf(p);
  return blocksOf(p, 'strong')
    .filter((states) => {
      const inside = new Set(states);
      const outside = range(0, p.rows).filter((j) => !inside.has(j));
      return /* acceptance */ states.every((i) => outside.every((j) => !has(pattern[i], j)));
    })
    .sort((x, y) => x[0] - y[0]);
}

const [MOST_NAMED_CLASSES, MOST_NAMED_STATES] = [4, 6];

export function severalDistributions(classes: readonly Int32Array[]): NoSolutionError {
  const listed = (items: readonly unknown[], most: number): string =>
    items.slice(0, most).join(', ') + (items.length > most ? ', …' : '');
  const names = classes.map(
    (states) =>
      `{${listed(
        Array.from(states, (state) => state + 1),
        MOST_NAMED_STATES,
      )}}`,
  );
  return new NoSolutionError(
    `there are several stationary distributions: each of the ${classes.length} closed classes of states, ${listed(names, MOST_NAMED_CLASSES)}, has its own; give the rows and columns of one class`,
    {},
    'NOT_UNIQUE',
  );
}
