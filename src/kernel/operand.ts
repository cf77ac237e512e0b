/** The data of a quick proof, inside a workspace. */
import type { TwoDoubles } from '../scalar/two-doubles.js';
import { measured, type Measured } from './sizes.js';
import type { Block, Workspace } from './workspace.js';

/** The block and its sizes are those of the high parts. */
export interface Operand extends Measured {
  readonly low?: Block;
}

export function loadOperand(space: Workspace, { high, low }: TwoDoubles, rows: number, cols: number): Operand {
  const block = measured(space, space.load(high, rows, cols));
  return low ? { ...block, low: space.load(low, rows, cols) } : block;
}
