/** The default path of the Riccati equations: the solution and the gain, for point and interval data. */
import { NotProvedError } from '../errors.js';
import type { Enclosure } from '../functions/blocks.js';
import { ofPoints } from '../functions/evaluate.js';
import { once } from '../iteration/once.js';
import { rationalNear } from '../iteration/recognize.js';
import { intersect } from '../matrix/enclosure.js';
import { Matrix } from '../matrix/matrix.js';
import { formatOf, type Mode } from '../matrix/mode.js';
import { variantOf } from '../matrix/modes/family.js';
import { isZeroMatrix, longestEntry } from '../matrix/sizes.js';
import { DEFAULT_MAX_BITS, type LadderOptions } from '../proof/ladder.js';
import type { Problem } from '../proof/problem.js';
import type { ComplexBall } from '../spectrum/complex-ball.js';
import { exactly } from '../spectrum/count.js';
import { workingBits } from '../spectrum/eigvals.js';
import { attempt, divideIntervals, dividePoints, finite } from './arithmetic.js';
import { BalancedEquation, realTogether } from './balanced-equation.js';
import { byDoubling } from './doubling.js';
import { enclosureOf, unscaledBox } from './enclosures.js';
import type { Time } from './equation.js';
import { positiveStart, tripleAt } from './hamiltonian.js';
import { Precise, dividePrecisely } from './precise.js';
import { Refinement, type Search } from './refinement.js';
import { feedbackAt, riccatiEquation, underFeedback } from './riccati-equation.js';
import { riccatiScalings, spreadOf } from './scalings.js';
import { requireSolvable } from './stabilizable.js';
import { encloseMembers, tooWide } from './uncertain.js';

export interface RiccatiSystem {
  readonly time: Time;
  /** A, B, Q, R and S, with Q and R Hermitian. */
  readonly data: readonly Matrix<unknown>[];
  /** The search for point data, in place of that for the stabilising solution. */
  readonly search?: (problem: BalancedEquation, options: LadderOptions) => Search;
  /** Real data may have a complex solution, unless that is the stabilising one. */
  readonly staysComplex?: boolean;
}

/** The precision beyond which data of this length is unlikely to hide a solution, or to have a rational one. */
const patienceFor = (data: readonly Matrix<unknown>[]): number =>
  512 + 8 * data[0].rows * Math.max(...data.map(longestEntry));

/** `explain` throws if it finds exact data to have no solution. */
export function stabilizingSearch(
  time: Time,
  problem: BalancedEquation,
  options: LadderOptions,
  explain: (data: readonly Matrix<unknown>[]) => void,
): Search {
  const patience = once(() => {
    const data = problem.data.map(exactly);
    explain(data);
    return options.maxBits === undefined ? patienceFor(data) : Infinity;
  });
  let count = 0;
  return {
    wanted: 'stable',
    *starts(mode) {
      const data = problem.dataIn(mode);
      // From zero, an unstable mode that Q does not see would stay as it is.
      for (const start of [() => Matrix.zeros(data[0].rows, data[0].rows, mode), () => positiveStart(data, count++)])
        yield attempt(() => byDoubling(time, tripleAt(time, data.map(finite), start())));
    },
    beforeRising(bits) {
      if (bits <= patience()) return;
      const message = `no stabilising solution is found with ${bits / 2} bits, and with indefinite weights there may be none; set maxBits to go further`;
      throw new NotProvedError(message, 'PRECISION_LIMIT');
    },
  };
}

/** An enclosure this fine that still holds zero everywhere may be of zero. */
const PATIENT_BITS = 120;

export class RiccatiSolver {
  readonly #problem: Problem;
  readonly #time: Time;
  readonly #scalings: ReturnType<typeof riccatiScalings>;
  readonly #balanced: BalancedEquation;
  readonly #searchFor: (problem: BalancedEquation) => Search;
  readonly #refinement: () => Refinement;
  readonly #exactData: () => Matrix<unknown>[];
  /** For point data: the solution, if it is found to be rational. */
  readonly rational: () => Matrix<unknown> | undefined;

