/** The decorations of IEEE 1788: their order, their text, and which one a single step earns. */
import type { Ends } from './grid.js';
import { readLiteral } from './interval-text.js';
import { Interval } from './interval.js';
import { crossesCut } from './ranges.js';

/**
 * What is proved of every step that led to an interval, from most to least: bounded and continuous (`com`), continuous
 * on its input (`dac`), defined (`def`), nothing (`trv`). `ill` marks NaI, "not an interval".
 */
export type Decoration = 'com' | 'dac' | 'def' | 'trv' | 'ill';

export const WEAKEST_FIRST: readonly Decoration[] = ['ill', 'trv', 'def', 'dac', 'com'];

export function weaker(a: Decoration, b: Decoration): Decoration {
  return WEAKEST_FIRST.indexOf(a) < WEAKEST_FIRST.indexOf(b) ? a : b;
}

export function strongestFor(x: Interval): Decoration {
  return x.isEmpty() ? 'trv' : x.isCommonInterval() ? 'com' : 'dac';
}

/** For a function that is continuous wherever it is defined. */
export function definedIf(isInDomain: boolean): Decoration {
  return isInDomain ? 'com' : 'trv';
}

/** A step function that is constant on x can jump only at an end of x, and is then continuous on x alone. */
export function stepDecoration(range: Interval, x: Ends, isJump: (end: number) => boolean): Decoration {
  if (!range.isSingleton()) return 'def';
  return isJump(x.lo) || isJump(x.hi) ? 'dac' : 'com';
}

export function isTie(x: number): boolean {
  return Math.abs(x % 1) === 0.5;
}

export function angleDecoration(y: Ends, x: Ends): Decoration {
  if (y.lo <= 0 && y.hi >= 0 && x.lo <= 0 && x.hi >= 0) return 'trv';
  if (crossesCut(y, x)) return 'def';
  return y.lo === 0 && x.lo < 0 ? 'dac' : 'com';
}

/** Text that claims more than its interval can carry is `ill`. An end that only overflows lowers `com` to `dac`. */
export function readDecorated(text: string): [Interval, Decoration] {
  const suffix = /_(com|dac|def|trv)\s*$/i.exec(text);
  if (!suffix) return [Interval.from(text), 'com'];
  const claim = suffix[1].toLowerCase() as Decoration;
  const { lo, hi, isUnbounded } = readLiteral(text.slice(0, suffix.index));
  if (lo > hi) return [Interval.EMPTY, claim === 'trv' ? claim : 'ill'];
  return [new Interval(lo, hi), claim === 'com' && isUnbounded ? 'ill' : claim];
}
