/** A matrix restricted, exactly, to the invariant subspace of its simple eigenvalues. See docs/proofs/spectrum.md. */
import { toNullspace, type Restriction } from '../../exact/restriction.js';
import { valueAt } from '../../exact/short-factors.js';
import type { Spectrum } from '../../verify/spectrum/spectrum.js';

/** For a matrix that has some. It takes O(n⁴) operations or more. */
export function simplePart({ matrix, multiplicities }: Spectrum): Restriction {
  return toNullspace(matrix, valueAt(matrix, multiplicities.all()[0]));
}
