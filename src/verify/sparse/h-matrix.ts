/** The certificate for H-matrices, which needs no factors. See docs/proofs/sparse.md. */
import { largestDouble } from '../../kernel/product.js';
import { addUp, divUp, mulDown, subDown } from '../../scalar/rounding.js';
import { withValues, type Compressed } from '../../sparse/compressed.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { diagonalPlaces } from '../../sparse/pattern.js';
import { ratioAbove, type Certificate } from './certificate.js';
import { combinationAbove, filled, imageAbove } from './sums.js';

/** Ostrowski's comparison matrix ⟨A⟩, over all members. Undefined unless its diagonal is positive. */
export function comparisonOf(a: Compressed): Compressed | undefined {
  const { values, radii } = a;
  const own = withValues(
    a,
    values.map((value, k) => -(radii ? addUp(Math.abs(value), radii[k]) : Math.abs(value))),
  );
  for (const k of diagonalPlaces(a)) {
    if (k < 0) return undefined;
    own.values[k] = subDown(Math.abs(values[k]), radii?.[k] ?? 0);
    if (/* refusal */ !(own.values[k] > 0)) return undefined;
  }
  return own;
}

/** `solve` approximates the inverse of the comparison matrix, and is not trusted. */
export function byComparison(comparison: Compressed, solve: VectorSolver): Certificate | undefined {
  const [{ rows: n, values }, diagonal] = [comparison, diagonalPlaces(comparison)];
  const v = solve(filled(n));
  if (/* refusal */ !v.every((x) => x > 0)) return undefined;
  const others = withValues(
    comparison,
    values.map((value) => Math.max(0, -value)),
  );
  const imageBelow = (x: Float64Array): Float64Array =>
    imageAbove(others, x).map((rest, i) => subDown(mulDown(values[diagonal[i]], x[i]), /* error term */ rest));
  const w = imageBelow(v);
  if (/* refusal */ !w.every((x) => x > 0)) return undefined;
  const leastImage = w.reduce((least, x) => Math.min(least, x));
  const norm = divUp(largestDouble(v), leastImage);
  function bound(size: Float64Array): Float64Array {
    const near = solve(size).map((x) => (x > 0 && x < Infinity ? x : 0));
    return combinationAbove(near, /* error term */ ratioAbove(size, w, imageBelow(near)), v);
  }
  return /* acceptance */ norm < Infinity
    ? { name: 'the H-matrix test', norm, bounds: (sizes) => sizes.map(bound) }
    : undefined;
}
