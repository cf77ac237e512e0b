/** Finding a built-in mode by its format. */
import { LOG2_OF_TEN } from '../../scalar/round-rational.js';
import type { Format } from '../format.js';
import { backendOf, formatOf, type Mode } from '../mode.js';
import { isPointStore, partsOf, type Store } from '../store.js';
import { complex } from './complex.js';
import { float } from './float.js';
import { interval } from './interval.js';
import { decimalMode, exact, exactInterval } from './rational.js';

export function modeFor({ encloses, precision }: Format, isComplex: boolean): Mode<unknown> {
  const mode: Mode<unknown> =
    precision === 'binary64'
      ? [float, interval][Number(encloses)]
      : precision === 'exact'
        ? [exact, exactInterval][Number(encloses)]
        : decimalMode(precision, encloses);
  return isComplex ? complex(mode) : mode;
}

export function isComplexMode<T>(mode: Mode<T>): boolean {
  return backendOf(mode).part !== undefined;
}

/** The built-in mode that differs from `mode` only in the given respects. */
export function variantOf<T>(mode: Mode<T>, change: Partial<Format>): Mode<unknown> {
  return modeFor({ ...formatOf(mode), ...change }, isComplexMode(mode));
}

/** The decimal mode of the same kind as `mode` that has at least this many bits. */
export function modeWithBits<T>(mode: Mode<T>, bits: number): Mode<unknown> {
  return variantOf(mode, { precision: Math.ceil(bits / LOG2_OF_TEN) + 1 });
}

export function realModeOf<T>(mode: Mode<T>): Mode<unknown> {
  return backendOf(mode).part ?? mode;
}

/** The cheapest mode that holds these numbers as they are. */
export function naturalMode(store: Store): Mode<unknown> {
  const precision = partsOf(store).every((part) => part.kind === 'doubles') ? 'binary64' : 'exact';
  return modeFor({ encloses: !isPointStore(store), precision }, store.kind === 'pair');
}
