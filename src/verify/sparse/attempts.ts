/** Chooses how a balanced sparse matrix is solved with, and which certificates are tried. */
import { roughWeakest } from '../../approx/sparse/inverse-iteration.js';
import { iterativeSolver } from '../../approx/sparse/iterative.js';
import { unless } from '../../errors.js';
import { analysed, doubled, fitsLimits, type Analysis } from '../../factor/sparse/analysis.js';
import { areComplete, solverOf, type Factors } from '../../factor/sparse/factors.js';
import { factored } from '../../factor/sparse/multifrontal.js';
import { largestDouble } from '../../kernel/product.js';
import { report } from '../../kernel/watch.js';
import { once } from '../../once.js';
import { isSymmetric, negative, type Compressed } from '../../sparse/compressed.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { areEqual, diagonalPlaces, rowsOf } from '../../sparse/pattern.js';
import { dot, placeOfLargest } from '../../sparse/vectors.js';
import { filled } from './sums.js';
import type { Balanced } from './balanced.js';
import type { Certificate } from './certificate.js';
import { byComparison, comparisonOf } from './h-matrix.js';
import { byRows } from './row-by-row.js';
import { byCholesky, byGram, byInertia, byTwoCounts, gramOf, type Factorize } from './singular-value.js';

export interface Attempt {
  readonly balanced: Balanced;
  /** Near the inverse of the balanced centre. */
  readonly solve: VectorSolver;
  /** About the least singular value of that. */
  least(): number;
  certify(): Certificate | undefined;
}

/** Below this many entries, factoring is always quick. */
const LEAST_ITERATED = 20_000;
/** Steps that are tried before any ordering, and at most. */
const [FIRST_STEPS, MOST_STEPS] = [15, 20_000];
/** A step takes as long, for each entry, as so many multiply-adds of a factorization. A proof takes several solves. */
const [STEP_WORK, SOLVES] = [30, 4];
const ITERATED_ACCURACY = 1e-10;

/** Entries visited by a pass row by row: when it is no wait at all, worth it for sharper bounds, and the last hope. */
export const ROW_WORK = { quick: 3e7, forIntervals: 3e9, most: 3e11 };
/** The least singular values below which AᵀA and the augmented matrix are not worth trying. */
const [LEAST_FOR_GRAM, LEAST_FOR_INERTIA] = [3e-6, 1e-12];
const LARGEST_BESIDE_DIAGONAL = 64;

export const factorizing =
  (analysis: Analysis, isDefinite: boolean): Factorize =>
  (a, shift) =>
    factored(a, analysis, { isSymmetric: true, isDefinite, shift, stage: 'factoring' });

/** A certificate whose factors do not fit gives way to the next. */
const ifRoom = (certify: () => Certificate | undefined): Certificate | undefined => unless(['TOO_MUCH_FILL'], certify);

export function analysisOf(a: Compressed): Analysis {
  report('ordering the unknowns', 0);
  return analysed(a);
}

/** The sign of each diagonal entry, or zero. */
const diagonalSigns = (a: Compressed): Float64Array =>
  Float64Array.from(diagonalPlaces(a), (k) => Math.sign(a.values[k] ?? 0));

const sumOf = (values: Float64Array): number => dot(values, filled(values.length));

