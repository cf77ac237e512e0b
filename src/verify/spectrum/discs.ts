/** Gershgorin's discs of a nearly diagonal matrix, shrunk by scaling. See docs/proofs/spectrum.md. */
import type { ComplexBall } from '../../ball/complex.js';
import { splitDiagonal } from '../../ball/diagonal.js';
import { doublesAround } from '../../ball/doubles.js';
import { magnitudes } from '../../matrix/enclosure.js';
import type { Intervals } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import { shifted, unscaled } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import type { Doubles } from '../../matrix/store.js';
import { nextDown, nextUp, roughLog2 } from '../../scalar/binary64.js';
import * as G from '../../scalar/gaussian.js';
import type { Gaussian } from '../../scalar/gaussian.js';
import { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import { fromDouble } from '../../scalar/round-rational.js';
import { addDown, addUp, divUp, mulDown, mulUp, sqrtDown, subDown } from '../../scalar/rounding.js';
import { hullOf, square, type Box } from './box.js';

/** The largest bound is 2 to this power, in the unit of the doubles, so that centres may be cut to whole units. */
const UNIT_BITS = 40;
/** A lower bound may stop at this, which can be squared. */
const FARTHEST = 1e150;

export function modulusBelow(re: number, im: number): number {
  return im === 0 ? re : sqrtDown(addDown(mulDown(re, re), mulDown(im, im)));
}

/** At most the distance of two numbers whose parts were rounded down to these. */
export function distanceBelow(a: Gaussian, b: Gaussian): number {
  const gap = (difference: bigint): number =>
    Math.max(0, subDown(nextDown(Math.min(FARTHEST, Math.abs(Number(difference)))), /* error term */ 1));
  return modulusBelow(gap(a.re - b.re), gap(a.im - b.im));
}

/** The same from the nearest doubles, if the numbers are far enough apart for those to tell; otherwise zero. */
export function distanceOfDoubles(aRe: number, aIm: number, bRe: number, bIm: number): number {
  const size = Math.abs(aRe) + Math.abs(aIm) + Math.abs(bRe) + Math.abs(bIm);
  const distance = Math.sqrt((aRe - bRe) * (aRe - bRe) + (aIm - bIm) * (aIm - bIm));
  const isClear = /* acceptance */ size < FARTHEST && /* acceptance */ distance > 1e-4 * size + 1e12;
  return isClear ? distance - /* error term */ 1e-11 * distance : 0;
}

/** Of the entries in these columns of the row that begins at `start`. */
export function sumAbove(bounds: Float64Array, start: number, columns: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < columns.length; k++) sum = addUp(sum, bounds[start + columns[k]]);
  return sum;
}

export function gapBelow(distance: number, radius: number, otherRadius: number): number {
  return subDown(distance, addUp(radius, otherRadius));
}

/** Strictly above the quotient, so that the discs do not come to touch. */
export function scaleAbove(coupling: number, gap: number): number {
  return nextUp(/* error term */ coupling / gap);
}

/** `inside` is the part of the radius that the scaling leaves as it is. */
export function shrunkRadius(radius: number, inside: number, scale: number): number {
  return Math.min(radius, addUp(inside, mulUp(scale, radius)));
}

export function shareAbove(part: number, other: number): number {
  return divUp(/* error term */ part, addDown(other, part));
}

export class Discs {
  readonly n: number;
  /** The diagonal, in units of 2^exponent. */
  readonly centres: readonly Gaussian[];
  readonly exponent: number;
  /** The matrix less that diagonal. */
  readonly rest: ComplexBall;
  /** The discs in groups that lie apart. Each holds as many eigenvalues as it has discs. */
  readonly groups: readonly (readonly number[])[];
  /** The number of each disc's group. */
  readonly groupOf: Int32Array;
  /** The doubles below count in units of 2 to this power. */
  readonly #unit: number;
  /** On the moduli of the rest. */
  readonly #bounds: Float64Array;
  readonly #radii: Float64Array;
  readonly #distances: Float64Array;
  readonly #gaps: Float64Array;
  #boxes?: { shift: number; boxes: Box[] };

  /** For every matrix that is a member of the ball plus one whose moduli are at most those of `extra`. */
  constructor(matrix: ComplexBall, extra?: Intervals) {
    const n = (this.n = matrix.re.rows);
    ({ values: this.centres, exponent: this.exponent, rest: this.rest } = splitDiagonal(matrix));
    const size = Math.max(this.rest.size, extra ? roughLog2Max(extra) : -Infinity);
    const unit = (this.#unit = Math.floor(size > -Infinity ? size : this.exponent) - UNIT_BITS);
    const bounds = (this.#bounds = extra
      ? (shifted(magnitudes(extra), -unit).to(interval).store as Doubles).hi.slice()
      : new Float64Array(n * n));
    for (const part of [this.rest.re, this.rest.im].filter((own) => own.size > -Infinity)) {
      const { lo, hi } = doublesAround(part.shifted(-unit), unscaled(n, n));
      for (let k = 0; k < n * n; k++) bounds[k] = addUp(bounds[k], Math.max(-lo[k], hi[k]));
    }
    const all = [...this.centres.keys()];
    this.#radii = new Float64Array(n).map((_, i) => sumAbove(bounds, i * n, all));
    const cut = this.centres.map((centre) => G.shift(centre, this.exponent - unit));
    this.#distances = new Float64Array(n * n);
    const [re, im] = (['re', 'im'] as const).map((part) => Float64Array.from(cut, (centre) => Number(centre[part])));
    const [distances, gaps, radii] = [this.#distances, (this.#gaps = new Float64Array(n * n)), this.#radii];
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) {
        const distance = distanceOfDoubles(re[i], im[i], re[j], im[j]) || distanceBelow(cut[i], cut[j]);
        distances[i * n + j] = distances[j * n + i] = distance;
        gaps[i * n + j] = gaps[j * n + i] = gapBelow(distance, radii[i], radii[j]);
      }
    }
    this.groups = this.#connected((i, j) => /* refusal */ !(this.#gap(i, j) > 0));
    this.groupOf = new Int32Array(n);
    this.groups.forEach((group, k) => group.forEach((i) => (this.groupOf[i] = k)));
  }

