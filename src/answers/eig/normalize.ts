/** Eigenvectors, scaled so that an entry of about the largest size is one. See docs/proofs/spectrum.md. */
import { radiusSize } from '../../ball/at-bits.js';
import { ComplexBall } from '../../ball/complex.js';
import { timesDiagonal } from '../../ball/diagonal.js';
import { picked } from '../../ball/rearrange.js';
import { realParts } from '../../matrix/entrywise.js';
import { masked } from '../../matrix/masks.js';
import { Matrix, range } from '../../matrix/matrix.js';
import type { Mode } from '../../matrix/mode.js';
import { realModeOf } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import type { Given, IntervalMode, Intervals, Scalar } from '../../matrix/roles.js';
import { entrySizes } from '../../matrix/sizes.js';
import * as G from '../../scalar/gaussian.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { isNought, type Box } from '../../verify/spectrum/box.js';
import type { Found } from './prove.js';
import type { Balanced } from './separated.js';

/** The row of the largest entry in each column, whose rows are shifted as given. */
function pivotsOf(
  sizes: Float64Array,
  rows: number,
  cols: number,
  shifts: Int32Array = new Int32Array(rows),
): Int32Array {
  return range(0, cols).map((j) => {
    let top = 0;
    // A tie goes to the first entry, whatever the rounding.
    for (let i = 1; i < rows; i++)
      if (sizes[i * cols + j] + shifts[i] > sizes[top * cols + j] + shifts[top] + 1e-6) top = i;
    return top;
  });
}

/** Puts in what is known exactly: the ones, and that the vector of a real eigenvalue of a real matrix is real. */
function withKnownParts<T>(divided: Matrix<T>, pivots: Int32Array, boxes: readonly Box[], isReal: boolean): Matrix<T> {
  const { rows, mode, store } = divided;
  const ones = Matrix.identity(rows, mode).select(range(0, rows), pivots);
  const areReal = boxes.map(({ im }) => isReal && /* acceptance */ isNought(im) && store.kind === 'pair');
  const others = masked(divided, (i, j) => i !== pivots[j] && !areReal[j]).add(ones);
  return areReal.includes(true)
    ? others.add(masked(realParts(divided), (i, j) => i !== pivots[j] && areReal[j]))
    : others;
}

/** Undefined if a column may be zero. */
export function normalized<T extends Scalar>(
  { boxes, vectors }: Found<Given>,
  isReal: boolean,
  mode: Mode<T>,
): Matrix<T> | undefined {
  const { rows, cols } = vectors;
  const x = vectors.to(mode);
  const sizes = entrySizes(x, 'least');
  const pivots = pivotsOf(sizes, rows, cols);
  if (pivots.some((i, j) => sizes[i * cols + j] === -Infinity)) return undefined;
  return withKnownParts(x.entrywise('div', x.select(pivots).diagonal().transpose()), pivots, boxes, isReal);
}

/** Each column of every member over its entry in the row given, from any factors near the reciprocals of those. */
export function overPivots(ball: ComplexBall, pivots: Int32Array, factors: ComplexBall): ComplexBall | undefined {
  const near = timesDiagonal(ball, factors, 'cols');
  const ones = ComplexBall.ofIntegers(
    1,
    Array.from(pivots, () => G.ONE),
    0,
  );
  const miss = pivotRow(near, pivots).sub(ones).entryNorm;
  if (!(miss.inUnits(0) <= 0.5)) return undefined;
  return near.widened(near.entryNorm.times(miss).times(/* error term */ Magnitude.of(2)));
}

const pivotRow = (ball: ComplexBall, pivots: Int32Array): ComplexBall =>
  ball.map((part) => picked(part, 1, pivots.length, (j) => pivots[j] * pivots.length + j));

/** A ball has one radius, so a pivot that balancing has made this many bits smaller than others costs them all bits. */
const MOST_SPREAD = 6;
/** Above this order, those bits are cheaper than long fractions. */
const MOST_SHARP_ORDER = 16;
/** A pivot must be so many bits above the radius. */
const NOISE_BITS = 8;

/** The same as `normalized`, without long fractions. Undefined where only that will do. */
export function normalizedBall(
  boxes: readonly Box[],
  { ball, shifts }: Balanced,
  isReal: boolean,
  mode: IntervalMode,
  bits: number,
): Intervals | undefined {
  const { rows, cols } = ball.re;
  const noise = radiusSize(ball) + NOISE_BITS;
  const sizes = entrySizes(ball.to(float), 'largest').map((size) => (size > noise ? size : -Infinity));
  const pivots = pivotsOf(sizes, rows, cols, shifts);
  const least = rows > MOST_SHARP_ORDER ? -Infinity : ball.size - MOST_SPREAD;
  if (!pivots.every((i, j) => sizes[i * cols + j] > least)) return undefined;
  const { values, exponent } = pivotRow(ball, pivots).integers();
  const places = bits + 16 + Math.max(...values.map(G.length));
  const reciprocals = values.map((value) => G.div(G.shift(G.ONE, places), value));
  const divided = overPivots(ball, pivots, ComplexBall.ofIntegers(1, reciprocals, -places - exponent));
  const undo = { rows: shifts, cols: pivots.map((i) => -shifts[i]) };
  return divided && withKnownParts(divided.to(realModeOf(mode), undo), pivots, boxes, isReal);
}
