/** Branch and bound for one end of the range of one output. See docs/proofs/tolerances.md. */
import { freeAxes, halves, middleOfBox, narrowed, type Box, type Point } from '../../formula/box.js';
import { Interval } from '../../scalar/interval.js';
import { axisToCut, changeFrom, type Atlas, type AxisSlopes } from './atlas.js';
import type { Output, Side } from './model.js';

/** The least value in the box is at least `bound`. Every value here is the output times the side. */
export interface Leaf {
  readonly box: Box;
  readonly bound: number;
}

export interface Goal {
  readonly output: Output;
  readonly side: Side;
  /** Holds the output of one member. */
  valueAt(point: Point): Interval;
}

/** The slopes show at which end of these axes the least value lies. */
function faceOf({ lo, hi }: Box, slopes: AxisSlopes): Box {
  const face = { lo: lo.slice(), hi: hi.slice() };
  for (const [axis, slope] of slopes) {
    if (/* acceptance */ slope.lo >= 0) face.hi[axis] = lo[axis];
    else if (/* acceptance */ slope.hi <= 0) face.lo[axis] = hi[axis];
  }
  return face;
}

/** The corner that the middles of the slopes point to. */
const roughCorner = ({ lo, hi }: Box, slopes: AxisSlopes): Point =>
  lo.map((end, axis) => ((slopes.get(axis)?.mid() ?? 0) < 0 ? hi[axis] : end));

/** Baumann's centre, about which the mean value theorem gives the best lower bound. */
const roughCentre = ({ lo, hi }: Box, slopes: AxisSlopes): Point =>
  lo.map((end, axis) => {
    const slope = slopes.get(axis);
    const share = slope && end < hi[axis] ? slope.lo / (slope.lo - slope.hi) : 0;
    return Math.min(hi[axis], end + (share >= 0 ? share : 0.5) * (hi[axis] - end));
  });

export class Descent {
  readonly goal: Goal;
  /** The best member so far, and its value. */
  best: { point: Point; value: Interval };
  steps = 0;
  readonly #atlas: Atlas;
  /** The lowest bound is last. */
  readonly #leaves: Leaf[];
  /** The least bound of the boxes that cannot be cut. */
  #floor = Infinity;

  constructor(atlas: Atlas, goal: Goal, leaves: readonly Leaf[]) {
    [this.#atlas, this.goal] = [atlas, goal];
    this.#leaves = leaves.toSorted((a, b) => Math.sign(b.bound - a.bound) || 0);
    this.best = { point: atlas.family.nominal, value: Interval.ENTIRE };
  }

  /** No member has a value below it. */
  get bound(): number {
    return Math.min(this.#floor, this.#leaves.at(-1)?.bound ?? Infinity);
  }

  /** The box that the next step works on. */
  get lowest(): Leaf | undefined {
    return this.#leaves.at(-1);
  }

  /** Gives that box a bound that was proved in some other way. */
  raise(bound: number): void {
    this.#push((this.#leaves.pop() as Leaf).box, bound);
  }

  /** For an output that is proved to be the same for all members. */
  fix(): void {
    const { nominal } = this.#atlas.family;
    this.#leaves.length = 0;
    this.#floor = this.offer(nominal).lo;
  }

  /** The same box, unless no step could raise the bound by more than rounding. */
  get next(): Leaf | undefined {
    const [leaf, { lo, hi }] = [this.lowest, this.best.value];
    const isRounding = leaf && hi - lo < Infinity && leaf.bound >= lo - 2 * (hi - lo);
    return leaf && leaf.bound < this.#floor && !isRounding ? leaf : undefined;
  }

  signed(value: Interval): Interval {
    return this.goal.side > 0 ? value : value.neg();
  }

  offer(point: Point): Interval {
    const value = this.signed(this.goal.valueAt(point));
    if (value.hi < this.best.value.hi) this.best = { point, value };
    return value;
  }

  #push(box: Box, bound: number): void {
    const leaves = this.#leaves;
    let [from, to] = [0, leaves.length];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (leaves[middle].bound >= bound) from = middle + 1;
      else to = middle;
    }
    leaves.splice(from, 0, { box, bound });
  }

  #pushAll(boxes: readonly Box[] | undefined, bound: number): void {
    if (!boxes) this.#floor = Math.min(this.#floor, /* error term */ bound);
    for (const box of boxes ?? []) this.#push(box, bound);
  }

  slopesOver(box: Box): AxisSlopes | undefined {
    const slopes = this.#atlas.slopes(box, this.goal.output);
    return slopes && new Map(Array.from(slopes, ([axis, slope]) => [axis, this.signed(slope)]));
  }

  /** The axis stands in one term, which is monotone in it, and the model knows that such a term peaks at an end. */
  #peaksAtEnds(axis: number, around: Box): boolean {
    const [{ family, model }, { output, side }] = [this.#atlas, this.goal];
    const [term, ...others] = family.termsOfAxis[axis];
    if (/* refusal */ others.length > 0 || /* refusal */ !model.peaksAtEnds?.(term, output, side)) return false;
    const slope = this.#atlas.chart(around).region.jets[term].slopes.get(axis) as Interval;
    return /* acceptance */ slope.lo >= 0 || slope.hi <= 0;
  }

  /** `isEnough` says of a bound that the box needs no more work for now. */
  step(isEnough: (bound: number) => boolean): void {
    const [atlas, { box, bound: inherited }] = [this.#atlas, this.#leaves.pop() as Leaf];
    const free = freeAxes(box).length;
    this.steps++;
    if (free === 0) return this.#pushAll(undefined, Math.max(inherited, this.offer(box.lo).lo));
    let bound = Math.max(inherited, this.signed(atlas.range(box, this.goal.output)).lo);
    if (bound > inherited && isEnough(bound)) return this.#push(box, bound);
    const slopes = this.slopesOver(box);
    if (!slopes) {
      this.offer(middleOfBox(box));
      return this.#pushAll(atlas.split(box), bound);
    }
    const face = faceOf(box, slopes);
    const left = freeAxes(face).length;
    const isShrinking = left < free;
    for (const point of [roughCorner(face, slopes), roughCentre(face, slopes)]) {
      const change = changeFrom(point, face, slopes);
      // The smaller box will give a better bound, unless this one may be enough already.
      if (isShrinking && this.steps > 1 && !isEnough(this.best.value.hi + change.lo)) break;
      bound = Math.max(bound, this.offer(point).add(change).lo);
      if (isShrinking || isEnough(bound)) break;
    }
    if (isShrinking) return this.#push(face, bound);
    const axis = axisToCut(face, (own) => (slopes.get(own) as Interval).wid() * (face.hi[own] - face.lo[own]));
    if (axis === undefined) return this.#pushAll(undefined, bound);
    const ends = [face.lo[axis], face.hi[axis]].map((end) => narrowed(face, axis, end, end));
    this.#pushAll(/* acceptance */ this.#peaksAtEnds(axis, box) ? ends : halves(face, axis), bound);
  }

  /** Goes from corner to corner, while the slopes near the best member lead to a better one. */
  climb(rounds: number): boolean {
    const { whole } = this.#atlas.family;
    for (let round = 0; round < rounds; round++) {
      const { point } = this.best;
      const [lo, hi] = [-1e-7, 1e-7].map((step) =>
        point.map((own, axis) => Math.max(whole.lo[axis], Math.min(whole.hi[axis], own + step))),
      );
      const slopes = this.slopesOver({ lo, hi });
      if (!slopes) return round > 0;
      this.offer(roughCorner(whole, slopes));
      if (this.best.point === point) break;
    }
    return true;
  }
}
