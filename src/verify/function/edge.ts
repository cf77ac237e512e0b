/** Exponentials and powers, which soon leave the range of any mode. */
import { hasCode, LimitError } from '../../errors.js';
import { isBoundedMatrix } from '../../matrix/enclosure.js';
import { formatOf } from '../../matrix/mode.js';
import type { AnyMode } from '../../matrix/roles.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { MAX_DECIMAL_EXPONENT } from '../../scalar/limits.js';
import { LOG2_OF_TEN } from '../../scalar/round-rational.js';
import { inMode, type Enclosure, type Result, type RungIn } from '../enclosure.js';

/** The decimal modes end at 2 to plus or minus this power. */
export const EDGE_BITS = /* @__PURE__ */ Math.floor((MAX_DECIMAL_EXPONENT - 1) * LOG2_OF_TEN);
/** No hump on the way to an answer within the limits is as high as 2 to this power. */
export const HIGHEST_HUMP = 1e12;

export const pastTheEdge = (advice: string): LimitError =>
  new LimitError(`the exponent of the answer is past the limit of ±100,000; ${advice}`, 'EXPONENT_TOO_LARGE');

/** An answer that falls below the doubles is returned as such, and not refused. `solve` must `watch` its rungs. */
export function downToTheEdge(
  mode: AnyMode,
  advice: string,
  solve: (watch: (rungIn: RungIn) => RungIn) => Result,
): Result {
  let last: Enclosure | undefined;
  const watch =
    (rungIn: RungIn): RungIn =>
    (own) =>
    (bits) => {
      last = rungIn(own)(bits);
      const size = last && formatOf(mode).precision !== 'binary64' ? roughLog2Max(last) : 0;
      if (size > -Infinity && size < 1 - EDGE_BITS) throw pastTheEdge(advice);
      return last;
    };
  try {
    return solve(watch);
  } catch (error) {
    if (!(hasCode(error, 'OUT_OF_RANGE') && last && isBoundedMatrix(last))) throw error;
    return inMode(last, mode);
  }
}
