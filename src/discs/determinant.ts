/** The determinant of a matrix of discs, and its gradient. See docs/proofs/tolerances.md. */
import { range } from '../matrix/matrix.js';
import { exponentOf, timesPowerOfTwo } from '../scalar/binary64.js';
import { Interval } from '../scalar/interval.js';
import { inverseOf, type Basis } from './bases.js';
import { above, gapBelow, imageAbove, settled } from './majorant.js';
import {
  aboutDiagonal,
  around,
  discsAt,
  identityDiscs,
  partAt,
  picked,
  place,
  product,
  reachOf,
  sum,
  transposed,
  type DiscMatrix,
  type Rectangle,
} from './matrix.js';
import { signOfOrder } from '../matrix/masks.js';

/** Takes `factor` times one row off another. */
function takeOff({ cols, re, im }: Required<DiscMatrix>, row: number, pivot: number, [x, y]: readonly number[]): void {
  for (let k = row * cols, p = pivot * cols; k < (row + 1) * cols; k++, p++)
    [re[k], im[k]] = [re[k] - (x * re[p] - y * im[p]), im[k] - (x * im[p] + y * re[p])];
}

/** By elimination with complete pivoting. Both matrices are unit triangular but for order, and det W·det V = `sign`. */
export function eliminationBasis(a: DiscMatrix): Basis & { sign: number } {
  const n = a.rows;
  const [rest, W, V] = [a, identityDiscs(n), identityDiscs(n)].map(({ re, im, radius }) => ({
    rows: n,
    cols: n,
    radius,
    re: re.slice(),
    im: im?.slice() ?? new Float64Array(n * n),
  }));
  const [rows, cols, doneRows, doneCols] = [new Set(range(0, n)), new Set(range(0, n)), [] as number[], [] as number[]];
  while (rows.size > 0) {
    let [p, q, size] = [[...rows][0], [...cols][0], 0];
    for (const i of rows)
      for (const j of cols) {
        const own = Math.abs(rest.re[i * n + j]) + Math.abs(rest.im[i * n + j]);
        if (own > size) [p, q, size] = [i, j, own];
      }
    const [c, d] = [rest.re[p * n + q] / size, rest.im[p * n + q] / size];
    const overPivot = (k: number): number[] =>
      [rest.re[k] * c + rest.im[k] * d, rest.im[k] * c - rest.re[k] * d].map((part) =>
        size > 0 ? part / (size * (c * c + d * d)) : 0,
      );
    rows.delete(p);
    cols.delete(q);
    doneRows.push(p);
    doneCols.push(q);
    for (const j of cols) takeOff(V, j, q, overPivot(p * n + j));
    for (const i of rows) {
      const factor = overPivot(i * n + q);
      for (const matrix of [W, rest]) takeOff(matrix, i, p, factor);
    }
  }
  const [left, right] = [W, V].map((own, k) => picked({ ...own, im: a.im && own.im }, k === 0 ? doneRows : doneCols));
  return { W: left, V: transposed(right), sign: signOfOrder(doneRows) * signOfOrder(doneCols) };
}

export const times = (a: Rectangle, b: Rectangle): Rectangle => ({
  re: a.re.mul(b.re).sub(a.im.mul(b.im)),
  im: a.re.mul(b.im).add(a.im.mul(b.re)),
});

const pointAt = (re: number, im: number = 0): Rectangle => ({ re: new Interval(re), im: new Interval(im) });

/** The determinant lies in `value`, and changes by a member of `factor` times tr(gradient·dB). */
export interface Determinant {
  readonly value: Rectangle;
  readonly factor: Rectangle;
  readonly gradient: DiscMatrix;
}

/** B = D·(I + E), with |E| ≤ F of spectral radius below 1. The determinant is that of D times the returned value. */
export function byNeumann(b: DiscMatrix): { value: Rectangle; gradient: DiscMatrix } | undefined {
  const [{ re, im, rest }, n] = [aboutDiagonal(b), b.rows];
  const sizes = re.map((x, k) => gapBelow(Math.sqrt(x * x + im[k] * im[k]), 0));
  const f = rest.map((own, k) => above(own / sizes[Math.floor(k / n)]));
  if (/* refusal */ !settled(n, (x) => imageAbove(f, n, x).map((own) => above(own + 1)))) return undefined;
  const inverse = inverseOf(sum(identityDiscs(n), discsAt(n, n, f), -1));
  if (!inverse) return undefined;
  // It bounds the series F + F² + …
  const series = reachOf(sum(inverse, identityDiscs(n), -1));
  const gradient = discsAt(n, n, undefined, b.im && new Float64Array(n * n));
  let [least, most] = [new Interval(1), new Interval(1)];
  for (let k = 0; k < n; k++) {
    const [at, square] = [k * (n + 1), re[k] * re[k] + im[k] * im[k]];
    const pivot = new Interval(1).add(series[at]).recip();
    [least, most] = [least.mul(pivot), most.mul(pivot.neg().add(2))];
    gradient.re[at] = re[k] / square;
    if (gradient.im) gradient.im[at] = -im[k] / square;
    for (let i = 0; i < n; i++)
      gradient.radius[i * n + k] = above(
        /* error term */ (series[i * n + k] + (i === k ? /* error term */ 4 * Number.EPSILON : 0)) / sizes[k],
      );
  }
  const reach = most.sub(1).hi;
  return {
    value: b.im
      ? { re: around(1, reach), im: around(0, reach) }
      : { re: new Interval(least.lo, most.hi), im: new Interval(0) },
    gradient,
  };
}

