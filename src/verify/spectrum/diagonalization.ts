/** A basis in which a point matrix is as nearly diagonal as asked. Any basis is sound: see docs/proofs/spectrum.md. */
import { balanceForEigenvectors, roughBasis, roughConditionBits, type NearBasis } from '../../approx/eigenvectors.js';
import { radiusSize } from '../../ball/at-bits.js';
import { Ball } from '../../ball/ball.js';
import { ComplexBall } from '../../ball/complex.js';
import { diagonalBall, timesDiagonal } from '../../ball/diagonal.js';
import { roughMultiples } from '../../ball/rough-complex.js';
import { report } from '../../kernel/watch.js';
import { balanceNearOne } from '../../matrix/balance.js';
import type { Given, Points } from '../../matrix/matrix.js';
import type { Scaling } from '../../matrix/scaling.js';
import { roughLog2 } from '../../scalar/binary64.js';
import * as B from '../../scalar/bounds.js';
import * as Q from '../../scalar/rational.js';
import { withRisingBits, type LadderOptions } from '../ladder.js';
import type { Box } from './box.js';
import { Discs } from './discs.js';
import { basisOf, nextBasis } from './next-basis.js';

/** Eigenvectors of a Jordan block of order two come out with a condition number of about 2^26. */
const SUSPICIOUS_BITS = 16;
/** A basis whose condition number has grown by so many bits, so many times, is taken for that of a defective matrix. */
const [WORSENING_BITS, MOST_WORSENINGS] = [10, 12];
/** What a fresh start within the clusters gains. */
const CLUSTER_BITS = 56;
/** The residual of a basis from binary64 is about so many bits below one, and its inverse is found to no fewer than the second. */
const [RESIDUAL_BITS, LEAST_INVERSE_BITS] = [38, 28];

/** `similar` holds W·A·V for the balanced A, and W holds V⁻¹. */
export interface Similarity {
  readonly V: ComplexBall;
  readonly W: ComplexBall;
  readonly similar: ComplexBall;
}

/** A matrix whose entries are about one at most. `scaling` has made it so, and multiplied its eigenvalues by 2^shift. */
export interface Balanced {
  at(bits: number): ComplexBall;
  readonly scaling: Scaling;
  readonly shift: number;
}

/** `around` is the interval matrix of which this is the centre. */
export function balancedOf(a: Points, around?: Given): Balanced {
  const { scaling, shift } = around ? balanceNearOne(around) : balanceForEigenvectors(a);
  return { at: (bits) => ComplexBall.of(a, bits, scaling), scaling, shift };
}

/** Whether the radii are 2^-depth of the largest eigenvalue. */
export const isDeep = (discs: Discs, depth: number): boolean => discs.radiusSize <= Math.min(0, discs.size) - depth;

/** A view needs only a rough inverse of its basis. This one has about so many bits after the point. */
export function withSharpInverse(view: Similarity, bits: number): Similarity {
  return radiusSize(view.W) <= -bits ? view : { ...view, W: view.V.inverse(bits + view.W.size, Infinity) ?? view.W };
}

export class Diagonalization {
  readonly scaling: Scaling;
  readonly shift: number;
  readonly balanced: Balanced['at'];
  readonly #isHermitian: boolean;
  readonly #near: NearBasis;
  #basis?: ComplexBall;
  #last?: { view: Similarity; discs: Discs };
  #conditionBits = 0;
  #worst = 0;
  #worsenings = 0;

