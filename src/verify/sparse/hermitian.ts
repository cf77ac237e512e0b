/** Sparse data that must be Hermitian. */
import { InputError } from '../../errors.js';
import { hasIntervals, tryIntersect } from '../../matrix/enclosure.js';
import { conjugated } from '../../matrix/entrywise.js';
import { Matrix } from '../../matrix/matrix.js';
import { shown } from '../../matrix/not-hermitian.js';
import { checkSquare } from '../../matrix/shapes.js';
import { withEntries, withoutZeros, type Sparse } from '../../sparse/data.js';
import { rowsOf, transposition } from '../../sparse/pattern.js';

/** For each entry, the number of the one across the diagonal; one past the last if there is none. */
function mirrorPlaces(a: Sparse): Int32Array {
  const [turned, places] = [transposition(a), new Int32Array(a.columns.length).fill(a.columns.length)];
  for (let row = 0; row < a.rows; row++) {
    for (let k = a.starts[row], t = turned.starts[row]; k < a.starts[row + 1] && t < turned.starts[row + 1];) {
      const gap = a.columns[k] - turned.columns[t];
      if (gap === 0) places[k] = turned.source[t];
      if (gap <= 0) k++;
      if (gap >= 0) t++;
    }
  }
  return places;
}

/** Points as they are, and intervals narrowed to their Hermitian members. */
export function hermitianData(a: Sparse): Sparse {
  checkSquare(a);
  const { entries, columns } = a;
  const mirrored = conjugated(Matrix.blocks([[entries], [Matrix.zeros(1, 1, entries.mode)]]).select(mirrorPlaces(a)));
  const both = tryIntersect(entries, mirrored);
  if (both) return hasIntervals(entries) ? withoutZeros(withEntries(a, both)) : a;
  let [from, to] = [0, entries.rows];
  for (let middle; (middle = (from + to) >> 1) > from;) {
    if (tryIntersect(entries.slice(from, middle, 0, 1), mirrored.slice(from, middle, 0, 1))) from = middle;
    else to = middle;
  }
  const [i, j] = [rowsOf(a)[from] + 1, columns[from] + 1];
  const [own, other] = [entries, conjugated(mirrored)].map((column) => shown(column, from, 0));
  const fault =
    i === j
      ? `entry (${i},${i}) is ${own}, which is not real`
      : `entries (${i},${j}) and (${j},${i}) are ${own} and ${other}`;
  throw new InputError(
    `A must be symmetric, or Hermitian if it is complex, but ${fault}; if that is only rounding, give one value to both`,
    'NOT_HERMITIAN',
  );
}
