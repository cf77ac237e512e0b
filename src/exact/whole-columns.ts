/** Exact columns, scaled to whole numbers without a common factor. See docs/proofs/everyday.md. */
import { Matrix, range, type Exact } from '../matrix/matrix.js';
import { ofParts, partsOf, rationals } from '../matrix/store.js';
import * as G from '../scalar/gaussian.js';
import type { Gaussian } from '../scalar/gaussian.js';
import { divideRounded } from '../scalar/integer.js';
import * as Q from '../scalar/rational.js';
import { overOneDenominator } from './characteristic.js';

function nearestQuotient(a: Gaussian, b: Gaussian): Gaussian {
  const [{ re, im }, norm] = [G.mul(a, G.conj(b)), G.mul(b, G.conj(b)).re];
  return { re: divideRounded(re, norm, 'nearest'), im: divideRounded(im, norm, 'nearest') };
}

function commonDivisor(first: Gaussian, second: Gaussian): Gaussian {
  let [a, b] = [first, second];
  while (!G.isZero(b)) [a, b] = [b, G.sub(a, G.mul(nearestQuotient(a, b), b))];
  return a;
}

/** Gaussian integers may share a factor such as 1 + i. The last entry that is not zero gets a positive real part. */
function withoutComplexFactor(entries: readonly Gaussian[]): Gaussian[] {
  const last = entries.findLast((x) => !G.isZero(x)) as Gaussian;
  let divisor = entries.reduce(commonDivisor, last);
  const isTurned = ({ re, im }: Gaussian): boolean => re <= 0n || im < 0n;
  while (isTurned(nearestQuotient(last, divisor))) divisor = G.mul(divisor, { re: 0n, im: 1n });
  return entries.map((x) => nearestQuotient(x, divisor));
}

/** Each column must have a one as its last entry that is not zero, as those of an echelon basis do. */
export function wholeColumns(basis: Exact): Exact {
  const { rows, cols, store, mode } = basis;
  const columns = Array.from(range(0, cols), (j) => {
    const { entries } = overOneDenominator(basis.column(j));
    return store.kind === 'pair' ? withoutComplexFactor(entries) : entries;
  }).flat();
  const parts = partsOf(store).map((_, part) => rationals(columns.map(({ re, im }) => Q.ratio(part ? im : re))));
  return Matrix.wrap(mode, cols, rows, ofParts(parts)).transpose();
}
