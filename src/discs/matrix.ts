/**
 * Matrices of discs in doubles, for small work that is repeated thousands of times. A member has, in each entry, a
 * complex number within the radius of the centre. See docs/proofs/tolerances.md.
 */
import { gamma, sumOfProducts, transposeDoubles } from '../kernel/product.js';
import { toIntervals } from '../matrix/enclosure.js';
import { Matrix, range, type Given, type Points } from '../matrix/matrix.js';
import { complex } from '../matrix/modes/complex.js';
import { float } from '../matrix/modes/float.js';
import { centred } from '../matrix/modes/interval-product.js';
import { doubles, pair, partsOf, type Doubles } from '../matrix/store.js';
import { UNIT_ROUNDOFF } from '../scalar/binary64.js';
import { Interval } from '../scalar/interval.js';
import { addDown, addUp } from '../scalar/rounding.js';
import { above, allAbove, sumAbove } from './majorant.js';

export interface DiscMatrix {
  readonly rows: number;
  readonly cols: number;
  readonly re: Float64Array;
  /** Absent if the centres are real. */
  readonly im?: Float64Array;
  readonly radius: Float64Array;
}

export interface Rectangle {
  readonly re: Interval;
  readonly im: Interval;
}

export function discsAt(
  rows: number,
  cols: number,
  re: Float64Array = new Float64Array(rows * cols),
  im?: Float64Array,
): DiscMatrix {
  return { rows, cols, re, im, radius: new Float64Array(rows * cols) };
}

export function identityDiscs(n: number): DiscMatrix {
  const identity = discsAt(n, n);
  for (let k = 0; k < n; k++) identity.re[k * (n + 1)] = 1;
  return identity;
}

/** Holds every member. */
export function discsOf(matrix: Given): DiscMatrix {
  const [re, im] = partsOf(toIntervals(matrix, 'binary64').store).map((part) => centred(part as Doubles));
  const discs = discsAt(matrix.rows, matrix.cols, re.mid, im?.mid);
  const radii = [re.radius, im?.radius].filter((own) => own !== undefined);
  return radii.length > 0 ? { ...discs, radius: sumAbove(discs.radius, ...radii) } : discs;
}

export function centresOf({ rows, cols, re, im }: DiscMatrix): Points {
  return im
    ? Matrix.wrap(complex(float), rows, cols, pair(doubles(re), doubles(im)))
    : Matrix.wrap(float, rows, cols, doubles(re));
}

export const isFiniteDiscs = ({ re, im = re, radius }: DiscMatrix): boolean =>
  [re, im, radius].every((part) => part.every(Number.isFinite));

/** At least the moduli of the centres. */
export function sizesOf({ re, im }: DiscMatrix): Float64Array {
  const sizes = new Float64Array(re.length);
  if (im)
    for (let k = 0; k < re.length; k++) sizes[k] = above(Math.sqrt(re[k] * re[k] + /* error term */ im[k] * im[k]));
  else for (let k = 0; k < re.length; k++) sizes[k] = Math.abs(re[k]);
  return sizes;
}

/** At least the moduli of every member. */
export const reachOf = (discs: DiscMatrix): Float64Array => sumAbove(sizesOf(discs), /* error term */ discs.radius);

export const widened = (discs: DiscMatrix, more: Float64Array): DiscMatrix => ({
  ...discs,
  radius: sumAbove(discs.radius, more),
});

/** The whole line, if the numbers have overflowed. */
export function around(centre: number, radius: number): Interval {
  const isFinite = /* acceptance */ Math.abs(centre) + radius < Infinity;
  return isFinite ? new Interval(addDown(centre, -radius), addUp(centre, radius)) : Interval.ENTIRE;
}

/** Holds the real part (0) or the imaginary part (1) of entry k. */
export const partAt = ({ re, im, radius }: DiscMatrix, k: number, part: number): Interval =>
  around(part === 0 ? re[k] : (im?.[k] ?? 0), radius[k]);

const negated = (values: Float64Array): Float64Array => values.map((x) => -x);

