/** The eigenvectors of a pencil, from those of B⁻¹A. See docs/proofs/spectrum.md. */
import { Matrix, type Given, type Intervals } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { once } from '../../once.js';
import { areApart } from '../../verify/spectrum/box.js';
import { withZeroEigenvalues } from '../../verify/spectrum/exact-parts.js';
import type { Pencil } from '../../verify/spectrum/pencil.js';
import { FIRST_BITS, type Spectrum } from '../../verify/spectrum/spectrum.js';
import { provePairs, unbalanced, type FindPairs, type Found } from './prove.js';
import { byDiscs, lifted, type Balanced } from './separated.js';

export const timesBasis = (basis: Given | undefined, vectors: Intervals): Intervals =>
  basis ? basis.to(complex(exactInterval)).mul(vectors) : vectors;

/** The vectors of the regular part as those of the whole. Every number has some if the pencil is singular, so it gets none. */
export function ofWholePencil({ part }: Pencil, order: number, { boxes, vectors }: Found): Found {
  return { boxes, vectors: part.nullity > 0 ? Matrix.zeros(order, 0, exactInterval) : timesBasis(part.basis, vectors) };
}

/** Without writing B⁻¹A out. Undefined unless all eigenvalues are seen to be simple. */
function inBalls(pencil: Pencil, bits: number): Found<Balanced> | undefined {
  const [{ part, options }, diagonalization] = [pencil, pencil.diagonalization()];
  const areDistinct = (count: number): boolean => /* acceptance */ count === part.A.rows;
  if (!areDistinct(diagonalization?.refine(FIRST_BITS, () => true, 0)?.discs.groups.length ?? -1)) return undefined;
  const found = diagonalization && byDiscs({ diagonalization, options, areDistinct }, bits);
  if (!found) return undefined;
  const boxes = found.groups.map(({ box }) => box);
  return { boxes: withZeroEigenvalues(part.A, boxes), vectors: found.vectors };
}

/** `spectrum` is that of B⁻¹A. */
export function provePencilPairs(pencil: Pencil, order: number, spectrum: () => Spectrum, areReal: boolean): FindPairs {
  const { basis, nullity } = pencil.part;
  const exactly = once(() => provePairs(spectrum()));
  let usesBalls = true;
  return (bits) => {
    const quick = usesBalls ? inBalls(pencil, bits + 8) : undefined;
    usesBalls = quick !== undefined;
    const found = quick ?? exactly()(bits + 8);
    if (!found) return undefined;
    const [boxes, { vectors }] = [pencil.realWhereKnown(found.boxes), found];
    // Real eigenvalues are in order only if the distinct ones lie apart.
    if (areReal && /* refusal */ !areApart([...new Set(boxes)])) return undefined;
    if (nullity > 0 || vectors instanceof Matrix || vectors.ball.re.cols === 0)
      return ofWholePencil(pencil, order, { boxes, vectors: unbalanced(vectors) });
    return { boxes, vectors: basis ? lifted(basis, vectors, bits) : vectors };
  };
}
