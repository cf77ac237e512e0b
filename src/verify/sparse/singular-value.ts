/** Three certificates that bound the least singular value by a count of eigenvalues. See docs/proofs/sparse.md. */
import type { Factors } from '../../factor/sparse/factors.js';
import { gamma, largestDouble } from '../../kernel/product.js';
import { addUp, divUp, mulUp, sqrtDown, sqrtUp, subDown } from '../../scalar/rounding.js';
import { inPlaces, timesSparse, transposed, type Compressed } from '../../sparse/compressed.js';
import { arranged, longestRow, rowLengths, rowsOf } from '../../sparse/pattern.js';
import { dot } from '../../sparse/vectors.js';
import type { Certificate } from './certificate.js';
import { checkedCount } from './inertia.js';
import { filled, imageAbove, moduli, radiusAbove, raised } from './sums.js';

/** L·D·Lᵀ near A − shift·I. It is not trusted. */
export type Factorize = (a: Compressed, shift: number) => Factors;

/** An estimate is from above, so the shift lies these shares of the way up to it. */
const SHARES = [1 / 2, 1 / 16];

/** A number above `needed`, below which at most `most` eigenvalues lie. The next one is about `estimate`. */
function floorAbove(a: Compressed, most: number, needed: number, estimate: number, factorize: Factorize): number | undefined {
  for (const share of estimate > needed ? SHARES : []) {
    const shift = needed + share * (estimate - needed);
    const count = checkedCount(a, shift, factorize(a, shift));
    if (count && /* acceptance */ count.below <= most) return /* acceptance */ count.floor > needed ? count.floor : undefined;
  }
  return undefined;
}

/** From a lower bound on every member's least singular value. */
function ofLeast(name: string, order: number, least: number): Certificate | undefined {
  const norm = divUp(/* error term */ sqrtUp(order), least);
  if (/* refusal */ !(norm > 0 && norm < Infinity)) return undefined;
  const bound = (size: Float64Array): Float64Array =>
    filled(order, divUp(sqrtUp(raised(filled(1, dot(size, size)), order + 1)[0]), least));
  return { name, norm, bounds: (sizes) => sizes.map(bound) };
}

/** For symmetric values. It proves every symmetric member positive definite too. */
export function byCholesky(a: Compressed, estimate: number, factorize: Factorize): Certificate | undefined {
  const radius = /* error term */ radiusAbove(a);
  const floor = floorAbove(a, 0, radius, estimate, factorize);
  return floor === undefined ? floor : ofLeast('a shifted Cholesky factorization', a.rows, subDown(floor, radius));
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

/** A lower bound on the least singular value of every member, which is of use if it is positive. */
export function leastByGram(a: Compressed, { matrix, error }: Gram, estimate: number, factorize: Factorize): number {
  const radius = /* error term */ radiusAbove(a);
  const floor = floorAbove(matrix, 0, addUp(error, radius * radius), estimate * estimate, factorize);
  return floor === undefined ? 0 : subDown(sqrtDown(subDown(floor, /* error term */ error)), radius);
}

export const BY_GRAM = 'a shifted Cholesky factorization of AᵀA';

export const byGram = (a: Compressed, gram: Gram, estimate: number, factorize: Factorize): Certificate | undefined =>
  ofLeast(BY_GRAM, a.rows, leastByGram(a, gram, estimate, factorize));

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
  const radius = /* error term */ radiusAbove(a);
  const floor = floorAbove(augmented(a), a.rows, radius, estimate, factorize);
  return floor === undefined ? floor : ofLeast('the inertia of [0 A; Aᵀ 0]', a.rows, subDown(floor, radius));
}
