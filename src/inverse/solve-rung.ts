/** The default path for point data: ball arithmetic on the balanced system, or exact arithmetic where that is cheaper. */
import type { Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { realModeOf } from '../matrix/modes/family.js';
import { matrixOf, sourceOf } from '../proof/ball-matrix.js';
import type { Rung } from '../proof/ladder.js';
import { exactIsCheaper } from './exact/choice.js';
import { ExactSystem } from './exact/exact-system.js';
import { exactSolveCost } from './exact/solve-integers.js';
import { Preconditioner } from './preconditioner.js';
import { realSystem, type RealSystem } from './real-system.js';
import { encloseInverse, encloseSolution } from './solve-proof.js';
import { withStructuralZeros } from './structure.js';

/** Nanoseconds to round one exact entry, for each of its bits. */
const ROUNDING_COST = 10;

/** Ball arithmetic alone. It proves nothing once `persist` gives up on an ill-conditioned matrix. */
export function ballRung<T>(system: RealSystem, mode: Mode<T>, persist: (bits: number) => boolean): Rung<T> {
  const { a, right } = system;
  const source = sourceOf(a, system.aScaling);
  const rightSource = right && sourceOf(right.b, right.scaling);
  const preconditioner = new Preconditioner(source, persist);
  return (bits) => {
    const ball = rightSource
      ? encloseSolution(preconditioner, source, rightSource, bits)
      : encloseInverse(preconditioner, bits);
    if (!ball) return undefined;
    return system.restore(
      withStructuralZeros(matrixOf(ball, system.solutionScaling, realModeOf(mode)), a, right?.b),
      mode,
    );
  };
}

/** Encloses A⁻¹B, or A⁻¹ without B, in an interval mode, or proves that A is singular. */
export function solveRung<T>(a: Matrix<unknown>, b: Matrix<unknown> | undefined, mode: Mode<T>): Rung<T> {
  const system = realSystem(a, b);
  const exact = new ExactSystem(a);
  const [n, cols] = [system.a.rows, (b ?? a).cols];
  const takeExact = exactIsCheaper(
    system.a,
    (bits) => exactSolveCost(n, cols, bits) + n * cols * (1000 + ROUNDING_COST * bits),
  );
  const inBalls = ballRung(system, mode, (bits) => {
    exact.requireRegular();
    return !takeExact(bits);
  });
  return (bits) => (takeExact(bits) ? undefined : inBalls(bits)) ?? exact.solve(b).to(mode);
}
