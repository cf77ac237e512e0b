/** Eigenpairs that are rational. */
import { Matrix } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { repeatedBoxes, type Spectrum } from '../../verify/spectrum/spectrum.js';
import type { Found } from './prove.js';
import { exactSpace } from './spaces.js';

export function rationalPairs(spectrum: Spectrum): Found | undefined {
  if (!spectrum.rational()) return undefined;
  const roots = spectrum.distinct(0).sort((x, y) => x.multiplicity - y.multiplicity);
  const columns = roots
    .filter(({ multiplicity }) => multiplicity === 1)
    .map(({ box }) => exactSpace(spectrum.matrix, box));
  const none = Matrix.zeros(spectrum.matrix.rows, 0, complex(exactInterval));
  return {
    boxes: repeatedBoxes(roots),
    vectors: Matrix.blocks([[none, ...columns.map((column) => column.to(none.mode))]]),
  };
}
