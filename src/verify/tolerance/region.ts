/** The ranges of a family's terms over a box. See docs/proofs/tolerances.md. */
import { above } from '../../discs/majorant.js';
import { sizesOf, type DiscMatrix } from '../../discs/matrix.js';
import { boxAt, middleOfBox, type Box } from '../../formula/box.js';
import type { Family } from '../../formula/family.js';
import { jetsOver, type Jet } from '../../formula/jets.js';
import { Interval } from '../../scalar/interval.js';

/** A term less its centre is the sum of each weight times a number from −1 to 1 that belongs to the axis, ± `rest`. */
interface Tie {
  readonly weights: readonly (readonly [axis: number, weight: number])[];
  readonly rest: number;
}

/** Covers the rounding of sums of weights. */
const WEIGHT_ERROR = 1e-8;

export class Region {
  readonly box: Box;
  /** Each term lies within its radius of its centre. */
  readonly centre: Float64Array;
  readonly radius: Float64Array;
  /** The terms that have an axis which is free in the box. Each of the others is one number. */
  readonly varying: number[] = [];
  readonly jets: readonly Jet[];
  /** Of the varying terms that share an axis with another term. */
  readonly ties = new Map<number, Tie>();

  constructor(family: Family, box: Box) {
    const nodes = [...family.terms.keys()];
    this.box = box;
    this.jets = nodes.map(jetsOver(family.axes, box));
    this.centre = Float64Array.from(this.jets, ({ value }) => value.mid());
    this.radius = Float64Array.from(this.jets, ({ value }) => /* error term */ value.rad());
    const middle = middleOfBox(box);
    const central = jetsOver(family.axes, boxAt(middle));
    this.jets.forEach(({ slopes }, term) => {
      if (/* acceptance */ slopes.size === 0) return;
      this.varying.push(term);
      if (![...slopes.keys()].some((axis) => family.termsOfAxis[axis].length > 1)) return;
      let rest = central(nodes[term]).value.sub(this.centre[term]).mag();
      const weights = Array.from(slopes, ([axis, slope]) => {
        const reach = slope.mul(new Interval(box.lo[axis], box.hi[axis]).sub(middle[axis]).mag());
        rest = above(rest + /* error term */ reach.rad() + /* error term */ WEIGHT_ERROR * reach.mag());
        return [axis, reach.mid()] as const;
      });
      if (rest < Infinity) this.ties.set(term, { weights, rest });
    });
  }

  get isFinite(): boolean {
    return this.radius.every(Number.isFinite);
  }

  isVarying(term: number): boolean {
    return this.jets[term].slopes.size > 0;
  }
}

/** Bounds the sum of a list of numbers times each varying term's distance from its centre. */
export class Swing {
  readonly #region: Region;
  /** Of the terms without a tie, and of those with one: taken each alone, and less what the axes carry. */
  readonly #untied: Float64Array;
  readonly #alone: Float64Array;
  readonly #rest: Float64Array;
  readonly #ofAxis = new Map<number, { re: Float64Array; im?: Float64Array }>();

  constructor(region: Region, length: number) {
    this.#region = region;
    [this.#untied, this.#alone, this.#rest] = [0, 1, 2].map(() => new Float64Array(length));
  }

  /** Once for each term. */
  include(term: number, factors: DiscMatrix): void {
    const [reach, tie, sizes] = [this.#region.radius[term], this.#region.ties.get(term), sizesOf(factors)];
    const [total, { re, im, radius }] = [tie ? this.#alone : this.#untied, factors];
    for (let k = 0; k < sizes.length; k++) total[k] += (sizes[k] + /* error term */ radius[k]) * reach;
    if (!tie) return;
    for (let k = 0; k < sizes.length; k++)
      this.#rest[k] += /* error term */ sizes[k] * tie.rest + /* error term */ radius[k] * reach;
    for (const [axis, weight] of tie.weights) {
      const own = this.#ofAxis.get(axis) ?? { re: new Float64Array(re.length) };
      this.#ofAxis.set(axis, own);
      for (let k = 0; k < re.length; k++) own.re[k] += weight * re[k];
      if (im)
        for (let k = 0, sum = (own.im ??= new Float64Array(re.length)); k < re.length; k++) sum[k] += weight * im[k];
    }
  }

  bound(): Float64Array {
    const tied = this.#rest.slice();
    for (const own of this.#ofAxis.values()) {
      const sizes = sizesOf({ ...own, rows: 1, cols: tied.length, radius: tied });
      for (let k = 0; k < tied.length; k++) tied[k] += /* error term */ sizes[k];
    }
    return this.#untied.map((own, k) => above(/* error term */ own + Math.min(this.#alone[k], tied[k])));
  }
}
