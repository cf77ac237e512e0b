/** Least squares by the normal equations, whose residual is found from A itself. See docs/proofs/sparse.md. */
import { roughWeakest } from '../../approx/sparse/inverse-iteration.js';
import { byColumns } from '../../approx/sparse/scalings.js';
import type { Ball } from '../../ball/ball.js';
import { ballOf, matrixOf } from '../../ball/matrix.js';
import { picked } from '../../ball/rearrange.js';
import { sparseProduct } from '../../ball/sparse.js';
import { NotProvedError } from '../../errors.js';
import { areComplete, solverOf, type Factors } from '../../factor/sparse/factors.js';
import { report } from '../../kernel/watch.js';
import { centred } from '../../matrix/enclosure.js';
import { masked } from '../../matrix/masks.js';
import type { Given, IntervalMode, Intervals, Points } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import { unscaled } from '../../matrix/scaling.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { timesVector, transposed, type Compressed } from '../../sparse/compressed.js';
import type { Sparse } from '../../sparse/data.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { transposition } from '../../sparse/pattern.js';
import { addScaled, lengthOf } from '../../sparse/vectors.js';
import { proved, type Enclosure } from '../enclosure.js';
import { workingBits } from '../ladder.js';
import { analysisOf, factorizing, ROW_WORK } from './attempts.js';
import { Balanced, roughSizesOf } from './balanced.js';
import { byNorms, byRowsOfGram } from './least-squares-members.js';
import { checkRoom, enclosed, type Equation } from './refinement.js';
import { byGram, gramOf, type NormCertificate } from './singular-value.js';
import { filled, imageAbove, moduli } from './sums.js';
import { columnsAbove, pushesOf, sidesOf, widened, type Sides } from './system.js';

export const rankNotProved = (): NotProvedError =>
  new NotProvedError(
    'A is not proved to have full rank, which lstsq needs of a large sparse matrix; leave out empty or dependent columns, such as one dummy variable of each group',
    'RANK_NOT_PROVED',
  );

/** Added to the diagonal of AᵀA, it is more than a factorization's rounding. */
const LIFT = 1e-12;

/** Whether the columns depend on each other up to rounding, in every row. `solve` is near the lifted (AᵀA)⁻¹. */
function roughlyDependent(a: Compressed, solve: VectorSolver): boolean {
  const [{ vector }, turned] = [roughWeakest(a.cols, solve), transposed(a)];
  for (let step = 0; step < 4; step++) addScaled(vector, -1, solve(timesVector(turned, timesVector(a, vector))));
  const [terms, length] = [timesVector(moduli(a), filled(a.cols)), lengthOf(vector)];
  return length > 0.5 && timesVector(a, vector).every((x, i) => Math.abs(x) <= 1e-14 * terms[i]);
}

function withZeroColumns(x: Intervals, b: Given): Intervals {
  const isZero = Array.from({ length: b.cols }, (_, j) => /* acceptance */ isZeroMatrix(b.column(j)));
  return isZero.includes(true) ? masked(x, (_, j) => !isZero[j]) : x;
}

export class NormalEquations {
  readonly #balanced: Balanced;
  readonly #factors: Factors;
  readonly #certificate: NormCertificate;

  private constructor(balanced: Balanced, factors: Factors, certificate: NormCertificate) {
    [this.#balanced, this.#factors, this.#certificate] = [balanced, factors, certificate];
  }

  /** Undefined unless AᵀA is sparse, and proves the rank of every member. */
  static of(a: Sparse): NormalEquations | undefined {
    const balanced = new Balanced(a, byColumns(a, roughSizesOf(a)));
    const [{ near }, gram] = [balanced, gramOf(balanced.near)];
    if (!gram) return undefined;
    const factorize = factorizing(analysisOf(gram.matrix), true);
    const factors = factorize(gram.matrix, 0);
    const estimate = areComplete(factors) ? Math.sqrt(roughWeakest(a.cols, solverOf(factors)).size) : 0;
    const certificate = byGram(near, gram, estimate, factorize);
    if (certificate) {
      report(`proved of full rank by ${certificate.name}`, 1);
      return new NormalEquations(balanced, factors, certificate);
    }
    if (roughlyDependent(near, solverOf(factorize(gram.matrix, -LIFT * Math.max(1, gram.error / 1e-13)))))
      throw rankNotProved();
    return undefined;
  }

  /** Holds the balanced solution for the centre. */
  #enclose(b: Points, { ofB, ofX }: Sides, bits: number): Ball | undefined {
    const [balanced, turned] = [this.#balanced, transposition(this.#balanced.near)];
    checkRoom(2 * bits, turned.columns.length + b.rows * b.cols);
    function equation(own: number): Equation {
      // A residual that stays large makes the data's last bits count for more.
      const [times, entries] = [balanced.times(2 * own), balanced.entries(2 * own).rounded(2 * own)];
      const mirrored = picked(entries, entries.rows, 1, (k) => turned.source[k]);
      return {
        times: (x) => sparseProduct(turned, mirrored, times(x)),
        right: sparseProduct(turned, mirrored, ballOf(b, ofB, 2 * own)),
      };
    }
    return enclosed(
      { equation, solve: solverOf(this.#factors), norm: this.#certificate.normOfGram, shifts: ofX.rows },
      bits,
    );
  }

  ofPoints(b: Points, mode: IntervalMode, bits: number): Enclosure | undefined {
    const sides = sidesOf(this.#balanced, b);
    const ball = this.#enclose(b, sides, bits);
    return ball && proved(withZeroColumns(matrixOf(ball, sides.ofX, mode), b));
  }

  ofMembers(b: Given, mode: IntervalMode): Enclosure | undefined {
    const [balanced, { centre, offset }, bits] = [this.#balanced, centred(b), workingBits(mode)];
    const [{ near, spread }, sides] = [balanced, sidesOf(balanced, b)];
    const ball = this.#enclose(centre, sides, bits);
    if (!ball) return undefined;
    const [x, plain] = [matrixOf(ball, sides.ofX, mode), unscaled(b.rows, b.cols)];
    const residual: Intervals = matrixOf(
      ballOf(centre, sides.ofB, bits).sub(balanced.times(bits)(ball)),
      plain,
      interval,
    );
    const [sizes, turned] = [columnsAbove(residual, plain), spread && transposed(spread)];
    const pushes = pushesOf(balanced, sides, offset, x).map((onRows, j) => ({
      onRows,
      onColumns: turned ? /* error term */ imageAbove(turned, sizes[j]) : filled(near.cols, 0),
    }));
    const known = pushes.map((push) => byNorms(this.#certificate, push));
    const work = near.cols * (2 * this.#factors.fill + 2 * near.values.length + near.rows * b.cols);
    const bounds = work <= ROW_WORK.forIntervals ? byRowsOfGram(near, solverOf(this.#factors), pushes, known) : known;
    return proved(withZeroColumns(widened(x, bounds, sides, mode), b));
  }
}
