/** A⁻¹B for a real square sparse A, in every mode. See docs/proofs/sparse.md. */
import { spreadOf } from '../../approx/sparse/scalings.js';
import { ballOf, matrixOf } from '../../ball/matrix.js';
import { largestDouble } from '../../kernel/product.js';
import { bounded, centred, plusMinus, toExactPoints, toIntervals } from '../../matrix/enclosure.js';
import { ofValues, valuesOf } from '../../matrix/given.js';
import type { Exact, Given, IntervalMode, Intervals, Matrix, Named, PointMode, Points } from '../../matrix/matrix.js';
import { masked } from '../../matrix/masks.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { float } from '../../matrix/modes/float.js';
import { roughSizes } from '../../matrix/real-store.js';
import { formatOf } from '../../matrix/mode.js';
import { opposite, scaled, type Scaling } from '../../matrix/scaling.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { isZeroAt, real } from '../../matrix/store.js';
import { timesVector } from '../../sparse/compressed.js';
import { exactImage, withEntries, type Sparse } from '../../sparse/data.js';
import { pickedWords, transposition, type Pattern } from '../../sparse/pattern.js';
import { addScaled, columnsOf, ofColumns } from '../../sparse/vectors.js';
import { proved, type Enclosure, type Result, type RungIn } from '../enclosure.js';
import { workingBits } from '../ladder.js';
import { recognize } from '../recognize.js';
import { solveWith, type Setting, type Solver } from '../solver.js';
import { moduliAbove, type Balanced } from './balanced.js';
import { checkRoom, enclosed, type Equation } from './refinement.js';
import { Regularity, type Certified } from './regular.js';
import { combinationAbove, imageAbove } from './sums.js';

/** B with its rows in the balanced order, and the scalings of it and of X. Each column of B comes near one. */
export interface Sides {
  readonly b: Given;
  readonly ofB: Scaling;
  readonly ofX: Scaling;
}

export function sidesOf({ balance }: Balanced, given: Given): Sides {
  const [b, rows] = [given.select(balance.rowOrder), pickedWords(balance.rows, balance.rowOrder)];
  const tops = new Float64Array(b.cols).fill(-Infinity);
  roughSizes(b.store, 'largest').forEach(
    (size, k) => (tops[k % b.cols] = Math.max(tops[k % b.cols], size + rows[Math.floor(k / b.cols)])),
  );
  const cols = Int32Array.from(tops, Math.ceil);
  return { b, ofB: { rows, cols: cols.map((top) => -top) }, ofX: { rows: balance.cols, cols } };
}

/** An unknown is zero if no chain of equations leads from it to a nonzero of B. The matrix must be regular. */
function withStructuralZeros<T>(x: Matrix<T>, { near }: Balanced, b: Given): Matrix<T> {
  const [store, { starts, columns }] = [real(b.store), transposition(near)];
  const isReached = new Uint8Array(b.rows * b.cols).map((_, k) => Number(/* refusal */ !isZeroAt(store, k)));
  const queue = new Int32Array(b.rows);
  for (let col = 0; col < b.cols; col++) {
    let count = 0;
    for (let row = 0; row < b.rows; row++) if (isReached[row * b.cols + col]) queue[count++] = row;
    for (let next = 0; next < count && count < b.rows; next++) {
      for (let k = starts[queue[next]]; k < starts[queue[next] + 1]; k++)
        if (!isReached[columns[k] * b.cols + col]) isReached[(queue[count++] = columns[k]) * b.cols + col] = 1;
    }
  }
  return isReached.includes(0) ? masked(x, (i, j) => /* refusal */ isReached[i * b.cols + j] === 1) : x;
}

/** One matrix, proved regular as often as it takes to find a solver that converges. */
class System {
  readonly #count: number;
  readonly #attempts: Generator<Certified, never>;
  current: Certified;

  constructor(a: Sparse, wantsSharp: boolean) {
    this.#count = a.entries.store.kind === 'doubles' ? 0 : a.columns.length;
    this.#attempts = new Regularity(a, wantsSharp).certified();
    this.current = this.#attempts.next().value;
  }

