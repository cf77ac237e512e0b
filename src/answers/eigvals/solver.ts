/** Eigenvalues as a sorted column, of a matrix or of a pencil. See docs/proofs/spectrum.md. */
import { roughBasis, type NearBasis } from '../../approx/eigenvectors.js';
import { plainly } from '../../approx/plain.js';
import { bounded, fitting, toExactPoints } from '../../matrix/enclosure.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Exact, Given, Intervals, Named } from '../../matrix/roles.js';
import { proved, type RungIn } from '../../verify/enclosure.js';
import { withEveryDigit } from '../../verify/every-digit.js';
import { workingBits, type LadderOptions } from '../../verify/ladder.js';
import type { Proof, Solver } from '../../verify/solver.js';
import { sortedColumn, withRealOnes, type Box } from '../../verify/spectrum/box.js';
import { withExactParts } from '../../verify/spectrum/exact-parts.js';
import { uncertainEigenvalues, uncertainHermitianEigenvalues } from '../../verify/spectrum/interval-data.js';
import type { Pencil } from '../../verify/spectrum/pencil.js';
import { rationalIn, spectraOf, type Spectrum } from '../../verify/spectrum/spectrum.js';
import { uncertainQuotient } from '../../verify/spectrum/uncertain-pencil.js';
import { byQrAlgorithm } from './approximate.js';

export const exactColumn = (boxes: readonly Box[] | undefined, areReal: boolean): Exact | undefined =>
  boxes && toExactPoints(sortedColumn(boxes, areReal));

/** Each eigenvalue gets the digits of its own size. */
export function everyDigitOf(enclose: (bits: number) => Box[], areReal: boolean, limits: LadderOptions): RungIn {
  const rung = withEveryDigit((bits) => sortedColumn(enclose(bits), areReal), limits);
  return (mode) => (bits) => proved((rung(bits) as Intervals).to(mode));
}

/** The column is real if the eigenvalues are known to be. */
export function eigenvalueSolver(areReal: boolean): Solver<Named<'A'>, NearBasis, Proof & { spectra: Spectrum[] }> {
  return {
    approximate: roughBasis,
    prove({ A }, near, limits) {
      const spectra = spectraOf(A, limits, near);
      const boxes = (bits: number): Box[] => spectra.flatMap((own) => withExactParts(own, own.enclose(bits), bits));
      return { spectra, rungIn: (mode) => (bits) => proved(sortedColumn(boxes(bits), areReal).to(mode)) };
    },
    exact: (_, __, proof) => exactColumn(rationalIn(proof().spectra), areReal),
    intervalData({ A }, mode, limits) {
      const enclose = areReal ? uncertainHermitianEigenvalues : uncertainEigenvalues;
      return proved(bounded(sortedColumn(enclose(A, workingBits(mode), limits), areReal).to(mode)));
    },
    inFloat: ({ A }, mode) => plainly(A.rows, () => fitting(sortedColumn(byQrAlgorithm(A), areReal), mode).to(mode)),
  };
}

const isReal = (matrix: Given): boolean => /* acceptance */ realIfPossible(matrix).store.kind !== 'pair';

/** Point data comes with its `Pencil`. */
export function pencilSolver(given: Pencil | undefined, areReal: boolean): Solver<Named<'A' | 'B'>, undefined> {
  const pencil = given as Pencil;
  return {
    approximate: undefined,
    prove: (_, __, limits) => ({ rungIn: everyDigitOf((bits) => pencil.enclose(bits), areReal, limits) }),
    exact: () => exactColumn(pencil.rational(), areReal),
    intervalData(data, mode, limits) {
      const { matrix } = uncertainQuotient(data, workingBits(mode));
      const boxes = matrix.rows > 0 ? uncertainEigenvalues(matrix, workingBits(mode), limits) : [];
      const known = isReal(data.A) && isReal(data.B) ? withRealOnes(boxes) : boxes;
      return proved(bounded(sortedColumn(known, areReal).to(mode)));
    },
  };
}
