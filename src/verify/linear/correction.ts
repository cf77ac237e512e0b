/** The last step of the quick proofs: from a first correction to an enclosure. See docs/proofs/inverse.md. */
import { measured } from '../../kernel/sizes.js';
import { ENTRY_WORK, type Block, type Workspace } from '../../kernel/workspace.js';
import { doubles, type Doubles } from '../../matrix/store.js';
import { addUp, divUp, mulUp, subDown } from '../../scalar/rounding.js';

/** The answer is within `radius` of an approximation plus `correction`. */
export interface Correction {
  readonly correction: Block;
  readonly radius: number;
}

/** At least x/(1 − α), for α below one. */
export const overRest = (x: number, alpha: number): number => divUp(x, subDown(1, /* error term */ alpha));

/** Encloses (I − E)⁻¹Y, where ‖E‖∞ ≤ α < 1 and no entry of Y is further than `error` from `correction`. */
export function withRadius(space: Workspace, correction: Block, error: number, alpha: number): Correction {
  const spread = addUp(/* error term */ error, mulUp(alpha, measured(space, correction).largest));
  return { correction, radius: overRest(spread, alpha) };
}

/** It briefly takes room for two matrices. */
export function endsAround(space: Workspace, x: Block, { correction, radius }: Correction): Doubles {
  const { rows, cols } = x;
  return space.briefly(() => {
    const [lo, hi] = [space.allocate(rows, cols), space.allocate(rows, cols)];
    space.each('roundOutward', rows * cols, 4 * ENTRY_WORK, x.offset, correction.offset, radius, lo.offset, hi.offset);
    return doubles(space.copyOf(lo), space.copyOf(hi));
  });
}
