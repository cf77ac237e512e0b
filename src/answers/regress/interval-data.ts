/** A regression for every member of interval data. See docs/proofs/everyday.md. */
import { notOfFullRank, replacing } from '../../errors.js';
import { independentColumns, othersThan } from '../../exact/columns.js';
import { ends, hasIntervals, hull, intersect, midpoints } from '../../matrix/enclosure.js';
import { absolutes, columnSquares, realOf, roots } from '../../matrix/entrywise.js';
import { Matrix, range, type Exact, type Given, type IntervalMode, type Intervals } from '../../matrix/matrix.js';
import { realModeOf } from '../../matrix/modes/family.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { leastSquaresTask } from '../../verify/sandwich/solver.js';
import type { Observations } from './design.js';
import { gramOf } from './prove.js';
import type { Fit } from './statistics.js';

/** Only the columns without intervals can be proved dependent. `gram` is that of those, which are listed in `certain`. */
export function columnsOfMembers({ X }: Observations): { kept: Int32Array; certain: Int32Array; gram: Exact } {
  const certain = range(0, X.cols).filter((j) => /* acceptance */ !hasIntervals(X.column(j)));
  const gram = gramOf(X.select(range(0, X.rows), certain));
  const dependent = othersThan(independentColumns(gram), certain.length).map((k) => certain[k]);
  return { kept: othersThan(dependent, X.cols), certain, gram };
}

const squaredLength = (column: Intervals): Intervals => realOf(columnSquares(absolutes(column)));

/** Holds the least ‖y − X·β‖² of each member, given an enclosure of its β. */
export function leastSum(x: Intervals, y: Intervals, beta: Intervals): Intervals {
  const centre = midpoints(beta);
  const atCentre = squaredLength(y.sub(x.mul(centre)));
  const found = atCentre.sub(/* error term */ squaredLength(x.mul(beta.sub(centre))));
  return intersect(found, hull(Matrix.zeros(1, 1, found.mode), ends(atCentre, 'hi')));
}

/** It proves that every member has full rank in these columns. */
export function fitOfMembers(data: Observations, kept: Int32Array, mode: IntervalMode, options: LadderOptions): Fit {
  const scales = data.weights && roots(data.weights.to(realModeOf(mode))).to(mode);
  const weighted = (own: Given): Given => (scales ? own.to(mode).entrywise('mul', scales) : own);
  const [x, y] = [data.X.select(range(0, data.X.rows), kept), data.y].map(weighted);
  function solved(a: Given, b?: Given): Intervals {
    const setting = { mode, options: { maxBits: options.maxBits } };
    if (a.cols === 0) return Matrix.zeros(0, b?.cols ?? a.rows, mode);
    const find = (): Given => leastSquaresTask(setting, a, b).byDefault(setting);
    return replacing(['RANK_NOT_PROVED'], () => notOfFullRank('X'), find).to(mode);
  }
  const [coefficients, pseudoInverse] = [solved(x, y), solved(x)];
  const constant = x.slice(0, x.rows, 0, Number(data.hasIntercept));
  return {
    coefficients,
    inverse: pseudoInverse.mul(pseudoInverse.adjoint()),
    residualSum: leastSum(x.to(mode), y.to(mode), coefficients),
    totalSum: leastSum(constant.to(mode), y.to(mode), solved(constant, y)),
  };
}
