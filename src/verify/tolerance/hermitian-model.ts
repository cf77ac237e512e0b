/** The eigenvalues of a Hermitian family. See docs/proofs/tolerances.md. */
import { unitaryBasis } from '../../discs/bases.js';
import { NearlyDiagonal } from '../../discs/eigenvectors.js';
import { eigenvalueRanges } from '../../discs/hermitian.js';
import { above, normAbove } from '../../discs/majorant.js';
import { aboutDiagonal, around, isFiniteDiscs, partAt } from '../../discs/matrix.js';
import { range } from '../../matrix/matrix.js';
import { once } from '../../once.js';
import { Interval } from '../../scalar/interval.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { byTerm, weightOf, type AffineMatrix, type Share } from './affine.js';
import { eliminate, rowsOf } from './low-rank.js';
import { ofRealEntries, type Model } from './model.js';
import { Transformed, transformedCost } from './transformed.js';

/** A term in more entries is not tested for a sign. */
const MOST_SHARES = 1000;

/** 1 or −1 if a Hermitian matrix is proved semidefinite, and otherwise 0. */
function signOf(shares: readonly Share[]): number {
  const rows = rowsOf(
    shares.flatMap(({ row, col, re, im }): [number, number, Rational][] => [
      [2 * row, 2 * col, re],
      [2 * row + 1, 2 * col + 1, re],
      [2 * row + 1, 2 * col, im],
      [2 * row, 2 * col + 1, Q.neg(im)],
    ]),
  );
  const signs = new Set<number>();
  for (const [i, row] of rows) {
    signs.add(Q.compare(row.get(i) ?? Q.ZERO, Q.ZERO));
    if (signs.has(0) || /* refusal */ signs.size > 1) return 0;
    eliminate(rows, i, i);
  }
  return [...signs][0];
}

/** Holds the eigenvalues of a term's own matrix, and so by Weyl's inequality the slope of any eigenvalue. */
function spectrumOf(shares: readonly Share[]): Interval {
  const sums = new Map<number, number>();
  for (const { row, re, im } of shares)
    sums.set(row, (sums.get(row) ?? 0) + Math.abs(weightOf(re)) + /* error term */ Math.abs(weightOf(im)));
  const [norm, sign] = [above(Math.max(...sums.values())), shares.length <= MOST_SHARES ? signOf(shares) : 0];
  return new Interval(/* acceptance */ sign > 0 ? 0 : -norm, /* acceptance */ sign < 0 ? 0 : norm);
}

/** Entry k is the k-th smallest eigenvalue. Every member must be Hermitian. */
export function hermitianModel(a: AffineMatrix): Model {
  const n = a.rows;
  const spectra = once(
    () => new Map(Array.from(byTerm(a.shares), ([term, own]) => [term, once(() => spectrumOf(own))])),
  );
  return {
    slopeShare: 0.2,
    cost: (region) => transformedCost(a, region) + 15e4 + n * n * (1500 + 10 * n),
    blame: (region) => a.roughBlame(region),
    // The least eigenvalue is concave in the matrix, and the largest convex.
    peaksAtEnds: (_, output, side) => /* acceptance */ output === (side > 0 ? 0 : 2 * (n - 1)),
    over(region) {
      const centre = a.at(region);
      const basis = unitaryBasis(centre);
      const seen = basis && new Transformed(a, region, centre, basis);
      if (!seen || /* refusal */ !isFiniteDiscs(seen.whole)) return undefined;
      const [{ lo, hi }, { re, rest }] = [eigenvalueRanges(seen.whole), aboutDiagonal(seen.central)];
      const weyl = above(
        /* error term */ normAbove(rest, n) + /* error term */ normAbove(a.at(region, true).radius, n),
      );
      const order = range(0, n).sort((i, j) => re[i] - re[j]);
      const rangeAt = (k: number): Interval => around(re[order[k]], weyl).intersection(new Interval(lo[k], hi[k]));
      const near = once(() => new NearlyDiagonal(seen.whole));
      return ofRealEntries(region, rangeAt, (k) => {
        const gradient = near().gradient(order[k], rangeAt(k).sub(re[order[k]]).mag());
        const found = gradient && seen.slopes(gradient);
        return region.varying.map((term, place) => {
          const weyls = spectra().get(term)?.() ?? new Interval(0);
          return found ? weyls.intersection(partAt(found, place, 0)) : weyls;
        });
      });
    },
  };
}
