/** Encloses the solution and the gain of a Riccati equation for point data. See docs/proofs/equations.md. */
import { riccatiScalings, spreadOf } from '../../approx/equation/scalings.js';
import { BallAtBits, dividePrecisely } from '../../ball/at-bits.js';
import type { ComplexBall } from '../../ball/complex.js';
import { unlessBrokenDown } from '../../errors.js';
import { intersect, toExactPoints } from '../../matrix/enclosure.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { mapNamed, type Exact, type Intervals, type Points } from '../../matrix/roles.js';
import type { Scaling } from '../../matrix/scaling.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { once } from '../../once.js';
import { proved, type RungIn } from '../../verify/enclosure.js';
import { BalancedEquation, realTogether, unscaledRungs } from '../../verify/equation/balanced-equation.js';
import type { Time } from '../../verify/equation/equation.js';
import { Refinement, type Branch, type NearSolution } from '../../verify/equation/refinement.js';
import { feedbackAt, riccatiEquation, type Regulator } from '../../verify/equation/riccati-equation.js';
import { DEFAULT_MAX_BITS, firstThatServes, withRisingBits, type LadderOptions } from '../../verify/ladder.js';
import { dividePoints } from '../../verify/linear/solver.js';
import { recognize } from '../../verify/recognize.js';
import { patienceFor, requireSolvable, stableBranch } from './exact.js';
import { bySubspace } from './subspace.js';

/** One solution of one of the two equations. */
export interface Sought {
  readonly time: Time;
  readonly approximate: NearSolution<Regulator>;
  /** For point data, in place of the stabilising solution's. A change of basis would spoil the form that it rests on. */
  readonly branch?: (points: Regulator, options: LadderOptions) => Branch;
  /** Real data may have a complex solution, unless that is the stabilising one. */
  readonly staysComplex?: boolean;
  /** It need not be the stabilising solution, so doubling does not find it. */
  readonly isAnyBranch?: boolean;
}

/** The solution X, or the gain K for which A − BK is stable. */
export type Wanted = 'X' | 'K';

export type BalancedRiccati = BalancedEquation<Regulator> & { readonly scalings: { readonly gain: Scaling } };

export function balancedRiccati({ time, staysComplex }: Sought, given: Regulator): BalancedRiccati {
  const data = staysComplex ? given : realTogether(given);
  return new BalancedEquation(riccatiEquation(time), data, riccatiScalings(time, data)) as BalancedRiccati;
}

export const scalingOf = ({ scalings }: BalancedRiccati, wanted: Wanted): Scaling =>
  wanted === 'K' ? scalings.gain : scalings.unknown;

function branchOf({ time, branch }: Sought, data: Regulator, options: LadderOptions): Branch {
  return branch?.(data, options) ?? stableBranch(data, options, (exact) => requireSolvable(time, exact, options));
}

export function refinementOf(
  sought: Sought,
  problem: BalancedEquation<Regulator>,
  options: LadderOptions,
  branch: Branch = branchOf(sought, problem.data, options),
): Refinement<Regulator> {
  return new Refinement(problem, sought.approximate, branch, options);
}

/** For exact data, and an enclosure that holds only one solution. The residual is that of a Hermitian guess only. */
export function isSolutionIn(enclosure: Intervals, time: Time, data: Regulator<Exact>, guess: Exact): boolean {
  return (
    enclosure.contains(guess) &&
    guess.contains(guess.adjoint()) &&
    isZeroMatrix(feedbackAt(time, data, guess, dividePoints).residual())
  );
}

export interface RiccatiProof extends Record<Wanted, RungIn> {
  /** Undefined unless X is found to be rational. */
  rational(): Record<Wanted, () => Exact> | undefined;
}

/** Up to this order, doubling in decimals is as quick as the Hamiltonian matrix's eigenvectors. */
const DECIMAL_ORDER = 2;

/** With `isFree`, the proof need not start from the approximation that is sought. */
export function proveRiccati(
  sought: Sought,
  points: Regulator<Points>,
  options: LadderOptions,
  isFree: boolean = false,
): RiccatiProof {
  const { time } = sought;
  const problem = balancedRiccati(sought, points);
  const branch = once(() => branchOf(sought, problem.data, options));
  const refinement = once(() => refinementOf(sought, problem, options, branch()));
  const refined = (bits: number): ComplexBall => refinement().enclose(bits);
  const subspace = once(() => bySubspace(time, problem, branch(), options));
  const solution =
    isFree && /* acceptance */ !sought.branch && points.A.rows > DECIMAL_ORDER
      ? firstThatServes([(bits) => refinement().attempt(bits), (bits) => subspace()(bits), refined])
      : refined;
  const spreads = (['B', 'Q'] as const).map((name) => spreadOf(problem.data[name], problem.scalings.data[name]).rows);
  const rungsOf = (wanted: Wanted, balls: (bits: number) => ComplexBall | undefined): RungIn =>
    unscaledRungs(balls, scalingOf(problem, wanted), 2 * Math.max(...spreads));
  const hermitianRungs =
    (balls: typeof solution): RungIn =>
    (mode) =>
    (bits) => {
      const x = rungsOf('X', balls)(mode)(bits);
      return x && proved(intersect(x, x.adjoint()));
    };
  function gainAt(bits: number): ComplexBall | undefined {
    const x = new BallAtBits(solution(bits) as ComplexBall, bits + 16);
    return unlessBrokenDown(() => feedbackAt(time, problem.precisely(x.bits), x, dividePrecisely).gain().ball);
  }
  function rational(): Record<Wanted, () => Exact> | undefined {
    const data = mapNamed(problem.data, toExactPoints);
    // Only these enclosures are proved to hold no other solution.
    const x = recognize(hermitianRungs(refined)(intervalModeOf(data.A.mode)), {
      isAnswer: (guess, enclosure) => isSolutionIn(enclosure, time, data, guess),
      mostBits: Math.min(options.maxBits ?? DEFAULT_MAX_BITS, patienceFor(data)),
    });
    return x && { X: () => x, K: () => feedbackAt(time, data, x, dividePoints).gain() };
  }
  return {
    X: hermitianRungs(solution),
    K: rungsOf('K', (bits) => withRisingBits(bits + 8, options, gainAt)),
    rational,
  };
}
