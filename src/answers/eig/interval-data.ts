/** Eigenvectors for every member. See docs/proofs/spectrum.md. */
import { intersect, magnitudes, plusMinus } from '../../matrix/enclosure.js';
import { Matrix, range, type Given, type Intervals } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { interval } from '../../matrix/modes/interval.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { scaled } from '../../matrix/scaling.js';
import { doubles } from '../../matrix/store.js';
import { NOUGHT, withRealOnes } from '../../verify/spectrum/box.js';
import { candidatesFor, type Candidate } from '../../verify/spectrum/interval-data.js';
import { vectorsFrom, type Found } from './prove.js';

/** The same with a bound for each entry, which matters where the discs are wide. */
function sharpVectorsFrom({ view, discs, diagonalization }: Candidate, lone: readonly number[]): Intervals | undefined {
  const [{ n }, bounds, mode] = [discs, discs.entryBounds(lone), complex(exactInterval)];
  if (!bounds) return undefined;
  const reach = magnitudes(view.V.to(interval)).mul(Matrix.wrap(interval, n, n, doubles(bounds)));
  const undo = { rows: diagonalization.scaling.cols, cols: new Int32Array(n) };
  const sharp = scaled(view.V.to(exactInterval).to(mode).add(plusMinus(reach, mode)), undo);
  // A double cannot hold the bound for very narrow data.
  const even = vectorsFrom(view, discs, diagonalization);
  return (even ? intersect(sharp, even.to(mode)) : sharp).select(range(0, n), lone);
}

/** One try for each basis, with the vectors of the discs that lie apart. Those that have the most come first. */
export function* pairsOfMembers(a: Given, bits: number, areReal: boolean, isReal: boolean): Generator<Found> {
  const partial: Found[] = [];
  for (const candidate of candidatesFor(a, bits)) {
    const { boxes, discs } = candidate;
    const lone = discs.groups.flatMap((group) => (group.length === 1 ? group : []));
    const vectors = lone.length > 0 && sharpVectorsFrom(candidate, lone);
    if (!vectors) continue;
    const known = areReal ? boxes.map(({ re }) => ({ re, im: NOUGHT })) : isReal ? withRealOnes(boxes) : boxes;
    const found = { boxes: [...lone.map((k) => known[k]), ...known.filter((_, k) => !lone.includes(k))], vectors };
    if (lone.length === a.rows) yield found;
    else partial.push(found);
  }
  yield* partial.sort((x, y) => y.vectors.cols - x.vectors.cols);
}
