/** The range of the determinant over an interval matrix. See docs/proofs/uncertain.md. */
import { unless } from '../../errors.js';
import { exactDeterminant } from '../../exact/determinant.js';
import { bounded, centred, hull, inRange, intersect, magnitudes, plusMinus, pointsOf } from '../../matrix/enclosure.js';
import { ones, productOfEntries } from '../../matrix/entrywise.js';
import { precisionBits } from '../../matrix/format.js';
import { Matrix, range, type Given, type IntervalMode, type Intervals } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { isComplexMode, modeWithBits, realModeOf } from '../../matrix/modes/family.js';
import { interval } from '../../matrix/modes/interval.js';
import { squareRoots } from '../../matrix/norms.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { boundsAt, real, type Doubles } from '../../matrix/store.js';
import * as B from '../../scalar/bounds.js';
import { proved, type Enclosure } from '../../verify/enclosure.js';
import { climb, type LadderOptions } from '../../verify/ladder.js';
import { determinantRung } from '../../verify/linear/det-proof.js';
import { solveNarrow } from '../../verify/linear/narrow-data.js';
import { perturbationOf, roundingMode, type Perturbation } from '../../verify/linear/perturbation.js';
import { subsets } from '../../verify/linear/vertices.js';
import { corner } from '../../verify/members.js';

/** With at most this many intervals in a small matrix, every corner is visited. */
const MOST_INTERVALS = 9;
/** With more, the corners are visited if only so many move on their own. */
const MOST_FREE = 4;
const LARGEST_SMALL_ORDER = 8;

/** The sign of each entry of the inverse, where all members share it, and otherwise NaN. Only narrow data is tried. */
function signsOfInverse(a: Given, options: LadderOptions): Float64Array | undefined {
  const inverse = solveNarrow(a.to(interval), undefined, options)?.store as Doubles | undefined;
  return inverse?.lo.map((lo, k) => (/* acceptance */ lo >= 0 ? 1 : /* acceptance */ inverse.hi[k] <= 0 ? -1 : NaN));
}

/**
 * The determinant is affine in each entry, so its range is reached at corners. It is monotone in those entries whose
 * partner in the inverse keeps its sign, so they all move together.
 */
function exactRange(a: Given, mode: IntervalMode, options: LadderOptions): Intervals | undefined {
  const n = a.rows;
  if (a.store.kind === 'pair' || n > LARGEST_SMALL_ORDER) return undefined;
  const wide = range(0, n * n).filter((k) => !B.isPoint(boundsAt(real(a.store), k)));
  const signs = wide.length > 2 ? signsOfInverse(a, options) : undefined;
  const signAt = (k: number): number => signs?.[(k % n) * n + Math.floor(k / n)] ?? NaN;
  const leader = wide.find((k) => !Number.isNaN(signAt(k))) ?? -1;
  const free = wide.filter((k) => k === leader || Number.isNaN(signAt(k)));
  if (free.length > (wide.length > MOST_INTERVALS ? MOST_FREE : MOST_INTERVALS)) return undefined;
  const values = Array.from(subsets(free), (upper) => {
    const isUpper = (k: number): boolean => (Number.isNaN(signAt(k)) ? upper(k) : upper(leader) === signAt(k) > 0);
    return exactDeterminant(corner(a, (i, j) => isUpper(i * n + j))).to(mode);
  });
  return values.reduce(hull);
}

/** Bounds |det(M + D) − det M| for |M| ≤ size and |D| ≤ radius, by Hadamard's inequality on rows. */
export function hadamardChange(size: Intervals, radius: Intervals): Intervals {
  const { mode } = size;
  const [lengths, changes] = [size, radius].map((matrix) => {
    const squares = matrix.entrywise('mul', matrix).mul(ones(size.cols, 1, mode));
    return /* error term */ magnitudes(squares.withStore(squareRoots(real(squares.store), formatOf(mode))));
  });
  return productOfEntries(lengths.add(changes)).sub(productOfEntries(lengths));
}

/** Holds det(I + E) for every E within the gain. */
export function factorOf({ gain, comparison }: Perturbation, mode: IntervalMode, options: LadderOptions): Intervals {
  const [one, part] = [Matrix.identity(1, mode), realModeOf(mode)];
  if (!comparison) return one.add(plusMinus(hadamardChange(Matrix.identity(gain.rows, part), gain.to(part)), mode));
  const least = climb(part, options, determinantRung(pointsOf(comparison.matrix), part));
  const most = Matrix.identity(1, part).entrywise('div', least);
  return isComplexMode(mode) ? one.add(plusMinus(most.sub([[1]]), mode)) : hull(least, /* error term */ most);
}

function aroundCentre(a: Given, asked: IntervalMode, options: LadderOptions): Intervals {
  const rounding = roundingMode(asked, [a]);
  // Decimals neither overflow nor underflow on the way.
  const mode = modeWithBits(rounding, precisionBits(formatOf(rounding)) + 16);
  const { centre, offset } = centred(a);
  const middle = climb(mode, options, determinantRung(centre, mode));
  const byHadamard = (): Intervals => {
    const [size, radius] = [centre, offset].map((matrix) => magnitudes(matrix.to(mode)));
    const changes = [hadamardChange(size, radius), hadamardChange(size.transpose(), radius.transpose())];
    return changes.map((change) => middle.add(plusMinus(change, mode))).reduce(intersect);
  };
  const perturbation = unless(['SINGULAR'], () => perturbationOf(a, rounding, options));
  if (!perturbation) return byHadamard();
  const relative = middle.mul(factorOf(perturbation, mode, options));
  return isNearlySingular(perturbation) ? intersect(relative, byHadamard()) : relative;
}

/** Ostrowski's upper bound grows without limit as the intervals approach a singular matrix. */
function isNearlySingular({ comparison }: Perturbation): boolean {
  return !comparison || roughLog2Max(comparison.inverse.diagonal()) > 1;
}

/** Holds the determinant of every member, as a 1×1 matrix. */
export function determinantRange(given: Given, asked: IntervalMode, { maxBits }: LadderOptions): Enclosure {
  const a = realIfPossible(given);
  const mode = a.store.kind === 'pair' ? asked : realModeOf(asked);
  const found = (exactRange(a, mode, { maxBits }) ?? aroundCentre(a, mode, { maxBits })).to(asked);
  return proved(inRange(bounded(found)));
}
