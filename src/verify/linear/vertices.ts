/** Exact decisions and hulls for real interval data, from members at its corners. See docs/proofs/uncertain.md. */
import { unless } from '../../errors.js';
import { report } from '../../kernel/watch.js';
import { hasIntervals, hull, toExactPoints } from '../../matrix/enclosure.js';
import { range, type Given, type IntervalMode, type Intervals, type Points } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import type { LadderOptions } from '../ladder.js';
import { corner } from '../members.js';
import { solvePoints } from './perturbation.js';
import { singularBetween } from './singular-member.js';

/** Every subset of at most 30 `items`, as a test for membership. Each differs from the last in one item. */
export function* subsets(items: Int32Array): Generator<(item: number) => boolean> {
  // A longer mask would wrap around, and leave subsets out.
  if (/* refusal */ items.length > 30) throw new RangeError('too many subsets');
  for (let mask = 0; mask < 1 << items.length; mask++) {
    const chosen = new Set(items.filter((_, k) => ((mask ^ (mask >> 1)) >> k) & 1));
    yield (item) => chosen.has(item);
  }
}

/** Whether two matrices that differ in one row or column are proved to have determinants of one strict sign. */
export function keepsSign(from: Points, to: Points, options: LadderOptions): boolean {
  const change = toExactPoints(to).sub(toExactPoints(from)).to(interval);
  // For a change of rank one, the quotient of the determinants is 1 + tr(from⁻¹·change).
  const inverse = unless(['SINGULAR', 'OUT_OF_RANGE'], () => solvePoints(from, undefined, interval, options));
  return inverse !== undefined && inverse.to(interval).mul(change).trace().lo > -1;
}

/** The vertex systems (mid A − Y·rad A·Z)·X = mid B + Y·rad B, for diagonal matrices of signs Y and Z. */
export class Vertices {
  readonly #a: Given;
  readonly #b?: Given;
  /** The signs that matter. */
  readonly #rows: Int32Array;
  readonly #cols: Int32Array;

  constructor(a: Given, b?: Given) {
    const isWide = (matrix?: Given): boolean => matrix !== undefined && hasIntervals(matrix);
    this.#a = a;
    this.#b = b;
    this.#rows = range(0, a.rows).filter((i) => isWide(a.row(i)) || /* refusal */ isWide(b?.row(i)));
    // Negating both Y and Z changes only B, so for a point B one sign is free.
    const hasFreeSign = /* acceptance */ !isWide(b);
    this.#cols = range(0, a.cols)
      .filter((j) => /* refusal */ isWide(a.column(j)))
      .subarray(hasFreeSign ? 1 : 0);
  }

  /** There are 2 to this power of them. */
  get signs(): number {
    return this.#rows.length + this.#cols.length;
  }

  *#systems(stage: string): Generator<[Points, Points | undefined]> {
    const n = this.#a.rows;
    let done = 0;
    for (const isUp of subsets(Int32Array.of(...this.#cols.map((j) => n + j), ...this.#rows))) {
      report(stage, done++ / (1 << this.signs));
      yield [corner(this.#a, (i, j) => isUp(i) !== isUp(n + j)), this.#b && corner(this.#b, isUp)];
    }
  }

  /**
   * The centre must be regular, since a lone vertex is not checked.
   * @throws NoSolutionError with a singular member, unless all the determinants have one strict sign.
   */
  requireRegular(options: LadderOptions): void {
    let last: Points | undefined;
    for (const [a] of this.#systems('checking vertices')) {
      const singular = last && /* refusal */ !keepsSign(last, a, options) && singularBetween(last, a, range(0, a.rows));
      if (singular) throw singular;
      last = a;
    }
  }

  /** The hull of all members' answers, for a regular A, with ends that are tight in the mode. */
  hull(mode: IntervalMode, options: LadderOptions): Intervals {
    let found: Intervals | undefined;
    for (const [a, b] of this.#systems('solving at vertices')) {
      const x = solvePoints(a, b, mode, options);
      found = found ? hull(found, x) : x;
    }
    return found as Intervals;
  }
}
