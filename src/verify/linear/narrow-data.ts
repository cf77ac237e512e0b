/** The quick proof for intervals as narrow as those of an earlier result. See docs/proofs/uncertain.md. */
import { unless } from '../../errors.js';
import { newDoubles } from '../../kernel/pool.js';
import { growth, multiplyDoubles } from '../../kernel/product.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { Matrix, type Given, type Intervals, type Points } from '../../matrix/matrix.js';
import { float } from '../../matrix/modes/float.js';
import { interval } from '../../matrix/modes/interval.js';
import { doubles, type Doubles } from '../../matrix/store.js';
import { addUp, mulUp, subDown, subUp } from '../../scalar/rounding.js';
import type { TwoDoubles } from '../../scalar/two-doubles.js';
import { proved, type Enclosure } from '../enclosure.js';
import { allowsFullRung, type LadderOptions } from '../ladder.js';
import { isIrreducible, withStructuralZeros } from '../../matrix/structure.js';
import { overRest } from './correction.js';
import { solveTwoDoubles } from './double-proof.js';
import { solvePoints } from './perturbation.js';

/** No product of three numbers between these underflows or overflows. */
const [LEAST, MOST] = [1e-70, 1e70];
/** The most that a member may differ from the centre, as a share of the distance to a singular matrix. */
const MOST_GAIN = 1e-9;
/** The most that the terms of higher order may add to an entry's width. */
const MOST_EXCESS = 1e-3;

function isOrdinary(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (/* refusal */ size !== 0 && !(size > LEAST && size < MOST)) return false;
  }
  return true;
}

export interface Centre extends TwoDoubles {
  readonly radius: Float64Array;
}

/** The midpoints, exactly, as two doubles. Undefined unless the data is real, in doubles, and of ordinary size. */
export function centreOf({ store }: Given): Centre | undefined {
  if (store.kind !== 'doubles' || /* refusal */ !isOrdinary(store.lo) || /* refusal */ !isOrdinary(store.hi))
    return undefined;
  const { lo, hi } = store;
  const [high, low, radius] = [newDoubles(lo.length), newDoubles(lo.length), newDoubles(lo.length)];
  for (let k = 0; k < lo.length; k++) {
    const sum = lo[k] + hi[k];
    const taken = sum - lo[k];
    high[k] = sum / 2;
    low[k] = /* error term */ (lo[k] - (sum - taken) + (hi[k] - taken)) / 2;
    radius[k] = subUp(hi[k], lo[k]) / 2;
  }
  return /* acceptance */ isOrdinary(radius)
    ? { high, low: low.some((x) => x !== 0) ? low : undefined, radius }
    : undefined;
}

function moduliOf({ lo, hi }: Doubles): Float64Array {
  const sizes = newDoubles(lo.length);
  for (let k = 0; k < lo.length; k++) sizes[k] = Math.max(-lo[k], hi[k]);
  return sizes;
}

/** At least A·B, for nonnegative factors whose products do not underflow, and an A of order n. */
export function productAbove(a: Float64Array, n: number, b: Float64Array): Float64Array {
  const product = multiplyDoubles(a, b, { rows: n, inner: n, cols: b.length / n });
  for (let k = 0, factor = growth(/* error term */ n); k < product.length; k++) product[k] = mulUp(product[k], factor);
  return product;
}

/** Bounds on how far each entry of any member's answer is from the centre's: to first order, and in all. */
export interface Deviation {
  readonly first: Float64Array;
  readonly reach: Float64Array;
}

/** From bounds on the moduli of the centre's inverse and answer, and the radii. Undefined unless the gain is at most `most`, below one. */
export function deviationOf(
  inverse: Float64Array,
  x: Float64Array,
  n: number,
  ofA: Float64Array,
  ofB: Float64Array | undefined,
  most: number,
): Deviation | undefined {
  const gains = productAbove(inverse, n, productAbove(ofA, n, newDoubles(n).fill(1)));
  const [gain, cols] = [gains.reduce((largest, own) => Math.max(largest, own)), x.length / n];
  if (!(gain <= most)) return undefined;
  const moved = productAbove(ofA, n, x);
  const first = productAbove(inverse, n, ofB ? moved.map((own, k) => addUp(own, ofB[k])) : moved);
  const reach = newDoubles(x.length);
  for (let j = 0; j < cols; j++) {
    let largest = 0;
    for (let k = j; k < x.length; k += cols) largest = Math.max(largest, first[k]);
    const whole = overRest(largest, gain);
    for (let i = 0, k = j; i < n; i++, k += cols) reach[k] = addUp(first[k], mulUp(gains[i], whole));
  }
  return { first, reach };
}

function exactly({ high, low }: TwoDoubles, rows: number): Points {
  const matrixOf = (values: Float64Array): Points => Matrix.wrap(float, rows, high.length / rows, doubles(values));
  return low ? toExactPoints(matrixOf(high)).add(toExactPoints(matrixOf(low))) : matrixOf(high);
}

/** A tight enclosure of the centre's answer. Undefined if it is singular, or the answer is beyond the doubles. */
function solveCentre(
  isFull: boolean,
  n: number,
  options: LadderOptions,
  a: TwoDoubles,
  b?: TwoDoubles,
): Intervals | undefined {
  const inGeneral = (): Intervals => solvePoints(exactly(a, n), b && exactly(b, n), interval, options);
  return (isFull && solveTwoDoubles(a, n, b)) || unless(['SINGULAR', 'OUT_OF_RANGE'], inGeneral);
}

/** Holds A⁻¹B, or A⁻¹ without B, for all members, and is hardly wider than their range. Undefined for any other data. */
export function solveNarrow(a: Given, b: Given | undefined, options: LadderOptions): Enclosure | undefined {
  if (!allowsFullRung(interval, options)) return undefined;
  const [n, left, right] = [a.rows, centreOf(a), b && centreOf(b)];
  if (!left || (b && !right) || n * (b ?? a).cols === 0) return undefined;
  const solve = (side?: Centre): Intervals | undefined => solveCentre(isIrreducible(a), n, options, left, side);
  // Plainly wide data is turned away before any inverse is spent on it.
  const total = (values: Float64Array): number => values.reduce((sum, x) => sum + Math.abs(x), 0);
  const inverse = total(left.radius) <= n * MOST_GAIN * total(left.high) ? solve() : undefined;
  const centre = inverse && (right ? solve(right) : inverse);
  if (!centre) return undefined;
  const ends = centre.store as Doubles;
  const ofInverse = moduliOf(inverse.store as Doubles);
  const ofCentre = right ? moduliOf(ends) : ofInverse;
  if (/* refusal */ !isOrdinary(ofInverse) || /* refusal */ !isOrdinary(ofCentre)) return undefined;
  const deviation = deviationOf(ofInverse, ofCentre, n, left.radius, right?.radius, MOST_GAIN);
  if (!deviation) return undefined;
  const { first, reach } = deviation;
  const [lo, hi] = [newDoubles(first.length), newDoubles(first.length)];
  for (let k = 0; k < lo.length; k++) {
    [lo[k], hi[k]] = [subDown(ends.lo[k], /* error term */ reach[k]), addUp(ends.hi[k], reach[k])];
  }
  const found = withStructuralZeros(centre.withStore(doubles(lo, hi)), a, b);
  const kept = found.store as Doubles;
  const isSharp = reach.every((whole, k) => whole - first[k] <= MOST_EXCESS * first[k] || kept.lo[k] === kept.hi[k]);
  return isSharp ? proved(Matrix.wrap(interval, n, centre.cols, kept)) : undefined;
}
