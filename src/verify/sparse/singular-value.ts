/** The certificates that bound the least singular value by a count of eigenvalues. See docs/proofs/sparse.md. */
import type { Factors } from '../../factor/sparse/factors.js';
import { gamma, largestDouble } from '../../kernel/product.js';
import { divUp, mulUp, sqrtDown, sqrtUp, subDown } from '../../scalar/rounding.js';
import { inPlaces, negative, timesSparse, transposed, type Compressed } from '../../sparse/compressed.js';
import { arranged, longestRow, rowLengths, rowsOf } from '../../sparse/pattern.js';
import { dot } from '../../sparse/vectors.js';
import type { Certificate } from './certificate.js';
import { checkedCount, type Count } from './inertia.js';
import { filled, imageAbove, moduli, radiusAbove, raised } from './sums.js';

/** L·D·Lᵀ near A − shift·I. It is not trusted. */
export type Factorize = (a: Compressed, shift: number) => Factors;

/** An estimate is from above, so the shift lies these shares of the way up to it. */
const SHARES = [1 / 2, 1 / 16];

/** Leaves out the `known` lowest eigenvalues. */
const counting =
  (a: Compressed, factorize: Factorize, known: number = 0) =>
  (shift: number): Count | undefined => {
    const count = checkedCount(a, shift, factorize(a, shift));
    return count && { ...count, below: count.below - known };
  };

/** A number below which nothing is counted, or else zero. It is sought between `needed` and `estimate`. */
function floorFrom(needed: number, estimate: number, countAt: (shift: number) => Count | undefined): number {
  for (const share of estimate > needed ? SHARES : []) {
    const count = countAt(needed + share * (estimate - needed));
    if (count && /* acceptance */ count.below <= 0) return count.floor;
  }
  return 0;
}

export interface NormCertificate extends Certificate {
  /** At least ‖(AᵀA)⁻¹‖∞. */
  readonly normOfGram: number;
}

/** From a lower bound on the least singular value of the values. */
export function ofFloor(name: string, a: Compressed, floor: number): NormCertificate | undefined {
  const least = subDown(floor, /* error term */ radiusAbove(a));
  const over = (square: number): number => divUp(sqrtUp(square), least);
  const norm = over(a.cols);
  const normOfGram = divUp(norm, least);
  if (/* refusal */ !(least > 0) || /* refusal */ !(normOfGram < Infinity)) return undefined;
  const bound = (size: Float64Array): Float64Array =>
    filled(a.cols, over(raised(filled(1, dot(size, size)), size.length + 1)[0]));
  return { name, norm, normOfGram, bounds: (sizes) => sizes.map(bound) };
}

/** For symmetric values. It proves every symmetric member positive definite too. */
export const byCholesky = (a: Compressed, estimate: number, factorize: Factorize): Certificate | undefined =>
  ofFloor('a shifted Cholesky factorization', a, floorFrom(radiusAbove(a), estimate, counting(a, factorize)));

/** For symmetric values of either sign: counts from below and from above leave no eigenvalue near zero. */
export function byTwoCounts(a: Compressed, estimate: number, factorize: Factorize): Certificate | undefined {
  const floor = floorFrom(radiusAbove(a), estimate, (shift) => {
    const [own, other] = [a, negative(a)].map((matrix) => checkedCount(matrix, shift, factorize(matrix, shift)));
    return (
      own &&
      other && { below: own.below + /* error term */ other.below - a.rows, floor: Math.min(own.floor, other.floor) }
    );
  });
  return ofFloor('the inertia of A ± sI', a, floor);
}

/** AᵀA in doubles, and a bound on the 2-norm of its error. */
export interface Gram {
  readonly matrix: Compressed;
  readonly error: number;
}

/** A long row would make AᵀA dense. It is formed only from so many products for each entry of A. */
const MOST_PRODUCTS = 64;

export function gramOf(a: Compressed): Gram | undefined {
  const products = rowLengths(a).reduce((total, length) => total + length * length, 0);
  if (products > Math.min(MOST_PRODUCTS * a.values.length + 1e6, 1e9)) return undefined;
  const turned = transposed(a);
  const size = largestDouble(imageAbove(moduli(turned), imageAbove(moduli(a), filled(a.cols))));
  // What `imageAbove` adds for underflow is still far more, after this product, than AᵀA can lose to it.
  return { matrix: timesSparse(turned, a), error: mulUp(gamma(/* error term */ longestRow(turned) + 1), size) };
}

/** From one on the least eigenvalue of the computed AᵀA. It is NaN if that is within its error of zero. */
export const floorOfRoot = (floor: number, error: number): number => sqrtDown(subDown(floor, /* error term */ error));

/** A may have more rows than columns. */
export function byGram(
  a: Compressed,
  { matrix, error }: Gram,
  estimate: number,
  factorize: Factorize,
): NormCertificate | undefined {
  const radius = radiusAbove(a);
  const floor = floorFrom(error + radius * radius, estimate * estimate, counting(matrix, factorize));
  return ofFloor('a shifted Cholesky factorization of AᵀA', a, floorOfRoot(floor, error));
}

/** [0 A; Aᵀ 0], with row i of A in place 2i, and column j in place 2j + 1. */
function augmented(a: Compressed): Compressed {
  const [{ length }, rows] = [a.values, rowsOf(a)];
  const [down, across, values] = [new Int32Array(2 * length), new Int32Array(2 * length), new Float64Array(2 * length)];
  for (let k = 0; k < length; k++) {
    down[k] = across[length + k] = 2 * rows[k];
    across[k] = down[length + k] = 2 * a.columns[k] + 1;
    values[k] = values[length + k] = a.values[k];
  }
  return inPlaces(arranged(2 * a.rows, 2 * a.rows, down, across), values);
}

/** The eigenvalues of the augmented matrix are the singular values and their negatives, so nothing is squared. */
export function byInertia(a: Compressed, estimate: number, factorize: Factorize): Certificate | undefined {
  return ofFloor(
    'the inertia of [0 A; Aᵀ 0]',
    a,
    floorFrom(radiusAbove(a), estimate, counting(augmented(a), factorize, a.rows)),
  );
}
