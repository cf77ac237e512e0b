/** Floating-point work on the centres of complex balls. It proves nothing. */
import { largestDouble } from '../kernel/product.js';
import { unscaled } from '../matrix/scaling.js';
import { timesPowerOfTwo } from '../scalar/binary64.js';
import * as G from '../scalar/gaussian.js';
import type { Gaussian } from '../scalar/gaussian.js';
import { ComplexBall } from './complex.js';
import { leadingDoubles } from './doubles.js';
import { ballOfDoubles } from './from-doubles.js';

const KEPT_BITS = 65;

/** The centre as (re + i·im)·2^exponent, with the largest part near one. */
function roughParts(ball: ComplexBall): { re: Float64Array; im: Float64Array; exponent: number } {
  const size = ball.map((part) => part.centre()).size;
  const exponent = size > -Infinity ? Math.ceil(size) : 0;
  const [re, im] = [ball.re, ball.im].map((part) => {
    const { values, exponent: own } = leadingDoubles(part);
    const factor = part.planes > 0 ? timesPowerOfTwo(1, own - exponent) : 0;
    for (let k = 0; factor !== 1 && k < values.length; k++) values[k] *= factor;
    return values;
  });
  return { re, im, exponent };
}

/** Undefined unless all are finite. */
function roughBall(rows: number, parts: readonly Float64Array[], exponent: number): ComplexBall | undefined {
  if (!parts.every((part) => largestDouble(part) < Infinity)) return undefined;
  const scaling = unscaled(rows, parts[0].length / rows);
  const [re, im] = parts.map((part) => ballOfDoubles(part, scaling, KEPT_BITS).centre().shifted(exponent));
  return new ComplexBall(re, im);
}

/** A row with the multiple of each column of V that is nearest to that of the image: Rayleigh's quotient. */
export function roughMultiples(image: ComplexBall, V: ComplexBall): ComplexBall | undefined {
  const [x, v, { rows, cols }] = [roughParts(image), roughParts(V), V.re];
  const [re, im, square] = [1, 2, 3].map(() => new Float64Array(cols));
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++, k++) {
      re[j] += v.re[k] * x.re[k] + v.im[k] * x.im[k];
      im[j] += v.re[k] * x.im[k] - v.im[k] * x.re[k];
      square[j] += v.re[k] * v.re[k] + v.im[k] * v.im[k];
    }
  }
  return roughBall(
    1,
    [re, im].map((part) => part.map((sum, j) => sum / square[j])),
    x.exponent - v.exponent,
  );
}

/** Each entry (i, j) over (centre j − centre i)·2^exponent, with zeros where i and j are in one group. */
export function roughQuotients(
  ball: ComplexBall,
  groupOf: Int32Array,
  centres: readonly Gaussian[],
  exponent: number,
): ComplexBall | undefined {
  const [n, { re, im, exponent: own }] = [groupOf.length, roughParts(ball)];
  // Two doubles for each part keep the digits of a gap that is small beside its centres.
  const places = 104 - Math.max(...centres.map(G.length));
  const [highRe, lowRe, highIm, lowIm] = (['re', 'im'] as const).flatMap((part) => {
    const cut = centres.map((centre) => centre[part] << BigInt(places));
    const high = Float64Array.from(cut, Number);
    return [high, high.map((x, k) => Number(cut[k] - BigInt(x)))];
  });
  for (let i = 0, k = 0; i < n; i++) {
    for (let j = 0; j < n; j++, k++) {
      const p = highRe[j] - highRe[i] + (lowRe[j] - lowRe[i]);
      const q = highIm[j] - highIm[i] + (lowIm[j] - lowIm[i]);
      const factor = groupOf[i] === groupOf[j] ? 0 : 1 / (p * p + q * q);
      const x = re[k];
      re[k] = (x * p + im[k] * q) * factor;
      im[k] = (im[k] * p - x * q) * factor;
    }
  }
  return roughBall(n, [re, im], own + places - exponent);
}
