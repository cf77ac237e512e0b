/** Sets of reals as two doubles, on which `Interval` is built. Any pair with no real number between is empty. */
import type { Bounds } from './bounds.js';
import type { Ends, Grid } from './grid.js';
import { fromDouble, toDouble } from './round-rational.js';

export const NOTHING: Ends = { lo: Infinity, hi: -Infinity };
export const EVERYTHING: Ends = { lo: -Infinity, hi: Infinity };

export const DOUBLES: Grid<number> = { bits: 53, round: toDouble, isBelow: (a, b) => a < b };

export function only(x: number): Ends {
  return { lo: x, hi: x };
}

export function negated({ lo, hi }: Ends): Ends {
  return { lo: -hi, hi: -lo };
}

export function clipped(x: Ends, lo: number, hi: number): Ends {
  return { lo: Math.max(x.lo, lo), hi: Math.min(x.hi, hi) };
}

export function hull(a: Ends, b: Ends): Ends {
  return { lo: Math.min(a.lo, b.lo), hi: Math.max(a.hi, b.hi) };
}

/** Nonempty and bounded. */
export function isCommon({ lo, hi }: Ends): boolean {
  return Number.isFinite(lo) && Number.isFinite(hi);
}

/** For finite ends. */
export function exactBounds({ lo, hi }: Ends): Bounds {
  return { lo: fromDouble(lo), hi: fromDouble(hi) };
}

export function outward({ lo, hi }: Bounds): Ends {
  return { lo: toDouble(lo, 'down'), hi: toDouble(hi, 'up') };
}

/** The range of an increasing function, given ends around its value or limit at any point. */
export function rising(x: Ends, at: (end: number) => Ends): Ends {
  if (x.lo > x.hi) return NOTHING;
  return x.lo === x.hi ? at(x.lo) : { lo: at(x.lo).lo, hi: at(x.hi).hi };
}

export function falling(x: Ends, at: (end: number) => Ends): Ends {
  return rising(negated(x), (end) => at(-end));
}

/** The hull of the values at the corners of the box x × y. */
export function overCorners(x: Ends, y: Ends, at: (a: number, b: number) => Ends): Ends {
  let range = NOTHING;
  if (x.lo > x.hi || y.lo > y.hi) return range;
  for (const a of new Set([x.lo, x.hi])) for (const b of new Set([y.lo, y.hi])) range = hull(range, at(a, b));
  return range;
}
