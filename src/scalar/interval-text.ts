/** What IEEE 1788 adds to the text of a matrix entry: empty and unbounded sets, and the exact hexadecimal form. */
import { InputError } from '../errors.js';
import { exponentOf, timesPowerOfTwo } from './binary64.js';
import { point } from './bounds.js';
import { EVERYTHING, NOTHING, only, outward } from './ends.js';
import { readReal } from './entry.js';
import type { Ends } from './grid.js';
import { quoted, tryRational } from './parse.js';

const PAIR = /^\[([^,]*),([^,]*)\]$/;
const INFINITE_END = /^([+-]?)inf(?:inity)?$/;
const INFINITE_RADIUS = /^([^?]*)\?\?([ud]?)(e[+-]?\d+)?$/;

export interface Literal extends Ends {
  /** Whether the text itself says so: an end that overflows does not count. */
  readonly isUnbounded?: boolean;
}

function readEnd(text: string, omitted: number): Ends | undefined {
  if (text === '') return only(omitted);
  const infinite = INFINITE_END.exec(text);
  if (infinite) return only(infinite[1] === '-' ? -Infinity : Infinity);
  const value = tryRational(text);
  return value && outward(point(value));
}

/** The tightest ends around an interval literal without a decoration. */
export function readLiteral(written: string): Literal {
  const text = written.trim().toLowerCase().replaceAll('−', '-');
  if (/^\[\s*(empty\s*)?\]$/.test(text)) return NOTHING;
  if (/^\[\s*entire\s*\]$/.test(text)) return { ...EVERYTHING, isUnbounded: true };
  const uncertain = INFINITE_RADIUS.exec(text);
  if (uncertain && tryRational(uncertain[1])) {
    const [, digits, side, power = ''] = uncertain;
    const { lo, hi } = outward(readReal(`${digits}?0${power}`));
    return { lo: side === 'u' ? lo : -Infinity, hi: side === 'd' ? hi : Infinity, isUnbounded: true };
  }
  const pair = PAIR.exec(text);
  const lower = pair && readEnd(pair[1].trim(), -Infinity);
  const upper = pair && readEnd(pair[2].trim(), Infinity);
  if (!lower || !upper) return outward(readReal(written));
  // As in IEEE 1788, the order of two ends between the same neighbouring doubles is not looked at.
  if (lower.lo > upper.lo || lower.hi > upper.hi || lower.lo === Infinity || upper.hi === -Infinity) {
    throw new InputError(`an interval needs lo ≤ hi with a real number between them, but got ${quoted(written)}`);
  }
  return { lo: lower.lo, hi: upper.hi, isUnbounded: lower.hi === -Infinity || upper.lo === Infinity };
}

export function printHexadecimal(x: number): string {
  if (x === 0 || !Number.isFinite(x)) return String(x);
  const exponent = exponentOf(x);
  // Through BigInt, whose digits the language fixes.
  const digits = BigInt(timesPowerOfTwo(Math.abs(x), 52 - exponent)).toString(16);
  return `${x < 0 ? '-' : ''}0x${`1.${digits.slice(1)}`.replace(/\.?0*$/, '')}p${exponent}`;
}
