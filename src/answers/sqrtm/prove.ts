/** See docs/proofs/functions.md. */
import { toExactPoints } from '../../matrix/enclosure.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import type { Points } from '../../matrix/roles.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { inMode, proved, type RungIn } from '../../verify/enclosure.js';
import { lifted, principalRoot, withExcess } from '../../verify/function/principal-root.js';
import type { Context } from '../../verify/function/square-root.js';

export function prove(points: Points, context: Context, isExtended: boolean = false): RungIn {
  if (isZeroMatrix(points)) return (mode) => () => inMode(toExactPoints(points), mode);
  const { regular, excess } = lifted(points, isExtended);
  const root = principalRoot(regular, withExcess(context, excess));
  if (!excess) return root;
  return (mode) => (bits) => {
    const found = root(intervalModeOf(mode, 'exact'))(bits);
    return found && proved(found.sub(excess).to(mode));
  };
}
