/** The determinant of a family. See docs/proofs/tolerances.md. */
import { determinantOf, eliminationBasis, times } from '../../discs/determinant.js';
import { isFiniteDiscs, partAt } from '../../discs/matrix.js';
import { once } from '../../once.js';
import { Interval } from '../../scalar/interval.js';
import { byTerm, type AffineMatrix, type Share } from './affine.js';
import { dyadsOf, rowsOf } from './low-rank.js';
import type { Model } from './model.js';
import { Transformed, transformedCost } from './transformed.js';

function hasRankOne(shares: readonly Share[]): boolean {
  const parts = (['re', 'im'] as const).map((part) => rowsOf(shares.map((own) => [own.row, own.col, own[part]])));
  return /* acceptance */ parts.flatMap((rows) => dyadsOf(rows)).length <= 1;
}

/** Of the determinant over 2^shift. */
export function determinantModel(a: AffineMatrix, shift: number = 0): Model {
  const [n, shares] = [a.rows, once(() => byTerm(a.shares))];
  return {
    slopeShare: 0.2,
    cost: (region) => transformedCost(a, region) + 1e5 + n * n * (1000 + 30 * n),
    blame: (region) => a.roughBlame(region),
    // The determinant is affine in such a term.
    peaksAtEnds: (term) => hasRankOne(shares().get(term) ?? []),
    over(region) {
      const centre = a.at(region);
      const basis = eliminationBasis(centre);
      const seen = new Transformed(a, region, centre, basis);
      if (/* refusal */ !isFiniteDiscs(seen.whole)) return undefined;
      const { value, factor, gradient, isLoose } = determinantOf(seen.whole, shift);
      const partOf = (own: typeof value, output: number): Interval => own[output & 1 ? 'im' : 're'].mul(basis.sign);
      return {
        isLoose,
        range: (output) => partOf(value, output),
        slopes(output) {
          const traces = seen.slopes(gradient);
          const traceAt = (k: number): typeof value => ({
            re: partAt(traces, k, 0),
            im: a.im ? partAt(traces, k, 1) : new Interval(0),
          });
          return region.varying.map((_, k) => partOf(times(factor, traceAt(k)), output));
        },
      };
    },
  };
}
