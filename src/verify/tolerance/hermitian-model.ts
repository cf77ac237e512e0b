/** The eigenvalues of a Hermitian family. See docs/proofs/tolerances.md. */
import { seenIn, unitaryBasis } from '../../discs/bases.js';
import { NearlyDiagonal } from '../../discs/eigenvectors.js';
import { eigenvalueRanges } from '../../discs/hermitian.js';
import { above, normAbove } from '../../discs/majorant.js';
import { aboutDiagonal, around, discsAt, isFiniteDiscs, partAt, type DiscMatrix } from '../../discs/matrix.js';
import { range } from '../../matrix/matrix.js';
import { once } from '../../once.js';
import { Interval } from '../../scalar/interval.js';
import { byTerm, weightOf, type AffineMatrix, type Share } from './affine.js';
import { semidefiniteSign } from './semidefinite.js';
import { ofRealEntries, type Model } from './model.js';
import { Transformed, transformedCost } from './transformed.js';
import type { Region } from './region.js';

/** Holds the eigenvalues of a term's own matrix, and so by Weyl's inequality the slope of any eigenvalue. */
function spectrumOf(shares: readonly Share[]): Interval {
  const sums = new Map<number, number>();
  for (const { row, re, im } of shares)
    sums.set(row, (sums.get(row) ?? 0) + Math.abs(weightOf(re)) + /* error term */ Math.abs(weightOf(im)));
  const [norm, sign] = [above(Math.max(...sums.values())), semidefiniteSign(shares)];
  return new Interval(/* acceptance */ sign > 0 ? 0 : -norm, /* acceptance */ sign < 0 ? 0 : norm);
}

/** The upper triangle of the centres, as a Hermitian matrix. */
function mirrored({ rows: n, re, im }: DiscMatrix): DiscMatrix {
  const upper = (k: number): number => Math.min(k, (k % n) * n + Math.floor(k / n));
  return discsAt(
    n,
    n,
    re.map((_, k) => re[upper(k)]),
    im?.map((own, k) => (k % (n + 1) === 0 ? 0 : upper(k) === k ? own : -im[upper(k)])),
  );
}

/** By Weyl's inequality, from the eigenvalues of the centres and the norm of the radii. Ascending. */
function byWeyl(a: DiscMatrix): Interval[] | undefined {
  const centres = mirrored(a);
  const basis = unitaryBasis(centres);
  const seen = basis && seenIn(basis, centres);
  if (!seen || /* refusal */ !isFiniteDiscs(seen)) return undefined;
  const { re, rest } = aboutDiagonal(seen);
  const reach = above(
    /* error term */ normAbove(rest, a.rows) + /* error term */ normAbove(mirrored({ ...a, re: a.radius }).re, a.rows),
  );
  return Array.from(re.sort(), (own) => around(own, reach));
}

/** Entry k is the k-th smallest eigenvalue. Every member must be Hermitian. */
export function hermitianModel(a: AffineMatrix): Model {
  const n = a.rows;
  const spectra = once(
    () => new Map(Array.from(byTerm(a.shares), ([term, own]) => [term, once(() => spectrumOf(own))])),
  );
  const spectrumAt = (term: number): Interval => spectra().get(term)?.() ?? new Interval(0);
  const signAt = (term: number): number => (spectrumAt(term).lo === 0 ? 1 : spectrumAt(term).hi === 0 ? -1 : 0);

  /** Every eigenvalue is lowest, or highest, with each semidefinite term at one of its ends. */
  function atEnds({ jets, centre, radius }: Region): (k: number) => Interval {
    const [lowest, highest] = [-1, 1].map((side) => {
      const values = centre.map((own, term) =>
        signAt(term) === 0 ? own : jets[term].value[signAt(term) === side ? 'hi' : 'lo'],
      );
      return byWeyl(a.within(values, (term) => (signAt(term) === 0 ? /* error term */ radius[term] : 0)));
    });
    return (k) => (lowest && highest ? new Interval(lowest[k].lo, highest[k].hi) : Interval.ENTIRE);
  }

  return {
    slopeShare: 0.15,
    cost: (region) => transformedCost(a, region) + (region.varying.length > 0 ? 3 : 1) * (5e4 + n * n * (600 + 5 * n)),
    blame: (region) => a.roughBlame(region),
    // The least eigenvalue is concave in the matrix, and the largest convex.
    peaksAtEnds: (_, output, side) => /* acceptance */ output === (side > 0 ? 0 : 2 * (n - 1)),
    over(region) {
      const centre = a.at(region);
      const basis = unitaryBasis(centre);
      const seen = basis && new Transformed(a, region, centre, basis);
      if (!seen || /* refusal */ !isFiniteDiscs(seen.whole)) return undefined;
      const [{ lo, hi }, near] = [eigenvalueRanges(seen.whole), new NearlyDiagonal(seen.whole)];
      const coarse = region.varying.length > 0 ? atEnds(region) : () => Interval.ENTIRE;
      const rangeAt = (k: number): Interval => coarse(k).intersection(new Interval(lo[k], hi[k]));
      const order = range(0, n).sort((i, j) => near.re[i] - near.re[j]);
      return ofRealEntries(region, rangeAt, (k) => {
        const [own, middle] = [rangeAt(k), near.re[order[k]]];
        const gradient = near.gradient(order[k], /* error term */ above(Math.max(own.hi - middle, middle - own.lo)));
        const found = gradient && seen.slopes(gradient);
        return region.varying.map((term, place) =>
          spectrumAt(term).intersection(found ? partAt(found, place, 0) : Interval.ENTIRE),
        );
      });
    },
  };
}
