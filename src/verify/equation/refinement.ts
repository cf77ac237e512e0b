/** Encloses a solution for point data to any accuracy, and proves it. See docs/proofs/equations.md. */
import { pointModeWithBits } from '../../approx/modes.js';
import { finite } from '../../approx/steps.js';
import { BallAtBits, dividePrecisely, radiusSize } from '../../ball/at-bits.js';
import { ComplexBall } from '../../ball/complex.js';
import { unlessBrokenDown } from '../../errors.js';
import { report } from '../../kernel/watch.js';
import { isBoundedMatrix } from '../../matrix/enclosure.js';
import { largestEntry, ones, realOf } from '../../matrix/entrywise.js';
import { resolution } from '../../matrix/mode.js';
import { intervalModeOf, isComplexMode, realModeOf } from '../../matrix/modes/family.js';
import type { Intervals, PointMode, Points } from '../../matrix/roles.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { asRationals, real } from '../../matrix/store.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import { Magnitude } from '../../scalar/magnitude.js';
import type { Guess } from '../guess.js';
import { nextBits, withRisingBits, type LadderOptions } from '../ladder.js';
import { dividePoints } from '../linear/solver.js';
import { refine, type Defect } from '../refine.js';
import { scaledInto, type BalancedEquation, type Operands } from './balanced-equation.js';
import { operatorSize, shapeOf, withFactors, type InverseBounder, type Operator } from './equation.js';
import { OperatorInverse } from './operator-inverse.js';

/** Approximations for the balanced data, in a point mode. They are tried in turn. */
export type Starts = (mode: PointMode) => Iterable<Points | undefined>;

export type NearSolution<Shape extends Operands<Shape>> = (problem: BalancedEquation<Shape>) => Starts;

/** Accuracy is measured against the start, so one whose residual is this many bits above that of zero does harm. */
const MOST_EXCESS_BITS = 16;

/** Only a linear equation would be solved from such a start. */
function isWorseThanZero<Shape extends Operands<Shape>>(problem: BalancedEquation<Shape>, x: Points): boolean {
  const sizeAt = (own: Points): number =>
    roughLog2Max(problem.equation.residual(problem.dataIn(x.mode), own, dividePoints));
  return problem.equation.isLinear && !(sizeAt(x) <= sizeAt(x.scale(0)) + MOST_EXCESS_BITS);
}

/** The guess in the terms of the balanced equation, or what `start` makes of it there. */
export function startsOf<Shape extends Operands<Shape>>(
  guess: Guess,
  start = (points: Points, { scalings }: BalancedEquation<Shape>, mode: PointMode): Points =>
    scaledInto(points, scalings.unknown, mode),
): NearSolution<Shape> {
  return (problem) =>
    function* (mode) {
      const points = isComplexMode(problem.like) ? guess.take() : realOf(guess.take());
      const x = unlessBrokenDown(() => finite(start(points, problem, mode)));
      yield x && isWorseThanZero(problem, x) ? undefined : x;
      guess.failedWith(resolution(mode));
    };
}

/** Which solution is wanted. */
export interface Branch {
  /** With `stable`, the one whose slope has a stable factor. Otherwise the one that a start leads to. */
  readonly wanted: 'stable' | 'any';
  /** Called before the working precision rises to so many bits. It throws if that is of no use. */
  beforeRising(bits: number): void;
  /** Likewise, before the slow certificates are tried. */
  beforeSlow?(): void;
  /** Whether a caller has a quicker way than the slowest certificate in doubles. */
  skipsSchur?(): boolean;
}

/** The slope at one approximation, ready to solve with and to be proved. */
interface Linearization {
  readonly inverse: OperatorInverse;
  readonly certificate: InverseBounder;
  /** The largest modulus in X, if those in its image are at most one. It is proved only for a linear equation. */
  readonly gain: Magnitude;
  /** Roughly log₂ of its condition number. */
  readonly condition: number;
}

