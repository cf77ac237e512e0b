/** Interval equations that outnumber their unknowns. See docs/proofs/uncertain.md. */
import { numericalPseudoInverse } from '../../factor/numerical-rank.js';
import { NoSolutionError, notOfFullRank, unless } from '../../errors.js';
import { intersect, isBoundedMatrix, magnitudes, toIntervals, toPoints, widths } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { Matrix, type Given, type IntervalMode, type Intervals } from '../../matrix/matrix.js';
import { fromStackedForm, realForm, stackedForm } from '../../matrix/real-form.js';
import { interval } from '../../matrix/modes/interval.js';
import { scaled } from '../../matrix/scaling.js';
import { entrySizes } from '../../matrix/sizes.js';
import type { Interval } from '../../scalar/interval.js';
import { proved, type Enclosure } from '../../verify/enclosure.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { UncertainSystem } from '../../verify/linear/interval-data.js';
import { roundingMode } from '../../verify/linear/perturbation.js';
import { solutionsWithin } from './orthants.js';

/** Powers of two that bring to one the rows, and the rows' widths, so that a vague equation counts for little. */
function roughRowShifts(a: Intervals): Int32Array[] {
  const [sizes, spreads] = [a, widths(a)].map((own) =>
    entrySizes(magnitudes(own).mul(ones(a.cols, 1, interval)), 'largest'),
  );
  const shiftOf = (size: number): number => (Number.isFinite(size) ? -size : 0);
  return [
    Int32Array.from(sizes, (size, i) => shiftOf(Math.max(spreads[i], size - 10))),
    Int32Array.from(sizes, shiftOf),
  ];
}

/** Every solution also solves the square system C·A·X = C·B, whatever C is. */
function bySquareSystem(a: Given, b: Given, asked: IntervalMode, options: LadderOptions): Intervals {
  const mode = roundingMode(asked, [a, b]);
  for (const rows of roughRowShifts(toIntervals(a))) {
    const [left, right] = [a, b].map((own) => scaled(own.to(mode), { rows, cols: new Int32Array(own.cols) }));
    const cols = Int32Array.from(
      entrySizes(ones(1, a.rows, interval).to(magnitudes(left).mode).mul(magnitudes(left)), 'largest'),
      (size) => -size,
    );
    const inverse = numericalPseudoInverse(
      toPoints(scaled(left, { rows: new Int32Array(a.rows), cols }), 'binary64'),
      undefined,
    );
    const c = isBoundedMatrix(inverse) ? inverse.to(mode) : undefined;
    const found =
      c &&
      unless(['SINGULAR', 'TOO_WIDE'], () => new UncertainSystem(c.mul(left), c.mul(right), asked, options).solve());
    if (found) return found;
  }
  throw notOfFullRank('A');
}

/** Holds every X that solves some member. */
export function solveOverdetermined(a: Given, b: Given, mode: IntervalMode, options: LadderOptions): Enclosure {
  const first = bySquareSystem(a, b, mode, options);
  const inDoubles = [a, b, first].map((own) => toIntervals(own, 'binary64'));
  if (!inDoubles.every(isBoundedMatrix)) return proved(first);
  // A complex system is a real one of twice the size.
  const [left, right, known] = inDoubles.map((own) => own.to(inDoubles[2].mode));
  const rows = realForm(left).toArray() as Interval[][];
  const [sides, boxes] = [right, known].map((own) => stackedForm(own).transpose().toArray() as Interval[][]);
  const columns = sides.map((side, j) => {
    const found = solutionsWithin(rows, side, boxes[j]);
    if (found) return found;
    throw new NoSolutionError(
      'the equations contradict each other for every member; lstsq gives the best fit',
      {},
      'INCONSISTENT',
    );
  });
  const narrowed = (): Intervals =>
    fromStackedForm(Matrix.from(columns, interval).transpose() as Intervals, known.mode);
  return proved(b.cols === 0 ? first : intersect(first, narrowed().to(mode)));
}
