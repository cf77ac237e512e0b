/** Sums and sizes of long integers in digit planes, by the engine's routines. See docs/proofs/ball.md. */
import { DIGIT_BITS, isZeroPlane, trimmed, type Digits } from './digits.js';
import { largestDouble } from './product.js';
import { withWorkspace } from './workspace.js';

/** sign·digits·2^shift, with shift ≥ 0. */
export interface Term {
  readonly digits: Digits;
  readonly shift: number;
  readonly sign: 1 | -1;
}

/** The sum of one or two terms. */
export function sumDigits(count: number, terms: readonly Term[]): Digits {
  const lowest = (term: Term): number => Math.floor(term.shift / DIGIT_BITS);
  const levels = Math.max(...terms.map((term) => lowest(term) + term.digits.planes.length));
  // In words, with room for the lanes past the end.
  const length = 4 * Math.ceil(count / 4);
  return withWorkspace(1.5 * length, (space) => {
    const block = space.allocate(3, length / 2);
    const [x, words] = [2 * block.offset, space.words(block, 3 * length)];
    const carries = words.subarray(2 * length, 2 * length + count).fill(0);
    const planes: Int32Array[] = [];
    for (let level = 0, carrying = false; level < levels || (carrying && !isZeroPlane(carries)); level++) {
      const planeOf = (term: Term): Int32Array => term.digits.planes[level - lowest(term)];
      const [first, second]: (Term | undefined)[] = terms.filter(planeOf);
      const [xShift, yShift] = [(first?.shift ?? 0) % DIGIT_BITS, (second?.shift ?? 0) % DIGIT_BITS];
      if (!carrying && !second && first?.sign === 1 && xShift === 0) {
        planes.push(planeOf(first));
        continue;
      }
      if (first) words.set(planeOf(first));
      if (second) words.set(planeOf(second), length);
      space.core.combinePlanes(
        count,
        x,
        first?.sign ?? 0,
        xShift,
        x + length,
        second?.sign ?? 0,
        yShift,
        x + 2 * length,
      );
      planes.push(words.slice(0, count));
      carrying = true;
    }
    return trimmed(count, planes);
  });
}

/** Of the entries |weight·upper + lower| + slack: the largest, and the largest rounded sums of a row and of a column. */
export function measurePlanes(
  upper: Int32Array,
  weight: number,
  lower: Int32Array,
  slack: number,
  cols: number,
): Record<'entry' | 'row' | 'column', number> {
  const count = upper.length;
  return withWorkspace(count + cols + 2, (space) => {
    const [both, { offset }] = [space.allocate(1, count), space.zeros(1, cols + 2)];
    const [words, { heap }] = [space.words(both, 2 * count), space];
    words.set(upper);
    words.set(lower, count);
    space.core.measurePlanes(2 * both.offset, weight, 2 * both.offset + count, slack, count / cols, cols, offset);
    return {
      entry: heap[offset + cols],
      row: heap[offset + cols + 1],
      column: largestDouble(heap.subarray(offset, offset + cols)),
    };
  });
}