/** A step that gains fewer bits has stalled. */
const LEAST_GAIN = 3;
/** A slope from a rough start is taken again if its steps gain fewer. */
const SLOW_GAIN = 18;
/** Slopes that are tried from one start. */
const MOST_SLOPES = 5;
/** Beyond this many steps, and a few more for each row, a finer slope is cheaper. */
const MOST_STEPS = 24;

const modulusAbove = ({ re, im }: ComplexBall): Magnitude => re.norms.entry.plus(im.norms.entry);

export function gainOf(certificate: InverseBounder, members: Operator<Intervals>): Magnitude | undefined {
  const bounds = unlessBrokenDown(() =>
    certificate(members)?.(ones(...shapeOf(members), realModeOf(members.factors[0].mode))),
  );
  if (!bounds || !isBoundedMatrix(bounds)) return undefined;
  return Magnitude.above(asRationals(real(largestEntry(bounds).store)).hi[0]);
}

export class Refinement<Shape extends Operands<Shape>> {
  readonly #problem: BalancedEquation<Shape>;
  readonly #starts: Starts;
  readonly #branch: Branch;
  readonly #options: LadderOptions;
  #working = DOUBLE_BITS;
  /** Bits that the residual has been seen to lose. */
  #lost = 0;
  #x?: ComplexBall;
  #linearization?: Linearization;

  constructor(problem: BalancedEquation<Shape>, near: NearSolution<Shape>, branch: Branch, options: LadderOptions) {
    this.#problem = problem;
    this.#starts = near(problem);
    this.#branch = branch;
    this.#options = options;
  }

  /** The precision that the slope has needed. */
  get workingBits(): number {
    return this.#working;
  }

