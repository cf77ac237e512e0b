/** The LU factorization of any shape and rank. See docs/proofs/factorizations.md. */
import { largestFirst, roughLu, RowPivots, type NearInverses, type Orders } from '../../approx/factors.js';
import { balanceForInverse } from '../../approx/growth.js';
import { luFrom } from '../../approx/guessed-factors.js';
import type { ComplexBall } from '../../ball/complex.js';
import { independentColumns } from '../../exact/columns.js';
import { eliminateCompletely, eliminateWithZeros } from '../../factor/elimination.js';
import { balance } from '../../matrix/balance.js';
import { hasIntervals, pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { placed } from '../../matrix/masks.js';
import { range } from '../../matrix/matrix.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Given, Intervals, Named, Points } from '../../matrix/roles.js';
import { opposite, shifted } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { DOUBLE_BITS } from '../../scalar/binary64.js';
import type { Enclosure } from '../enclosure.js';
import { withRisingBits, type LadderOptions } from '../ladder.js';
import { cornerOf, lazyOf } from './balls.js';
import { allIn, isExactWork, tightFactors, type Factors, type FactorSetting } from './factors.js';
import { fillOf, laidOut, unitLower, type Layout, type Pattern } from './layout.js';
import { aroundCentre, luOfMembers, ofMembers, pivotMayVanish } from './members.js';
import { Reduction } from './reduction.js';

/** Each run of columns without a pivot costs an exact rank. More than these are a sign of a sparse matrix. */
const MOST_RUNS = 24;

type Plan = Orders & { readonly factors: Factors<'L' | 'U'> };

/** The matrix with a power of two added to the listed entries, which makes pivots of zeros. */
export function patched(a: Points, isPatched: Pattern): Points {
  const [exact, size] = [toExactPoints(a), roughLog2Max(a)];
  const patch = shifted(ones(1, 1, exact.mode), size === -Infinity ? 0 : Math.round(size));
  return exact.add(placed(patch, a.rows, a.cols, (i, j) => (isPatched(i, j) ? 0 : -1)));
}

const upper =
  (fill: Pattern): Layout =>
  (i, j) =>
    i <= j && fill(i, j) ? 'any' : 'zero';

/**
 * The first `rank` steps of elimination without pivoting, where `isZero` names more entries that are known to vanish.
 * Undefined unless an approximation of so many bits proves that none of these pivots is zero.
 */
export function stepsInOrder(
  a: Points,
  rank: number,
  near: NearInverses,
  nearBits: number,
  isZero: Pattern = () => false,
): Factors<'L' | 'U'> | undefined {
  const scaling = a.rows === a.cols && a.store.kind !== 'pair' ? balanceForInverse(a) : balance(a);
  const lazy = lazyOf(a, scaling);
  const corner =
    (rows: number, cols: number) =>
    (tolerance: number): ComplexBall =>
      cornerOf(lazy(tolerance), rows, cols);
  const square = corner(rank, rank);
  const reduction = Reduction.of(square, false, near(square(-nearBits), nearBits, scaling));
  if (!reduction) return undefined;
  const [undo, fill] = [opposite(scaling), fillOf(a)];
  const pattern: Pattern = (i, j) => fill(i, j) && !isZero(i, j);
  return (bits, mode) => {
    const divider = reduction.divider(bits);
    if (!divider) return undefined;
    const L = divider.byUpper(corner(a.rows, rank)).into(mode, { rows: undo.rows, cols: scaling.rows.slice(0, rank) });
    const U = divider.byLower(corner(rank, a.cols)).into(mode, { rows: undo.rows.slice(0, rank), cols: undo.cols });
    return { L: laidOut(L, unitLower(pattern)), U: laidOut(U, upper(pattern)) };
  };
}

function exactLu(a: Points, pivot: boolean): Plan {
  const { L, U, ...orders } = (pivot ? eliminateCompletely : eliminateWithZeros)(toExactPoints(a));
  return { ...orders, factors: (_, mode) => allIn({ L, U }, mode) };
}

/** A column without a pivot is patched in the row that is next in turn, which changes no other entry of the factors. */
function byRows(a: Points, first: Int32Array, near: NearInverses, bits: number): Plan | undefined {
  const [count, pivots, colOrder] = [Math.min(a.rows, a.cols), new RowPivots(a, bits), range(0, a.cols)];
  const rowOrder = pivots.order;
  // Column j has zeros from row depths[j] down, in both factors.
  const depths = new Int32Array(a.cols).fill(a.rows);
  let matrix = a;
  for (let done = 0, runs = 0, independent = first; done < count; runs++) {
    if (runs > MOST_RUNS) return exactLu(a, false);
    if (runs > 0) independent = independentColumns(matrix);
    const from = range(0, count).find((k) => independent[k] !== k) ?? count;
    const end = from < count ? (independent[from] ?? a.cols) : count;
    const to = Math.min(count, end);
    // Pivots from too few bits may have put a patch where it does not help.
    if (/* refusal */ from < done) return undefined;
    pivots.advance(from - done, to - from);
    depths.fill(from, from, end);
    if (to > from) matrix = patched(matrix, (i, j) => j >= from && j < to && i === rowOrder[j]);
    done = to;
  }
  const factors = stepsInOrder(matrix.select(rowOrder), count, near, bits, (i, j) => i >= depths[j]);
  return factors && { rowOrder, colOrder, factors };
}

/** For point data. It is sound for any `near`. */
export function proveLu(points: Points, pivot: boolean, near: NearInverses, limits: LadderOptions): Plan {
  const a = realIfPossible(points);
  const independent = independentColumns(a);
  if (independent.length === 0) return exactLu(a, pivot);
  return withRisingBits(DOUBLE_BITS, limits, (bits) => {
    if (!pivot) return byRows(a, independent, near, bits);
    const { rowOrder, colOrder } = largestFirst(a, independent.length, bits);
    const factors = stepsInOrder(a.select(rowOrder, colOrder), independent.length, near, bits);
    return factors && { rowOrder, colOrder, factors };
  });
}

/** The factors of every member, from those of the centre. No pivot may vanish. */
export function laidOutLuOfMembers(a: Given, near: Named<'L' | 'U', Intervals>): Named<'L' | 'U', Intervals> {
  if (near.U.rows < Math.min(a.rows, a.cols)) throw pivotMayVanish();
  const [{ L, U }, fill] = [luOfMembers(a, near), fillOf(a)];
  return { L: laidOut(L, unitLower(fill)), U: laidOut(U, upper(fill)) };
}

/** A.select(rowOrder, colOrder) = L·U. With `pivot`, columns are exchanged too, and the factors are cut to the rank. */
export function provedLu(a: Given, pivot: boolean, setting: FactorSetting): Orders & Named<'L' | 'U', Enclosure> {
  if (hasIntervals(a)) {
    const { centre, working } = aroundCentre(a, setting);
    const { rowOrder, colOrder, ...near } = provedLu(centre, pivot, working);
    return { ...ofMembers(laidOutLuOfMembers(a.select(rowOrder, colOrder), near), setting.mode), rowOrder, colOrder };
  }
  const points = pointsOf(a);
  const { factors, ...orders } = isExactWork(a, setting)
    ? exactLu(points, pivot)
    : proveLu(points, pivot, setting.guess ? luFrom(setting.guess) : roughLu, setting.options);
  return { ...tightFactors(['L', 'U'], factors, setting), ...orders };
}
