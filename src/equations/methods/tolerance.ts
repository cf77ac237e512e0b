import { checkPositive } from '../../generalized/methods/iterative.js';
import { readReal } from '../../scalar/entry.js';
import { roughRationalLog2 } from '../../scalar/rational.js';

/** Roughly log₂ of a positive parameter, if it is given. */
export function sizeOfParameter(value: unknown, name: string): number | undefined {
  checkPositive(value, name);
  return value === undefined ? undefined : roughRationalLog2(readReal(value).lo);
}
