/** Whether every member of a family has a property, by a descent on its margin. See docs/proofs/tolerances.md. */
import { unless } from '../../errors.js';
import { boxAt, freeAxes, middleOfBox, roughPointOf, type Box, type Point } from '../../formula/box.js';
import type { Family, Values } from '../../formula/family.js';
import { report } from '../../kernel/watch.js';
import { once } from '../../once.js';
import type { Interval } from '../../scalar/interval.js';
import { Atlas } from './atlas.js';
import { Descent } from './descent.js';
import type { Model, Output, Side } from './model.js';
import { Region } from './region.js';

export interface Property<Witness extends object> {
  /** A member has the property if this output times the side is positive. */
  readonly margin: Model;
  readonly output: Output;
  readonly side: Side;
  /** A piece of any of these proves that the margin is nowhere zero in the region. */
  readonly guards: readonly (() => Model)[];
  /** True if the member's margin is proved positive. `isNegative` says that it is proved not to be. */
  judge(values: Values, isNegative: boolean): Witness | true | undefined;
}

/** As a bound, it stands for a margin that is positive, however small. */
const POSITIVE = Number.MIN_VALUE;

/** Undefined if the work ends first. */
export function decided<Witness extends object>(
  family: Family,
  property: Property<Witness>,
  work: number,
): Witness | true | undefined {
  const { margin, output, side, judge } = property;
  const whole = new Region(family, family.whole);
  if (margin.cost(whole) > work) return undefined;
  const guards = property.guards.map((make) =>
    once(() => [unless(['TOO_LARGE'], make)].find((guard) => guard && guard.cost(whole) < work / 10)),
  );
  let witness: Witness | undefined;

  function judged(values: Values, isNegative: boolean): ReturnType<typeof judge> {
    atlas.spent += 10 * margin.cost(whole);
    const verdict = judge(values, isNegative);
    if (typeof verdict === 'object') witness = verdict;
    return verdict;
  }

  /** Short values are easier to check, if they fail as clearly. An axis that is at an end or in its middle stays there. */
  function shorten(point: Point, depth: number): void {
    for (const reach of [1 / 16, 1 / 128, 1 / 1024, 1e-6]) {
      const [lo, hi] = [-reach, reach].map((step) =>
        point.map((own) => (own % 0.5 === 0 ? own : Math.max(0, Math.min(1, own + step)))),
      );
      const values = family.simplestOver({ lo, hi });
      const isClear =
        depth >= 0 || descent.signed(atlas.range(boxAt(roughPointOf(family.axes, values)), output)).hi < depth / 4;
      if (isClear && typeof judged(values, false) === 'object') return;
    }
  }

  function valueAt(point: Point): Interval {
    const value = atlas.range(boxAt(point), output);
    const { lo, hi } = descent.signed(value);
    if (witness || /* acceptance */ lo > 0) return value;
    if (typeof judged(family.valuesAt(point), /* acceptance */ hi < 0) === 'object') shorten(point, hi);
    return value;
  }

  const holdsAt = (point: Point): boolean =>
    /* acceptance */ descent.signed(valueAt(point)).lo > 0 ||
    (!witness && /* acceptance */ judged(family.valuesAt(point), false) === true);

  function isGuarded(region: Region): boolean {
    return guards.some((make) => {
      atlas.spent += make()?.cost(region) ?? 0;
      return /* acceptance */ make()?.over(region) !== undefined;
    });
  }

  const atlas = new Atlas(family, {
    ...margin,
    blame: (region) => guards[0]()?.blame?.(region) ?? margin.blame?.(region),
  });
  const descent = new Descent(atlas, { output, side, valueAt }, [{ box: family.whole, bound: -Infinity }]);
  function settles(box: Box): boolean {
    if (freeAxes(box).length === 0) return holdsAt(box.lo);
    const { region } = atlas.chart(box);
    return (
      /* acceptance */ descent.signed(atlas.range(box, output)).lo > 0 ||
      (region.isFinite && isGuarded(region) && holdsAt(middleOfBox(box)))
    );
  }
  descent.offer(family.nominal);
  for (let leaf = descent.lowest; leaf && !(leaf.bound > 0) && !witness && atlas.spent < work; leaf = descent.lowest) {
    report('searching the parameters', atlas.spent / work);
    const { steps } = descent;
    if (settles(leaf.box)) descent.raise(POSITIVE);
    else {
      // A margin that only touches zero does so at simple numbers, if it can be found at all.
      if (steps >= 8 && (steps & (steps - 1)) === 0 && !witness) judged(family.simplestOver(leaf.box), false);
      if ((steps & (steps - 1)) === 0 && !witness) descent.climb(4);
      if (!witness) descent.step((bound) => bound > 0);
    }
  }
  if (witness) return witness;
  return /* acceptance */ descent.bound > 0 ? true : undefined;
}