  constructor(problem: Problem, { time, data: given, search, staysComplex }: RiccatiSystem) {
    const { options } = problem;
    formatOf(problem.mode);
    const data = staysComplex ? given : realTogether(given);
    this.#problem = problem;
    this.#time = time;
    this.#scalings = riccatiScalings(time, data);
    this.#balanced = new BalancedEquation(riccatiEquation(time), data, this.#scalings);
    this.#searchFor = (own) =>
      search?.(own, options) ?? stabilizingSearch(time, own, options, (exact) => requireSolvable(time, exact, options));
    this.#refinement = once(() => new Refinement(this.#balanced, this.#searchFor(this.#balanced), options));
    this.#exactData = once(() => data.map(exactly));
    this.rational = once(() => this.#recognized());
  }

  get #spread(): number {
    const [b, q] = [1, 2].map((k) => spreadOf(this.#balanced.data[k], this.#scalings.data[k]).rows);
    return 2 * Math.max(b, q);
  }

  /** For point data. */
  get enclosure(): Enclosure {
    const ofX = enclosureOf((bits) => this.#refinement().enclose(bits), this.#scalings.unknown, this.#spread);
    return (mode) => (bits) => {
      const x = ofX(mode)(bits);
      return x && intersect(x, x.adjoint());
    };
  }

  /** A guess counts if it solves the equation exactly, and lies in an enclosure that holds only one solution. */
  #recognized(): Matrix<unknown> | undefined {
    const data = this.#exactData();
    const rung = this.enclosure(variantOf(data[0].mode, { encloses: true }));
    const mostBits = Math.min(this.#problem.options.maxBits ?? DEFAULT_MAX_BITS, patienceFor(data));
    for (let bits = 128; bits < 2 * mostBits; bits *= 2) {
      const enclosure = rung(bits);
      const guess = enclosure && rationalNear(enclosure);
      if (!guess || !enclosure.contains(guess) || !guess.contains(guess.adjoint())) continue;
      if (isZeroMatrix(feedbackAt(this.#time, data, guess, dividePoints).residual())) return guess;
    }
    return undefined;
  }

  /** No ball around zero is tight, so zero must be found exactly. */
  #ofPoints(rational: () => Matrix<unknown> | undefined, enclosure: Enclosure): Matrix<unknown> {
    const known = once(rational);
    return ofPoints(this.#problem, known, (mode: Mode<unknown>) => (bits) => {
      const found = enclosure(mode)(bits);
      const mayVanish = bits > PATIENT_BITS && found?.contains(Matrix.zeros(found.rows, found.cols, mode));
      return (mayVanish && known()?.to(mode)) || found;
    });
  }

  #box(): Matrix<unknown> {
    const box = encloseMembers(this.#balanced, this.#searchFor, workingBits(this.#problem), this.#problem.options);
    return intersect(box, box.adjoint());
  }

  solution(): Matrix<unknown> {
    const { kind, mode } = this.#problem;
    if (this.#balanced.data[0].rows === 0) return Matrix.zeros(0, 0, mode);
    if (kind === 'uncertain') return unscaledBox(this.#problem, this.#box(), this.#scalings.unknown);
    return this.#ofPoints(this.rational, this.enclosure);
  }

  #gainBall(bits: number): ComplexBall {
    for (let asked = bits + 8; ; asked *= 2) {
      const x = new Precise(this.#refinement().enclose(asked), asked + 16);
      const gain = attempt(() => feedbackAt(this.#time, this.#balanced.precisely(x.bits), x, dividePrecisely).gain());
      if (gain) return gain.ball;
    }
  }

  #gainOfMembers(): Matrix<unknown> {
    const box = this.#box();
    const found = attempt(() => {
      const { data, gain } = underFeedback(this.#time, this.#balanced.dataIn(box.mode), box);
      return gain.add(feedbackAt(this.#time, data, box, divideIntervals).gain());
    });
    if (!found) throw tooWide();
    return unscaledBox(this.#problem, found, this.#scalings.gain);
  }

  /** The K for which A − BK is stable. */
  gain(): Matrix<unknown> {
    const { rows, cols } = this.#balanced.data[1];
    if (rows * cols === 0) return Matrix.zeros(cols, this.solution().rows, this.#problem.mode);
    if (this.#problem.kind === 'uncertain') return this.#gainOfMembers();
    const rational = (): Matrix<unknown> | undefined => {
      const x = this.rational();
      return x && feedbackAt(this.#time, this.#exactData(), x, dividePoints).gain();
    };
    return this.#ofPoints(
      rational,
      enclosureOf((bits) => this.#gainBall(bits), this.#scalings.gain, this.#spread),
    );
  }
}
