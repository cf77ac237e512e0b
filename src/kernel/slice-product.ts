/** The exact product of two matrices of long integers, as binary64 products of their digit planes (Ozaki's scheme). */
import { DigitSums } from './digit-sums.js';
import { INVERSE_BASE, isZeroPlane, type Digits } from './digits.js';
import { within, type Shape } from './engine.js';
import { ENTRY_WORK, withWorkspace, type Block, type Workspace } from './workspace.js';

/** A product of two digits is at most 2^42, so this many of them, a carry and a digit sum exactly. */
const MOST_TERMS = 2040;
/** Doubles that the planes of one factor may take in the workspace, unless that leaves fewer than it needs at once. */
const MOST_HELD = 4_000_000;

const slotsFor = ({ count, planes }: Digits, least: number): number =>
  Math.min(planes.length, Math.max(least, Math.floor(MOST_HELD / count)));

/** Gives each plane as doubles, and keeps as many as there are slots. They pass through `staging` as words. */
function holder(
  space: Workspace,
  digits: Digits,
  rows: number,
  cols: number,
  staging: Block,
  length: number,
): (level: number) => Block {
  const slots = Array.from({ length }, () => ({ block: space.allocate(rows, cols), holds: -1 }));
  return (level) => {
    const slot = slots[level % slots.length];
    if (slot.holds !== level) {
      space.words(staging, digits.count).set(digits.planes[(slot.holds = level)]);
      space.each('widenDigits', digits.count, ENTRY_WORK, 2 * staging.offset, slot.block.offset);
    }
    return slot.block;
  };
}

/** A product with a triangular factor is cut into so many bands, if they are at least as wide as the second. */
const [BANDS, LEAST_BAND] = [5, 24];

function isTriangular({ count, planes }: Digits, n: number, side: 'lower' | 'upper'): boolean {
  const beyond = (plane: Int32Array, i: number): Int32Array =>
    side === 'lower' ? plane.subarray(i * n + i + 1, (i + 1) * n) : plane.subarray(i * n, i * n + i);
  if (count !== n * n || n < BANDS * LEAST_BAND) return false;
  for (let i = 0; i < n; i++) if (/* refusal */ !planes.every((plane) => isZeroPlane(beyond(plane, i)))) return false;
  return true;
}

/** Parts of the result, each with the number of terms after which all of its products are zero. */
function partsOf(a: Digits, b: Digits, shape: Shape): (Shape & { top: number; left: number })[] {
  const { inner } = shape;
  const isLower = isTriangular(a, inner, 'lower');
  if (!isLower && !isTriangular(b, inner, 'upper')) return [{ ...shape, top: 0, left: 0 }];
  const edge = (band: number): number =>
    band < BANDS ? LEAST_BAND * Math.round((band * inner) / BANDS / LEAST_BAND) : inner;
  return Array.from({ length: BANDS }, (_, band) => {
    const [first, end] = [edge(band), edge(band + 1)];
    return {
      ...shape,
      inner: end,
      ...(isLower ? { top: first, rows: end - first, left: 0 } : { top: 0, left: first, cols: end - first }),
    };
  });
}

/**
 * Σ aᵢ·bⱼ·BASE^(i + j − lowest) over the pairs of planes with i + j ≥ lowest − 1. With lowest = 0 that is A·B, exactly.
 * Otherwise the last two levels share their products, and their sum is rounded: see docs/proofs/ball.md.
 */
export function multiplySlices(a: Digits, b: Digits, shape: Shape, lowest: number): Digits {
  const { rows, inner, cols } = shape;
  const [aUsed, bUsed] = [a, b].map((digits) => digits.planes.map((plane) => !isZeroPlane(plane)));
  const [count, spare] = [rows * cols, Math.max(b.count, Math.ceil(a.count / 2))];
  const parts = partsOf(a, b, shape);
  const [aSlots, bSlots] = [slotsFor(a, 1), slotsFor(b, 2)];
  return withWorkspace(aSlots * a.count + bSlots * b.count + spare + 3 * count, (space) => {
    const staging = space.allocate(1, spare);
    const left = holder(space, a, rows, inner, staging, aSlots);
    const right = holder(space, b, inner, cols, staging, bSlots);
    /** Plane j plus the one below it over the base, exactly. It lasts until another plane is asked for. */
    function folded(j: number): Block {
      const [lower, hasUpper] = [right(j - 1), j < b.planes.length];
      const upper = hasUpper ? right(j) : lower;
      space.each(
        'addMultiples',
        b.count,
        ENTRY_WORK,
        Number(hasUpper),
        upper.offset,
        INVERSE_BASE,
        lower.offset,
        staging.offset,
      );
      return { ...lower, offset: staging.offset };
    }
    const result = new DigitSums(space, rows, cols);
    let overflow: Block | undefined;
    const spill = (into: Block): void => space.each('spillDigits', count, ENTRY_WORK, result.sums.offset, into.offset);
    for (let level = lowest; level <= Math.max(lowest, a.planes.length + b.planes.length - 2); level++) {
      if (overflow) {
        space.entries(overflow).fill(0);
        spill(overflow);
      }
      let terms = 0;
      for (let i = Math.max(0, level - b.planes.length); i <= level && i < a.planes.length; i++) {
        const j = level - i;
        const folds = /* refusal */ level === lowest && j > 0 && bUsed[j - 1];
        if (!aUsed[i] || !(bUsed[j] || folds)) continue;
        const [x, y] = [left(i), folds ? folded(j) : right(j)];
        for (let from = 0; from < inner; from += MOST_TERMS) {
          const length = Math.min(MOST_TERMS, inner - from);
          if (/* refusal */ (terms += length) > MOST_TERMS) {
            spill((overflow ??= space.zeros(rows, cols)));
            terms = length;
          }
          for (const part of parts) {
            const own = { rows: part.rows, inner: Math.min(length, part.inner - from), cols: part.cols };
            space.multiply(
              within(result.sums, part.top, part.left),
              1,
              within(x, part.top, from),
              within(y, from, part.left),
              own,
            );
          }
        }
      }
      result.takePlane();
      if (overflow) result.add(overflow.offset);
    }
    return result.finish();
  });
}
