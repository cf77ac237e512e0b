/** Eigenvectors of the simple eigenvalues of point data. See docs/proofs/spectrum.md. */
import type { NearBasis } from '../../approx/eigenvectors.js';
import { ComplexBall } from '../../ball/complex.js';
import { Matrix } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import type { Intervals, Points } from '../../matrix/roles.js';
import { once } from '../../once.js';
import type { Magnitude } from '../../scalar/magnitude.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { areApart, type Box } from '../../verify/spectrum/box.js';
import { accuracyOf, type Diagonalization, type Similarity } from '../../verify/spectrum/diagonalization.js';
import type { Discs } from '../../verify/spectrum/discs.js';
import { errorOfStep, roughStep, STEP_BITS } from '../../verify/spectrum/first-order.js';
import { repeatedBoxes, Spectrum } from '../../verify/spectrum/spectrum.js';
import { krylovVectors } from './krylov.js';
import { simplePart } from './simple-part.js';

/** Up to this order, the characteristic polynomial is cheaper than a second try at a basis that has stalled. */
const ONE_TRY_ORDER = 16;

/** The first boxes belong to the columns of `vectors`, which have no particular length. */
export interface Found<Vectors = Intervals> {
  readonly boxes: readonly Box[];
  readonly vectors: Vectors;
}

/** Columns whose rows are still to be multiplied by 2^shifts. */
export interface Balanced {
  readonly ball: ComplexBall;
  readonly shifts: Int32Array;
}

export const unbalanced = (vectors: Intervals | Balanced): Intervals =>
  vectors instanceof Matrix
    ? vectors
    : vectors.ball.to(exactInterval, { rows: vectors.shifts, cols: new Int32Array(vectors.shifts.length) });

export type FindPairs = (bits: number) => Found<Intervals | Balanced> | undefined;

/** Undefined unless all discs lie apart. */
export function vectorsFrom({ V }: Similarity, discs: Discs, { scaling }: Diagonalization): Intervals | undefined {
  const bound = discs.vectorBound();
  const undo = { rows: scaling.cols, cols: new Int32Array(discs.n) };
  return bound && V.map((part) => part.widened(V.rowNorm.times(bound))).to(exactInterval, undo);
}

/** Holds eigenvectors to about so many bits of the largest entry, or else gives undefined. */
export function sharpVectors({ V, similar }: Similarity, discs: Discs, bits: number): ComplexBall | undefined {
  // A real matrix in a real basis has a real eigenvalue in each disc, and a real vector for it.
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

function byDiscs(spectrum: Spectrum, bits: number): Found<Balanced> | undefined {
  const diagonalization = spectrum.diagonalization();
  let found: Found<Balanced> | undefined;
  function isGood(discs: Discs, view: Similarity): boolean {
    const boxes = discs.boxes(-diagonalization.shift);
    const ball = accuracyOf(boxes) >= bits && sharpVectors(view, discs, bits);
    if (ball) found = { boxes, vectors: { ball, shifts: diagonalization.scaling.cols } };
    return found !== undefined;
  }
  diagonalization.refine(bits + 30, isGood, Infinity);
  return found;
}

/** For a matrix whose eigenvalues are all simple. */
function ofSimple(spectrum: Spectrum): FindPairs {
  const n = spectrum.matrix.rows;
  if (n === 1) return (bits) => ({ boxes: spectrum.enclose(bits), vectors: Matrix.identity(1, exactInterval) });
  const vectorsFor = once(() => krylovVectors(spectrum));
  let tries = n <= ONE_TRY_ORDER ? 1 : 2;
  return (bits) => {
    if (tries > 0) {
      const found = byDiscs(spectrum, bits);
      if (found || --tries > 0) return found;
    }
    const boxes = repeatedBoxes(spectrum.distinct(bits));
    return { boxes, vectors: vectorsFor()(boxes, bits + 30) };
  };
}

export function provePairs(a: Points, near: NearBasis, options: LadderOptions): FindPairs {
  const whole = new Spectrum(a, options, near);
  const { basis, restricted, multiple } = simplePart(whole);
  const find = restricted.rows > 0 ? ofSimple(basis ? new Spectrum(restricted, options, near) : whole) : undefined;
  return (bits) => {
    const found = find ? find(bits) : { boxes: [], vectors: Matrix.zeros(0, 0, exactInterval) };
    if (!found) return undefined;
    const boxes = [...whole.realWhereKnown(found.boxes), ...multiple(bits)];
    // Real eigenvalues are in order only if the distinct ones lie apart. A multiple one repeats one box.
    if (whole.isHermitian && /* refusal */ !areApart([...new Set(boxes)])) return undefined;
    return { boxes, vectors: basis ? basis.to(complex(exactInterval)).mul(unbalanced(found.vectors)) : found.vectors };
  };
}
