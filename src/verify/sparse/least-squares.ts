/** A†B for a real sparse A of full rank. See docs/proofs/sparse.md. */
import { explaining, replacing, unless } from '../../errors.js';
import { pointsOf } from '../../matrix/enclosure.js';
import { Matrix, range, type Given, type Named, type Points } from '../../matrix/matrix.js';
import { doubles } from '../../matrix/store.js';
import { once } from '../../once.js';
import { powerOfTwo } from '../../scalar/binary64.js';
import { ofPieces, type Sparse } from '../../sparse/data.js';
import { rowsOf } from '../../sparse/pattern.js';
import { partOf, type Result, type RungIn } from '../enclosure.js';
import { firstThatServes } from '../ladder.js';
import { solveWith, type Setting, type Solver } from '../solver.js';
import { roughSizesOf } from './balanced.js';
import { NormalEquations, rankNotProved } from './normal-equations.js';
import { filled } from './sums.js';
import { sparseSystem } from './system.js';

/**
 * [αI M; Mᵀ 0] for the taller M of A and Aᵀ. It is regular just if A has full rank. The answer is the lower part of the
 * solution for [B; 0] if A is tall, and the upper part of that for [0; B] if it is wide.
 */
function augmentedSystem(a: Sparse, b: Given): { solver: Solver<Named<'A' | 'B'>, undefined>; data: Named<'A' | 'B'> } {
  const [isTall, longer] = [a.rows >= a.cols, Math.max(a.rows, a.cols)];
  const [own, other] = isTall ? [rowsOf(a), a.columns] : [a.columns, rowsOf(a)];
  const [moved, diagonal, { store }] = [other.map((place) => longer + place), range(0, longer), a.entries];
  const median = roughSizesOf(a).sort()[a.columns.length >> 1] ?? 0;
  const size = Math.max(-1000, Math.min(1000, Math.round(median)));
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

export function leastSquares(a: Sparse, b: Given, setting: Setting): Result {
  const normal = once(() => (a.rows >= a.cols ? unless(['TOO_MUCH_FILL'], () => NormalEquations.of(a)) : undefined));
  const whole = once(() => augmentedSystem(a, b));
  const first = a.rows >= a.cols ? a.rows : 0;
  const part = <R extends Result>(x: R): R => partOf(x, first, first + a.cols);
  const points = (): Named<'A' | 'B', Points> => ({ A: pointsOf(whole().data.A), B: pointsOf(whole().data.B) });
  const ofWhole = once(() => whole().solver.prove(points(), undefined, setting.options));
  const solver: Solver<Named<'A' | 'B'>, undefined> = {
    approximate: undefined,
    prove({ B }) {
      const own = normal();
      const augmented: RungIn = (mode) => (bits) => {
        const found = ofWhole().rungIn(mode)(bits);
        return found && part(found);
      };
      return { rungIn: (mode) => firstThatServes([(bits) => own?.ofPoints(B, mode, bits), augmented(mode)]) };
    },
    exact(_, limits) {
      // This refuses dependent columns far sooner.
      normal();
      const found = whole().solver.exact(points(), limits, ofWhole);
      return found && part(found);
    },
    intervalData: ({ B }, mode, limits) =>
      normal()?.ofMembers(B, mode) ?? part(whole().solver.intervalData(whole().data, mode, limits)),
    mayVanishAbove: 0,
  };
  const solved = (): Result => solveWith(solver, { A: a.entries, B: b }, setting);
  return explaining(rankNotProved, () => replacing(['NOT_PROVED'], rankNotProved, solved));
}
