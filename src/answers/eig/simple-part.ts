/** A matrix restricted, exactly, to the invariant subspace of its simple eigenvalues. See docs/proofs/spectrum.md. */
import { squareFreeFactors } from '../../exact/characteristic.js';
import { ExactSystem, restricted } from '../../exact/exact-system.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { plusIdentity } from '../../matrix/entrywise.js';
import { Matrix, type Exact, type Points } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exact } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { areApart, type Box } from '../../verify/spectrum/box.js';
import { repeatedBoxes, type Spectrum } from '../../verify/spectrum/spectrum.js';

/** A first basis that is seen this sharply gives tight vectors in binary64 with no second one. */
const VECTOR_BITS = 84;

/** A·basis = basis·restricted. Without a basis, all eigenvalues are simple and `restricted` is A. */
export interface SimplePart {
  readonly basis?: Exact;
  readonly restricted: Points;
  /** The other eigenvalues, with multiplicity. */
  readonly multiple: (bits: number) => Box[];
}

export function simplePart(spectrum: Spectrum): SimplePart {
  const { matrix } = spectrum;
  const whole = { restricted: matrix, multiple: (): Box[] => [] };
  if (/* acceptance */ areApart(spectrum.enclose(50, VECTOR_BITS))) return whole;
  const { polynomial, denominator } = spectrum.characteristic();
  const [simple, ...others] = squareFreeFactors(polynomial);
  if (/* acceptance */ others.length === 0) return whole;
  const a = toExactPoints(matrix);
  const integers = a.scale(denominator);
  const value = simple.reduceRight(
    (sum, coefficient) =>
      plusIdentity(sum.mul(integers), realIfPossible(Matrix.from([[coefficient]], complex(exact))).to(a.mode)),
    Matrix.zeros(a.rows, a.rows, a.mode),
  );
  const basis = new ExactSystem(value).nullspace();

  return {
    basis,
    restricted: restricted(a, basis),
    multiple: (bits) => repeatedBoxes(spectrum.distinct(bits).filter(({ multiplicity }) => multiplicity > 1)),
  };
}
