/** The distinct eigenvalues of Hermitian point data, with a basis for each. See docs/proofs/factorizations.md. */
import type { NearBasis } from '../../approx/eigenvectors.js';
import { ComplexBall } from '../../ball/complex.js';
import { picked } from '../../ball/rearrange.js';
import { overOneDenominator } from '../../exact/characteristic.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { Multiplicities } from '../../exact/multiplicities.js';
import { lessMultiple } from '../../exact/short-factors.js';
import type { Points } from '../../matrix/matrix.js';
import { once } from '../../once.js';
import { roughLog2 } from '../../scalar/binary64.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import { toMultiple } from '../../scalar/round-rational.js';
import { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { withRisingBits, type LadderOptions } from '../ladder.js';
import type { Box } from '../spectrum/box.js';
import { balancedOf, Diagonalization } from '../spectrum/diagonalization.js';

/** Eigenvalues are expected to lie this many bits below the largest entry apart, or more. */
const USUAL_GAP = 20;

export interface Eigenspace {
  readonly value: Bounds;
  readonly dimension: number;
}

export interface Located {
  /** Ascending. Each value is exactly zero, or does not hold zero. */
  readonly spaces: readonly Eigenspace[];
  /** Holds eigenvectors: so many for each space in turn. They are yet to be proved independent. */
  readonly basis: ComplexBall;
}

interface Cluster {
  readonly value: Bounds;
  readonly columns: number[];
}

/** Ascending. Discs that touch share one box. */
function clustersOf(boxes: readonly Box[]): Cluster[] {
  return [...new Set(boxes)]
    .map((box) => ({ value: box.re, columns: [...boxes.keys()].filter((k) => boxes[k] === box) }))
    .sort((x, y) => Q.compare(x.value.lo, y.value.lo));
}

/** Between neighbours of an ascending list. Undefined if two meet. Any gap is true of a single value, so it gets one. */
export function leastGap(values: readonly Bounds[]): Rational | undefined {
  const gaps = values.slice(1).map(({ lo }, k) => Q.sub(lo, /* error term */ values[k].hi));
  const least = gaps.reduce(Q.min, gaps[0] ?? Q.ONE);
  return least.n > 0n ? least : undefined;
}

/** How far each column of V may be from its projection on an eigenspace, where A·V = V·(diagonal + rest). */
export function distanceToSpace(V: ComplexBall, rest: ComplexBall, gap: Rational): Magnitude {
  const residual = V.rowNorm.times(rest.re.norms.entry.plus(rest.im.norms.entry));
  return residual.times(Magnitude.of(V.re.rows).sqrt()).times(Magnitude.above(Q.div(Q.ONE, gap)));
}

export class Eigenspaces {
  readonly #a: Points;
  readonly #limits: LadderOptions;
  readonly #diagonalization: Diagonalization;
  readonly #denominator = once(() => overOneDenominator(this.#a).denominator);
  readonly #multiplicities: Multiplicities;
  /** Of A − λI, by the numerator of λ over the denominator. */
  readonly #nullities = new Map<bigint, number>();
  #depth = 0;

  /** For a matrix that is not empty. It is sound for any `near`. */
  constructor(a: Points, limits: LadderOptions, near: NearBasis) {
    this.#a = a;
    this.#limits = limits;
    this.#diagonalization = new Diagonalization(balancedOf(a), true, near);
    this.#multiplicities = new Multiplicities(a);
  }

  /** The cluster's only eigenvalue, if that is zero, or is multiple and rational. */
  #rationalIn({ value, columns }: Cluster): Rational | undefined {
    if (columns.length === 1 && !B.holdsZero(value)) return undefined;
    // The denominator times a rational eigenvalue is an integer.
    const unit = Q.ratio(this.#denominator());
    const whole = B.holdsZero(value) ? 0n : toMultiple(Q.mul(B.midpoint(value), unit), 0, 'nearest');
    const guess = Q.ratio(whole, unit.n);
    if (!B.contains(value, B.point(guess))) return undefined;
    const nullity = this.#nullities.get(whole) ?? this.#a.rows - new ExactSystem(lessMultiple(this.#a, guess)).rank();
    this.#nullities.set(whole, nullity);
    return /* acceptance */ nullity === columns.length ? guess : undefined;
  }

  /** The values that are found to be rational. Undefined unless each cluster is proved to be one eigenvalue. */
  #settled(clusters: readonly Cluster[]): (Rational | undefined)[] | undefined {
    if (clusters.length < this.#a.rows && clusters.length < this.#multiplicities.leastDistinct()) return undefined;
    const rational = clusters.map((cluster) => this.#rationalIn(cluster));
    const isOpen = clusters.some(({ columns }, k) => /* refusal */ columns.length > 1 && !rational[k]);
    return isOpen && /* refusal */ !this.#multiplicities.areDistinct(clusters.length) ? undefined : rational;
  }

  /** With a radius of about 2^-bits in the basis, and as many bits of each value. */
  locate(bits: number): Located {
    const [diagonalization, n] = [this.#diagonalization, this.#a.rows];
    const first = Math.max(this.#depth, Math.ceil(bits + roughLog2(n) + (this.#depth > 0 ? 0 : USUAL_GAP)));
    return withRisingBits(first, this.#limits, (depth) => {
      this.#depth = depth;
      const found = diagonalization.refine(depth, (discs) => discs.radiusSize <= -depth, Infinity);
      if (!found) return undefined;
      const clusters = clustersOf(found.discs.boxes(-diagonalization.shift));
      const balanced = (end: Rational): Rational => Q.shift(end, diagonalization.shift);
      const gap = leastGap(clusters.map(({ value }) => ({ lo: balanced(value.lo), hi: balanced(value.hi) })));
      const rational = gap && this.#settled(clusters);
      if (!rational) return undefined;
      const spaces = clusters.map(({ value, columns }, k) => {
        const known = rational[k];
        return { value: known ? B.point(known) : value, dimension: columns.length };
      });
      const { V } = found.view;
      const distance = distanceToSpace(V, found.discs.rest, gap);
      const missing = bits + Math.max(distance.log2, ...spaces.map(({ value }) => roughShare(value)));
      if (missing > 0) return missing;
      const order = clusters.flatMap(({ columns }) => columns);
      const { re, im } = V.map((part) => picked(part, n, n, (k) => k - (k % n) + order[k % n]).widened(distance));
      // The eigenspaces of a real matrix hold the real parts of their vectors.
      return {
        spaces,
        basis: /* refusal */ this.#a.store.kind === 'pair' ? new ComplexBall(re, im) : new ComplexBall(re),
      };
    });
  }
}

/** Roughly log₂ of the width over the size. It is infinite if the value may or may not be zero. */
function roughShare(value: Bounds): number {
  return B.isPoint(value) ? -Infinity : Q.roughRationalLog2(B.width(value)) - Q.roughRationalLog2(B.mignitude(value));
}