  constructor({ at, scaling, shift }: Balanced, isHermitian: boolean, near: NearBasis = roughBasis) {
    [this.balanced, this.scaling, this.shift, this.#near] = [at, scaling, shift, near];
    this.#isHermitian = isHermitian && scaling.cols.every((own) => own === 0);
  }

  #currentBasis(): ComplexBall {
    return (this.#basis ??= basisOf(this.#near(this.balanced(60), this.#isHermitian)));
  }

  /** Whether the basis is as ill-conditioned as that of a defective matrix would be. */
  looksDefective(): boolean {
    return !this.#isHermitian && !(roughConditionBits(this.#currentBasis()) < SUSPICIOUS_BITS);
  }

  /** In the basis V, to about 2^tolerance. Undefined if V's condition number has more than `mostBits` bits. */
  viewIn(V: ComplexBall, tolerance: number, mostBits: number): Similarity | undefined {
    const spread = roughLog2(V.re.rows);
    const inverseTo = V.inverter(mostBits);
    const hoped = Math.max(LEAST_INVERSE_BITS, -tolerance - RESIDUAL_BITS);
    const first = inverseTo(hoped);
    if (!first) return undefined;
    const inner = tolerance - first.rowNorm.log2;
    const image = this.balanced(spread - inner).mul(V, inner);
    // W·A·V = Λ + W·(A·V − V·Λ) for any Λ, and a small residual needs only a rough W.
    const values = roughMultiples(image, V) ?? new ComplexBall(Ball.zeros(1, V.re.cols));
    const residual = image.sub(timesDiagonal(V, values, 'cols'));
    const needed = residual.columnNorm.log2 + Math.min(first.size, 10) - tolerance;
    const W = needed > hoped + 2 ? inverseTo(needed) : first;
    return W && { V, W, similar: W.mul(residual, tolerance).add(values.map(diagonalBall)) };
  }

  /**
   * Improves the basis until the discs are `good`, which should be so once their radii are 2^-bits of the largest
   * eigenvalue. Undefined if it stalls, as it may at a defective eigenvalue, or after `mostSteps`.
   */
  refine(
    bits: number,
    good: (discs: Discs, view: Similarity) => boolean,
    mostSteps: number,
  ): { view: Similarity; discs: Discs } | undefined {
    const mostBits = this.#isHermitian ? 100 : 3 * bits;
    for (let step = 0, stalls = 0; stalls < 3; step++) {
      const last = this.#last;
      if (last && good(last.discs, last.view)) return last;
      if (step > mostSteps || last?.discs.size === -Infinity) return undefined;
      report('refining the eigenvectors', last ? (last.discs.size - last.discs.radiusSize) / bits : 0);
      const goal = Math.min(0, last?.discs.size ?? 0) - bits - (last ? roughLog2(last.discs.n) + 6 : 2);
      // A step at most doubles the accuracy, and the discs square that.
      const tolerance = Math.floor(Math.max(goal, 4 * Math.min(-40, last?.discs.radiusSize ?? 0)));
      const places = Math.ceil(this.#conditionBits + 8 - tolerance);
      if (last) this.#basis = nextBasis(last.view.V, last.discs, tolerance, places, this.#isHermitian);
      const view = this.viewIn(this.#currentBasis(), tolerance, mostBits);
      if (!view) return undefined;
      this.#conditionBits = view.W.rowNorm.log2;
      this.#last = { view, discs: new Discs(view.similar) };
      if (last && this.#last.discs.radiusSize > last.discs.radiusSize - 2) stalls++;
    }
    return undefined;
  }

  /** Each to about `bits` bits of the largest. Undefined where `refine` gives up. */
  eigenvalues(bits: number, mostSteps: number = Infinity): Box[] | undefined {
    const isGood = (discs: Discs): boolean => accuracyOf(discs.boxes(-this.shift)) >= bits - 3;
    return this.refine(bits, isGood, mostSteps)?.discs.boxes(-this.shift);
  }

  /**
   * Refines to ever more bits, until `attempt` has a result. It may say instead by how many bits the discs are too wide,
   * which is infinite if it cannot tell, or give up with `false`. Undefined then, and if the basis stalls.
   * That of a defective matrix grows worse without end, so an ill-conditioned one is given up if it may be such.
   */
  deepen<R extends object>(
    first: number,
    options: LadderOptions,
    attempt: (discs: Discs, view: Similarity, depth: number) => R | number | false,
    mayBeDefective: () => boolean = () => false,
  ): R | undefined {
    const isHopeless = ({ W: { size } }: Similarity): boolean => {
      if (size > this.#worst + WORSENING_BITS) [this.#worst, this.#worsenings] = [size, this.#worsenings + 1];
      return this.#worsenings > MOST_WORSENINGS || (size > SUSPICIOUS_BITS && mayBeDefective());
    };
    const toDepth = (depth: number): R | number | false => {
      let outcome: R | number | false = Infinity;
      function isSettled(discs: Discs, view: Similarity): boolean {
        if (isHopeless(view)) return ((outcome = false), true);
        const found = attempt(discs, view, depth);
        if (typeof found !== 'number') return ((outcome = found), true);
        const beyond = found + Math.min(0, discs.size) - discs.radiusSize - depth;
        outcome = Number.isFinite(beyond) ? beyond : Math.max(CLUSTER_BITS, depth / 2);
        return isDeep(discs, depth) || (Number.isFinite(beyond) && beyond > 0);
      }
      return this.refine(depth, isSettled, Infinity) ? outcome : false;
    };
    return withRisingBits(Math.ceil(first), options, toDepth) || undefined;
  }
}

/** Roughly how many bits of the largest eigenvalue the boxes settle. */
export function accuracyOf(boxes: readonly Box[]): number {
  const parts = boxes.flatMap(({ re, im }) => [re, im]);
  const [size, width] = [B.mignitude, B.width].map((of) =>
    Math.max(...parts.map((part) => Q.roughRationalLog2(of(part)))),
  );
  return width === -Infinity ? Infinity : size - width;
}
