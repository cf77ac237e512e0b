/** Narrows the gap between the outer and the inner range of every output. See docs/proofs/tolerances.md. */
import { boxAt, type Point } from '../../formula/box.js';
import { report } from '../../kernel/watch.js';
import { once } from '../../once.js';
import { Interval } from '../../scalar/interval.js';
import { divUp, subDown, subUp } from '../../scalar/rounding.js';
import type { Atlas } from './atlas.js';
import { hullOf, type Patch } from './cover.js';
import { Descent } from './descent.js';
import type { Output } from './model.js';

/** An output that is not seen to move counts as constant once it is pinned to this share of its scale. */
const negligibleFor = (excess: number): number => Math.max(1e-13, Math.min(1e-6, 1e-4 * excess));
/** Such outputs may use this share of the work, since their gap never closes. */
const CONSTANT_SHARE = 0.2;
/** A value from the model will do, if it is narrower than this share of the range. */
const COARSE = 1e-5;
/** The search aims at this share of the excess that is asked for, so as to end clearly below it. */
const AIM = 0.9;
/** The most work for making the inner ends tight. */
const POLISH_WORK = 3e8;

/** The tight answer of one member, by output. */
export type Tight = (point: Point) => readonly Interval[];

/** Both ends of one output. */
export class Span {
  readonly output: Output;
  readonly ends: readonly [least: Descent, largest: Descent];
  readonly negligible: number;

  constructor(atlas: Atlas, output: Output, patches: readonly Patch[], tight: Tight, target: number) {
    this.negligible = negligibleFor(target);
    const whole = hullOf(patches, output);
    const isConstant = whole.lo === whole.hi || /* acceptance */ atlas.model.isConstant?.(output);
    const { nominal } = atlas.family;
    function valueAt(point: Point): Interval {
      const near = point === nominal ? Interval.ENTIRE : atlas.range(boxAt(point), output);
      return near.wid() <= COARSE * whole.wid() ? near : tight(point)[output].intersection(whole);
    }
    const [least, largest] = ([1, -1] as const).map((side) => {
      const leaves = patches.map(({ box, ranges }) => ({
        box,
        bound: side > 0 ? ranges[output].lo : -ranges[output].hi,
      }));
      const descent = new Descent(atlas, { output, side, valueAt }, leaves);
      if (isConstant) descent.fix();
      else descent.offer(nominal);
      return descent;
    });
    [this.output, this.ends] = [output, [least, largest]];
  }

  get outer(): Interval {
    return new Interval(this.ends[0].bound, -this.ends[1].bound);
  }

  /** Some member is at most `lo`, and some member is at least `hi`. */
  get inner(): { lo: number; hi: number } {
    return { lo: this.ends[0].best.value.hi, hi: 0 - this.ends[1].best.value.hi };
  }

  /** At most the width of the true range. */
  get reached(): number {
    return Math.max(0, subDown(this.inner.hi, this.inner.lo));
  }

  /** `scale` is the widest range of any output. */
  excess(scale: number, { lo, hi }: { lo: number; hi: number } = this.outer): number {
    const [width, { reached }] = [subUp(hi, lo), this];
    if (reached > 0) return Math.max(0, subUp(divUp(width, reached), 1));
    return /* acceptance */ width <= this.negligible * Math.max(scale, Math.abs(lo)) ? 0 : Infinity;
  }
}

export const scaleOf = (spans: readonly Span[]): number =>
  spans.reduce((most, { reached }) => Math.max(most, reached), 0);

/** For each axis, every output at both its ends with the other axes in their middle. */
export function oneAtATime({ family }: Atlas, valuesAt: (point: Point) => readonly Interval[]): Float64Array[][] {
  return family.termsOfAxis.map((terms, axis) =>
    [0, 1].map((end) =>
      Float64Array.from(valuesAt(family.nominal.with(axis, terms.length > 0 ? end : 0.5)), (own) => own.mid()),
    ),
  );
}

export interface SharpenJob {
  readonly excess: number;
  readonly work: number;
  readonly tight: Tight;
  /** Roughly the work of one tight answer. */
  readonly tightCost: number;
}

/** A first inner range for each output. Without slopes, differences show the way. */
function start(atlas: Atlas, spans: readonly Span[], { work, tight, tightCost }: SharpenJob): void {
  const { whole } = atlas.family;
  const table = once(() => (2 * whole.lo.length * tightCost < work / 4 ? oneAtATime(atlas, tight) : undefined));
  for (const end of spans.flatMap(({ ends }) => ends)) {
    if (atlas.spent >= work) return;
    if (!end.next || end.climb(1)) continue;
    const { output, side } = end.goal;
    const corner = table()?.map(
      ([low, high], axis) => (side * (high[output] - low[output]) < 0 ? whole.hi : whole.lo)[axis],
    );
    for (const point of corner ? [Float64Array.from(corner)] : [whole.lo, whole.hi]) end.offer(point);
  }
}

/** Symmetry may hide a movement from the middle and the corners, but hardly from points without a pattern. */
function probe({ family, model }: Atlas, span: Span): void {
  const { lo, hi } = family.whole;
  for (const seed of [2.5, 77.5, 311.5]) {
    const point = lo.map((end, axis) => end + (hi[axis] - end) * ((Math.sqrt(axis + seed) * 1000) % 1));
    if (span.reached === 0) for (const end of span.ends) end.offer(point);
  }
  if (span.reached === 0 && /* acceptance */ model.cancels?.(span.output)) for (const end of span.ends) end.fix();
}

/** One step on the end that has the wider gap. False if there is nothing to gain. */
function advance(span: Span, scale: number, target: number): boolean {
  const gapOf = ({ best, bound }: Descent): number => best.value.hi - bound;
  const [end] = span.ends.filter(({ next }) => next).sort((a, b) => gapOf(b) - gapOf(a));
  if (!end || span.excess(scale) <= target) return false;
  // After 4, 8, 16 and so on steps, the inner end may be what is wrong.
  if (end.steps >= 4 && (end.steps & (end.steps - 1)) === 0) end.climb(4);
  end.step((bound) => end.best.value.hi - bound <= (target / 2) * span.reached);
  return true;
}

/** The outputs take turns, so that a hard one does not starve the others. */
export function sharpen(atlas: Atlas, spans: readonly Span[], job: SharpenJob): void {
  const { excess, work, tight, tightCost } = job;
  start(atlas, spans, job);
  for (const span of spans)
    if (atlas.spent < work && span.reached === 0 && span.ends.some(({ next }) => next)) probe(atlas, span);
  let onConstants = 0;
  for (let open = spans; open.length > 0 && atlas.spent < work;) {
    report('sharpening', Math.max(atlas.spent / work, 1 - open.length / spans.length));
    const scale = scaleOf(spans);
    open = open.filter((span) => {
      const [before, seemsConstant] = [atlas.spent, span.reached === 0];
      if (before >= work || (seemsConstant && onConstants > CONSTANT_SHARE * work)) return false;
      const goesOn = advance(span, scale, AIM * excess);
      if (seemsConstant) onConstants += atlas.spent - before;
      return goesOn;
    });
  }
  const ends = spans.flatMap((span) => (span.reached > 0 ? span.ends : []));
  if (ends.length * tightCost > Math.min(POLISH_WORK, work)) return;
  for (const end of ends) {
    const { point, value } = end.best;
    end.best = { point, value: value.intersection(end.signed(tight(point)[end.goal.output])) };
  }
}
