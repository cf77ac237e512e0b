/** The characteristic polynomial of point data: exactly, or from its eigenvalues. See docs/proofs/everyday.md. */
import { characteristicOf, overOneDenominator } from '../../exact/characteristic.js';
import { coefficientsOf } from '../../exact/coefficients.js';
import { checkTime } from '../../kernel/watch.js';
import { diagonalBlocks } from '../../matrix/blocks.js';
import { realOf } from '../../matrix/entrywise.js';
import { Matrix, range, type Exact, type Intervals, type Points } from '../../matrix/matrix.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import * as G from '../../scalar/gaussian.js';
import { inMode, proved, type RungIn } from '../../verify/enclosure.js';
import { roughMissingBits } from '../../verify/every-digit.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { columnOf } from '../../verify/spectrum/box.js';
import { spectraOf } from '../../verify/spectrum/spectrum.js';

export const exactCoefficients = (a: Points): Exact => coefficientsOf(characteristicOf(realIfPossible(a)));

/** The product of all x − λ. */
function withRoots(roots: Intervals): Intervals {
  const zero = Matrix.zeros(1, 1, roots.mode);
  return range(0, roots.rows).reduce(
    (p, k) => {
      checkTime();
      return Matrix.blocks([[p], [zero]]).sub(Matrix.blocks([[zero], [p.entrywise('mul', roots.row(k))]]));
    },
    Matrix.identity(1, roots.mode),
  );
}

/** Exact work takes about n⁴ times the length of an entry. Above this much of it, the eigenvalues are quicker. */
const MOST_EXACT_WORK = 2e9;

function exactCost(a: Points): number {
  return diagonalBlocks(a).reduce((sum, block) => {
    const length = overOneDenominator(block).entries.reduce((most, x) => Math.max(most, G.length(x)), 1);
    return sum + length * block.rows * block.rows * block.rows * block.rows;
  }, 0);
}

/** Undefined unless each coefficient gets its own digits, which one that is zero never does. */
function fromEigenvalues(a: Points, bits: number, limits: LadderOptions): Intervals | undefined {
  // A coefficient is a sum of up to 2^n products, which cancel.
  const working = bits + Math.ceil(1.25 * a.rows) + 16;
  const roots = columnOf(spectraOf(a, limits).flatMap((own) => own.enclose(working)));
  const found = withRoots(roots.to(modeWithBits(roots.mode, working)));
  const own = /* acceptance */ a.store.kind !== 'pair' ? realOf(found) : found;
  return roughMissingBits(own, bits) <= 0 ? own : undefined;
}

export function prove(a: Points, limits: LadderOptions): RungIn {
  const isCostly = exactCost(a) > MOST_EXACT_WORK;
  return (mode) => (bits) => {
    const quick = isCostly && fromEigenvalues(realIfPossible(a), bits, limits);
    return quick ? proved(quick.to(mode)) : inMode(exactCoefficients(a), mode);
  };
}
