/** What is reported of a fit, from its sums of squares. See docs/proofs/everyday.md. */
import { hasIntervals, hull, intersect, isPositive, toExactPoints } from '../../matrix/enclosure.js';
import { realOf, roots } from '../../matrix/entrywise.js';
import { placed } from '../../matrix/masks.js';
import { Matrix, type IntervalMode, type Intervals, type Named } from '../../matrix/matrix.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { rootsTo } from '../../verify/factors/factors.js';

export const STATISTICS = ['coefficients', 'standardErrors', 'covariance', 'residualSd', 'rSquared'] as const;
export type Statistic = (typeof STATISTICS)[number];

/** Enclosures in one mode, for the independent columns alone. The sums are real 1×1 matrices. */
export interface Fit {
  readonly coefficients: Intervals;
  /** (X*WX)⁻¹. */
  readonly inverse: Intervals;
  readonly residualSum: Intervals;
  readonly totalSum: Intervals;
}

/** Which columns are in the fit, of how many, and the degrees of freedom. */
export interface Layout {
  readonly kept: Int32Array;
  readonly count: number;
  readonly freedom: number;
}

const rootsOf = (squares: Intervals, bits: number): Intervals =>
  hasIntervals(squares) ? roots(squares.to(modeWithBits(squares.mode, bits))) : rootsTo(bits, toExactPoints(squares));

/** A response without variation is fitted perfectly, which counts as 1. */
function explainedShare({ residualSum, totalSum }: Fit): Intervals {
  const one = Matrix.identity(1, residualSum.mode);
  const any = hull(Matrix.zeros(1, 1, one.mode), one);
  if (/* acceptance */ isZeroMatrix(residualSum)) return one;
  return /* acceptance */ isPositive(totalSum) ? intersect(any, one.sub(residualSum.entrywise('div', totalSum))) : any;
}

/** The roots have so many bits. A column that is left out has zeros. */
export function statisticsOf(
  fit: Fit,
  { kept, count, freedom }: Layout,
  bits: number,
  mode: IntervalMode,
): Named<Statistic, Intervals> {
  const variance = fit.residualSum.scale(`1/${freedom}`);
  const covariance = fit.inverse.entrywise('mul', variance.to(fit.inverse.mode));
  const places = new Int32Array(count).fill(-1);
  kept.forEach((col, k) => (places[col] = k));
  const forAll = (column: Intervals): Intervals => placed(column.to(mode), count, 1, (i) => places[i]);
  const isKept = (i: number, j: number): boolean => Math.min(places[i], places[j]) >= 0;
  return {
    coefficients: forAll(fit.coefficients),
    standardErrors: forAll(rootsOf(realOf(covariance.diagonal()), bits)),
    covariance: placed(covariance.to(mode), count, count, (i, j) =>
      isKept(i, j) ? places[i] * kept.length + places[j] : -1,
    ),
    residualSd: rootsOf(variance, bits).to(mode),
    rSquared: explainedShare(fit).to(mode),
  };
}
