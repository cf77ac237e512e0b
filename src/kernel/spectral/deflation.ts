/** The loop that the three forms of the QR algorithm share: sweep the last unreduced block until it falls apart. */
import { report } from '../watch.js';

/** After this many sweeps without a new value, the shifts may be going round in a circle. */
export const PATIENCE = 10;
const MOST_SWEEPS = 50 * PATIENCE;
/** Neighbours below this make an entry no harder to neglect, which keeps squares clear of underflow. */
const FLOOR = 1e-120;

export interface Sweeper {
  readonly stage: string;
  /** The size of a block that is left as it is. */
  readonly smallest: number;
  diagonal(k: number): number;
  /** The entry that joins row k to the one before. */
  link(k: number): number;
  cut(k: number): void;
  sweep(first: number, last: number, count: number): void;
}

/** For entries of about one at most. False if it does not converge. */
export function deflate(n: number, { stage, smallest, diagonal, link, cut, sweep }: Sweeper): boolean {
  for (let last = n - 1, sweeps = 0; last > 0;) {
    const floor = sweeps > 2 * PATIENCE ? 1 : FLOOR;
    let first = last;
    for (; first > 0; first--) {
      const size = Math.max(Math.abs(diagonal(first)), Math.abs(diagonal(first - 1)), floor);
      if (Math.abs(link(first)) <= Number.EPSILON * size) break;
    }
    if (first > 0) cut(first);
    if (last - first < smallest) {
      [last, sweeps] = [first - 1, 0];
      report(stage, 1 - last / n);
    } else if (++sweeps > MOST_SWEEPS) return false;
    else sweep(first, last, sweeps);
  }
  return true;
}

/** √(x² + y²), without underflow. */
export function lengthOf(x: number, y: number): number {
  const size = Math.abs(x) + Math.abs(y);
  return size > 1e-140
    ? Math.sqrt(x * x + y * y)
    : size && size * Math.sqrt((x / size) * (x / size) + (y / size) * (y / size));
}

/** Wilkinson's shift: the eigenvalue of [a b; b c] that is nearer to c. */
export function nearerEigenvalue(a: number, b: number, c: number): number {
  const half = (a - c) / 2;
  return b === 0 ? c : c - b * (b / (half + (half < 0 ? -1 : 1) * lengthOf(half, b)));
}