export function product(a: DiscMatrix, b: DiscMatrix): DiscMatrix {
  const shape = { rows: a.rows, inner: a.cols, cols: b.cols };
  function sumOf(...pairs: (readonly [Float64Array | undefined, Float64Array | undefined])[]): Float64Array {
    return sumOfProducts(
      pairs.filter((own): own is [Float64Array, Float64Array] => own[0] !== undefined && own[1] !== undefined),
      shape,
    );
  }
  const isComplex = (a.im ?? b.im) !== undefined;
  const re = sumOf([a.re, b.re], [a.im, a.im && b.im && negated(b.im)]);
  const im = isComplex ? sumOf([a.re, b.im], [a.im, b.re]) : undefined;
  const share = isComplex ? 2 * gamma(2 * a.cols) : gamma(a.cols);
  const [sizes, spread] = [sizesOf(b), new Float64Array(b.re.length)];
  for (let k = 0; k < sizes.length; k++) {
    spread[k] = above(share * sizes[k] + /* error term */ b.radius[k]);
    sizes[k] = above(sizes[k] + /* error term */ b.radius[k]);
  }
  return {
    rows: a.rows,
    cols: b.cols,
    re,
    im,
    radius: allAbove(sumOf([sizesOf(a), spread], [/* error term */ a.radius, sizes])),
  };
}

/** With the error of one rounding in each part. */
function rounded(discs: DiscMatrix): DiscMatrix {
  const { re, im, radius } = discs;
  for (let k = 0; k < re.length; k++)
    radius[k] = above(radius[k] + UNIT_ROUNDOFF * (Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0)));
  return discs;
}

export function sum(a: DiscMatrix, b: DiscMatrix, sign: 1 | -1 = 1): DiscMatrix {
  function added(x: Float64Array | undefined, y: Float64Array | undefined, factor: number): Float64Array {
    const total = x?.slice() ?? new Float64Array(a.re.length);
    if (y) for (let k = 0; k < total.length; k++) total[k] += factor * y[k];
    return total;
  }
  const im = (a.im ?? b.im) && added(a.im, b.im, sign);
  return rounded({
    rows: a.rows,
    cols: a.cols,
    re: added(a.re, b.re, sign),
    im,
    radius: added(a.radius, /* error term */ b.radius, 1),
  });
}

/** For a positive divisor. */
export function divided(discs: DiscMatrix, divisor: number): DiscMatrix {
  const over = (values: Float64Array): Float64Array => values.map((x) => x / divisor);
  return rounded(rearranged(discs, discs.rows, discs.cols, over));
}

export function rearranged(
  { re, im, radius }: DiscMatrix,
  rows: number,
  cols: number,
  change: (values: Float64Array) => Float64Array,
): DiscMatrix {
  return { rows, cols, re: change(re), im: im && change(im), radius: change(radius) };
}

export const transposed = (discs: DiscMatrix): DiscMatrix =>
  rearranged(discs, discs.cols, discs.rows, (values) => transposeDoubles(values, discs.rows, discs.cols));

export const adjoint = (discs: DiscMatrix): DiscMatrix => transposed({ ...discs, im: discs.im && negated(discs.im) });

export function picked(
  discs: DiscMatrix,
  rows: ArrayLike<number>,
  cols: ArrayLike<number> = range(0, discs.cols),
): DiscMatrix {
  return rearranged(discs, rows.length, cols.length, (values) => {
    const chosen = new Float64Array(rows.length * cols.length);
    for (let i = 0, k = 0; i < rows.length; i++)
      for (let j = 0; j < cols.length; j++) chosen[k++] = values[rows[i] * discs.cols + cols[j]];
    return chosen;
  });
}

/** Writes a block into a matrix that is still being made. */
export function place(target: DiscMatrix, block: DiscMatrix, row: number, col: number): void {
  for (const part of ['re', 'im', 'radius'] as const) {
    const values = block[part];
    for (let i = 0; values && i < block.rows; i++)
      target[part]?.set(values.subarray(i * block.cols, (i + 1) * block.cols), (row + i) * target.cols + col);
  }
}

/** The centres of the diagonal, and bounds on the moduli of a member less those. */
export function aboutDiagonal(discs: DiscMatrix): { re: Float64Array; im: Float64Array; rest: Float64Array } {
  const n = discs.rows;
  const [re, im] = [discs.re, discs.im].map((part) => new Float64Array(n).map((_, i) => part?.[i * (n + 1)] ?? 0));
  const rest = reachOf(discs);
  for (let k = 0; k < n * n; k += n + 1) rest[k] = /* error term */ discs.radius[k];
  return { re, im, rest };
}
