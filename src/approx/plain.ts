/**
 * What the answers in plain floating point share. Each gives up where rounding may have decided the outcome, and the
 * midpoint of an enclosure then takes its place.
 */
import { unlessBrokenDown } from '../errors.js';
import { checkTime } from '../kernel/watch.js';
import { balanceSimilar } from '../matrix/balance.js';
import { conjugated, symmetrized } from '../matrix/entrywise.js';
import { offDiagonal } from '../matrix/masks.js';
import { Matrix, range } from '../matrix/matrix.js';
import { pointModeOf } from '../matrix/modes/family.js';
import { partOf, realIfPossible } from '../matrix/real-form.js';
import type { Points } from '../matrix/roles.js';
import { opposite, reachOf, scaled, unscaled, type Scaling } from '../matrix/scaling.js';
import { entrySizes, isZeroMatrix, roughLog2Max } from '../matrix/sizes.js';
import { DOUBLE_BITS, roughLog2 } from '../scalar/binary64.js';
import { scaledInto } from '../verify/equation/balanced-equation.js';
import { isHermitian } from '../verify/spectrum/spectrum.js';
import { withStructuralZeros } from '../matrix/structure.js';
import { finite, roughLog2Norm } from './steps.js';

/** Up to this order a proof costs so little that `float` takes its midpoint. */
export const PROVED_FLOAT_ORDER = 16;

/** Undefined for a small order, and if the work breaks down. */
export const plainly = <R>(order: number, work: () => R | undefined): R | undefined =>
  order <= PROVED_FLOAT_ORDER ? undefined : unlessBrokenDown(work);

/** Whether a residual is no more than the rounding of sums of so many terms. `size` is roughly log₂ of their norm. */
export const isRounding = (residual: Points, size: number): boolean =>
  roughLog2Norm(residual) <= size + roughLog2(residual.rows) + 1 - DOUBLE_BITS;

const MOST_MAGNIFIED_BITS = 12;

/**
 * Undoes a balancing. Rounding is a share of the largest balanced entry, so the result is undefined if that magnifies
 * it, or leaves binary64's range.
 */
export function unbalanced(balanced: Points, scaling: Scaling): Points | undefined {
  const found = scaled(balanced, opposite(scaling));
  const [size, most] = [roughLog2Max(found), -Math.min(...scaling.rows) - Math.min(...scaling.cols)];
  return Math.abs(size) < 1000 && roughLog2Max(balanced) + most <= size + MOST_MAGNIFIED_BITS ? found : undefined;
}

/** Squares of entries up to 2 to this power stay in range. */
const SAFE_SIZE = 400;

/** A matrix function, from its value at the balanced matrix in doubles. */
export function plainFunction(given: Points, f: (a: Points) => Points | undefined): Points | undefined {
  const points = realIfPossible(given);
  if (!(Math.abs(roughLog2Max(points)) < SAFE_SIZE)) return undefined;
  const scaling = balanceSimilar(points);
  for (const own of reachOf(scaling) > 0 ? [scaling, unscaled(points.rows, points.rows)] : [scaling]) {
    const value = f(scaledInto(points, own, pointModeOf(points.mode, 'binary64')));
    if (!value) return undefined;
    const isDiagonal = isZeroMatrix(offDiagonal(finite(value)));
    const found = isDiagonal ? unbalanced(value, unscaled(value.rows, value.rows)) : unbalanced(value, own);
    if (found) return withStructuralZeros(isHermitian(points) ? symmetrized(found) : found, points);
  }
  return undefined;
}

/** Σ cₖ·Mᵏ, by the method of Paterson and Stockmeyer. */
export function polynomialAt(m: Points, coefficients: readonly number[]): Points {
  const width = Math.ceil(Math.sqrt(coefficients.length));
  const powers = [Matrix.identity(m.rows, m.mode), m];
  while (powers.length <= width) powers.push(m.mul(powers[powers.length - 1]));
  let sum: Points | undefined;
  for (let from = width * Math.floor((coefficients.length - 1) / width); from >= 0; from -= width) {
    checkTime();
    const terms = coefficients.slice(from, from + width).map((c, k) => powers[k].scale(c));
    sum = terms.reduceRight((total, term) => total.add(term), sum?.mul(powers[width]) ?? (terms.pop() as Points));
  }
  return sum as Points;
}

/** The diagonal of a real matrix's triangular form, with its conjugate pairs made exact, so that they sort alike. */
export function withExactPairs(values: Points): Points {
  const [sizes, source] = [entrySizes(partOf(values, 'im'), 'largest'), range(0, values.rows)];
  for (let k = 0; k + 1 < values.rows; k++) if (sizes[k] > -Infinity) source[++k] += values.rows - 1;
  return Matrix.blocks([[values], [conjugated(values)]]).select(source);
}
