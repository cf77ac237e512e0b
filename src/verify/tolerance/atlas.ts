/** A model over the boxes that a search visits, with the work that they have cost. See docs/proofs/tolerances.md. */
import { boxAt, freeAxes, halves, keyOfBox, middleOfBox, type Box, type Point } from '../../formula/box.js';
import type { Family } from '../../formula/family.js';
import { checkTime } from '../../kernel/watch.js';
import { once } from '../../once.js';
import { Interval } from '../../scalar/interval.js';
import type { Model, Output, Piece } from './model.js';
import { Region } from './region.js';

/** One for each free axis. Between two points of a box, an output changes by a member of the sum of slope·step. */
export type AxisSlopes = ReadonlyMap<number, Interval>;

interface Chart {
  readonly region: Region;
  readonly piece?: Piece;
  readonly cost: number;
  readonly blame: () => Float64Array | undefined;
}

/** Charts are kept until they have cost this much together, which also bounds their memory. */
const MOST_KEPT_WORK = 3e8;
const TERM_WORK = 1500;
/** A box is not cut finer than this. */
const LEAST_WIDTH = 1e-12;

/** An axis that is too narrow to cut has the weight zero. */
function heaviest(box: Box, weightOf: (axis: number) => number): number | undefined {
  let [best, most] = [undefined as number | undefined, 0];
  for (const axis of freeAxes(box)) {
    const weight = box.hi[axis] - box.lo[axis] > LEAST_WIDTH ? weightOf(axis) : 0;
    if (weight > most) [best, most] = [axis, weight];
  }
  return best;
}

/** The axis of the largest weight, or else the widest. Undefined if none can be cut. */
export const axisToCut = (box: Box, weightOf: (axis: number) => number): number | undefined =>
  heaviest(box, weightOf) ?? heaviest(box, (axis) => box.hi[axis] - box.lo[axis]);

/** Holds the change of the output from a point of the box to any other. */
export function changeFrom(point: Point, { lo, hi }: Box, slopes: AxisSlopes): Interval {
  let change = new Interval(0);
  for (const [axis, slope] of slopes) change = change.add(slope.mul(new Interval(lo[axis], hi[axis]).sub(point[axis])));
  return change;
}

export class Atlas {
  readonly family: Family;
  readonly model: Model;
  /** The work so far, in units of about a nanosecond. It depends on sizes alone, so that results repeat. */
  spent = 0;
  readonly #charts = new Map<string, Chart>();
  #kept = 0;

  constructor(family: Family, model: Model) {
    [this.family, this.model] = [family, model];
  }

  chart(box: Box): Chart {
    const key = keyOfBox(box);
    const chart = this.#charts.get(key) ?? this.#made(box);
    // The chart that was used last is dropped last.
    this.#charts.delete(key);
    for (const [oldest, { cost }] of this.#charts) {
      if (this.#kept <= MOST_KEPT_WORK) break;
      this.#charts.delete(oldest);
      this.#kept -= cost;
    }
    this.#charts.set(key, chart);
    this.spent += 200 * box.lo.length + 5000;
    return chart;
  }

  #made(box: Box): Chart {
    checkTime();
    const [{ model }, region] = [this, new Region(this.family, box)];
    const cost = model.cost(region) + TERM_WORK * region.jets.length;
    this.spent += cost;
    this.#kept += cost;
    const piece = /* acceptance */ region.isFinite ? model.over(region) : undefined;
    // A bound that fails has been tried for longer than one that succeeds.
    if (!piece) this.spent += cost;
    return { region, piece, cost, blame: once(() => (region.isFinite ? model.blame?.(region) : undefined)) };
  }

  range(box: Box, output: Output): Interval {
    return this.chart(box).piece?.range(output) ?? Interval.ENTIRE;
  }

  /** By the chain rule. */
  slopes(box: Box, output: Output): AxisSlopes | undefined {
    const { region, piece, cost } = this.chart(box);
    this.spent += piece ? cost * this.model.slopeShare : 0;
    const ofTerms = piece?.slopes(output);
    if (!ofTerms) return undefined;
    const slopes = new Map<number, Interval>();
    region.varying.forEach((term, k) => {
      for (const [axis, inner] of region.jets[term].slopes) {
        const own = ofTerms[k].mul(inner);
        slopes.set(axis, slopes.get(axis)?.add(own) ?? own);
      }
    });
    return slopes;
  }

  /** By the mean value theorem, about the middle of the box. */
  centredRange(box: Box, output: Output): Interval {
    const [slopes, middle] = [this.slopes(box, output), middleOfBox(box)];
    return slopes ? this.range(boxAt(middle), output).add(changeFrom(middle, box, slopes)) : Interval.ENTIRE;
  }

  /** Two halves, in which the model should do better. Undefined if the box is too small to cut. */
  split(box: Box): Box[] | undefined {
    const { region, blame } = this.chart(box);
    const [ofTerms, weights] = [blame(), new Float64Array(box.lo.length)];
    region.varying.forEach((term, k) => {
      const moves = Array.from(region.jets[term].slopes, ([axis, slope]) => ({
        axis,
        size: Math.min(slope.mag(), 1e100) * (box.hi[axis] - box.lo[axis]),
      }));
      const total = moves.reduce((sum, { size }) => sum + size, 0);
      for (const { axis, size } of moves) weights[axis] += ((ofTerms?.[k] ?? 0) * size) / (total || 1);
    });
    const axis = axisToCut(box, (own) => weights[own]);
    return axis === undefined ? undefined : halves(box, axis);
  }
}
