/** The product in plain JavaScript, for where WebAssembly or its memory is missing. */
import type { Engine, Shape, View } from './engine.js';

function multiply(heap: Float64Array, c: View, sign: number, a: View, b: View, { rows, inner, cols }: Shape): void {
  for (let row = 0; row < rows; row++) {
    const from = a.offset + row * a.stride;
    const to = c.offset + row * c.stride;
    let term = 0;
    // Four rows of B at once quarter the traffic on C.
    for (; term + 4 <= inner; term += 4) {
      const [x0, x1, x2, x3] = [heap[from + term], heap[from + term + 1], heap[from + term + 2], heap[from + term + 3]];
      const b0 = b.offset + term * b.stride;
      const [b1, b2, b3] = [b0 + b.stride, b0 + 2 * b.stride, b0 + 3 * b.stride];
      for (let col = 0; col < cols; col++) {
        heap[to + col] +=
          sign * (x0 * heap[b0 + col] + x1 * heap[b1 + col] + x2 * heap[b2 + col] + x3 * heap[b3 + col]);
      }
    }
    for (; term < inner; term++) {
      const x = sign * heap[from + term];
      const b0 = b.offset + term * b.stride;
      for (let col = 0; col < cols; col++) heap[to + col] += x * heap[b0 + col];
    }
  }
}

export function plainEngine(): Engine {
  let heap = new Float64Array(0);
  return {
    reserve(size) {
      try {
        if (heap.length < size) heap = new Float64Array(size);
        return heap;
      } catch {
        return undefined;
      }
    },
    multiply: (c, sign, a, b, shape) => multiply(heap, c, sign, a, b, shape),
    release() {
      heap = new Float64Array(0);
    },
  };
}
