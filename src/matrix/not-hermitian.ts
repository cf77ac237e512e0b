/** The complaint about a matrix that should equal its adjoint. */
import { InputError } from '../errors.js';
import * as B from '../scalar/bounds.js';
import { joinComplex, printDecimal } from '../scalar/print.js';
import * as Q from '../scalar/rational.js';
import type { Matrix } from './matrix.js';
import { backendOf } from './mode.js';
import { intervalModeOf } from './modes/family.js';
import { entrySizes } from './sizes.js';
import { boundsAt, partsOf } from './store.js';

const [ENTRY_DIGITS, GAP_DIGITS] = [17, 3];

/** Rounded for a message, in which a long decimal would otherwise be a longer fraction. */
export function shown(a: Matrix<unknown>, row: number, col: number): string {
  if (!backendOf(a.mode).format || partsOf(a.store)[0].kind === 'doubles') return a.textAt(row, col, 'full');
  const [re, im] = partsOf(a.store).map((part) => {
    const { lo, hi } = boundsAt(part, row * a.cols + col);
    const [lower, upper] = [lo, hi].map((end) => printDecimal(end, ENTRY_DIGITS, 'nearest'));
    return lower === upper ? lower : `[${lower},${upper}]`;
  });
  return im === undefined ? re : joinComplex(re, im);
}

/** The least that the two entries differ by, in the part that differs more. */
function gapAt(a: Matrix<unknown>, i: number, j: number): string {
  const [own, mirrored] = [a.select([i], [j]), a.select([j], [i]).adjoint()];
  if (!backendOf(a.mode).format) return own.sub(mirrored).textAt(0, 0, 'full');
  const gap = own.to(intervalModeOf(a.mode, 'exact')).sub(mirrored);
  const gaps = partsOf(gap.store).map((part) => B.mignitude(boundsAt(part, 0)));
  return printDecimal(gaps.reduce(Q.max), GAP_DIGITS, 'nearest');
}

/** Names the pair of entries that lie farthest apart. */
export function notHermitian(a: Matrix<unknown>, name: string): InputError {
  const skew = a.sub(a.adjoint());
  const k = entrySizes(skew, 'least').reduce((worst, size, at, sizes) => (size > sizes[worst] ? at : worst), 0);
  const [i, j] = [Math.floor(k / a.cols), k % a.cols];
  const pair = `entries (${i + 1},${j + 1}) and (${j + 1},${i + 1}) are ${shown(a, i, j)} and ${shown(a, j, i)}`;
  const [mark, fault] =
    a.store.kind !== 'pair'
      ? ['T', `${pair}, which differ by ${gapAt(a, i, j)}`]
      : i === j
        ? ['H', `entry (${i + 1},${i + 1}) is ${shown(a, i, i)}, which is not real`]
        : ['H', `${pair}, which differ from conjugates by ${gapAt(a, i, j)}`];
  return new InputError(
    `${name} must be symmetric, or Hermitian if it is complex, but ${fault}; if that is only rounding, use (${name} + ${name}^${mark})/2`,
    'NOT_HERMITIAN',
  );
}
