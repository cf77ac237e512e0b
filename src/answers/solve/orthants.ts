/** The solutions of real interval equations inside a box, by linear programmes. See docs/proofs/uncertain.md. */
import { roughMultipliers } from '../../approx/linear-programme.js';
import { checkTime } from '../../kernel/watch.js';
import { Interval } from '../../scalar/interval.js';

type Vector = readonly Interval[];

/** Every solution in the box has factors·x ≤ limit, for some members of these. */
interface Inequality {
  readonly factors: Vector;
  readonly limit: Interval;
}

/** The least of a·x lies above the chord between its ends, since it is concave in x. With one sign of x they agree. */
function chordOf(a: Interval, { lo, hi }: Interval): [slope: Interval, offset: Interval] {
  if (lo >= 0 || hi <= 0) return [new Interval(/* acceptance */ lo >= 0 ? a.lo : a.hi), new Interval(0)];
  const [left, right] = [new Interval(a.hi).mul(lo), new Interval(a.lo).mul(hi)];
  const slope = right.sub(left).div(new Interval(hi).sub(lo));
  return [slope, left.sub(slope.mul(lo))];
}

/** The inequalities of Oettli and Prager. */
function inequalitiesOf(a: readonly Vector[], b: Vector, box: Vector): Inequality[] {
  return a.flatMap((row, i) =>
    [1, -1].map((sign) => {
      const chords = row.map((own, j) => chordOf(own.mul(sign), box[j]));
      return {
        factors: chords.map(([slope]) => slope),
        limit: chords.reduce((rest, [, offset]) => rest.sub(offset), new Interval(b[i].mul(sign).hi)),
      };
    }),
  );
}

/** At most cost·x for every solution in the box, whatever the weights. None of them may be negative. */
function boundFrom(system: readonly Inequality[], weights: Float64Array, cost: Float64Array, box: Vector): number {
  let [reduced, total] = [Array.from(cost, (own) => new Interval(own)), new Interval(0)];
  weights.forEach((weight, k) => {
    if (!(weight > 0 && weight < Infinity)) return;
    reduced = reduced.map((own, j) => own.add(system[k].factors[j].mul(weight)));
    total = total.sub(/* error term */ system[k].limit.mul(weight));
  });
  return reduced.reduce((sum, own, j) => sum.add(own.mul(box[j])), total).lo;
}

/** A smaller box that holds the same solutions. Undefined if there is proved to be none. */
function shrunk(a: readonly Vector[], b: Vector, box: Vector): Vector | undefined {
  const [system, n] = [inequalitiesOf(a, b, box), box.length];
  // The programme sees the box as the unit cube, and each row at the size one.
  const stretched = system.map(({ factors }) => Float64Array.from(factors, (own, j) => own.mid() * box[j].wid()));
  const slacks = system.map(({ factors, limit }) =>
    factors.reduce((rest, own, j) => rest - own.mid() * box[j].lo, limit.mid()),
  );
  const sizes = stretched.map((row, k) => Math.max(...row.map(Math.abs)) || Math.abs(slacks[k]) || 1);
  const [rows, limits] = [
    stretched.map((row, k) => row.map((own) => own / sizes[k])),
    Float64Array.from(slacks, (own, k) => own / sizes[k]),
  ];
  const found: Interval[] = [];
  for (const [j, own] of box.entries()) {
    checkTime();
    const [lo, hi] = [1, -1].map((sign) => {
      const cost = new Float64Array(n).with(j, sign);
      const { weights, isEmpty } = roughMultipliers(rows, limits, cost);
      const unscaled = weights.map((weight, k) => (weight * (isEmpty ? 1 : own.wid())) / sizes[k]);
      if (!isEmpty) return boundFrom(system, unscaled, cost, box);
      return /* acceptance */ boundFrom(system, unscaled, new Float64Array(n), box) > 0 ? Infinity : -Infinity;
    });
    const [from, to] = [Math.max(lo, own.lo), Math.min(-hi, own.hi)];
    if (/* acceptance */ from > to) return undefined;
    found.push(new Interval(from, to));
  }
  return found;
}

/** Roughly the operations that all programmes of one system may take. */
const MOST_WORK = 3e8;

/** Holds every x in the box that solves some member of A·x = b. Undefined if there is proved to be none. */
export function solutionsWithin(a: readonly Vector[], b: Vector, start: Vector): Vector | undefined {
  const [m, n] = [a.length, start.length];
  const [boxes, found] = [[start], [] as Vector[]];
  let left = MOST_WORK / (2e4 + 12 * n * n * n * (m + 2 * n) + 500 * n * (m + n * n));
  for (const given of boxes) {
    const box = left-- >= 1 ? shrunk(a, b, given) : given;
    if (!box) continue;
    // Within one orthant the inequalities are exact.
    const sizes = box.map(({ lo, hi }, j) => Math.min(-lo, hi) * a.reduce((sum, row) => sum + row[j].wid(), 0));
    const j = sizes.indexOf(Math.max(...sizes));
    if (left >= 1 && sizes[j] > 0)
      boxes.push(box.with(j, new Interval(box[j].lo, 0)), box.with(j, new Interval(0, box[j].hi)));
    else if (left >= 1 && given.some(({ lo, hi }, k) => lo < 0 && hi > 0 && (box[k].lo >= 0 || box[k].hi <= 0)))
      boxes.push(box);
    else found.push(box);
  }
  return found.length > 0 ? found.reduce((all, own) => all.map((part, j) => part.convexHull(own[j]))) : undefined;
}
