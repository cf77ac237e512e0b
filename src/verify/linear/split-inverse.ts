/** The quick proof for a whole inverse, in five or six products. See docs/proofs/inverse.md. */
import type { Operand } from '../../kernel/operand.js';
import { gamma } from '../../kernel/product.js';
import { measured, type Measured } from '../../kernel/sizes.js';
import { gridOf, roundedToGrid, roundingsFor, splitDefect, type Defect, type Grid } from '../../kernel/split-defect.js';
import { report } from '../../kernel/watch.js';
import { ENTRY_WORK, type Block, type Workspace } from '../../kernel/workspace.js';
import { Matrix } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import { ETA, UNIT_ROUNDOFF } from '../../scalar/binary64.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { addUp, mulUp } from '../../scalar/rounding.js';
import { proved, type Enclosure } from '../enclosure.js';
import { missingBits } from '../tightness.js';
import { endsAround, withRadius, type Correction } from './correction.js';

/** Bounds on ‖E‖∞, and on the distance of fl(Ẽ·R) from E·R in any entry. */
export function boundsOf(
  space: Workspace,
  { values, error }: Defect,
  r: Measured,
): { alpha: number; ofProduct: number } {
  const [n, { norm }] = [r.rows, measured(space, values)];
  return {
    alpha: addUp(norm, /* error term */ error),
    ofProduct: addUp(mulUp(addUp(error, mulUp(gamma(n + 1), norm)), r.largest), n * ETA),
  };
}

/** Encloses A⁻¹ − R, given I − RA. Undefined unless that is proved to be a contraction. */
export function correctionOfInverse(space: Workspace, defect: Defect, r: Measured): Correction | undefined {
  const { alpha, ofProduct } = boundsOf(space, defect, r);
  if (/* acceptance */ alpha === 0) return { correction: defect.values, radius: 0 };
  if (/* refusal */ !(alpha < 1)) return undefined;
  report('summing corrections', 0);
  return withRadius(space, space.product(defect.values, r), ofProduct, alpha);
}

/** The same with a second term of the series, from the first. The sum takes the place of that. */
export function withSecondTerm(space: Workspace, defect: Defect, r: Measured, first: Block): Correction {
  const { alpha, ofProduct } = boundsOf(space, defect, r);
  const [ofFirst, ofSecond] = [ofProduct, boundsOf(space, defect, measured(space, first)).ofProduct].map((x) =>
    Magnitude.of(x),
  );
  const error = ofSecond.plus(ofFirst.times(Magnitude.of(alpha))).inUnits(0);
  const { correction, radius } = withRadius(space, space.product(defect.values, first), error, alpha);
  space.each('addMultiples', r.rows * r.rows, ENTRY_WORK, 1, first.offset, 1, correction.offset, first.offset);
  const ofSum = Magnitude.of(UNIT_ROUNDOFF).times(Magnitude.of(measured(space, first).largest));
  return { correction: first, radius: ofFirst.plus(ofSum).plus(Magnitude.of(radius)).inUnits(0) };
}

/** About the largest radius that is tight, as a share of the largest entry. */
const MOST_RADIUS = UNIT_ROUNDOFF / 768;

/** The longest run of terms that promises a tight radius, by typical rounding errors. A hopeless attempt gets none. */
function roughRun({ rows: n, norm }: Measured, ofR: Grid, ofA: Grid): number | undefined {
  const scale = ofR.unit * ofA.unit;
  const alpha = (n * Math.sqrt(n) * scale) / 16;
  const ofRest = (norm * n * ofA.unit) / ofA.base / 4;
  const shareFor = (run: number): number => UNIT_ROUNDOFF * (roundingsFor(n, run) * ofRest + n * alpha);
  return [1, 4, 16].map((parts) => Math.ceil(n / parts)).find((run) => shareFor(run) <= MOST_RADIUS);
}

/** A tight A⁻¹ from any R, which is rounded in place. Undefined where another path must prove it. */
export function invertBySplitting(space: Workspace, a: Operand, near: Measured): Enclosure | undefined {
  const n = a.rows;
  const [ofA, ofR] = [gridOf(a.largest, n), gridOf(near.largest, n)];
  const run = ofA && ofR && roughRun(near, ofR, ofA);
  if (!run) return undefined;
  const r = roundedToGrid(space, near, ofR);
  const defect = splitDefect(space, r, ofR, a, ofA, run);
  const first = defect && correctionOfInverse(space, defect, r);
  const isWide = first && first.radius > MOST_RADIUS * r.largest;
  const found = isWide ? withSecondTerm(space, defect, r, first.correction) : first;
  const enclosure = found && Matrix.wrap(interval, n, n, endsAround(space, r, found));
  return enclosure && /* acceptance */ missingBits(enclosure) === 0 ? proved(enclosure) : undefined;
}
