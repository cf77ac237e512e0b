/** The principal square root in ball arithmetic, to any accuracy. See docs/proofs/functions.md. */
import { roughRoot, sylvesterSolver, type NearRoot, type SylvesterSolver } from '../../approx/square-root.js';
import { Ball } from '../../ball/ball.js';
import { cached, type LazyBall } from '../../ball/matrix.js';
import { multiplyBalls } from '../../ball/product.js';
import { inverter } from '../../ball/solve.js';
import { Multiplicities } from '../../exact/multiplicities.js';
import { report } from '../../kernel/watch.js';
import type { Points } from '../../matrix/roles.js';
import { once } from '../../once.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import { Guess } from '../guess.js';
import { firstThatServes, nextBits, withRisingBits, type LadderOptions } from '../ladder.js';
import { refine } from '../refine.js';
import { DiagonalRoot } from './diagonal-root.js';
import { RootCertificate } from './root-certificate.js';

export interface Context {
  readonly options: LadderOptions;
  readonly near: NearRoot;
  /** Throws if the function has no value. It is costly, and so is asked only when a proof has failed. */
  readonly requireDefined: () => void;
  /** Whether to give up an ill-conditioned basis of eigenvectors, as where the matrix may be defective. */
  readonly avoidsBadBasis?: () => boolean;
  /** Of the function's value. A proof that can start from it calls `startedAt`. */
  readonly guess?: Guess;
}

export function contextOf(
  check: (points: readonly Points[], options: LadderOptions) => void,
  points: Points,
  options: LadderOptions,
  near: NearRoot | Guess = roughRoot,
): Context {
  const requireDefined = once(() => check([points], options));
  const avoidsBadBasis = once(() => points.rows === points.cols && new Multiplicities(points).mayRepeat());
  const shared = { options, requireDefined, avoidsBadBasis };
  return near instanceof Guess ? { ...shared, near: roughRoot, guess: near } : { ...shared, near };
}

/** For a function of a changed matrix, whose value is changed likewise. */
export const withGuess = (context: Context, change: (value: Points) => Points): Context => ({
  ...context,
  guess: context.guess?.map(change),
});

/** Takes a root from the guess, if there is one, in the terms that `rootFrom` gives. */
export function startedAt(context: Context, rootFrom: (value: Points) => LazyBall): Context {
  const { options, guess } = context;
  if (!guess) return context;
  const root = once(() => rootFrom(guess.take()));
  let working = 0;
  return {
    options,
    near(a, bits) {
      const x = root()((working = bits));
      // A root is no smaller than this, and one that is much larger needs more bits.
      const excess = 2 * x.size - a.size;
      return excess > -2 * roughLog2(x.rows) - 4 && excess < 2 * bits ? x : undefined;
    },
    requireDefined: () => guess.failedWith(working),
  };
}

interface Approximation {
  x: Ball;
  readonly solve: SylvesterSolver;
  readonly certificate: RootCertificate;
}

function certified(a: LazyBall, near: NearRoot, bits: number): Approximation | undefined {
  report('approximating the square root', 0);
  const x = near(a(bits), bits)?.centre();
  const solve = x && sylvesterSolver(x, bits);
  if (!x || !solve) return undefined;
  const certificate = RootCertificate.from(x, solve(Ball.identity(x.rows).shifted(1), 'transposed'));
  return certificate && { x, solve, certificate };
}

/** A step of refinement that gains fewer bits has stalled. */
const LEAST_GAIN = 4;

