/** A pencil with intervals, as one interval matrix. See docs/proofs/spectrum.md. */
import { NotProvedError, replacing, SPLIT_ADVICE, unlessBrokenDown } from '../../errors.js';
import { othersThan } from '../../exact/columns.js';
import { roughEigenvectors } from '../../factor/eigenvectors.js';
import { nearOne } from '../../approx/near-one.js';
import { centred, hasIntervals, toPoints, widths } from '../../matrix/enclosure.js';
import { inverseOrder } from '../../matrix/masks.js';
import { Matrix, range, type Given, type Intervals, type Named } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { intervalModeOf, modeWithBits, pointModeOf, realModeOf } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import { divideIntervals, dividePoints } from '../linear/solver.js';
import { usefulBits } from './interval-data.js';

/** For each member, `matrix` holds one with its finite eigenvalues, whose eigenvectors `basis` takes to the pencil's. */
export interface Quotient {
  readonly matrix: Intervals;
  readonly basis?: Intervals;
}

type IntervalPencil = Named<'A' | 'B', Intervals> & Pick<Quotient, 'basis'>;

const zeroRows = (b: Given): Int32Array => range(0, b.rows).filter((i) => /* acceptance */ isZeroMatrix(b.row(i)));

/** Static condensation: the rows in which B is zero give the unknowns that it does not see. */
function condensed({ A, B }: IntervalPencil): IntervalPencil {
  const [rows, cols] = [zeroRows(B), zeroRows(B.transpose())];
  if (rows.length === 0 || rows.length !== cols.length) return { A, B };
  const [keptRows, kept] = [rows, cols].map((own) => othersThan(own, A.rows));
  const tied = divideIntervals(A.select(rows, cols), A.select(rows, kept)).neg();
  return {
    A: A.select(keptRows, kept).add(A.select(keptRows, cols).mul(tied)),
    B: B.select(keptRows, kept),
    basis: Matrix.blocks([[Matrix.identity(kept.length, A.mode)], [tied]]).select(inverseOrder([...kept, ...cols])),
  };
}

/** Where both are nearly diagonal, the width of B costs each eigenvalue only a share of its own size. */
function inEigenvectors({ A, B, basis }: IntervalPencil): Quotient {
  const near = nearOne(dividePoints(toPoints(B), toPoints(A)), pointModeOf(A.mode, 'binary64')).matrix;
  const vectors = realIfPossible(roughEigenvectors(near, false));
  const mode = vectors.store.kind === 'pair' ? complex(realModeOf(A.mode)) : A.mode;
  const V = vectors.to(mode);
  const [a, b] = [A, B].map((own) => own.to(mode));
  const W = dividePoints(toPoints(b.mul(V)), Matrix.identity(A.rows, pointModeOf(mode))).to(mode);
  return { matrix: divideIntervals(W.mul(b).mul(V), W.mul(a).mul(V)), basis: basis?.to(mode).mul(V) ?? V };
}

/** A basis that widens the matrix by more bits than these is that of a nearly defective one. */
const MOST_WIDENING_BITS = 8;

function quotientOf(pencil: IntervalPencil): Quotient {
  const { A, B, basis } = pencil;
  if (A.rows === 0) return { matrix: A, basis };
  const [plain, seen] = [() => ({ matrix: divideIntervals(B, A), basis }), () => inEigenvectors(pencil)];
  const sharp = A.rows > 1 ? unlessBrokenDown(seen) : undefined;
  const other = sharp ? unlessBrokenDown(plain) : plain();
  const width = (own?: Quotient): number => (own ? roughLog2Max(widths(own.matrix)) : Infinity);
  return (sharp && width(sharp) <= width(other) + MOST_WIDENING_BITS ? sharp : other) as Quotient;
}

/** Both are real, or both are complex. It proves that all members have as many finite eigenvalues. */
export function uncertainQuotient({ A, B }: Named<'A' | 'B'>, mostBits: number): Quotient {
  const useful = [A, B].filter(hasIntervals).map((own) => centred(own));
  const bits = Math.max(...useful.map(({ centre, offset }) => usefulBits(centre, offset, mostBits + 16)));
  const mode = modeWithBits(intervalModeOf(A.mode), bits + 16);
  const notRegular = (): NotProvedError =>
    new NotProvedError(
      `B is not proved regular for every member, and an eigenvalue is infinite where it is not; ${SPLIT_ADVICE}`,
      'TOO_WIDE',
    );
  return replacing(['BREAKDOWN'], notRegular, () => quotientOf(condensed({ A: A.to(mode), B: B.to(mode) })));
}
