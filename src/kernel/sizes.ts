/** Bounds on a block of doubles, from one pass over it. See docs/proofs/inverse.md. */
import { isSafe } from '../scalar/rounding.js';
import { sumAbove } from './product.js';
import { ENTRY_WORK, type Block, type Workspace } from './workspace.js';

export interface Sizes {
  /** The largest modulus of an entry; NaN if there is one. */
  readonly largest: number;
  /** At least (1 + u)·‖·‖∞. */
  readonly norm: number;
  /** Whether the rounding error of a product is found exactly, for any of the entries times any other such number. */
  readonly isSplittable: boolean;
}

export type Measured = Block & Sizes;

/** It briefly takes three doubles for each row. */
export function measured(space: Workspace, { offset, stride, rows, cols }: Block): Measured {
  const { heap } = space;
  const sizes = space.briefly(() => space.allocate(rows, 3)).offset;
  space.each('measureRows', rows, ENTRY_WORK * cols, offset, cols, sizes);
  let [sum, largest, least] = [0, 0, Infinity];
  for (let at = sizes; at < sizes + 3 * rows; at += 3) {
    sum = Math.max(sum, heap[at]);
    largest = Math.max(largest, heap[at + 1]);
    least = Math.min(least, heap[at + 2]);
  }
  if (/* refusal */ Number.isNaN(sum)) largest = NaN;
  const isSplittable = largest === 0 || /* acceptance */ (isSafe(least) && /* acceptance */ isSafe(largest));
  return { offset, stride, rows, cols, largest, norm: sumAbove(sum, /* error term */ cols + 1), isSplittable };
}
