/** The exponential of a family. See docs/proofs/tolerances.md. */
import { eigenbasis, standardBasis, type Basis } from '../../discs/bases.js';
import { exponentialOf } from '../../discs/exponential.js';
import { discsAt, partAt, picked, place, product, type DiscMatrix } from '../../discs/matrix.js';
import { rangeOfForm } from '../../formula/algebra.js';
import type { Family } from '../../formula/family.js';
import { range } from '../../matrix/matrix.js';
import { once } from '../../once.js';
import { Interval } from '../../scalar/interval.js';
import { AffineMatrix, byTerm, CONSTANT, type Share } from '../../verify/tolerance/affine.js';
import { noSlopes, type Model } from '../../verify/tolerance/model.js';
import { Transformed, transformedCost } from '../../verify/tolerance/transformed.js';

/** The gradient of entry (i, j) is the corner block of the exponential of [B w·v; 0 B], after Van Loan. */
function gradientOf(b: DiscMatrix, { W, V }: Basis, i: number, j: number): DiscMatrix | undefined {
  const [n, all] = [b.rows, range(0, b.rows)];
  const direction = product(picked(W, all, [j]), picked(V, [i]));
  const doubled = discsAt(2 * n, 2 * n, undefined, (b.im ?? direction.im) && new Float64Array(4 * n * n));
  place(doubled, b, 0, 0);
  place(doubled, b, n, n);
  place(doubled, direction, 0, n);
  const whole = exponentialOf(doubled);
  return whole && picked(whole, all, range(n, 2 * n));
}

/** The indices that a path of entries leads to from one. */
function reachedFrom(start: number, { shares }: AffineMatrix): Set<number> {
  const reached = new Set([start]);
  for (const index of reached) for (const { row, col } of shares) if (row === index) reached.add(col);
  return reached;
}

/** Where no entry off the diagonal is negative, the exponential rises with every entry. */
function signsOf(shares: readonly Share[] = []): Interval {
  const [rises, falls] = [shares.some(({ re }) => re.n > 0n), shares.some(({ re }) => re.n < 0n)];
  return new Interval(/* refusal */ falls ? -Infinity : 0, /* refusal */ rises ? Infinity : 0);
}

export function exponentialModel(family: Family): Model {
  const [a, { cells }] = [AffineMatrix.of(family, 'A'), family.operands.A];
  const [n, shares] = [a.rows, byTerm(a.shares)];
  const isMetzler =
    !a.im && cells.every(({ re }, k) => k % (n + 1) === 0 || /* acceptance */ rangeOfForm(re).lo.n >= 0n);
  const reached = Array.from(range(0, n), (start) => once(() => reachedFrom(start, a)));
  const placeOf = (output: number): [number, number] => [Math.floor((output >> 1) / n), (output >> 1) % n];
  const isOnPath = ({ row, col }: Share, [i, j]: readonly number[]): boolean =>
    reached[i]().has(row) && reached[col]().has(j);
  const isZero = (output: number): boolean =>
    ((output & 1) === 1 && !a.im) || !reached[placeOf(output)[0]]().has(placeOf(output)[1]);
  return {
    slopeShare: 1.5,
    cost: (region) => 2 * transformedCost(a, region) + 5e5 + n * n * (15_000 + 60 * n),
    blame: (region) => a.roughBlame(region),
    isConstant: (output) =>
      !a.shares.some((own) => own.term !== CONSTANT && /* refusal */ isOnPath(own, placeOf(output))),
    over(region) {
      const centre = a.at(region);
      const views = [eigenbasis(centre), standardBasis(n)].flatMap((basis) => {
        const seen = basis && new Transformed(a, region, centre, basis);
        const value = seen && exponentialOf(seen.whole);
        return value ? [{ basis, seen, value: product(basis.V, product(value, basis.W)) }] : [];
      });
      const inAll = (found: readonly (DiscMatrix | undefined)[], k: number, part: number, known: Interval): Interval =>
        found.reduce((all, own) => (own ? all.intersection(partAt(own, k, part)) : all), known);
      const [values, least] = [
        views.map(({ value }) => value),
        isMetzler ? new Interval(0, Infinity) : Interval.ENTIRE,
      ];
      return {
        range: (output) => (isZero(output) ? new Interval(0) : inAll(values, output >> 1, output & 1, least)),
        slopes(output) {
          if (isZero(output)) return noSlopes(region);
          const rows = views.map(({ basis, seen }) => {
            const gradient = gradientOf(seen.whole, basis, ...placeOf(output));
            return gradient && seen.slopes(gradient);
          });
          return region.varying.map((term, k) => {
            const own = shares.get(term)?.filter((share) => isOnPath(share, placeOf(output))) ?? [];
            return inAll(rows, k, output & 1, isMetzler || own.length === 0 ? signsOf(own) : Interval.ENTIRE);
          });
        },
      };
    },
  };
}
