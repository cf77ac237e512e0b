/** The default path for point data: ball arithmetic on the balanced system, or exact arithmetic where that is cheaper. */
import { balanceForInverse } from '../../approx/growth.js';
import { realSystem, type RealSystem } from '../../approx/real-system.js';
import type { Ball } from '../../ball/ball.js';
import { lazyBallOf, matrixOf } from '../../ball/matrix.js';
import { Preconditioner } from '../../ball/preconditioner.js';
import type { NearInverse } from '../../ball/rough-inverse.js';
import { encloseInverse, encloseSolution } from '../../ball/solve.js';
import { exactIsCheaper } from '../../exact/choice.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { exactSolveCost } from '../../exact/solve-integers.js';
import { MOST_RESIDUE_TERMS } from '../../kernel/residue.js';
import { realModeOf } from '../../matrix/modes/family.js';
import { realForm, stackedForm } from '../../matrix/real-form.js';
import type { IntervalMode, Points } from '../../matrix/roles.js';
import { opposite } from '../../matrix/scaling.js';
import { inMode, proved, type Rung } from '../enclosure.js';
import { Guess } from '../guess.js';
import { withStructuralZeros } from '../../matrix/structure.js';
import { ballsFrom } from './from-guess.js';

/** Nanoseconds to round one exact entry, for each of its bits. */
const ROUNDING_COST = 10;

const LEAST_TESTED_ORDER = 24;

/** From balls that hold the solution of the scaled real system. */
function restored(system: RealSystem, mode: IntervalMode, balls: (bits: number) => Ball | undefined): Rung {
  return (bits) => {
    const ball = balls(bits);
    const x = ball && matrixOf(ball, system.solutionScaling, realModeOf(mode));
    return x && proved(system.restore(withStructuralZeros(x, system.a, system.right?.b), mode));
  };
}

/** Ball arithmetic alone. It proves nothing once `persist` gives up on an ill-conditioned matrix. */
export function ballRung(
  system: RealSystem,
  mode: IntervalMode,
  persist: (bits: number) => boolean,
  near?: NearInverse,
): Rung {
  const { a, right } = system;
  const source = lazyBallOf(a, system.aScaling);
  const rightSource = right && lazyBallOf(right.b, right.scaling);
  const preconditioner = new Preconditioner(source, persist, near);
  return restored(system, mode, (bits) =>
    rightSource ? encloseSolution(preconditioner, source, rightSource, bits) : encloseInverse(preconditioner, bits),
  );
}

function rungFrom(guess: Guess, system: RealSystem, mode: IntervalMode, exact: ExactSystem): Rung {
  const { a, aScaling, right, solutionScaling } = system;
  const x = lazyBallOf((right ? stackedForm : realForm)(guess.take()), opposite(solutionScaling));
  const balls = ballsFrom(guess, x, {
    a: lazyBallOf(a, aScaling),
    b: right && lazyBallOf(right.b, right.scaling),
    persist: () => (exact.requireRegular(), true),
  });
  return restored(system, mode, (bits) => balls(bits) ?? guess.giveUp());
}

/** Encloses A⁻¹B, or A⁻¹ without B, in an interval mode, or proves that A is singular. */
export function solveRung(a: Points, b: Points | undefined, mode: IntervalMode, near?: NearInverse | Guess): Rung {
  const system = realSystem(a, b, balanceForInverse);
  const exact = new ExactSystem(a);
  if (near instanceof Guess) return rungFrom(near, system, mode, exact);
  const [n, cols] = [system.a.rows, (b ?? a).cols];
  const takeExact = exactIsCheaper(
    system.a,
    (bits) => exactSolveCost(n, cols, bits) + n * cols * (1000 + ROUNDING_COST * bits),
  );
  // One prime costs less than the first step for a singular matrix would.
  if (n > LEAST_TESTED_ORDER && n <= MOST_RESIDUE_TERMS) exact.requireRegular();
  const inBalls = ballRung(system, mode, (bits) => (exact.requireRegular(), !takeExact(bits)), near);
  return (bits) => (takeExact(bits) ? undefined : inBalls(bits)) ?? inMode(exact.solve(b), mode);
}
