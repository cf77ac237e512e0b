/** The engine in plain JavaScript, for where WebAssembly or its memory is missing. */
import { CORE } from './core-set.js';
import type { Engine, Multiply, Routine } from './engine.js';
import { attach } from './routines/machine.js';
import { checkTime } from './watch.js';

/** Adds sign·x·B to a row of C. */
function addRow(
  heap: Float64Array,
  c: number,
  sign: number,
  x: number,
  b: number,
  stride: number,
  inner: number,
  cols: number,
): void {
  let term = 0;
  // Four rows of B at once quarter the traffic on C.
  for (; term + 4 <= inner; term += 4) {
    const [x0, x1, x2, x3] = [heap[x + term], heap[x + term + 1], heap[x + term + 2], heap[x + term + 3]];
    const b0 = b + term * stride;
    const [b1, b2, b3] = [b0 + stride, b0 + 2 * stride, b0 + 3 * stride];
    for (let col = 0; col < cols; col++)
      heap[c + col] += sign * (x0 * heap[b0 + col] + x1 * heap[b1 + col] + x2 * heap[b2 + col] + x3 * heap[b3 + col]);
  }
  for (; term < inner; term++) {
    const [factor, row] = [sign * heap[x + term], b + term * stride];
    for (let col = 0; col < cols; col++) heap[c + col] += factor * heap[row + col];
  }
}

export function plainEngine(): Engine {
  let heap = new Float64Array(0);
  const multiply: Multiply = (c, cStride, update, a, aStride, b, bStride, rows, inner, cols) => {
    for (let row = 0; row < rows; row++, c += cStride) {
      if (row % 64 === 0) {
        checkTime();
        // The listener may have used another engine.
        attach(heap, multiply);
      }
      if (update === 0) heap.fill(0, c, c + cols);
      addRow(heap, c, update || 1, a + row * aStride, b, bStride, inner, cols);
    }
  };
  const routines: Engine['routines'] = (set) => (attach(heap, multiply), set.plain);
  return {
    name: 'js',
    threads: 1,
    start: 0,
    reserve(size) {
      try {
        if (heap.length < size) heap = new Float64Array(size);
        return heap;
      } catch {
        return undefined;
      }
    },
    multiply,
    routines,
    share: (name, count, _, numbers) => void (routines(CORE)[name] as Routine)(0, count, ...numbers),
    release() {
      heap = new Float64Array(0);
      attach(heap, multiply);
    },
  };
}
