/** The ranges of the powers of A. See docs/proofs/generalized.md. */
import { nearOne } from '../../approx/near-one.js';
import { notOfFullRank } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { stablePower } from '../../exact/stable-power.js';
import { countAbove, numericalRank, toleranceFor } from '../../factor/numerical-rank.js';
import { singularValueDecomposition } from '../../factor/singular.js';
import { report } from '../../kernel/watch.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import { leading } from '../../matrix/entrywise.js';
import { range, type Given, type Points } from '../../matrix/matrix.js';
import { isBuiltIn, isFloat } from '../../matrix/mode.js';
import { pointModeOf } from '../../matrix/modes/family.js';
import { regularityOf } from '../../verify/linear/interval-data.js';
import { EXACTLY, minorOf, type RankSetting } from '../../verify/linear/rank.js';
import { exactProduct } from '../../verify/sandwich/sandwich.js';

/** Of a power of A: columns that span its range, and the same for its adjoint. */
interface Bases {
  readonly columns: Points;
  readonly rows: Points;
}

/** Bases for A, A², … for as long as the rank falls. Their number is the index. */
export function provedBases(setting: RankSetting, a: Points): Bases[] {
  const independent = (matrix: Points): Points => matrix.select(range(0, a.rows), minorOf(setting, matrix).cols);
  const [found, adjoint]: [Bases[], Points] = [[], a.adjoint()];
  for (let columns = independent(a), rows = adjoint, rank = a.rows; columns.cols < rank;) {
    report('finding the index', 1 - columns.cols / a.rows);
    rank = columns.cols;
    rows = independent(found.length === 0 ? rows : exactProduct(adjoint, rows));
    found.push({ columns, rows });
    columns = independent(exactProduct(a, columns));
  }
  return found;
}

/** The same with orthonormal bases. Rounding must not hide a fall in rank that the data has exactly. */
function numericalBases(setting: RankSetting, given: Points): Bases[] {
  const [a, { rankTolerance }] = [nearOne(given, pointModeOf(setting.mode)).matrix, setting.options];
  if (rankTolerance === undefined && numericalRank(a, undefined) === a.rows) return [];
  const ceilings = provedBases(EXACTLY, given).map(({ columns }) => columns.cols);
  const first = singularValueDecomposition(a);
  const threshold = toleranceFor(a, rankTolerance).mul(first.S.row(0));
  const found: Bases[] = [];
  for (let { U, S, V } = first; U.cols > 0;) {
    const rank = Math.min(countAbove(S, threshold), ceilings[found.length] ?? Infinity);
    if (rank === U.cols) break;
    const bases = { columns: leading(U, rank), rows: leading(V, rank) };
    found.push(bases);
    ({ U, S } = singularValueDecomposition(a.mul(bases.columns)));
    V = singularValueDecomposition(a.adjoint().mul(bases.rows)).U;
  }
  return found;
}

/** Up to this order, a step for each power is as quick. */
const STEPWISE_ORDER = 16;

/** The index, and unless that is zero the bases of that power. */
export function indexOf(setting: RankSetting, a: Given): { index: number; bases?: Bases } {
  if (hasIntervals(a)) {
    if (/* refusal */ regularityOf(a, setting.options).status !== 'proved') throw notOfFullRank('A');
    return { index: 0 };
  }
  const points = pointsOf(a);
  if (isBuiltIn(setting.mode) && !isFloat(setting.mode) && a.rows > STEPWISE_ORDER) {
    if (/* acceptance */ !new ExactSystem(points).singularity()) return { index: 0 };
    const found = stablePower(points);
    if (found) {
      const { index, power, minor } = found;
      return {
        index,
        bases: { columns: power.select(range(0, a.rows), minor.cols), rows: power.select(minor.rows).adjoint() },
      };
    }
  }
  const all = (isFloat(setting.mode) ? numericalBases : provedBases)(setting, points);
  return { index: all.length, bases: all.at(-1) };
}