/** One balance of a matrix, and the ways to go on from it. */
export class Prepared {
  readonly balanced: Balanced;
  /** 1 or −1 if the matrix is symmetric and that is the sign of its whole diagonal, and otherwise 0. */
  readonly sign: number;
  readonly analysis: () => Analysis;
  readonly #comparison = once(() => {
    const comparison = comparisonOf(this.balanced.near);
    // The entries of a symmetric one add up to its form at a vector of ones.
    return comparison && (this.sign === 0 || sumOf(comparison.values) > 0) ? comparison : undefined;
  });
  readonly #signs: Float64Array;

  readonly #wantsSharp: boolean;

  /** `wantsSharp` is for an uncertain matrix or right side, whose result is as wide as the certificate's bounds. */
  constructor(balanced: Balanced, wantsSharp: boolean, earlier?: Prepared) {
    this.#wantsSharp = wantsSharp;
    const { near, balance } = (this.balanced = balanced);
    const [first] = (this.#signs = diagonalSigns(near));
    this.sign = this.#signs.every((sign) => sign === first) && isSymmetric(near) ? first : 0;
    const isAsBefore = earlier && areEqual(earlier.balanced.balance.rowOrder, balance.rowOrder);
    this.analysis = isAsBefore ? earlier.analysis : once(() => analysisOf(near));
  }

  #iterating(steps: number): Attempt | undefined {
    const [{ balanced, sign }, comparison] = [this, this.#comparison()];
    if (!comparison) return undefined;
    report('iterating', 0);
    const isDefinite = sign !== 0 && isSymmetric(comparison);
    const accuracy = this.#wantsSharp ? ITERATED_ACCURACY : 0.1 / Math.sqrt(comparison.rows);
    const certificate = byComparison(comparison, iterativeSolver(comparison, isDefinite, accuracy, steps));
    const solve = iterativeSolver(balanced.near, sign !== 0, ITERATED_ACCURACY, 4 * steps);
    return certificate && { balanced, solve, least: () => 1 / certificate.norm, certify: () => certificate };
  }

  /** For an H-matrix on which a Krylov method is quicker than a factorization. */
  *iterated(): Generator<Attempt> {
    const { length } = this.balanced.near.values;
    if (length < LEAST_ITERATED) return;
    const first = this.#iterating(FIRST_STEPS);
    if (first) yield first;
    const analysis = this.analysis();
    const steps = fitsLimits(analysis, this.sign !== 0) ? analysis.work / (length * STEP_WORK * SOLVES) : Infinity;
    const second = steps > 4 * FIRST_STEPS ? this.#iterating(Math.min(steps, MOST_STEPS)) : undefined;
    if (second) yield second;
  }

  /** Whether the matrix is its own comparison matrix, but for rounding and the signs of its rows. */
  get #isOwnComparison(): boolean {
    const { near } = this.balanced;
    return rowsOf(near).every((row, k) => row === near.columns[k] || near.values[k] * this.#signs[row] <= 0);
  }

  #asHMatrix(solve: VectorSolver, isOwn: boolean): Certificate | undefined {
    const comparison = this.#comparison();
    if (!comparison) return undefined;
    if (isOwn && !this.balanced.spread)
      return byComparison(comparison, (b) => solve(b.map((x, k) => x * this.#signs[k])));
    const factors = factored(comparison, this.analysis(), {
      isSymmetric: isSymmetric(comparison),
      isDefinite: true,
      stage: 'factoring',
    });
    return areComplete(factors) ? byComparison(comparison, solverOf(factors)) : undefined;
  }

  /** The cheapest first. For interval data, those with sharp bounds come before those that give only a norm. */
  #attempt(
    factors: Factors,
    sign: number,
    byNorms: (least: number) => Certificate | undefined,
    mostRowWork: number,
  ): Attempt {
    const [{ balanced }, isWide] = [this, this.balanced.spread !== undefined];
    const [solve, solveTransposed] = [false, true].map((isTransposed): VectorSolver => {
      const own = solverOf(factors, isTransposed);
      return sign > 0 ? own : (b) => own(b).map((x) => -x);
    });
    const weakest = once(() => roughWeakest(factors.order, solve, solveTransposed));
    const least = (): number => weakest().size;
    const rowWork = factors.order * (factors.fill + balanced.near.values.length + 10 * factors.order);
    const rows = once(() => byRows(balanced.near, solveTransposed, isWide, placeOfLargest(weakest().vector)));
    const rowsWithin = (most: number): Certificate | undefined => (rowWork <= most ? rows() : undefined);
    const certify = (): Certificate | undefined => {
      const isOwn = this.#isOwnComparison;
      return (
        (this.#wantsSharp && !isOwn ? rowsWithin(ROW_WORK.forIntervals) : undefined) ??
        ifRoom(() => this.#asHMatrix(solve, isOwn)) ??
        (this.#wantsSharp ? rowsWithin(ROW_WORK.forIntervals) : undefined) ??
        byNorms(least()) ??
        rowsWithin(isWide ? ROW_WORK.forIntervals : mostRowWork)
      );
    };
    return { balanced, solve, least, certify };
  }

  /** Undefined unless the matrix or its negative seems positive definite. */
  definite(): Attempt | undefined {
    const [{ sign }, { near }] = [this, this.balanced];
    if (sign === 0) return undefined;
    const a = sign > 0 ? near : negative(near);
    const factorize = factorizing(this.analysis(), true);
    const factors = factorize(a, 0);
    return areComplete(factors)
      ? this.#attempt(factors, sign, (least) => byCholesky(a, least, factorize), 0)
      : undefined;
  }

  /** By LDLᵀ, for a symmetric matrix. Undefined if its diagonal is so weak that many pivots would have to wait. */
  indefinite(): Attempt | undefined {
    const [{ near }, factorize] = [this.balanced, factorizing(this.analysis(), false)];
    if (largestDouble(near.values) > LARGEST_BESIDE_DIAGONAL) return undefined;
    const byNorms = (least: number): Certificate | undefined =>
      least > LEAST_FOR_INERTIA ? byTwoCounts(near, least, factorize) : undefined;
    return this.#attempt(factorize(near, 0), 1, byNorms, 0);
  }

  /** For a positive diagonal. Only the H-matrix test and Cholesky's factorization tell definite from regular. */
  certifyDefinite(): Certificate | undefined {
    if (this.sign <= 0) return undefined;
    for (const attempt of this.iterated()) return attempt.certify();
    const [{ near }, factorize] = [this.balanced, factorizing(this.analysis(), true)];
    const factors = factorize(near, 0);
    if (!areComplete(factors)) return undefined;
    const solve = solverOf(factors);
    return (
      this.#asHMatrix(solve, this.#isOwnComparison) ?? byCholesky(near, roughWeakest(near.rows, solve).size, factorize)
    );
  }

  #bySingularValue(least: number): Certificate | undefined {
    const { near } = this.balanced;
    const gram = least > LEAST_FOR_GRAM ? gramOf(near) : undefined;
    return (
      (gram && ifRoom(() => byGram(near, gram, least, factorizing(analysisOf(gram.matrix), true)))) ??
      (least > LEAST_FOR_INERTIA
        ? ifRoom(() => byInertia(near, least, factorizing(doubled(this.analysis()), false)))
        : undefined)
    );
  }

  /** By LU. A `last` attempt is worth a long wait. */
  general(isLast: boolean): Attempt {
    const factors = factored(this.balanced.near, this.analysis(), { isSymmetric: false, stage: 'factoring' });
    return this.#attempt(factors, 1, (least) => this.#bySingularValue(least), isLast ? ROW_WORK.most : ROW_WORK.quick);
  }
}
