/** Polynomials modulo a prime, lowest coefficient first, with no leading zeros. See docs/proofs/spectrum.md. */
import { invertResidue, reduceResidue } from './residue.js';
import { checkTime } from './watch.js';

/** In place, by elementary similarities. */
function toHessenberg(h: Float64Array, n: number, p: number): void {
  const factors = new Float64Array(n);
  for (let k = 1; k < n - 1; k++) {
    checkTime();
    let pivot = k;
    while (pivot < n && h[pivot * n + k - 1] === 0) pivot++;
    if (pivot === n) continue;
    const swap = (i: number, j: number): void => void ([h[i], h[j]] = [h[j], h[i]]);
    for (let j = 0; j < n; j++) swap(k * n + j, pivot * n + j);
    for (let i = 0; i < n; i++) swap(i * n + k, i * n + pivot);
    const inverse = invertResidue(h[k * n + k - 1], p);
    for (let i = k + 1; i < n; i++) {
      const factor = (factors[i] = reduceResidue(h[i * n + k - 1] * inverse, p));
      for (let j = k - 1; factor !== 0 && j < n; j++)
        h[i * n + j] = reduceResidue(h[i * n + j] - factor * h[k * n + j], p);
    }
    for (let start = 0; start < n * n; start += n) {
      let sum = h[start + k];
      for (let j = k + 1; j < n; j++) sum += factors[j] * h[start + j];
      h[start + k] = reduceResidue(sum, p);
    }
  }
}

/** det(xI − A), for an order of at most `MOST_RESIDUE_TERMS`. The residues are overwritten. */
export function characteristicModulo(h: Float64Array, n: number, p: number): Float64Array {
  toHessenberg(h, n, p);
  const minors = [Float64Array.of(1)];
  for (let k = 0; k < n; k++) {
    const next = new Float64Array(k + 2);
    next.set(minors[k], 1);
    for (let i = k, path = 1; i >= 0 && path !== 0; i--) {
      const [factor, minor] = [reduceResidue(path * h[i * n + k], p), minors[i]];
      for (let j = 0; j <= i; j++) next[j] -= factor * minor[j];
      if (i > 0) path = reduceResidue(path * h[i * n + i - 1], p);
    }
    minors.push(next.map((sum) => reduceResidue(sum, p)));
  }
  return minors[n];
}

function divide(top: Float64Array, bottom: Float64Array, p: number): { quotient: Float64Array; rest: Float64Array } {
  const [rest, degree] = [top.slice(), bottom.length - 1];
  const quotient = new Float64Array(Math.max(0, top.length - degree));
  const inverse = invertResidue(bottom[degree], p);
  for (let k = quotient.length - 1; k >= 0; k--) {
    quotient[k] = reduceResidue(rest[k + degree] * inverse, p);
    for (let j = 0; j <= degree; j++) rest[k + j] = reduceResidue(rest[k + j] - quotient[k] * bottom[j], p);
  }
  return { quotient, rest: rest.subarray(0, rest.findLastIndex((x) => x !== 0) + 1) };
}

/** Only A may have leading zeros, and only if B is not zero. */
export function monicGcd(a: Float64Array, b: Float64Array, p: number): Float64Array {
  while (b.length > 0) [a, b] = [b, divide(a, b, p).rest];
  return divide(a, a.subarray(-1), p).quotient;
}

/** Musser's method: the monic f₁, f₂, … with f = f₁·f₂²·f₃³⋯, whose product has no multiple root. */
export function squareFreeModulo(f: Float64Array, p: number): Float64Array[] {
  const derivative = f.subarray(1).map((x, k) => reduceResidue(x * (k + 1), p));
  const factors: Float64Array[] = [];
  let repeated = monicGcd(f, derivative, p);
  for (let distinct = divide(f, repeated, p).quotient; distinct.length > 1;) {
    const again = monicGcd(distinct, repeated, p);
    factors.push(divide(distinct, again, p).quotient);
    [distinct, repeated] = [again, divide(repeated, again, p).quotient];
  }
  return factors;
}
