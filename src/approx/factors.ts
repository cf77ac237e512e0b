/** Triangular factors and pivots in floating point. Any are sound for the proofs; good ones are quick. */
import { ComplexBall } from '../ball/complex.js';
import { eliminateCompletely, eliminateWithZeros } from '../factor/elimination.js';
import { inverseCholeskyOf, positiveFactors } from '../factor/hermitian.js';
import { householder } from '../factor/householder.js';
import { reorderTail } from '../factor/pivot.js';
import { invertTriangular, solveTriangular } from '../factor/triangular.js';
import { eliminateInOrder } from '../factor/unpivoted.js';
import { checkTime } from '../kernel/watch.js';
import { isBoundedMatrix, isPositive, toPoints } from '../matrix/enclosure.js';
import { absolutes, columnSquares, frobenius, leading, plusIdentity, realOf } from '../matrix/entrywise.js';
import { reshaped } from '../matrix/kronecker.js';
import { Matrix, range } from '../matrix/matrix.js';
import { float } from '../matrix/modes/float.js';
import type { Points } from '../matrix/roles.js';
import { shifted, type Scaling } from '../matrix/scaling.js';
import { entrySizes, isZeroMatrix, roughLog2Max } from '../matrix/sizes.js';
import { DOUBLE_BITS } from '../scalar/binary64.js';
import { keeping } from '../verify/factors/balls.js';
import { pointModeWithBits, safeMode } from './modes.js';
import { probe } from './solve-float.js';

/** X is lower and Y upper triangular, and X·M·Y is near the identity. Without Y, X* takes its place. */
export interface Inverses {
  readonly X: ComplexBall;
  readonly Y?: ComplexBall;
}

/** From a ball's centre, which is known to so many bits. The data was scaled to give it. Undefined if the work breaks down. */
export type NearInverses = (matrix: ComplexBall, bits: number, scaling: Scaling) => Inverses | undefined;

/** A shift of 2^-SHIFT_BITS of a matrix's norm outweighs the rounding errors of its factorization. */
const SHIFT_BITS = 44;
/** Each stage of LU adds noise so many bits below the largest entry, and is the last if its factors hardly magnify that. */
const [NOISE_BITS, LAST_STAGE_BITS] = [46, 26];
/** Stages of LU are tried at this many bits, and decimals at any higher number. */
const STAGED_BITS = 2 * DOUBLE_BITS;
/** A factor whose inverse is no larger than 2 to this power was hardly changed by the shift. */
const SETTLED_BITS = 8;
/** Of the ball's bits, so many are kept from the growth of X. */
const SPARE_BITS = 12;

export const centreOf = (ball: ComplexBall, bits: number = DOUBLE_BITS): Points =>
  ball.map((part) => part.centre()).to(pointModeWithBits(float, bits));

export const asBall = (points: Points | undefined, bits: number = DOUBLE_BITS): ComplexBall | undefined =>
  points && isBoundedMatrix(points) ? ComplexBall.of(points, bits + SPARE_BITS) : undefined;

/** Of the points that doubles give for a ball. Noise in place of their rounding errors keeps every pivot from vanishing. */
function luStage(seen: ComplexBall): Required<Inverses> | undefined {
  const points = centreOf(seen);
  const noise = reshaped(probe(points.rows * points.cols), points.rows, points.cols).entrywise(
    'sub',
    Matrix.from([[0.5]], float),
  );
  const noisy = points.add(shifted(noise, Math.ceil(seen.size) - NOISE_BITS).to(points.mode));
  return luInverses(noisy, STAGED_BITS);
}

/** Ogita's stages, each of which takes some 30 bits off the condition number. Undefined if they do not settle. */
function luInStages(matrix: ComplexBall, bits: number): Inverses | undefined {
  let found = luStage(matrix);
  for (let gained = 0; found && gained < bits; gained += NOISE_BITS / 2) {
    checkTime();
    const { X, Y } = found;
    const tolerance = -DOUBLE_BITS - SPARE_BITS;
    const step = luStage(X.mul(matrix.mul(Y, tolerance - X.rowNorm.log2), tolerance));
    const kept = tolerance - X.size - Y.size;
    const [left, right] = step
      ? [step.X.mul(X, kept), Y.mul(step.Y, kept)].map((own) => own.map((part) => part.centre()))
      : [];
    found = step && { X: left, Y: right };
    if (step && step.X.size + step.Y.size <= LAST_STAGE_BITS) return found;
  }
  return undefined;
}

export const roughLu: NearInverses = (matrix, bits) =>
  (bits === STAGED_BITS && luInStages(matrix, bits)) || luInverses(centreOf(matrix, bits), bits);

function luInverses(points: Points, bits: number): Required<Inverses> | undefined {
  const factors = eliminateInOrder(points);
  const X = asBall(factors && invertTriangular(factors.L, 'lower'), bits);
  const Y = asBall(factors && invertTriangular(factors.U, 'upper'), bits);
  return X && Y && { X, Y };
}

/** How one kind of factor is found in doubles. */
interface Stage {
  /** The matrix with X applied to it, to about 2^tolerance. */
  seen(X: ComplexBall, tolerance: number): ComplexBall;
  /** The inverse of the lower factor, after a shift by this multiple of the identity. */
  inverse(points: Points, shift?: Points): Points | undefined;
}

/**
 * Beyond the bits of a double, the factor is found in stages. Each factors a shifted matrix, which cannot break down,
 * and takes some 40 bits off the condition number. It stops where X would outgrow `mostSize` bits.
 */
