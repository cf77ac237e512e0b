/** Approximate eigenvectors in binary64. */
import { clusterBasis, triangularEigenvectors } from '../kernel/back-substitution.js';
import { largestDouble } from '../kernel/product.js';
import { Matrix, range, type Points } from '../matrix/matrix.js';
import { realIfPossible } from '../matrix/real-form.js';
import { shifted } from '../matrix/scaling.js';
import { isZeroMatrix, roughLog2Max } from '../matrix/sizes.js';
import { doubles, pair } from '../matrix/store.js';
import { hermitianForm, triangularForm } from './schur.js';
import { complexParts } from './sylvester.js';

/** Of an upper triangular matrix in `complex(float)`. */
export function eigenvectorsOfTriangle(t: Points): Points {
  const near = isZeroMatrix(t) ? t : shifted(t, -Math.round(roughLog2Max(t)));
  const [re, im] = triangularEigenvectors(complexParts(near), t.rows);
  return Matrix.wrap(t.mode, t.rows, t.rows, pair(doubles(re), doubles(im))).transpose();
}

/** A basis is well enough conditioned if no entry is above this. */
const MOST_BASIS_ENTRY = 1e4;
/** Eigenvalues are joined if they are as close as these shares of the largest entry, the least first. */
const CLUSTER_REACHES = [1e-12, 1e-7, 1e-5, 1e-4, 1e-3, 3e-3, 1e-2, 3e-2, 0.1];

/**
 * For the same: a well-conditioned basis of the invariant subspaces of clusters, in which the matrix stays triangular.
 * Undefined if the clusters would have to be wide.
 */
export function subspacesOfTriangle(t: Points): { basis: Points; largestCluster: number } | undefined {
  const [n, parts] = [t.rows, complexParts(isZeroMatrix(t) ? t : shifted(t, -Math.round(roughLog2Max(t))))];
  const [clusterOf, all] = [range(0, n), range(0, n)];
  const gap = (i: number, j: number): number =>
    parts.reduce((sum, part) => sum + Math.abs(part[i * (n + 1)] - part[j * (n + 1)]), 0);
  let wild = all;
  for (const reach of CLUSTER_REACHES) {
    for (const i of wild) {
      for (const j of all.filter((other) => gap(i, other) <= reach)) {
        const joining = clusterOf[j];
        if (joining !== clusterOf[i]) all.forEach((k) => clusterOf[k] === joining && (clusterOf[k] = clusterOf[i]));
      }
    }
    const [re, im] = clusterBasis(parts, clusterOf);
    wild = all.filter(
      (k) => ![re, im].every((part) => largestDouble(part.subarray(k * n, (k + 1) * n)) <= MOST_BASIS_ENTRY),
    );
    if (wild.length > 0) continue;
    const largestCluster = Math.max(...all.map((k) => clusterOf.filter((own) => own === k).length));
    return { basis: Matrix.wrap(t.mode, n, n, pair(doubles(re), doubles(im))).transpose(), largestCluster };
  }
  return undefined;
}

/** As columns of about unit length, and real if they can be. Those of a defective eigenvalue are nearly parallel. */
export function roughEigenvectors(a: Points, isHermitian: boolean): Points {
  if (isHermitian) return hermitianForm(a.add(a.adjoint())).V;
  const { Q, T } = triangularForm(a);
  return realIfPossible(Q.mul(eigenvectorsOfTriangle(T)));
}
