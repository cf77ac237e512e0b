/** Eigenvectors from the characteristic polynomial, for eigenvalues too close for a basis. See docs/proofs/spectrum.md. */
import { ExactSystem } from '../../exact/exact-system.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { ones } from '../../matrix/entrywise.js';
import { Matrix, type Exact, type Intervals } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { columnOf, type Box } from '../../verify/spectrum/box.js';
import type { Spectrum } from '../../verify/spectrum/spectrum.js';

/** The regular matrix of the columns v, Mv, M²v, …. With simple eigenvalues, all but fewer than n² values of t serve. */
function krylovBasis(m: Exact): Exact {
  for (let t = 1n; ; t++) {
    const start = Array.from({ length: m.rows }, (_, i) => [t ** BigInt(i)]);
    const columns = [Matrix.from(start, m.mode)];
    while (columns.length < m.rows) columns.push(m.mul(columns[columns.length - 1]));
    const basis = Matrix.blocks([columns]);
    if (/* acceptance */ new ExactSystem(basis).rank() === m.rows) return basis;
  }
}

/** For simple eigenvalues. Column k holds q(M)·v, where q is the polynomial without the root of box k. */
export function krylovVectors(spectrum: Spectrum): (boxes: readonly Box[], bits: number) => Intervals {
  const { matrix } = spectrum;
  const { polynomial, denominator } = spectrum.multiplicities.characteristic();
  const integers = toExactPoints(matrix).scale(denominator);
  const basis = krylovBasis(integers);
  return (boxes, bits) => {
    const mode = modeWithBits(complex(exactInterval), bits);
    const roots = columnOf(boxes).scale(denominator).transpose().to(mode);
    const rows = [ones(1, boxes.length, mode)];
    for (let k = matrix.rows - 1; k > 0; k--)
      rows.unshift(rows[0].entrywise('mul', roots).add(rows[rows.length - 1].scale(polynomial[k])));
    return basis.to(mode).mul(Matrix.blocks(rows.map((row) => [row])));
  };
}
