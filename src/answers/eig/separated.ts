/** Eigenvectors from a basis that sets the distinct eigenvalues apart. See docs/proofs/spectrum.md. */
import { ComplexBall } from '../../ball/complex.js';
import { balanceRows } from '../../matrix/balance.js';
import type { Exact } from '../../matrix/roles.js';
import { roughLog2 } from '../../scalar/binary64.js';
import type { Magnitude } from '../../scalar/magnitude.js';
import { picked } from '../../ball/rearrange.js';
import type { LadderOptions } from '../../verify/ladder.js';
import type { Box } from '../../verify/spectrum/box.js';
import { accuracyOf, type Diagonalization, type Similarity } from '../../verify/spectrum/diagonalization.js';
import type { Discs } from '../../verify/spectrum/discs.js';
import { errorOfStep, roughStep, STEP_BITS } from '../../verify/spectrum/first-order.js';
import type { Spectrum } from '../../verify/spectrum/spectrum.js';

/** Columns whose rows are still to be multiplied by 2^shifts. */
export interface Balanced {
  readonly ball: ComplexBall;
  readonly shifts: Int32Array;
}

/** One eigenvalue. Unless it is defective, these columns hold a basis of its eigenvectors. */
export interface Group {
  readonly box: Box;
  readonly columns: readonly number[];
}

export interface Separated {
  readonly groups: readonly Group[];
  readonly vectors: Balanced;
}

/** A basis that is seen so many bits more sharply than the vectors are wanted seldom needs a second look. */
export const SPARE_BITS = 30;

export function columnsOf({ ball, shifts }: Balanced, columns: readonly number[]): Balanced {
  const [{ rows, cols }, count] = [ball.re, columns.length];
  const source = (k: number): number => Math.floor(k / count) * cols + columns[k % count];
  return { shifts, ball: ball.map((part) => picked(part, rows, count, source)) };
}

/** The vectors of a restricted matrix as those of the whole, to about so many bits. */
export function lifted(basis: Exact, { ball, shifts }: Balanced, bits: number): Balanced {
  const scaling = balanceRows(basis, shifts);
  const tolerance = Math.min(ball.size - bits - 8, ball.re.radius.log2 > -Infinity ? ball.re.radius.log2 : Infinity);
  const factor = ComplexBall.of(basis, ball.size + roughLog2(basis.cols) - tolerance, scaling);
  return { ball: factor.mul(ball, tolerance), shifts: scaling.rows.map((shift) => -shift) };
}

/**
 * For each group of discs that is one eigenvalue and not defective, its columns hold independent eigenvectors.
 * Undefined unless they do so to about so many bits of the largest entry.
 */
export function sharpVectors({ V, similar }: Similarity, discs: Discs, bits: number): ComplexBall | undefined {
  // A real matrix in a real basis has a real eigenvalue in each such group, and real vectors for it.
  const isReal = /* acceptance */ V.im.size === -Infinity && /* acceptance */ similar.im.size === -Infinity;
  const around = ({ re, im }: ComplexBall, bound: Magnitude): ComplexBall => {
    const reach = V.rowNorm.times(bound);
    return new ComplexBall(re.widened(reach), isReal ? im : im.widened(reach));
  };
  const [plain, goal] = [discs.vectorBound(), V.size - V.rowNorm.log2 - bits - 2];
  if (!plain || plain.log2 > goal + STEP_BITS) return undefined;
  if (plain.log2 <= goal) return around(V, plain);
  const step = roughStep(discs);
  const bound = step && errorOfStep(discs, step);
  return bound && bound.log2 <= goal ? around(V.add(V.mul(step, V.size - bits - 8)), bound) : undefined;
}

interface Source {
  readonly diagonalization: Diagonalization;
  readonly options: LadderOptions;
  /** Whether there are no more distinct eigenvalues than these. */
  areDistinct(count: number): boolean;
  realWhereKnown?(boxes: readonly Box[]): readonly Box[];
}

export function byDiscs(source: Source, bits: number): Separated | undefined {
  const { diagonalization, options, areDistinct, realWhereKnown = (boxes) => boxes } = source;
  return diagonalization.deepen(bits + SPARE_BITS, options, (discs, view) => {
    if (/* refusal */ !areDistinct(discs.groups.length)) return Infinity;
    const all = discs.boxes(-diagonalization.shift);
    const ball = accuracyOf(all) >= bits && sharpVectors(view, discs, bits);
    if (!ball) return (discs.vectorBound()?.log2 ?? Infinity) + view.V.rowNorm.log2 - view.V.size + bits;
    const boxes = realWhereKnown(discs.groups.map(([first]) => all[first]));
    const groups = discs.groups.map((columns, k) => ({ box: boxes[k], columns }));
    return { groups, vectors: { ball, shifts: diagonalization.scaling.cols } };
  });
}

/** It leaves out the eigenvalues that the spectrum has split off. Undefined where the basis stalls. */
export function separated(spectrum: Spectrum, bits: number): Separated | undefined {
  const deflation = spectrum.deflation();
  if (!deflation) {
    const source: Source = {
      diagonalization: spectrum.diagonalization(),
      options: spectrum.options,
      areDistinct: (count) => spectrum.multiplicities.areDistinct(count),
      realWhereKnown: (boxes) => spectrum.realWhereKnown(boxes),
    };
    return byDiscs(source, bits);
  }
  const found = deflation.rest && separated(deflation.rest, bits + 8);
  return found && { ...found, vectors: lifted(deflation.basis, found.vectors, bits) };
}
