/** The eigenvalues of a nearly diagonal matrix of discs, and their gradients. See docs/proofs/tolerances.md. */
import { transposeDoubles } from '../kernel/product.js';
import { range } from '../matrix/matrix.js';
import { above, gapBelow, imageAbove, settled } from './majorant.js';
import { aboutDiagonal, around, discsAt, type DiscMatrix, type Rectangle } from './matrix.js';

const MOST_WIDENINGS = 8;
const WIDENING = 1.05;

/** A rectangle that holds an eigenvalue. With `reach`, that is the only one so near to its diagonal entry's centre. */
export interface Located extends Rectangle {
  readonly reach?: number;
}

export class NearlyDiagonal {
  readonly re: Float64Array;
  readonly #im: Float64Array;
  /** Bound the diagonal less its centres, and the other entries. */
  readonly #own: Float64Array;
  readonly #others: Float64Array;

  /** The discs must be finite. */
  constructor(b: DiscMatrix) {
    const { re, im, rest } = aboutDiagonal(b);
    [this.re, this.#im, this.#own] = [re, im, re.map((_, k) => rest[k * (b.rows + 1)])];
    for (let k = 0; k < rest.length; k += b.rows + 1) rest[k] = 0;
    this.#others = rest;
  }

  /** At most the distance between two centres, less `reach`. Zero unless that is positive. */
  #gap(i: number, k: number, reach: number): number {
    const [x, y] = [this.re[i] - this.re[k], this.#im[i] - this.#im[k]];
    return gapBelow(gapBelow(Math.sqrt(x * x + y * y), 0), above(reach));
  }

  /** Bounds an eigenvector whose entry k is 1, for any eigenvalue within `reach` of centre k. */
  #vector(k: number, reach: number, others: Float64Array): Float64Array | undefined {
    const gaps = this.re.map((_, i) =>
      i === k ? 1 : this.#gap(i, k, /* error term */ this.#own[i] + /* error term */ reach),
    );
    if (!gaps.every((gap) => gap > 0)) return undefined;
    const map = (x: Float64Array): Float64Array =>
      imageAbove(others, x.length, x.with(k, 1)).map((sum, i) => (i === k ? 1 : above(sum / gaps[i])));
    return settled(gaps.length, map);
  }

  /** Holds the M with dλ = tr(M·dB), for any eigenvalue λ within `reach` of centre k. It proves λ simple. */
  gradient(k: number, reach: number): DiscMatrix | undefined {
    const n = this.re.length;
    const right = this.#vector(k, reach, this.#others);
    const left = right && this.#vector(k, reach, transposeDoubles(this.#others, n, n));
    if (!left) return undefined;
    const [overlap] = imageAbove(left.with(k, 0), 1, right);
    const divisor = gapBelow(1, /* error term */ overlap);
    if (/* refusal */ !(divisor > 0)) return undefined;
    const gradient = discsAt(n, n);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) gradient.radius[i * n + j] = above((right[i] * left[j]) / divisor);
    [gradient.re[k * (n + 1)], gradient.radius[k * (n + 1)]] = [1, above(overlap / divisor)];
    return gradient;
  }

  /** Every member has an eigenvalue this near to centre k. */
  #reach(k: number): number | undefined {
    const n = this.re.length;
    for (let round = 0, reach = this.#own[k]; round < MOST_WIDENINGS; round++) {
      const trial = reach * WIDENING;
      const vector = this.#vector(k, trial, this.#others);
      if (!vector) break;
      reach = above(
        /* error term */ this.#own[k] +
          /* error term */ imageAbove(this.#others.subarray(k * n, (k + 1) * n), 1, vector)[0],
      );
      if (/* acceptance */ reach <= trial) return reach;
    }
    return undefined;
  }

  /** For every member, each holds an eigenvalue of its own: a lone one closely, and the others by Gershgorin's discs. */
  located(): Located[] {
    const all = [...range(0, this.re.length)];
    const found = all.map((k) => this.#reach(k));
    const areApart = (i: number, k: number, radii: ArrayLike<number | undefined>): boolean =>
      /* acceptance */ this.#gap(i, k, (radii[i] as number) + (radii[k] as number)) > 0;
    const reaches = found.map((own, k) =>
      all.every((i) => i === k || found[i] === undefined || areApart(i, k, found)) ? own : undefined,
    );
    const radii = imageAbove(this.#others, all.length, new Float64Array(all.length).fill(1)).map((sum, k) =>
      Math.max(above(/* error term */ sum + /* error term */ this.#own[k]), reaches[k] ?? 0),
    );
    const boxOf = (k: number, radius: number): Located => ({
      re: around(this.re[k], radius),
      im: around(this.#im[k], radius),
    });
    return reaches.map((reach, k) => {
      if (reach !== undefined) return { ...boxOf(k, reach), reach };
      const cluster = new Set([k]);
      for (const i of cluster)
        for (const other of all) if (!cluster.has(other) && !areApart(i, other, radii)) cluster.add(other);
      return Array.from(cluster, (i) => boxOf(i, radii[i])).reduce((a, b) => ({
        re: a.re.convexHull(b.re),
        im: a.im.convexHull(b.im),
      }));
    });
  }
}
