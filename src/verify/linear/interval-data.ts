/**
 * The default path for interval data: the exact hull where that is cheap, and Hansen-Bliek-Rohn elsewhere.
 * See docs/proofs/uncertain.md.
 */
import {
  InputError,
  LimitError,
  NoSolutionError,
  NotProvedError,
  SPLIT_ADVICE,
  withNullVectorOf,
} from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import type { MemberValues } from '../../formula/family.js';
import { bounded, ends, hasIntervals, inRange, intersect, pointsOf, toExactEnds } from '../../matrix/enclosure.js';
import { Matrix, range, type Exact, type Given, type IntervalMode, type Intervals } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { exactModeOf, intervalModeOf, realModeOf } from '../../matrix/modes/family.js';
import { exact } from '../../matrix/modes/rational.js';
import { fromSideBySide, realIfPossible, sideBySide } from '../../matrix/real-form.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { concat, gather } from '../../matrix/store.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { proved, type Enclosure } from '../enclosure.js';
import type { LadderOptions } from '../ladder.js';
import { withStructuralZeros } from '../../matrix/structure.js';
import { encloseByHansenBliekRohn } from './hansen-bliek-rohn.js';
import { perturbationOf, roundingMode, type Perturbation } from './perturbation.js';
import { findSingularMember } from './singular-member.js';
import { Vertices } from './vertices.js';
import { once } from '../../once.js';
import { aboutTheDiagonal, byTwoNorm, inverseBySigns, twoNormGain } from './wide-data.js';

/** log₂ of the vertices of a small matrix that are visited: to narrow a result, to get one at all, and when asked. */
const MOST_SIGNS = { narrowing: 8, needed: 12, asked: 16 };
/** Below this gain the exact hull is no narrower to speak of. */
const NARROW_GAIN_BITS = -30;
/** Below this sum of gains, no other enclosure is worth its time. */
const SHARP_GAIN_BITS = -10;
/** Once the diagonal of the comparison's inverse passes 2 to this power, the enclosure may be far too wide. */
const LOOSE_BITS = 0.5;

