/** Eigenvectors of the simple eigenvalues of point data. See docs/proofs/spectrum.md. */
import { countOf } from '../../exact/multiplicities.js';
import { Matrix } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import type { Intervals } from '../../matrix/roles.js';
import { once } from '../../once.js';
import { areApart, type Box } from '../../verify/spectrum/box.js';
import type { Diagonalization, Similarity } from '../../verify/spectrum/diagonalization.js';
import type { Discs } from '../../verify/spectrum/discs.js';
import { withExactParts } from '../../verify/spectrum/exact-parts.js';
import { repeatedBoxes, Spectrum } from '../../verify/spectrum/spectrum.js';
import { krylovVectors } from './krylov.js';
import { columnsOf, separated, SPARE_BITS, type Balanced } from './separated.js';
import { simplePart } from './simple-part.js';

/** Up to this order, splitting the multiple eigenvalues off exactly is cheaper than a basis that may stall. */
const EXACT_ORDER = 16;

/** The first boxes belong to the columns of `vectors`, which have no particular length. */
export interface Found<Vectors = Intervals> {
  readonly boxes: readonly Box[];
  readonly vectors: Vectors;
}

export const unbalanced = (vectors: Intervals | Balanced): Intervals =>
  vectors instanceof Matrix
    ? vectors
    : vectors.ball.to(exactInterval, { rows: vectors.shifts, cols: new Int32Array(vectors.ball.re.cols) });

export type FindPairs = (bits: number) => Found<Intervals | Balanced> | undefined;

/** For discs that all lie apart. Undefined unless they do so by far. */
export function vectorsFrom({ V }: Similarity, discs: Discs, { scaling }: Diagonalization): Intervals | undefined {
  const bound = discs.vectorBound();
  const undo = { rows: scaling.cols, cols: new Int32Array(discs.n) };
  return bound && V.map((part) => part.widened(V.rowNorm.times(bound))).to(exactInterval, undo);
}

function byBasis(spectrum: Spectrum, bits: number): Found<Balanced> | undefined {
  const found = separated(spectrum, bits);
  if (!found) return undefined;
  const simple = found.groups.filter(({ columns }) => /* acceptance */ columns.length === 1);
  return {
    boxes: simple.map(({ box }) => box),
    vectors: columnsOf(
      found.vectors,
      simple.map(({ columns }) => columns[0]),
    ),
  };
}

/** For a matrix whose eigenvalues are all simple. */
function byPolynomial(spectrum: Spectrum): FindPairs {
  const vectorsFor = krylovVectors(spectrum);
  return (bits) => {
    const boxes = repeatedBoxes(spectrum.distinct(bits));
    return { boxes, vectors: vectorsFor(boxes, bits + SPARE_BITS) };
  };
}

function byRestriction(spectrum: Spectrum): FindPairs {
  const { basis, restricted } = simplePart(spectrum);
  const find = ofSimple(new Spectrum(restricted, spectrum.options));
  return (bits) => {
    const found = find(bits);
    return (
      found && {
        boxes: spectrum.realWhereKnown(found.boxes),
        vectors: basis.to(complex(exactInterval)).mul(unbalanced(found.vectors)),
      }
    );
  };
}

/** The simple eigenvalues alone. */
function ofSimple(spectrum: Spectrum): FindPairs {
  const n = spectrum.matrix.rows;
  if (n === 1) return (bits) => ({ boxes: spectrum.enclose(bits), vectors: Matrix.identity(1, exactInterval) });
  const multiple = spectrum.repeated().reduce((count, factor) => count + countOf(factor), 0);
  if (/* acceptance */ multiple === n) return () => ({ boxes: [], vectors: Matrix.zeros(n, 0, exactInterval) });
  const hasMultiple = /* refusal */ multiple > 0;
  const exactly = once(() => (hasMultiple ? byRestriction : byPolynomial)(spectrum));
  let usesBasis = multiple === 0 || n > EXACT_ORDER;
  return (bits) => {
    const found = usesBasis ? byBasis(spectrum, bits) : undefined;
    usesBasis = found !== undefined;
    return found ?? exactly()(bits);
  };
}

export function provePairs(spectrum: Spectrum): FindPairs {
  const find = ofSimple(spectrum);
  return (bits) => {
    const found = find(bits);
    if (!found) return undefined;
    const boxes = [...found.boxes, ...repeatedBoxes(spectrum.repeatedRoots(bits))];
    // Real eigenvalues are in order only if the distinct ones lie apart. A multiple one repeats one box.
    if (spectrum.isHermitian && /* refusal */ !areApart([...new Set(boxes)])) return undefined;
    return { boxes: withExactParts(spectrum, boxes, bits), vectors: found.vectors };
  };
}
