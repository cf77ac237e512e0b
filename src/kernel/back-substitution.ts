/** Back substitution with shifted complex upper triangular matrices, each given as its real and imaginary part. */
import { largestDouble } from './product.js';
import { checkTime } from './watch.js';

export type Parts = readonly [re: Float64Array, im: Float64Array];

/** A share of the largest entry that is only rounding. */
const NOISE = 1e-14;
const RESCALE_ABOVE = 1e100;

/** Sets entry k of y to (re + i·im)/(p + iq), without squaring the divisor. */
function setQuotient([yr, yi]: Parts, k: number, re: number, im: number, p: number, q: number): void {
  const size = Math.max(Math.abs(p), Math.abs(q));
  const [c, d] = [p / size, q / size];
  const divisor = c * p + d * q;
  yr[k] = (re * c + im * d) / divisor;
  yi[k] = (im * c - re * d) / divisor;
}

/** The sum of `count` products, from entry i of a and entry j of b on. */
function dot([ar, ai]: Parts, i: number, [br, bi]: Parts, j: number, count: number): [number, number] {
  let re = 0;
  let im = 0;
  for (const end = i + count; i < end; i++, j++) {
    re += ar[i] * br[j] - ai[i] * bi[j];
    im += ar[i] * bi[j] + ai[i] * br[j];
  }
  return [re, im];
}

function normalize(parts: readonly Float64Array[]): void {
  const size = Math.max(...parts.map(largestDouble));
  for (const part of parts) for (let k = 0; k < part.length; k++) part[k] /= size;
}

/** Row k is an eigenvector for T's k-th diagonal entry, with largest part one. T's largest entry is about one. */
export function triangularEigenvectors(t: Parts, n: number): Parts {
  const [tr, ti] = t;
  const vectors: Parts = [new Float64Array(n * n), new Float64Array(n * n)];
  for (let k = 0; k < n; k++) {
    checkTime();
    const y = vectors.map((part) => part.subarray(k * n, k * n + k + 1)) as unknown as Parts;
    y[0][k] = 1;
    for (let i = k - 1; i >= 0; i--) {
      const [re, im] = dot(t, i * n + i + 1, y, i + 1, k - i);
      const [p, q] = [tr[k * (n + 1)] - tr[i * (n + 1)], ti[k * (n + 1)] - ti[i * (n + 1)]];
      // Noise over noise would only make the vectors of a multiple eigenvalue less independent.
      if (Math.abs(p) + Math.abs(q) > NOISE) setQuotient(y, i, re, im, p, q);
      else if (Math.abs(re) + Math.abs(im) > NOISE) setQuotient(y, i, re, im, NOISE, 0);
      if (Math.abs(y[0][i]) + Math.abs(y[1][i]) > RESCALE_ABOVE) normalize(y);
    }
    normalize(y);
  }
  return vectors;
}

/**
 * The columns of a unit upper triangular Y, as rows, for which Y⁻¹TY joins only indices of one cluster. Bavely and
 * Stewart's reduction, without their reordering.
 */
export function clusterBasis(t: Parts, clusterOf: Int32Array): Parts {
  const [[tr, ti], n] = [t, clusterOf.length];
  const vectors: Parts = [new Float64Array(n * n), new Float64Array(n * n)];
  for (let k = 0; k < n; k++) {
    checkTime();
    const y = vectors.map((part) => part.subarray(k * n, (k + 1) * n)) as unknown as Parts;
    // The entries of column k of Y⁻¹TY that have been passed.
    const joined: { row: number; re: number; im: number }[] = [];
    y[0][k] = 1;
    for (let i = k - 1; i >= 0; i--) {
      let [re, im] = dot(t, i * n + i + 1, y, i + 1, k - i);
      for (const entry of joined) {
        const [a, b] = [vectors[0][entry.row * n + i], vectors[1][entry.row * n + i]];
        re -= a * entry.re - b * entry.im;
        im -= a * entry.im + b * entry.re;
      }
      if (clusterOf[i] === clusterOf[k]) joined.push({ row: i, re, im });
      else setQuotient(y, i, re, im, tr[k * (n + 1)] - tr[i * (n + 1)], ti[k * (n + 1)] - ti[i * (n + 1)]);
    }
  }
  return vectors;
}

/** The transpose of the X with A·X + X·B = C, from A and from the transposes of B and C. */
export function triangularSylvester(a: Parts, b: Parts, c: Parts, rows: number, cols: number): Parts {
  const x: Parts = [c[0].slice(), c[1].slice()];
  const [xr, xi] = x;
  for (let j = 0; j < cols; j++) {
    for (let i = rows - 1; i >= 0; i--) {
      const at = j * rows + i;
      let [re, im] = dot(a, i * rows + i + 1, x, at + 1, rows - 1 - i);
      for (let k = j * cols, from = i; from < at; k++, from += rows) {
        re += b[0][k] * xr[from] - b[1][k] * xi[from];
        im += b[0][k] * xi[from] + b[1][k] * xr[from];
      }
      const [own, other] = [i * (rows + 1), j * (cols + 1)];
      setQuotient(x, at, xr[at] - re, xi[at] - im, a[0][own] + b[0][other], a[1][own] + b[1][other]);
    }
  }
  return x;
}