  /** Holds the solution for the centre. */
  enclose(given: Points, mode: IntervalMode, bits: number): Intervals {
    for (; ; this.current = this.#attempts.next().value) {
      const { balanced, solve, certificate } = this.current;
      const { b, ofB, ofX } = sidesOf(balanced, given);
      checkRoom(bits + spreadOf(ofX.rows), this.#count + given.rows * given.cols);
      const equation = (own: number): Equation => ({
        times: balanced.times(own),
        right: ballOf(b as Points, ofB, own),
      });
      const ball = enclosed({ equation, solve, norm: certificate.norm, shifts: ofX.rows }, bits);
      if (ball) return withStructuralZeros(matrixOf(ball, ofX, mode), balanced, b);
    }
  }
}

/** The columns of a matrix, scaled, as doubles that are at least their moduli. */
export const columnsAbove = (matrix: Given, scaling: Scaling): Float64Array[] =>
  columnsOf(bounded(ofValues(matrix.rows, matrix.cols, moduliAbove(matrix, scaling))));

/** Bounds on |δb − δA·x| for each column, balanced. `offset` holds δB. */
export function pushesOf(
  { spread, balance }: Balanced,
  { ofB, ofX }: Sides,
  offset: Given,
  x: Intervals,
): Float64Array[] {
  const [ofOffset, sizes] = [columnsAbove(offset.select(balance.rowOrder), ofB), columnsAbove(x, opposite(ofX))];
  return spread
    ? ofOffset.map((own, j) => combinationAbove(own, /* error term */ 1, imageAbove(spread, sizes[j])))
    : ofOffset;
}

/** X, give or take these balanced bounds. */
export function widened(x: Intervals, bounds: readonly Float64Array[], { ofX }: Sides, mode: IntervalMode): Intervals {
  const radii = toIntervals(bounded(ofColumns(bounds, x.rows)), formatOf(mode).precision);
  return bounded(x.add(plusMinus(scaled(radii, ofX), mode)));
}

/** A member's solution differs from the centre's x by at most |A⁻¹|·|δb − δA·x|. */
function forAllMembers(a: Sparse, given: Given, mode: IntervalMode): Enclosure {
  const [system, { centre, offset }] = [new System(a, true), centred(given)];
  const x = system.enclose(centre, mode, workingBits(mode));
  const { balanced, certificate } = system.current;
  const sides = sidesOf(balanced, given);
  const all = widened(x, certificate.bounds(pushesOf(balanced, sides, offset, x)), sides, mode);
  return proved(withStructuralZeros(all, balanced, sides.b));
}

/** A plain solution is given unless a step of refinement moves it by more than this share. */
const PLAIN_ACCURACY = 1e-3;

/** With a smaller singular value, no digit of a plain solution need be right. */
const LEAST_FOR_FLOAT = 1e-16;

/** With one step of refinement. Undefined if it leaves the range of doubles. */
function inFloat(a: Sparse, given: Points, mode: PointMode): Points | undefined {
  const regularity = new Regularity(a);
  for (const { balanced, solve, least } of regularity.square.attempts()) {
    regularity.notice(least());
    if (least() < LEAST_FOR_FLOAT) continue;
    const { b, ofB, ofX } = sidesOf(balanced, given);
    const columns = columnsOf(scaled(b, ofB).to(float)).map((right) => {
      const x = solve(right);
      const correction = solve(addScaled(right.slice(), -1, timesVector(balanced.near, x)));
      return largestDouble(correction) <= PLAIN_ACCURACY * largestDouble(x) ? addScaled(x, 1, correction) : undefined;
    });
    if (!columns.every((column) => column !== undefined)) continue;
    const x = scaled(ofColumns(columns, b.rows), ofX);
    return largestDouble(valuesOf(x)) < Infinity && isZeroMatrix(x) === isZeroMatrix(b) ? x.to(mode) : undefined;
  }
  throw regularity.failure();
}

/** An exact answer is sought with at most this many bits in all, and for each entry. */
const [MOST_EXACT_BITS, MOST_BITS_OF_ENTRY] = [4e8, 32768];

/** The solution in rationals, if it is short enough. */
function exactSolution(
  rungIn: RungIn,
  count: number,
  isAnswer: (x: Exact) => boolean,
  maxBits: number,
): Exact | undefined {
  return recognize(rungIn(exactInterval), {
    isAnswer,
    mostBits: Math.max(128, Math.min(maxBits, MOST_BITS_OF_ENTRY, MOST_EXACT_BITS / count)),
  });
}

/** A is the column of the entries that the pattern holds. */
export function sparseSystem(pattern: Pattern): Solver<Named<'A' | 'B'>, undefined> {
  return {
    approximate: undefined,
    prove({ A, B }) {
      const system = new System(withEntries(pattern, A), false);
      return { rungIn: (mode) => (bits) => proved(system.enclose(B, mode, bits)) };
    },
    exact({ A, B }, { maxBits = Infinity }, proof) {
      const isAnswer = (x: Exact): boolean =>
        isZeroMatrix(exactImage(withEntries(pattern, A), x).sub(toExactPoints(B)));
      return exactSolution(proof().rungIn, B.rows * B.cols, isAnswer, maxBits);
    },
    intervalData: ({ A, B }, mode) => forAllMembers(withEntries(pattern, A), B, mode),
    inFloat: ({ A, B }, mode) => inFloat(withEntries(pattern, A), B, mode),
  };
}

export const solveSparse = (a: Sparse, b: Given, setting: Setting): Result =>
  solveWith(sparseSystem(a), { A: a.entries, B: b }, setting);