function inStages(matrix: ComplexBall, bits: number, mostSize: number, { seen, inverse }: Stage): Inverses | undefined {
  if (bits <= DOUBLE_BITS) {
    const X = asBall(inverse(centreOf(matrix)));
    return X && { X };
  }
  for (
    let X: ComplexBall | undefined, points = centreOf(matrix);
    ;
    points = centreOf(seen(X, -DOUBLE_BITS - SPARE_BITS))
  ) {
    checkTime();
    const rough = asBall(inverse(points, shifted(frobenius(points), -SHIFT_BITS)));
    if (!rough) return undefined;
    // The proof makes the diagonal real. After the last stage, even a change by rounding would spoil X.
    const step = new ComplexBall(
      rough.re,
      keeping(rough.im, (i, j) => i > j),
    );
    X = (X ? step.mul(X, -DOUBLE_BITS - SPARE_BITS) : step).map((part) => part.centre());
    if (step.size <= SETTLED_BITS || X.size > mostSize) return { X };
  }
}

export const roughCholesky: NearInverses = (matrix, bits) =>
  inStages(matrix, bits, (bits - SHIFT_BITS - SPARE_BITS) / 2, {
    seen: (X, tolerance) => X.mul(matrix.mul(X.adjoint(), tolerance - X.rowNorm.log2), tolerance),
    inverse(points, shift) {
      const factors = positiveFactors(shift ? plusIdentity(points, shift) : points);
      return factors && inverseCholeskyOf(factors);
    },
  });

/** For M = A*A, from A itself, whose condition number is the smaller. */
export const roughQr: NearInverses = (matrix, bits) =>
  inStages(matrix, bits, bits - SPARE_BITS, {
    seen: (X, tolerance) => matrix.mul(X.adjoint(), tolerance),
    inverse(points, shift) {
      const below = shift && plusIdentity(Matrix.zeros(points.cols, points.cols, points.mode), shift);
      const { R } = householder(below ? Matrix.blocks([[points], [below]]) : points, false);
      const pivots = R.diagonal();
      return invertTriangular(R.entrywise('mul', absolutes(pivots).entrywise('div', pivots)), 'upper').adjoint();
    },
  });

const atBits = (a: Points, bits: number): Points => a.to(safeMode(pointModeWithBits(a.mode, bits), [a]));

/** Doubles choose a pivot well while it is within so many bits of the first. */
const TRUSTED_BITS = 35;

/** The order of the columns in which each is the longest that is left. Those past the rank stay ascending. */
export function longestFirst(a: Points, rank: number, bits: number): Int32Array {
  const [order, all] = [range(0, a.cols), range(0, a.rows)];
  // Doubles do the search, and the longer numbers only project out what it has found.
  for (let rest = atBits(a, bits), done = 0; done < rank && !isZeroMatrix(rest);) {
    const { R, colOrder } = householder(toPoints(shifted(rest, -Math.round(roughLog2Max(rest))), 'binary64'), true);
    const sizes = entrySizes(R.diagonal(), 'largest');
    const count = bits > DOUBLE_BITS ? sizes.findIndex((size) => size < sizes[0] - TRUSTED_BITS) : -1;
    reorderTail(order, done, colOrder);
    if (count < 0) break;
    const { Q } = householder(rest.select(all, colOrder.subarray(0, count)), false);
    const others = rest.select(all, colOrder.subarray(count));
    rest = others.sub(Q.mul(Q.adjoint().mul(others)));
    done += count;
  }
  order.subarray(rank).sort();
  return order;
}

export interface Orders {
  readonly rowOrder: Int32Array;
  readonly colOrder: Int32Array;
}

/** The orders of complete pivoting. */
export function largestFirst(a: Points, rank: number, bits: number): Orders {
  const { rowOrder, colOrder } = eliminateCompletely(atBits(a, bits), (_, step) => step === rank);
  return { rowOrder, colOrder };
}

/** Row pivoting, some columns at a time, for a caller who knows which columns have no pivot. */
export class RowPivots {
  readonly order: Int32Array;
  /** What the steps so far have left to eliminate. */
  #rest: Points;

  constructor(a: Points, bits: number) {
    this.order = range(0, a.rows);
    this.#rest = atBits(a, bits);
  }

  /** Takes `count` columns with a pivot, and then passes over `zeros` without one. */
  advance(count: number, zeros: number): void {
    const { rows, cols } = this.#rest;
    const { L, rowOrder } = eliminateWithZeros(leading(this.#rest, count));
    reorderTail(this.order, this.order.length - rows, rowOrder);
    const later = this.#rest.select(rowOrder, range(count + zeros, cols));
    const solved = solveTriangular(L.slice(0, count), later.slice(0, count), 'lower');
    this.#rest = later.slice(count + zeros, rows).sub(L.slice(count + zeros, rows).mul(solved));
  }
}

/** The rows, in turn, whose squared length exceeds the threshold once the rows taken before are projected out. */
export function firstLongRows(basis: Points, threshold: Points): number[] {
  const taken: number[] = [];
  for (let rest = basis.transpose(); taken.length < basis.cols;) {
    const squares = columnSquares(rest);
    const excess = realOf(squares).entrywise('sub', threshold);
    const next = range((taken.at(-1) ?? -1) + 1, basis.rows).find((i) => isPositive(excess.column(i)));
    if (next === undefined) break;
    taken.push(next);
    const line = rest.column(next);
    rest = rest.sub(line.mul(line.adjoint().mul(rest).entrywise('div', squares.column(next))));
  }
  return taken;
}