/** By expansion along the rows, which needs no inverse. */
export function byRowSums(b: DiscMatrix): Determinant {
  const [{ re, im, rest }, n] = [aboutDiagonal(b), b.rows];
  const sums = imageAbove(rest, n, new Float64Array(n).fill(1));
  const sizes = Array.from(re, (x, k) => new Interval(x).sqr().add(new Interval(im[k]).sqr()).sqrt());
  /** Without some rows: the product of the centres, and bounds on any such minor and on its distance from that. */
  function without(...left: number[]): { centre: Rectangle; bound: number; change: number } {
    let [centre, plain, grown] = [pointAt(1), new Interval(1), new Interval(1)];
    for (let k = 0; k < n; k++)
      if (!left.includes(k))
        [centre, plain, grown] = [
          times(centre, pointAt(re[k], im[k])),
          plain.mul(sizes[k]),
          grown.mul(sizes[k].add(sums[k])),
        ];
    return { centre, bound: grown.hi, change: grown.sub(plain).hi };
  }
  const gradient = discsAt(n, n, undefined, b.im && new Float64Array(n * n));
  for (let i = 0; i < n; i++) {
    const [{ centre, change, bound }, at] = [without(i), i * (n + 1)];
    gradient.re[at] = centre.re.mid();
    if (gradient.im) gradient.im[at] = centre.im.mid();
    for (let j = 0; j < n; j++)
      gradient.radius[i * n + j] = above(/* error term */ bound * above(sums[i] / sizes[j].add(sums[j]).lo));
    gradient.radius[at] = above(/* error term */ change + centre.re.rad() + centre.im.rad());
  }
  const { centre, change } = without();
  const reach = around(0, change);
  return {
    value: { re: centre.re.add(reach), im: b.im ? centre.im.add(reach) : centre.im },
    factor: pointAt(1),
    gradient,
  };
}

function scale(x: Rectangle, exponent: number): Rectangle {
  const half = Math.max(-1000, Math.min(1000, exponent >> 1));
  const rest =
    /* acceptance */ Math.abs(exponent - half) <= 1000
      ? new Interval(timesPowerOfTwo(1, exponent - half))
      : new Interval(0, Infinity);
  return times(x, { re: rest.mul(timesPowerOfTwo(1, half)), im: new Interval(0) });
}

/** For a matrix that is proved regular, whose gradient is its inverse. */
function ofRegular(b: DiscMatrix, shift: number): Determinant | undefined {
  const found = byNeumann(b);
  if (!found) return undefined;
  let [value, exponent] = [found.value, -shift];
  for (let k = 0; k < b.re.length; k += b.rows + 1) {
    const own = exponentOf(Math.abs(b.re[k]) + Math.abs(b.im?.[k] ?? 0));
    [value, exponent] = [times(value, scale(pointAt(b.re[k], b.im?.[k]), -own)), exponent + own];
  }
  value = scale(value, exponent);
  return { value, factor: value, gradient: found.gradient };
}

/** By the Schur complement s of a regular leading block, so that the last pivot may pass through zero. */
function byComplement(b: DiscMatrix, shift: number): Determinant | undefined {
  const [n, first, last] = [b.rows, range(0, b.rows - 1), [b.rows - 1]];
  const leading = ofRegular(picked(b, first, first), shift);
  if (!leading) return undefined;
  const [column, row] = [
    product(leading.gradient, picked(b, first, last)),
    product(picked(b, last, first), leading.gradient),
  ];
  const s = sum(picked(b, last, last), product(picked(b, last, first), column), -1);
  const [x, y, inner] = [
    [n, 1],
    [1, n],
    [n, n],
  ].map(([rows, cols]) => discsAt(rows, cols, undefined, b.im && new Float64Array(rows * cols)));
  place(x, column, 0, 0);
  place(y, row, 0, 0);
  x.re[n - 1] = y.re[n - 1] = -1;
  const scaled = product({ ...leading.gradient, rows: (n - 1) * (n - 1), cols: 1 }, s);
  place(inner, { ...scaled, rows: n - 1, cols: n - 1 }, 0, 0);
  const value = times(leading.value, { re: partAt(s, 0, 0), im: b.im ? partAt(s, 0, 1) : new Interval(0) });
  return { value, factor: leading.value, gradient: sum(inner, product(x, y)) };
}

/** For finite discs that are nearly diagonal, with the least pivot last. Everything is divided by 2^shift. */
export function determinantOf(b: DiscMatrix, shift: number): Determinant & { isLoose: boolean } {
  const found = b.rows > 1 ? byComplement(b, shift) : undefined;
  if (found) return { ...found, isLoose: false };
  const { value, factor, gradient } = byRowSums(b);
  return { value: scale(value, -shift), factor: scale(factor, -shift), gradient, isLoose: b.rows > 1 };
}