/** Newton's method with a fixed derivative. The better X is left in `known`. */
function refined(a: LazyBall, known: Approximation, bits: number): Ball | undefined {
  const { test, gain } = known.certificate.factors(known.x);
  const goal = Math.min(known.x.size - bits - gain.log2, -test.log2 - 1) - roughLog2(known.x.rows);
  const tolerance = goal - 3;
  const target = a(a(0).size - tolerance);
  const last = refine(() => {
    const { x } = known;
    const residual = target.sub(multiplyBalls(x, x, tolerance));
    function correct(): void {
      report('refining the square root', Math.max(0, 2 * x.size - residual.size) / (2 * x.size - goal));
      const kept = x.size + x.norms.row.max(x.norms.column).log2 + 1 - tolerance;
      known.x = x.add(known.solve(residual, 'plain')).rounded(kept).centre();
    }
    return { residual, size: residual.size, goal, leastGain: LEAST_GAIN, correct };
  });
  return last && known.certificate.enclose(known.x, last);
}

/** Beyond this many steps of refinement, a finer derivative is cheaper. */
const MOST_STEPS = 24;

/** Newton's iteration, at the working precision that the matrix has needed so far. */
class IteratedRoot {
  readonly #a: LazyBall;
  readonly #context: Context;
  #working = DOUBLE_BITS;
  #known?: Approximation;

  constructor(a: LazyBall, context: Context) {
    [this.#a, this.#context] = [a, context];
  }

  /** Whether the present precision gives an approximation to go on from. If not, it is raised. */
  isStarted(): boolean {
    const { options, near, requireDefined } = this.#context;
    if ((this.#known ??= certified(this.#a, near, this.#working))) return true;
    requireDefined();
    this.#working = nextBits(this.#working, Infinity, options, false);
    return false;
  }

  readonly enclose = cached((bits) => {
    const { options, near, requireDefined } = this.#context;
    if (this.#known && bits > MOST_STEPS * this.#working)
      [this.#known, this.#working] = [undefined, Math.ceil((2 * bits) / MOST_STEPS)];
    return withRisingBits(this.#working, options, (own) => {
      this.#known ??= certified(this.#a, near, (this.#working = own));
      const found = this.#known && refined(this.#a, this.#known, bits);
      if (found) return found;
      this.#known = undefined;
      requireDefined();
      return undefined;
    });
  });
}

/** Up to this order, Newton's iteration in long integers is as quick as a basis of eigenvectors. */
const ITERATED_ORDER = 6;

/**
 * A value that comes from the root of G, by the quicker way. Where doubles do not start the iteration, each of its
 * steps would take about as long as a whole basis of eigenvectors.
 */
function fromRoot(
  g: LazyBall,
  context: Context,
  byIteration: (root: LazyBall) => LazyBall,
  inBasis: (root: DiagonalRoot, bits: number) => Ball | undefined,
): LazyBall {
  const iteration = new IteratedRoot(g, context);
  const iterated = byIteration(iteration.enclose);
  if (context.near !== roughRoot || g(0).rows <= ITERATED_ORDER) return iterated;
  const basis = once(() => new DiagonalRoot(g, context.options, context.avoidsBadBasis));
  const ways = firstThatServes([
    (bits) => (iteration.isStarted() ? iterated(bits) : undefined),
    (bits) => inBasis(basis(), bits),
    iterated,
  ]);
  return cached(ways as LazyBall);
}

/** Each ball proves that the principal root exists. */
export const rootOf = (a: LazyBall, context: Context): LazyBall =>
  fromRoot(
    a,
    context,
    (root) => root,
    (root, bits) => root.enclose(bits),
  );

/** A·G^(−1/2), to about so many bits after the point. */
export function overRootOf(a: LazyBall, g: LazyBall, context: Context): LazyBall {
  function byIteration(root: LazyBall): LazyBall {
    const inverse = once(() => inverter(root, Infinity));
    return cached((bits) => {
      const tolerance = -bits - roughLog2(g(0).rows);
      const factor = inverse()(a(0).size + g(0).size / -2 - tolerance) as Ball;
      return multiplyBalls(a(a(0).size + factor.size - tolerance), factor, -bits);
    });
  }
  return fromRoot(g, context, byIteration, (root, bits) => root.dividing(a, bits));
}
