/** The stationary distribution of point data, whose rows are divided by their sums. See docs/proofs/everyday.md. */
import { ExactSystem } from '../../exact/exact-system.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { diagonalMatrix, placed } from '../../matrix/masks.js';
import { Matrix, type Exact, type Intervals, type Points } from '../../matrix/matrix.js';
import { exact, exactInterval } from '../../matrix/modes/rational.js';
import { ofBounds } from '../../matrix/store.js';
import { once } from '../../once.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import * as Q from '../../scalar/rational.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { withEveryDigit } from '../../verify/every-digit.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { solveRung } from '../../verify/linear/prove.js';
import { closedClasses, severalDistributions } from './chain.js';

export interface Distribution {
  exact(): Exact;
  /** In `exactInterval`. */
  enclose(bits: number): Intervals | undefined;
}

/** Every row must have a positive entry. */
export function distributionOf(p: Points, limits: LadderOptions): Distribution {
  const classes = closedClasses(p);
  if (/* refusal */ classes.length > 1) throw severalDistributions(classes);
  const [states] = classes;
  const [own, n] = [toExactPoints(p.select(states, states)), states.length];
  const sums = own.mul(ones(n, 1, exact));
  // What flows into a state flows out of it. One such equation follows from the others, and gives way to the total.
  const a = Matrix.blocks([[own.transpose().sub(diagonalMatrix(sums)).slice(1, n)], [sums.transpose()]]);
  const b = placed(Matrix.identity(1, exact), n, 1, (i) => (i === n - 1 ? 0 : -1));
  const forAll = <T>(flows: Matrix<T>): Matrix<T> =>
    placed(flows.entrywise('mul', sums.to(flows.mode)), p.rows, 1, (i) => states.indexOf(i));
  const rung = once(() => withEveryDigit(solveRung(a, b, exactInterval), limits));
  return {
    exact: () => forAll(new ExactSystem(a).solve(b)),
    enclose(bits) {
      const found = rung()(bits);
      return found && forAll(found);
    },
  };
}

/**
 * Holds the factor by which an entry of the distribution changes, if each row with these sums is replaced by any whose
 * entries round to its own, or by itself with another diagonal.
 */
export function roundingFactor(sums: readonly Bounds[]): Intervals {
  const total = sums.reduce(
    (all, sum) => all.plus(Magnitude.above(B.magnitude(B.sub(sum, B.point(Q.ONE))))).plus(Magnitude.of(1, -53)),
    Magnitude.ZERO,
  );
  const least = Q.sub(Q.ONE, /* error term */ total.toRational());
  const lo = Q.mul(least, /* error term */ least);
  return Matrix.wrap(
    exactInterval,
    1,
    1,
    ofBounds(1, () => ({ lo, hi: Q.div(Q.ONE, lo) })),
  );
}
