/** The stabilising solution of an ill-conditioned equation, from the Hamiltonian matrix. See docs/proofs/equations.md. */
import { BallAtBits, dividePrecisely, radiusSize } from '../../ball/at-bits.js';
import { Ball } from '../../ball/ball.js';
import { ComplexBall } from '../../ball/complex.js';
import { joinedBalls, picked } from '../../ball/rearrange.js';
import { unlessBrokenDown } from '../../errors.js';
import { isComplexMode } from '../../matrix/modes/family.js';
import { unscaled } from '../../matrix/scaling.js';
import { DOUBLE_BITS } from '../../scalar/binary64.js';
import { absInteger } from '../../scalar/integer.js';
import { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import type { BalancedEquation } from '../../verify/equation/balanced-equation.js';
import type { Time } from '../../verify/equation/equation.js';
import type { Branch } from '../../verify/equation/refinement.js';
import type { Regulator } from '../../verify/equation/riccati-equation.js';
import { withRisingBits, type LadderOptions } from '../../verify/ladder.js';
import { Diagonalization } from '../../verify/spectrum/diagonalization.js';
import type { Discs } from '../../verify/spectrum/discs.js';

/** A solution of which no bit is seen at this depth may be zero, which the other proof finds. */
const MOST_BLIND_BITS = 1000;
const SPARE_BITS = 8;

const accuracyOf = (ball: ComplexBall): number =>
  radiusSize(ball) === -Infinity ? Infinity : ball.size - radiusSize(ball);

const negated = ({ ball, bits }: BallAtBits): BallAtBits =>
  new BallAtBits(
    ball.map((part) => part.neg()),
    bits,
  );

function joined(lines: readonly (readonly BallAtBits[])[]): BallAtBits {
  const [re, im] = (['re', 'im'] as const).map((part) =>
    joinedBalls(lines.map((line) => line.map(({ ball }) => ball[part]))),
  );
  return new BallAtBits(new ComplexBall(re, im), lines[0][0].bits);
}

/** As `hamiltonianOf` gives it from zero. It breaks down unless the inverses are proved to exist. */
function hamiltonianAt(time: Time, problem: BalancedEquation<Regulator>, bits: number): BallAtBits {
  const { A, B, Q: cost, R, S } = problem.precisely(bits);
  const crossed = dividePrecisely(R, S.adjoint());
  const [a, g, q] = [A.sub(B.mul(crossed)), B.mul(dividePrecisely(R, B.adjoint())), cost.sub(S.mul(crossed))];
  const one = new BallAtBits(new ComplexBall(Ball.identity(A.ball.re.rows)), bits);
  const around = (corner: BallAtBits): BallAtBits =>
    joined([
      [corner, negated(g)],
      [negated(q), negated(corner.adjoint())],
    ]);
  if (time === 'continuous') return around(a);
  const sum = joined([
    [a.add(one), g],
    [negated(q), a.add(one).adjoint()],
  ]);
  return dividePrecisely(sum, around(a.sub(one)));
}

/**
 * The indices of the centres left of the imaginary axis, and how far an entry of the invariant subspace of the
 * eigenvalues there may be from those columns of the identity. Undefined unless the discs lie well off the axis.
 */
export function stableSubspace({
  centres,
  exponent,
  largestRadius,
}: Discs): { columns: number[]; distance: Magnitude } | undefined {
  const least = centres.map(({ re }) => absInteger(re)).reduce((x, y) => (x < y ? x : y));
  if (/* refusal */ least === 0n) return undefined;
  const distance = largestRadius.times(Magnitude.above(Q.shift(Q.ratio(1n, least), -exponent)));
  if (!(distance.inUnits(0) <= 0.25)) return undefined;
  return { columns: [...centres.keys()].filter((k) => centres[k].re < 0n), distance };
}

/** Holds U₂U₁⁻¹, for all U₁ above U₂ within `reach` of these columns. Undefined unless every U₁ is proved regular. */
export function graphOf(
  V: ComplexBall,
  columns: readonly number[],
  reach: Magnitude,
  bits: number,
): BallAtBits | undefined {
  const n = columns.length;
  const [top, bottom] = [0, n].map((from) => {
    const source = (k: number): number => (from + Math.floor(k / n)) * 2 * n + columns[k % n];
    return new BallAtBits(V.map((part) => picked(part, n, n, source).widened(reach)).adjoint(), bits);
  });
  return unlessBrokenDown(() => dividePrecisely(top, bottom).adjoint());
}

/** The balanced solution, to about so many bits. Undefined where R is singular, or the basis stalls. */
export function bySubspace(
  time: Time,
  problem: BalancedEquation<Regulator>,
  branch: Branch,
  options: LadderOptions,
): (bits: number) => ComplexBall | undefined {
  const n = problem.data.A.rows;
  const first = [4, 16].reduce<ComplexBall | undefined>(
    (found, times) => found ?? unlessBrokenDown(() => hamiltonianAt(time, problem, times * DOUBLE_BITS).ball),
    undefined,
  );
  if (!first || first.size === -Infinity) return () => undefined;
  const shift = -Math.ceil(first.size);
  let best = first;
  function at(bits: number): ComplexBall {
    if (accuracyOf(best) < bits) {
      best = withRisingBits(Math.ceil(bits) + DOUBLE_BITS, options, (own) => {
        const found = unlessBrokenDown(() => hamiltonianAt(time, problem, own).ball);
        return found && (accuracyOf(found) >= bits ? found : bits - accuracyOf(found));
      });
    }
    return best.map((part) => part.shifted(shift));
  }
  const diagonalization = new Diagonalization({ at, scaling: unscaled(2 * n, 2 * n), shift }, false);
  /** The bits that the division has been seen to lose. */
  let lost = 0;
  return (bits) =>
    diagonalization.deepen(bits + DOUBLE_BITS, options, (discs, { V }, depth) => {
      branch.beforeRising(depth - bits);
      const stable = stableSubspace(discs);
      if (/* refusal */ stable?.columns.length !== n) return Infinity;
      const reach = V.rowNorm.times(stable.distance);
      if (reach.log2 + lost > -bits) return reach.log2 + lost + bits;
      const known = Math.min(depth, -reach.log2);
      const x = graphOf(V, stable.columns, reach, known);
      const accuracy = x ? Math.max(0, accuracyOf(x.ball)) : 0;
      if (!x || accuracy < bits) {
        lost = known - accuracy + SPARE_BITS;
        return accuracy === 0 && depth > MOST_BLIND_BITS ? false : bits - accuracy + SPARE_BITS;
      }
      // The solution for real data is real.
      return /* refusal */ isComplexMode(problem.like) ? x.ball : new ComplexBall(x.ball.re);
    });
}