export class UncertainSystem {
  readonly #a: Given;
  readonly #b?: Given;
  readonly #mode: IntervalMode;
  readonly #options: LadderOptions;
  readonly #perturbation: Perturbation;
  readonly #isReal: boolean;
  readonly #twoNormGain = once(() => twoNormGain(this.#perturbation));
  readonly #signedInverse = once(() =>
    /* acceptance */ this.#isReal ? inverseBySigns(this.#a, this.#perturbation, this.#options) : undefined,
  );

  /**
   * `rounding` picks the mode of the Hansen-Bliek-Rohn enclosure.
   * @throws NoSolutionError if the midpoint of A is singular.
   */
  constructor(
    a: Given,
    b: Given | undefined,
    mode: IntervalMode,
    options: LadderOptions,
    rounding: typeof roundingMode = roundingMode,
  ) {
    this.#a = realIfPossible(a);
    this.#isReal = this.#a.store.kind !== 'pair';
    // A real matrix takes the two parts of B as separate columns.
    this.#b = b && this.#isReal ? sideBySide(b) : b;
    this.#mode = mode;
    this.#options = options;
    this.#perturbation = perturbationOf(this.#a, rounding(this.#workMode, b ? [a, b] : [a]), options);
  }

  get #workMode(): IntervalMode {
    return this.#isReal ? realModeOf(this.#mode) : this.#mode;
  }

  /** Larger matrices get fewer vertices, for about the same time. */
  #affordable(b: Given | undefined, mostSigns: number): Vertices | undefined {
    const vertices = this.#isReal ? new Vertices(this.#a, b) : undefined;
    return vertices && vertices.signs + 2 * Math.max(0, roughLog2(this.#a.rows / 6)) <= mostSigns
      ? vertices
      : undefined;
  }

  #memberAt(signs: Int8Array): Exact {
    const [a, count] = [toExactEnds(this.#a), signs.length];
    const choices = [ends(a, 'lo'), this.#perturbation.centre.to(exact), ends(a, 'hi')].map(({ store }) => store);
    const index = range(0, count).map((k) => (signs[k] + 1) * count + k);
    return Matrix.wrap(exact, a.rows, a.cols, gather(concat(choices), index));
  }

  /**
   * Whether every member of A is proved regular.
   * @throws NoSolutionError with a singular member, if one is found.
   */
  isRegular(mostSigns: number = MOST_SIGNS.needed): boolean {
    if (/* acceptance */ this.#perturbation.comparison || this.#signedInverse() || this.#twoNormGain() < 1) return true;
    const singular = this.#isReal && findSingularMember(this.#perturbation, (signs) => this.#memberAt(signs));
    if (singular instanceof NoSolutionError) throw singular;
    const vertices = this.#affordable(undefined, mostSigns);
    vertices?.requireRegular(this.#options);
    return /* acceptance */ vertices !== undefined;
  }

  #finished(enclosure: Intervals | undefined): Enclosure {
    if (!enclosure) {
      const advice = this.#isReal ? `${SPLIT_ADVICE}, or try the method hull on a small matrix` : SPLIT_ADVICE;
      throw new NotProvedError(`the intervals are too wide to enclose the answer; ${advice}`, 'TOO_WIDE');
    }
    const x = withStructuralZeros(enclosure, this.#a, this.#b).to(this.#workMode);
    return proved(inRange(bounded(this.#b && this.#isReal ? fromSideBySide(x, this.#mode) : x.to(this.#mode))));
  }

  byHansenBliekRohn(): Enclosure {
    this.isRegular();
    return this.#finished(encloseByHansenBliekRohn(this.#perturbation, this.#b, this.#options));
  }

  byHull(): Enclosure {
    if (!this.#isReal) throw new InputError('the exact hull needs real data');
    const vertices = new Vertices(this.#a, this.#b);
    if (vertices.signs > MOST_SIGNS.asked) {
      throw new LimitError(
        `the hull takes 2^${vertices.signs} vertices, past the limit of 65,536`,
        'TOO_MANY_VERTICES',
      );
    }
    this.isRegular(Infinity);
    return this.#finished(vertices.hull(this.#workMode, this.#options));
  }

  solve(): Enclosure {
    const { comparison, gain } = this.#perturbation;
    const isNarrow = formatOf(this.#mode).precision !== 'exact' && roughLog2Max(gain) < NARROW_GAIN_BITS;
    if (comparison && (isNarrow || this.#options.tight === false)) return this.byHansenBliekRohn();
    const isLoose = !comparison || roughLog2Max(comparison.inverse.diagonal()) > LOOSE_BITS;
    if (this.#affordable(this.#b, isLoose ? MOST_SIGNS.needed : MOST_SIGNS.narrowing)) return this.byHull();
    const isSharp = comparison && roughLog2Max(gain) + roughLog2(gain.rows) < SHARP_GAIN_BITS;
    return isSharp ? this.byHansenBliekRohn() : this.#byEveryWay(isLoose);
  }

  #byEveryWay(isLoose: boolean): Enclosure {
    const [perturbation, b, options] = [this.#perturbation, this.#b, this.#options];
    this.isRegular();
    const inverse = this.#signedInverse();
    const found = [
      encloseByHansenBliekRohn(perturbation, b, options),
      b && inverse ? inverse.mul(b.to(inverse.mode)) : inverse,
      aboutTheDiagonal(this.#a, b, perturbation, options),
      isLoose && /* acceptance */ this.#twoNormGain() < 1
        ? byTwoNorm(perturbation, this.#twoNormGain(), b, options)
        : undefined,
    ].flatMap((own) => own?.to(perturbation.mode) ?? []);
    return this.#finished(found.length > 0 ? found.reduce(intersect) : undefined);
  }
}

/** `member` is a singular member, and `member·nullVector = 0`. Both are in `exact`, or its complex form. */
export type Regularity =
  | { readonly status: 'proved' | 'unknown' }
  | {
      readonly status: 'disproved';
      readonly member: Matrix<unknown>;
      readonly nullVector: Matrix<unknown>;
      readonly parameters?: MemberValues;
    };

export function regularityOf(a: Given, options: LadderOptions): Regularity {
  try {
    if (!hasIntervals(a)) new ExactSystem(pointsOf(a)).requireRegular();
    else {
      const mode = intervalModeOf(a.mode, 'binary64');
      if (/* refusal */ !new UncertainSystem(a, undefined, mode, options).isRegular()) return { status: 'unknown' };
    }
    return { status: 'proved' };
  } catch (error) {
    if (!(error instanceof NoSolutionError)) throw error;
    const mode = exactModeOf(a.mode);
    const [member, witness] = [((error.member ?? a) as Given).to(mode), error as object as { nullVector: Given }];
    // A real member of complex data has a real vector.
    const inMode = mode !== exact && error.member ? { nullVector: witness.nullVector.to(mode) } : witness;
    return withNullVectorOf({ status: 'disproved' as const, member }, inMode);
  }
}
