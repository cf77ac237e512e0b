/** The eigenvectors of the multiple eigenvalues of point data. See docs/proofs/spectrum.md. */
import { withRows } from '../../ball/rearrange.js';
import { unlessBrokenDown } from '../../errors.js';
import { othersThan } from '../../exact/columns.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { countOf, type Factor } from '../../exact/multiplicities.js';
import { valueAt } from '../../exact/short-factors.js';
import { eliminateCompletely } from '../../factor/elimination.js';
import { balanceNearOne } from '../../matrix/balance.js';
import { toExactPoints, toPoints } from '../../matrix/enclosure.js';
import { plusIdentity, realParts } from '../../matrix/entrywise.js';
import { inverseOrder } from '../../matrix/masks.js';
import { Matrix } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import { exact, exactInterval } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Exact, Intervals, Points } from '../../matrix/roles.js';
import { scaled, shifted } from '../../matrix/scaling.js';
import { once } from '../../once.js';
import { pivotMinor } from '../../verify/linear/rank.js';
import { divideIntervals } from '../../verify/linear/solver.js';
import { columnOf, isNought, isPoint, meet, type Box } from '../../verify/spectrum/box.js';
import type { Spectrum } from '../../verify/spectrum/spectrum.js';
import { columnsOf, separated, type Balanced, type Group, type Separated } from './separated.js';

/** For a rational eigenvalue. */
export function exactSpace(a: Points, value: Box): Exact {
  const shift = realIfPossible(columnOf([value]).to(complex(exact)).neg());
  const matrix = shift.store.kind === 'pair' ? a.to(complex(exact)) : toExactPoints(a);
  return new ExactSystem(plusIdentity(matrix, shift.to(matrix.mode))).nullspace();
}

/** The basis of the same space that is the identity in the rows given, from the other rows of that. */
function withUnitRows(others: Intervals, rows: Int32Array): Intervals {
  const stacked = Matrix.blocks([[others], [Matrix.identity(rows.length, others.mode)]]);
  return stacked.select(inverseOrder([...othersThan(rows, stacked.rows), ...rows]));
}

/** Undefined unless the columns are proved independent. */
function fromBasis({ ball, shifts }: Balanced, bits: number): Intervals | undefined {
  const rows = pivotMinor(ball.to(float)).rows.sort();
  const inverse = rows.length === ball.re.cols && ball.map((part) => withRows(part, rows)).inverse(bits + 8, bits);
  if (!inverse) return undefined;
  const whole = ball.mul(inverse, -bits - 8).to(exactInterval, { rows: shifts, cols: rows.map((i) => -shifts[i]) });
  return withUnitRows(whole.select(othersThan(rows, shifts.length)), rows);
}

/** Its columns span a space that holds all eigenvectors, as they solve some independent rows of (A − λI)x = 0. */
function fromMinor(a: Points, value: Box, bits: number): Intervals | undefined {
  const [{ scaling, shift }, mode] = [balanceNearOne(a), modeWithBits(complex(exactInterval), bits)];
  const eigenvalue = shifted(columnOf([value]).neg(), shift);
  const m = realIfPossible(plusIdentity(scaled(a.to(eigenvalue.mode), scaling), eigenvalue).to(mode));
  const { U, rowOrder, colOrder } = eliminateCompletely(
    toPoints(m),
    ({ size }, step) => size < -bits / 2 || step === a.rows - 1,
  );
  const free = colOrder.slice(U.rows).sort();
  const [rows, cols] = [rowOrder.subarray(0, U.rows), othersThan(free, a.rows)];
  const others = unlessBrokenDown(() => divideIntervals(m.select(rows, cols), m.select(rows, free).neg()));
  const undo = { rows: scaling.cols, cols: free.map((j) => -scaling.cols[j]) };
  return others && scaled(withUnitRows(others, free).to(complex(exactInterval)), undo);
}

/** The group that holds this eigenvalue, if only one of its multiplicity may. */
export function groupOf({ re, im }: Box, multiplicity: number, groups: readonly Group[]): Group | undefined {
  const near = groups.filter(
    ({ box, columns }) => columns.length === multiplicity && meet(box.re, re) && meet(box.im, im),
  );
  return /* acceptance */ near.length === 1 ? near[0] : undefined;
}

/** Up to this order, elimination for each eigenvalue is cheaper than a basis for all. */
const MINOR_ORDER = 8;

/** The spaces of the irrational roots of one factor, in the order of the roots. */
function spacesOf(
  spectrum: Spectrum,
  factor: Factor,
): (values: Box[], bits: number, basis: () => Separated | undefined) => Intervals[] | undefined {
  const a = spectrum.matrix;
  /** The sum of the dimensions of all its roots' spaces. */
  const total = once(() =>
    spectrum.isHermitian ? countOf(factor) : a.rows - new ExactSystem(valueAt(a, factor)).rank(),
  );
  let ofRational: number | undefined;
  return (values, bits, basis) => {
    const irrational = values.filter((value) => !isPoint(value));
    const found = a.rows > MINOR_ORDER && /* acceptance */ total() === countOf(factor) ? basis() : undefined;
    const spaces = irrational.map((value) => {
      const group = found && groupOf(value, factor.multiplicity, found.groups);
      return group ? fromBasis(columnsOf(found.vectors, group.columns), bits) : fromMinor(a, value, bits);
    });
    if (!spaces.every((space) => space !== undefined)) return undefined;
    ofRational ??= values.filter(isPoint).reduce((sum, value) => sum + exactSpace(a, value).cols, 0);
    const dimensions = spaces.reduce((sum, { cols }) => sum + cols, ofRational);
    if (/* refusal */ dimensions !== total()) return undefined;
    const isReal = (value: Box): boolean =>
      /* acceptance */ a.store.kind !== 'pair' && /* acceptance */ isNought(value.im);
    return spaces.map((space, k) => (isReal(irrational[k]) ? realParts(space) : space));
  };
}

/** For the irrational ones among `repeatedRoots`, in that order. Undefined if nothing is proved at so many bits. */
export function irrationalSpaces(spectrum: Spectrum): (bits: number) => Intervals[] | undefined {
  const factors = spectrum.repeated();
  const finders = factors.map((factor) => spacesOf(spectrum, factor));
  return (bits) => {
    const [roots, basis] = [spectrum.repeatedRoots(bits + 16), once(() => separated(spectrum, bits + 8))];
    const found = factors.map((factor, k) => {
      const values = roots.filter(({ multiplicity }) => multiplicity === factor.multiplicity).map(({ box }) => box);
      return values.every(isPoint) ? [] : finders[k](values, bits + 16, basis);
    });
    return found.every((spaces) => spaces !== undefined) ? found.flat() : undefined;
  };
}
