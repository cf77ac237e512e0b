/** The exact product of two matrices of long integers, as binary64 products of their digit planes (Ozaki's scheme). */
import { BASE, INVERSE_BASE, addMultiple, finishDigits, isZeroPlane, takeDigit, type Digits } from './digits.js';
import { within, type Shape } from './engine.js';
import { ROUNDER } from './residue.js';
import { withWorkspace } from './workspace.js';

/** A product of two digits is at most 2^42, so this many of them, a carry and a digit sum exactly. */
const MOST_TERMS = 2040;

/** Moves all but the lowest digit of each sum into `overflow`, which counts in units of the base. */
function spill(sums: Float64Array, overflow: Float64Array): void {
  for (let k = 0; k < sums.length; k++) {
    const carry = sums[k] * INVERSE_BASE + ROUNDER - ROUNDER;
    sums[k] -= carry * BASE;
    overflow[k] += carry;
  }
}

/** upper + lower/BASE, exactly. A missing plane is zero. */
function loadFolded(to: Float64Array, upper: Int32Array | undefined, lower: Int32Array): void {
  if (upper) for (let k = 0; k < to.length; k++) to[k] = upper[k] + lower[k] * INVERSE_BASE;
  else for (let k = 0; k < to.length; k++) to[k] = lower[k] * INVERSE_BASE;
}

/**
 * Σ aᵢ·bⱼ·BASE^(i + j − lowest) over the pairs of planes with i + j ≥ lowest − 1. With lowest = 0 that is A·B, exactly.
 * Otherwise the last two levels share their products, and their sum is rounded: see docs/proofs/ball.md.
 */
export function multiplySlices(a: Digits, b: Digits, shape: Shape, lowest: number): Digits {
  const { rows, inner, cols } = shape;
  const [aUsed, bUsed] = [a, b].map((digits) => digits.planes.map((plane) => !isZeroPlane(plane)));
  return withWorkspace(rows * inner + inner * cols + rows * cols, (space) => {
    const [left, right, product] = [space.allocate(rows, inner), space.allocate(inner, cols), space.zeros(rows, cols)];
    const sums = space.entries(product, rows);
    const planes: Int32Array[] = [];
    let overflow: Float64Array | undefined;
    let [leftHolds, rightHolds] = [-1, -1];
    for (let level = lowest; level <= Math.max(lowest, a.planes.length + b.planes.length - 2); level++) {
      if (overflow) spill(sums, overflow.fill(0));
      let terms = 0;
      for (let i = Math.max(0, level - b.planes.length); i <= level && i < a.planes.length; i++) {
        const j = level - i;
        const folds = /* refusal */ level === lowest && j > 0 && bUsed[j - 1];
        if (!aUsed[i] || !(bUsed[j] || folds)) continue;
        if (leftHolds !== i) space.heap.set(a.planes[(leftHolds = i)], left.offset);
        if (folds) loadFolded(space.entries(right, inner), b.planes[j], b.planes[j - 1]);
        else if (rightHolds !== j) space.heap.set(b.planes[j], right.offset);
        rightHolds = folds ? -1 : j;
        for (let from = 0; from < inner; from += MOST_TERMS) {
          const part = { rows, inner: Math.min(MOST_TERMS, inner - from), cols };
          if (/* refusal */ (terms += part.inner) > MOST_TERMS) {
            spill(sums, (overflow ??= new Float64Array(sums.length)));
            terms = part.inner;
          }
          space.multiply(product, 1, within(left, 0, from), within(right, from, 0), part);
        }
      }
      planes.push(takeDigit(sums));
      if (overflow) addMultiple(sums, 1, overflow);
    }
    return finishDigits(planes, sums);
  });
}
