/** Long integers in digit planes, times one for each row or column, exactly. See docs/proofs/ball.md. */
import { DigitSums } from './digit-sums.js';
import type { Digits } from './digits.js';
import { ENTRY_WORK, withWorkspace } from './workspace.js';

export type Side = 'rows' | 'cols';

/** A level has at most one product of digits for each plane of the factors, so its sum is far below 2^53. */
export const MOST_SCALING_PLANES = 32;

export function scaleDigits({ count, planes }: Digits, cols: number, factors: Digits, side: Side): Digits {
  if (planes.length === 0 || factors.planes.length === 0) return { count, planes: [] };
  const [rows, length] = [count / cols, planes.length * count + factors.planes.length * factors.count];
  return withWorkspace(Math.ceil(length / 2) + 2 * count, (space) => {
    const block = space.allocate(1, Math.ceil(length / 2));
    const [words, result] = [space.words(block, length), new DigitSums(space, rows, cols)];
    const factorsAt = (level: number): number => planes.length * count + level * factors.count;
    planes.forEach((plane, level) => words.set(plane, level * count));
    factors.planes.forEach((plane, level) => words.set(plane, factorsAt(level)));
    for (let level = 0; level < planes.length + factors.planes.length - 1; level++) {
      for (let j = Math.max(0, level - planes.length + 1); j <= level && j < factors.planes.length; j++) {
        const [plane, own] = [2 * block.offset + (level - j) * count, 2 * block.offset + factorsAt(j)];
        space.each('addScaled', rows, ENTRY_WORK * cols, plane, cols, own, Number(side === 'rows'), result.sums.offset);
      }
      result.takePlane();
    }
    return result.finish();
  });
}