  /** Roughly log₂ of the largest radius before scaling. */
  get radiusSize(): number {
    return roughLog2(Math.max(...this.#radii)) + this.#unit;
  }

  /** Likewise, of the largest centre. */
  get size(): number {
    return this.centres.every(G.isZero) ? -Infinity : Math.max(...this.centres.map(G.length)) + this.exponent;
  }

  /** Likewise, of the largest bound on an entry in these rows and columns. */
  sizeWithin(group: readonly number[]): number {
    const most = group.reduce(
      (all, i) => group.reduce((row, j) => Math.max(row, this.#bounds[i * this.n + j]), all),
      0,
    );
    return roughLog2(most) + this.#unit;
  }

  #connected(areNear: (i: number, j: number) => boolean): number[][] {
    const left = new Set(this.centres.keys());
    const groups: number[][] = [];
    for (const first of left) {
      const group = [first];
      left.delete(first);
      for (const i of group) for (const j of left) if (areNear(i, j) && left.delete(j)) group.push(j);
      groups.push(group);
    }
    return groups;
  }

  /** Chains of centres that lie within this many times the largest radius. */
  clusters(times: number): number[][] {
    const reach = times * Math.max(...this.#radii);
    return this.#connected((i, j) => this.#distances[i * this.n + j] <= reach);
  }

  /** At most the gap between two discs. */
  #gap(i: number, j: number): number {
    return this.#gaps[i * this.n + j];
  }

  /** The radii of a group's discs, once its rows are scaled down as far as leaves it apart from the others. */
  #shrunk(group: readonly number[]): number[] {
    const [n, inside] = [this.n, new Set(group)];
    const sumOver = (row: number): number => sumAbove(this.#bounds, row * n, group);
    let scale = 0;
    for (let j = 0; j < n; j++) {
      if (inside.has(j)) continue;
      let gap = Infinity;
      for (let k = 0; k < group.length; k++) gap = Math.min(gap, this.#gap(group[k], j));
      scale = Math.max(scale, scaleAbove(sumOver(j), gap));
    }
    return group.map((i) => shrunkRadius(this.#radii[i], sumOver(i), scale));
  }

  /** Box i belongs to centre i. The discs of one group share their hull. */
  boxes(shift: number): Box[] {
    if (this.#boxes?.shift === shift) return [...this.#boxes.boxes];
    const boxes = new Array<Box>(this.n);
    const unit = Q.shift(Q.ONE, this.exponent + shift);
    for (const group of this.groups) {
      const hull = this.#shrunk(group)
        .map((radius, k) => square(this.centres[group[k]], unit, Magnitude.of(radius, this.#unit + shift).toRational()))
        .reduce(hullOf);
      for (const i of group) boxes[i] = hull;
    }
    this.#boxes = { shift, boxes };
    return [...boxes];
  }

  /** If each of these discs lies apart: entry (j, i) bounds how far entry j of eigenvector i is from that of the identity. */
  entryBounds(wanted: readonly number[] = [...this.centres.keys()]): Float64Array | undefined {
    const { n } = this;
    const bounds = new Float64Array(n * n);
    for (let j = 0; j < n; j++) {
      const others = [...this.centres.keys()].filter((k) => k !== j);
      const sum = sumAbove(this.#bounds, j * n, others);
      for (const i of wanted.filter((own) => own !== j)) {
        const gap = this.#gap(i, j);
        if (!(gap > 0)) return undefined;
        bounds[j * n + i] = shareAbove(sum, gap);
      }
    }
    return bounds;
  }

  get largestRadius(): Magnitude {
    return Magnitude.of(Math.max(...this.#radii), this.#unit);
  }

  /** At least two over the least distance of centres in different groups. */
  twiceOverGap(): Magnitude {
    const { n, centres, groupOf } = this;
    let least = Infinity;
    for (let i = 0; i < n; i++)
      for (let j = 0; j < i; j++) if (groupOf[i] !== groupOf[j]) least = Math.min(least, this.#distances[i * n + j]);
    if (this.groups.length < 2) return Magnitude.ZERO;
    if (least < FARTHEST / 2) return Magnitude.above(Q.shift(Q.div(Q.ONE, fromDouble(least)), 1 - this.#unit));
    // The doubles have stopped short. Centres whose difference has k bits are at least 2^(k − 1) units apart.
    const nearest = Math.min(
      ...centres.map((a, i) =>
        Math.min(...centres.filter((_, j) => groupOf[j] < groupOf[i]).map((b) => G.length(G.sub(a, b)))),
      ),
    );
    return Magnitude.of(1, 2 - nearest - this.exponent);
  }

  /** A bound on the entries of an eigenvector outside its group, where those inside are a column of the identity. */
  vectorBound(): Magnitude | undefined {
    const bound = this.twiceOverGap().times(this.largestRadius);
    // The radii must take less than half of the least distance.
    return bound.inUnits(0) < 1 ? bound : undefined;
  }
}
