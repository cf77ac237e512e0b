/** Bases in which a matrix of discs is nearly diagonal. See docs/proofs/tolerances.md. */
import { unlessBrokenDown } from '../errors.js';
import { roughEigenvectors } from '../factor/eigenvectors.js';
import { invertFromLeft } from '../kernel/linear-solve.js';
import { largestDouble } from '../kernel/product.js';
import { above, gapBelow, normAbove, productAbove } from './majorant.js';
import {
  adjoint,
  centresOf,
  discsAt,
  discsOf,
  identityDiscs,
  isFiniteDiscs,
  picked,
  place,
  product,
  reachOf,
  sizesOf,
  sum,
  widened,
  type DiscMatrix,
} from './matrix.js';
import { range } from '../matrix/matrix.js';

/** W and V hold one pair of matrices, which takes A to W·A·V. */
export interface Basis {
  readonly W: DiscMatrix;
  readonly V: DiscMatrix;
}

export const standardBasis = (n: number): Basis => ({ W: identityDiscs(n), V: identityDiscs(n) });

/** Of the centres. */
function roughInverse({ rows: n, re, im }: DiscMatrix): DiscMatrix | undefined {
  const real = discsAt(im ? 2 * n : n, im ? 2 * n : n);
  place(real, discsAt(n, n, re), 0, 0);
  if (im) {
    place(real, discsAt(n, n, re), n, n);
    place(real, discsAt(n, n, im), n, 0);
    place(
      real,
      discsAt(
        n,
        n,
        im.map((x) => -x),
      ),
      0,
      n,
    );
  }
  const values = invertFromLeft(real.re, real.rows);
  const blockAt = (row: number): Float64Array =>
    picked({ ...real, re: values as Float64Array }, range(row, row + n), range(0, n)).re;
  return values && discsAt(n, n, blockAt(0), im && blockAt(n));
}

/** Holds the inverse of every member. Undefined unless they are proved regular. */
export function inverseOf(v: DiscMatrix): DiscMatrix | undefined {
  const [n, w] = [v.rows, roughInverse(v)];
  if (!w) return undefined;
  const defect = reachOf(sum(identityDiscs(n), product(w, v), -1));
  const norm = normAbove(defect, n);
  if (/* refusal */ !(norm < 0.5)) return undefined;
  const first = productAbove(defect, sizesOf(w), { rows: n, inner: n, cols: n });
  const rest = above((norm * largestDouble(first)) / gapBelow(1, norm));
  return widened(
    w,
    first.map((own) => above(/* error term */ own + /* error term */ rest)),
  );
}

function roughVectors(a: DiscMatrix, isHermitian: boolean): DiscMatrix | undefined {
  const vectors = isFiniteDiscs(a) ? unlessBrokenDown(() => roughEigenvectors(centresOf(a), isHermitian)) : undefined;
  return vectors && discsOf(vectors);
}

/** Near the eigenvectors of the centres, with W = V⁻¹. */
export function eigenbasis(a: DiscMatrix): Basis | undefined {
  const V = roughVectors(a, false);
  const W = V && inverseOf(V);
  return W && { W, V };
}

/** The same for Hermitian centres, with a unitary V. The eigenvalues come roughly in ascending order. */
export function unitaryBasis(a: DiscMatrix): Basis | undefined {
  const near = roughVectors(a, true);
  if (!near) return undefined;
  const defect = normAbove(reachOf(sum(identityDiscs(a.rows), product(adjoint(near), near), -1)), a.rows);
  const V = widened(
    near,
    near.radius.map(() => defect),
  );
  return isFiniteDiscs(V) ? { W: adjoint(V), V } : undefined;
}

export const seenIn = ({ W, V }: Basis, a: DiscMatrix): DiscMatrix => product(W, product(a, V));
