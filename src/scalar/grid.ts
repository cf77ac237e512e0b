/** From bounds at any precision to the ends of a binary64 or decimal interval. See docs/proofs/elementary.md. */
import * as B from './bounds.js';
import type { Bounds } from './bounds.js';
import { quadrant, sine } from './elementary.js';
import type { Direction } from './integer.js';
import { withinLimit } from './limits.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';

/** The numbers that may be ends. `bits` is about their length, and only chooses the first precision to try. */
export interface Grid<T> {
  readonly bits: number;
  round(x: Rational, direction: Direction): T;
  isBelow(a: T, b: T): boolean;
}

export interface Ends<T = number> {
  readonly lo: T;
  readonly hi: T;
}

const GUARD_BITS = 27;
/** From this precision on, a value that cannot be told from a grid number gets both of that number's neighbours. */
const PATIENCE_BITS = 4096;

/** Ends around one real number, each at most one step outside the tightest. `enclose` must close in on that number. */
export function onGrid<T>(grid: Grid<T>, enclose: (bits: number) => Bounds | undefined): Ends<T> {
  for (let bits = grid.bits + GUARD_BITS; ; bits *= 2) {
    const bounds = withinLimit(() => enclose(bits));
    if (!bounds) continue;
    const [first, last] = [grid.round(bounds.lo, 'up'), grid.round(bounds.hi, 'down')];
    // No grid number is within the bounds, so these two are neighbours, one on each side.
    if (/* acceptance */ grid.isBelow(last, first)) return { lo: last, hi: first };
    const holdsOne = /* acceptance */ !grid.isBelow(first, last);
    if (holdsOne && (bits >= PATIENCE_BITS || /* acceptance */ B.isPoint(bounds))) {
      return { lo: grid.round(bounds.lo, 'down'), hi: grid.round(bounds.hi, 'up') };
    }
  }
}

/** The residues modulo 4 of the integers k with lo < k·π/2 ≤ hi. */
export function quarterTurns(x: Bounds): number[] {
  if (/* acceptance */ B.isPoint(x)) return [];
  // Wider than 2π: no need for the digits of π that huge ends would take.
  if (Q.compare(B.width(x), /* error term */ Q.ratio(7n)) >= 0) return [0, 1, 2, 3];
  const residues: number[] = [];
  for (let k = quadrant(x.lo) + 1n, last = quadrant(x.hi); k <= last; k++) residues.push(Number(k & 3n));
  return residues;
}

/** The range of sin(t + quarters·π/2) over x: the sine for 0, the cosine for 1. */
export function sineRange<T>(grid: Grid<T>, x: Bounds, quarters: 0 | 1): Ends<T> {
  const turns = quarterTurns(x);
  const [hasTrough, hasCrest] = [
    /* refusal */ turns.includes(3 - quarters),
    /* refusal */ turns.includes(1 - quarters),
  ];
  const [bottom, top] = [grid.round(Q.neg(Q.ONE), 'down'), grid.round(Q.ONE, 'up')];
  if (hasTrough && hasCrest) return { lo: bottom, hi: top };
  const at = (end: Rational): Ends<T> => onGrid(grid, (bits) => sine(end, BigInt(quarters), bits));
  const left = at(x.lo);
  const right = B.isPoint(x) ? left : at(x.hi);
  const lo = grid.isBelow(left.lo, right.lo) ? left.lo : right.lo;
  const hi = grid.isBelow(left.hi, right.hi) ? right.hi : left.hi;
  return {
    lo: hasTrough || grid.isBelow(lo, bottom) ? bottom : lo,
    hi: hasCrest || grid.isBelow(top, hi) ? top : hi,
  };
}
