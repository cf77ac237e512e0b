/** A†B for a real sparse A of full rank. See docs/proofs/sparse.md. */
import { roughWeakest } from '../../approx/sparse/inverse-iteration.js';
import { byColumns } from '../../approx/sparse/scalings.js';
import { ballOf, matrixOf } from '../../ball/matrix.js';
import { picked } from '../../ball/rearrange.js';
import { sparseProduct } from '../../ball/sparse.js';
import { explaining, NotProvedError, replacing, unless } from '../../errors.js';
import { areComplete, solverOf } from '../../factor/sparse/factors.js';
import { report } from '../../kernel/watch.js';
import { pointsOf } from '../../matrix/enclosure.js';
import { Matrix, range, type Given, type Named, type Points } from '../../matrix/matrix.js';
import { largestOf } from '../../matrix/real-store.js';
import { doubles } from '../../matrix/store.js';
import { once } from '../../once.js';
import { powerOfTwo } from '../../scalar/binary64.js';
import { ofPieces, type Sparse } from '../../sparse/data.js';
import { rowsOf, transposition } from '../../sparse/pattern.js';
import { partOf, proved, type Result, type RungIn } from '../enclosure.js';
import { firstThatServes } from '../ladder.js';
import { solveWith, type Setting, type Solver } from '../solver.js';
import { analysisOf, factorizing } from './attempts.js';
import { Balanced, roughSizesOf } from './balanced.js';
import { checkRoom, enclosed, type Equation } from './refinement.js';
import { byGram, gramOf } from './singular-value.js';
import { filled } from './sums.js';
import { sidesOf, sparseSystem } from './system.js';

/** By the normal equations, whose residual is found from A itself. Undefined unless AᵀA is sparse, and proves the rank. */
function byNormalEquations(a: Sparse, given: Points): RungIn | undefined {
  const balanced = new Balanced(a, byColumns(a, roughSizesOf(a)));
  const [{ near }, gram] = [balanced, gramOf(balanced.near)];
  if (!gram) return undefined;
  const factorize = factorizing(analysisOf(gram.matrix), true);
  const factors = factorize(gram.matrix, 0);
  if (!areComplete(factors)) return undefined;
  const solve = solverOf(factors);
  const certificate = byGram(near, gram, Math.sqrt(roughWeakest(a.cols, solve).size), factorize);
  if (!certificate) return undefined;
  report(`proved of full rank by ${certificate.name}`, 1);
  const [{ b, ofB, ofX }, turned] = [sidesOf(balanced, given), transposition(near)];
  function equation(bits: number): Equation {
    // A residual that stays large makes the data's last bits count for more.
    const [times, entries] = [balanced.times(2 * bits), balanced.entries(2 * bits).rounded(2 * bits)];
    const mirrored = picked(entries, entries.rows, 1, (k) => turned.source[k]);
    return {
      times: (x) => sparseProduct(turned, mirrored, times(x)),
      right: sparseProduct(turned, mirrored, ballOf(b as Points, ofB, 2 * bits)),
    };
  }
  return (mode) => (bits) => {
    checkRoom(2 * bits, a.columns.length + b.rows * b.cols);
    const ball = enclosed({ equation, solve, norm: certificate.normOfGram, shifts: ofX.rows }, bits);
    return ball && proved(matrixOf(ball, ofX, mode));
  };
}

/**
 * [αI M; Mᵀ 0] for the taller M of A and Aᵀ. It is regular just if A has full rank. The answer is the lower part of the
 * solution for [B; 0] if A is tall, and the upper part of that for [0; B] if it is wide.
 */
function augmentedSystem(a: Sparse, b: Given): { solver: Solver<Named<'A' | 'B'>, undefined>; data: Named<'A' | 'B'> } {
  const [isTall, longer] = [a.rows >= a.cols, Math.max(a.rows, a.cols)];
  const [own, other] = isTall ? [rowsOf(a), a.columns] : [a.columns, rowsOf(a)];
  const [moved, diagonal, { store }] = [other.map((place) => longer + place), range(0, longer), a.entries];
  const size = Math.max(-1000, Math.min(1000, Math.round(largestOf(roughSizesOf(a)))));
  const alphas = doubles(filled(longer, powerOfTwo(size - 4)));
  const k = ofPieces(a.rows + a.cols, a.rows + a.cols, [
    [diagonal, diagonal, alphas],
    [own, moved, store],
    [moved, own, store],
  ]);
  const zeros = Matrix.zeros(a.cols, b.cols, b.mode);
  return {
    solver: sparseSystem(k),
    data: { A: k.entries, B: Matrix.blocks(isTall ? [[b], [zeros]] : [[zeros], [b]]) },
  };
}

const rankNotProved = (): NotProvedError =>
  new NotProvedError(
    'A is not proved to have full rank, which lstsq needs of a large sparse matrix; leave out empty or dependent columns',
    'RANK_NOT_PROVED',
  );

export function leastSquares(a: Sparse, b: Given, setting: Setting): Result {
  const whole = once(() => augmentedSystem(a, b));
  const first = a.rows >= a.cols ? a.rows : 0;
  const part = <R extends Result>(x: R): R => partOf(x, first, first + a.cols);
  const points = (): Named<'A' | 'B', Points> => ({ A: pointsOf(whole().data.A), B: pointsOf(whole().data.B) });
  const ofWhole = once(() => whole().solver.prove(points(), undefined, setting.options));
  const solver: Solver<Named<'A' | 'B'>, undefined> = {
    approximate: undefined,
    prove({ B }) {
      const normal = a.rows >= a.cols ? unless(['TOO_MUCH_FILL'], () => byNormalEquations(a, B)) : undefined;
      const augmented: RungIn = (mode) => (bits) => {
        const found = ofWhole().rungIn(mode)(bits);
        return found && part(found);
      };
      return { rungIn: (mode) => firstThatServes([(bits) => normal?.(mode)(bits), augmented(mode)]) };
    },
    exact(_, limits) {
      const found = whole().solver.exact(points(), limits, ofWhole);
      return found && part(found);
    },
    intervalData: (_, mode, limits) => part(whole().solver.intervalData(whole().data, mode, limits)),
    mayVanishAbove: 0,
  };
  const solved = (): Result => solveWith(solver, { A: a.entries, B: b }, setting);
  return explaining(rankNotProved, () => replacing(['NOT_PROVED'], rankNotProved, solved));
}
