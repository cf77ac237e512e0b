/** One-sided Jacobi rotations on doubles. */
import { dotAt } from './product.js';
import { checkTime } from './watch.js';

export const MOST_SWEEPS = 60;
/** A row whose square is below this has lost its direction to underflow. */
const VANISHING = 1e-290;

function rotate(values: Float64Array, p: number, q: number, length: number, cos: number, sin: number): void {
  for (let k = 0; k < length; k++) {
    const x = values[p + k];
    const y = values[q + k];
    values[p + k] = cos * x - sin * y;
    values[q + k] = sin * x + cos * y;
  }
}

/** Multiplies a complex row by cos + i·sin. */
function turn(re: Float64Array, im: Float64Array, start: number, length: number, cos: number, sin: number): void {
  for (let k = start; k < start + length; k++) {
    const x = re[k];
    re[k] = cos * x - sin * im[k];
    im[k] = sin * x + cos * im[k];
  }
}

/** Rotates whole rows, in place, until their first `width` entries are orthogonal. `parts` are real and imaginary. */
export function orthogonalizeRows(parts: readonly Float64Array[], rows: number, cols: number, width: number): boolean {
  const [re, im] = parts as [Float64Array, Float64Array | undefined];
  const realDot = (p: number, q: number): number => dotAt(re, p, re, q, width) + (im ? dotAt(im, p, im, q, width) : 0);
  const tolerance = Math.sqrt(width) * Number.EPSILON;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const squares = Float64Array.from({ length: rows }, (_, i) => realDot(i * cols, i * cols));
    let isDone = true;
    for (let i = 0; i < rows; i++) {
      checkTime();
      for (let j = i + 1; j < rows; j++) {
        if (Math.min(squares[i], squares[j]) < VANISHING) continue;
        const [p, q, scale] = [i * cols, j * cols, Math.sqrt(squares[i]) * Math.sqrt(squares[j])];
        const [along, across] = [
          realDot(p, q) / scale,
          im ? (dotAt(im, p, re, q, width) - dotAt(re, p, im, q, width)) / scale : 0,
        ];
        const cosine = im ? Math.sqrt(along * along + across * across) : along;
        if (!(Math.abs(cosine) > tolerance)) continue;
        isDone = false;
        if (im) turn(re, im, q, cols, along / cosine, across / cosine);
        const [gap, twice] = [squares[j] - squares[i], 2 * cosine * scale];
        const size = Math.max(Math.abs(gap), Math.abs(twice));
        const length = size * Math.sqrt((gap / size) * (gap / size) + (twice / size) * (twice / size));
        const tan = twice / (gap < 0 ? gap - length : gap + length);
        const cos = 1 / Math.sqrt(1 + tan * tan);
        for (const part of parts) rotate(part, p, q, cols, cos, cos * tan);
        // The update of a square cancels where its row all but vanishes.
        const moved = (tan * twice) / 2;
        squares[i] = moved < squares[i] / 2 ? squares[i] - moved : realDot(p, p);
        squares[j] = -moved < squares[j] / 2 ? squares[j] + moved : realDot(q, q);
      }
    }
    if (isDone) return true;
  }
  return false;
}