  /** It grows with the working precision, since a weight may be too ill-conditioned to give a residual at all. */
  get #spare(): number {
    return 8 + this.#lost + this.#working - DOUBLE_BITS;
  }

  get #mode(): PointMode {
    return pointModeWithBits(this.#problem.like, this.#working);
  }

  /** Holds the slope at every member of X. */
  #slopeAt(x: ComplexBall): Operator<Intervals> {
    const bits = 2 * this.#working + this.#lost;
    const slope = this.#problem.equation.slope(this.#problem.precisely(bits), new BallAtBits(x, bits), dividePrecisely);
    return withFactors(slope, ({ ball }) => ball.into(intervalModeOf(this.#mode)));
  }

  #linearize(x: ComplexBall): Linearization | undefined {
    const members = this.#slopeAt(x);
    const inverse = new OperatorInverse(withFactors(members, (factor) => factor.to(this.#mode)));
    const { wanted, beforeSlow, skipsSchur } = this.#branch;
    for (const certificate of inverse.certificates(
      wanted,
      beforeSlow,
      this.#working === DOUBLE_BITS ? skipsSchur : undefined,
    )) {
      const gain = gainOf(certificate, members);
      if (gain) return { inverse, certificate, gain, condition: Math.max(0, gain.log2 + operatorSize(members)) };
    }
    return undefined;
  }

  /** Without a radius, and Hermitian where the unknown is. */
  #keep(x: ComplexBall, bits: number): ComplexBall {
    const short = x.map((part) => part.rounded(bits).centre());
    const { isLinear } = this.#problem.equation;
    return (this.#x = isLinear ? short : short.add(short.adjoint()).map((part) => part.shifted(-1)));
  }

  #widened({ re, im }: ComplexBall, radius: Magnitude): ComplexBall {
    return new ComplexBall(re.widened(radius), isComplexMode(this.#problem.like) ? im.widened(radius) : im);
  }

  #proved(x: ComplexBall, residual: ComplexBall, { certificate, gain }: Linearization): ComplexBall | undefined {
    const size = modulusAbove(residual);
    if (this.#problem.equation.isLinear) return this.#widened(x, /* error term */ gain.times(size));
    const trusted = Math.ceil(gain.log2) + 2;
    const proved = gainOf(
      certificate,
      this.#slopeAt(this.#widened(x, /* error term */ size.times(Magnitude.of(1, trusted)))),
    );
    return proved && proved.inUnits(trusted) <= 0.5 ? this.#widened(x, /* error term */ proved.times(size)) : undefined;
  }

  /** Newton's method with a fixed slope, until that is slow. It ends with the residual of the last approximation. */
  #refine(start: ComplexBall, linearization: Linearization, bits: number, slow: number): ComplexBall | undefined {
    const gain = linearization.gain.log2;
    let [x, scale] = [start, start.size];
    const look = (): Defect<ComplexBall> => {
      const precision = bits + linearization.condition + roughLog2(x.re.rows * x.re.cols) / 2 + this.#spare;
      const data = this.#problem.precisely(precision);
      const { ball: residual } = this.#problem.equation.residual(data, new BallAtBits(x, precision), dividePrecisely);
      const { size } = residual;
      scale = Math.max(scale, x.size) > -Infinity ? Math.max(scale, x.size) : size + gain - linearization.condition;
      const [goal, blur] = [scale - bits - gain, radiusSize(residual)];
      if (size > goal && blur > goal - 1 && blur > size - this.#working) {
        this.#lost += Math.ceil(blur - goal) + 4;
        return look();
      }
      const correct = (): void => {
        report('refining the solution', (scale - size) / (scale - goal));
        const shift = Math.ceil(size);
        const step = linearization.inverse.solve(
          residual.map((part) => part.shifted(-shift).centre()).into(this.#mode),
        );
        x = this.#keep(x.add(ComplexBall.of(step, this.#working).map((part) => part.neg().shifted(shift))), precision);
      };
      return { residual, size, goal, leastGain: size > goal + this.#working ? slow : LEAST_GAIN, correct };
    };
    return refine(look);
  }

  /** From the last approximation. A slope may have been taken too far away, or over too wide a ball. */
  #fromHere(bits: number): ComplexBall | undefined {
    const slopes = this.#problem.equation.isLinear ? 1 : MOST_SLOPES;
    for (let k = 0, asked = bits; this.#x && k < slopes; k++) {
      const linearization = (this.#linearization ??= this.#linearize(this.#x));
      if (!linearization) return undefined;
      const residual = this.#refine(this.#x, linearization, asked, k === 0 && slopes > 1 ? SLOW_GAIN : LEAST_GAIN);
      const found = residual && this.#proved(this.#x, residual, linearization);
      if (found) return found;
      if (residual) asked += this.#working;
      this.#linearization = undefined;
    }
    return undefined;
  }

  /** As `enclose`, but only at the present working precision, which it raises if that fails. */
  attempt(bits: number): ComplexBall | undefined {
    const found = this.#resumed(bits) ?? this.#fromStarts(bits, this.#working);
    if (!found) this.#working = nextBits(this.#working, Infinity, this.#options, false);
    return found;
  }

  /** The balanced solution, to about so many bits of its largest entry. No other lies within twice the radius. */
  enclose(bits: number): ComplexBall {
    return (
      this.#resumed(bits) ?? withRisingBits(this.#working, this.#options, (working) => this.#fromStarts(bits, working))
    );
  }

  #resumed(bits: number): ComplexBall | undefined {
    const steps = MOST_STEPS + 4 * this.#problem.data.A.rows;
    if (bits > steps * this.#working) [this.#working, this.#linearization] = [Math.ceil((2 * bits) / steps), undefined];
    return unlessBrokenDown(() => this.#fromHere(bits));
  }

  #fromStarts(bits: number, working: number): ComplexBall | undefined {
    this.#working = working;
    report(`approximating with ${working} bits`, 0);
    for (const start of this.#starts(this.#mode)) {
      if (!start || !isBoundedMatrix(start)) continue;
      [this.#linearization, this.#lost] = [undefined, 0];
      this.#keep(ComplexBall.of(start, working), working);
      const found = unlessBrokenDown(() => this.#fromHere(bits));
      if (found) return found;
    }
    this.#branch.beforeRising(2 * working);
    return undefined;
  }
}
