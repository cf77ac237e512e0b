/** An interval matrix as its midpoint times I + E, with a bound on E. See docs/proofs/uncertain.md. */
import { modeSufficing } from '../../approx/modes.js';
import { explaining, NoSolutionError, unless, withNullVectorOf } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { balance } from '../../matrix/balance.js';
import {
  bounded,
  centred,
  ends,
  hasIntervals,
  isPositive,
  magnitudes,
  pointsOf,
  toExactPoints,
} from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { Matrix, type Given, type IntervalMode, type Intervals, type Points } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { scaled, type Scaling } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { inMode } from '../enclosure.js';
import { climb, type LadderOptions } from '../ladder.js';
import { solveRung } from './prove.js';

/** Beyond the width of the data, when the result has exact ends. */
const GUARD_BITS = 64;

/** By how many bits the intervals of the narrowest operand lie below its largest entry. */
export function narrowness(data: readonly Given[]): number {
  const gaps = data.map((matrix) => roughLog2Max(matrix) - roughLog2Max(centred(matrix).offset));
  return Math.max(0, ...gaps.filter(Number.isFinite));
}

/** Products of entries beyond 2 to this power could leave binary64's range. */
const LARGEST_DOUBLE_SIZE = 400;

/** The mode in which to enclose an answer for interval data. Exact ends would grow long and gain nothing. */
export function roundingMode(mode: IntervalMode, data: readonly Given[]): IntervalMode {
  const { precision } = formatOf(mode);
  if (precision === 'exact') return modeWithBits(mode, GUARD_BITS + narrowness(data));
  const isExtreme = data.map(roughLog2Max).some((size) => size > -Infinity && Math.abs(size) > LARGEST_DOUBLE_SIZE);
  return precision === 'binary64' && isExtreme ? modeWithBits(mode, GUARD_BITS) : mode;
}

/** Repeats in decimals any work that leaves binary64's range on its way. */
export function inAnyRange<R extends object>(mode: IntervalMode, work: (mode: IntervalMode) => R): R {
  return unless(['OUT_OF_RANGE'], () => work(mode)) ?? work(modeWithBits(mode, GUARD_BITS));
}

/** A tight enclosure of A⁻¹B, or of A⁻¹, for point data. */
function solveTightly(a: Points, b: Points | undefined, mode: IntervalMode, { maxBits }: LadderOptions): Intervals {
  if (formatOf(mode).precision === 'exact') return inMode(new ExactSystem(a).solve(b), mode);
  return climb(mode, { maxBits }, solveRung(a, b, mode));
}

/** The same as a part of a wider answer, where being too small for the mode does no harm. */
export function solvePoints(a: Points, b: Points | undefined, mode: IntervalMode, options: LadderOptions): Intervals {
  return bounded(inAnyRange(mode, (finer) => solveTightly(a, b, finer, options)).to(mode));
}

export function singularMember(member: Points, witness: Pick<NoSolutionError, 'nullVector'>): NoSolutionError {
  return new NoSolutionError(
    'the interval matrix holds a singular matrix; the other members may still have an answer',
    withNullVectorOf({ member: toExactPoints(member) }, witness),
  );
}

/** Works on the midpoint of A. If that proves singular, the error names it as the member at fault. */
export function aboutCentre<R>(a: Given, work: (centre: Points, offset: Intervals | undefined) => R): R {
  if (!hasIntervals(a)) return work(pointsOf(a), undefined);
  const { centre, offset } = centred(a);
  return explaining(
    (refusal) => singularMember(centre, refusal),
    () => work(centre, offset),
  );
}

export interface Perturbation {
  readonly mode: IntervalMode;
  readonly scaling: Scaling;
  /** A member, exactly. */
  readonly centre: Points;
  /** Bounds how far each entry of any member is from the centre's. */
  readonly radius: Intervals;
  /** Encloses centre⁻¹. */
  readonly inverse: Intervals;
  /** Points G that bound |E|, where a member is centre·(I + E). */
  readonly gain: Intervals;
  /** Present only if the spectral radius of G is proved below one, which makes every member regular. */
  readonly comparison?: {
    /** Points C at or below I − G, off the diagonal equal to it. */
    readonly matrix: Intervals;
    /** Encloses C⁻¹. */
    readonly inverse: Intervals;
  };
}

export function comparisonOf(gain: Intervals, weights: Int32Array, options: LadderOptions): Perturbation['comparison'] {
  const { rows, mode } = gain;
  const matrix = ends(Matrix.identity(rows, mode).sub(gain), 'lo');
  if (!isPositive(matrix.diagonal())) return undefined;
  const inverse = unless(['SINGULAR'], () => solveTightly(pointsOf(matrix), undefined, mode, options));
  // C has no positive entry off its diagonal, so a v > 0 with Cv > 0 makes it an M-matrix.
  const w = scaled(ones(rows, 1, mode), { rows: weights, cols: Int32Array.of(0) });
  return inverse && isPositive(inverse.mul(w)) ? { matrix, inverse } : undefined;
}

/** @throws NoSolutionError if the midpoint is singular. */
export function perturbationOf(a: Given, asked: IntervalMode, options: LadderOptions): Perturbation {
  return aboutCentre(a, (centre, offset = Matrix.zeros(a.rows, a.cols, asked)) => {
    const scaling = balance(centre);
    return inAnyRange(modeSufficing(asked, 53, scaling), (mode) => {
      const radius = magnitudes(bounded(offset.to(mode)));
      const inverse = solveTightly(centre, undefined, mode, options);
      const gain = ends(bounded(/* error term */ magnitudes(inverse).mul(radius)), 'hi');
      return { mode, scaling, centre, radius, inverse, gain, comparison: comparisonOf(gain, scaling.cols, options) };
    });
  });
}
