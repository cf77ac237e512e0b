/** The parts of eigenvalues and eigenvectors that are exactly zero, where that is cheap to prove. See docs/proofs/spectrum.md. */
import { unless } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { isBipartite, opposingSigns } from '../../exact/shared-eigenvalues.js';
import { shortNullspace } from '../../exact/short-nullspace.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { masked } from '../../matrix/masks.js';
import { Matrix, range, type Given, type Points } from '../../matrix/matrix.js';
import { partOf } from '../../matrix/real-form.js';
import { entrySizes, longestEntry } from '../../matrix/sizes.js';
import { pair } from '../../matrix/store.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import * as Q from '../../scalar/rational.js';
import { isNought, isPoint, meet, NOUGHT, type Box } from './box.js';
import { countByMirror, exactSides } from './location.js';
import type { Root, Spectrum } from './spectrum.js';

/** Up to these orders, the characteristic polynomial, the ranks of Krylov matrices and any other rank are cheap. */
const [POLYNOMIAL_ORDER, KRYLOV_ORDER, RANK_ORDER] = [16, 32, 100];

/** The determinant of a Krylov matrix has about n² times the bits of an entry. */
const MOST_KRYLOV_BITS = 10_000;

const straddles = (x: Bounds): boolean => B.holdsZero(x) && !isNought(x);

/** Changes the boxes that `mayHold` some eigenvalues, if there are no more of them than of those. Equal boxes stay one object. */
function settled(
  boxes: readonly Box[],
  mayHold: (box: Box) => boolean,
  count: number,
  change: (box: Box) => Box,
): Box[] {
  const near = boxes.filter(mayHold);
  const changed = new Map(/* acceptance */ near.length === count ? near.map((box) => [box, change(box)]) : []);
  return boxes.map((box) => changed.get(box) ?? box);
}

function withRoot(boxes: readonly Box[], { box: root, multiplicity }: Root): Box[] {
  const both = (x: Bounds, y: Bounds): Bounds => ({ lo: Q.max(x.lo, y.lo), hi: Q.min(x.hi, y.hi) });
  return settled(
    boxes,
    ({ re, im }) => meet(re, root.re) && meet(im, root.im),
    multiplicity,
    ({ re, im }) => ({ re: both(re, root.re), im: both(im, root.im) }),
  );
}

/** For the boxes of all eigenvalues of A, or of a pencil A − λB with a regular B. */
export function withZeroEigenvalues(a: Points, boxes: readonly Box[]): Box[] {
  const mayBeZero = ({ re, im }: Box): boolean => B.holdsZero(re) && B.holdsZero(im);
  if (boxes.filter(mayBeZero).every(isPoint)) return [...boxes];
  const nullity =
    a.rows <= RANK_ORDER
      ? a.rows - new ExactSystem(a).rank()
      : ((shortNullspace(a) ?? shortNullspace(a.transpose()))?.cols ?? 0);
  return settled(boxes, mayBeZero, nullity, () => ({ re: NOUGHT, im: NOUGHT }));
}

/** At least so many eigenvalues lie on the imaginary axis. */
function countOnAxis(spectrum: Spectrum, boxes: readonly Box[]): number {
  const a = spectrum.matrix;
  if (a.rows <= POLYNOMIAL_ORDER) return exactSides(spectrum, Q.ZERO).near.length;
  if (/* acceptance */ a.contains(a.adjoint().neg())) return a.rows;
  return /* acceptance */ a.store.kind !== 'pair' && /* acceptance */ isBipartite(a) ? countByMirror(boxes, Q.ZERO) : 0;
}

function cheapRoots(spectrum: Spectrum, bits: number): Root[] {
  const { matrix, multiplicities } = spectrum;
  if (matrix.rows <= POLYNOMIAL_ORDER) return spectrum.distinct(bits);
  return matrix.rows <= RANK_ORDER && multiplicities.short()?.length ? spectrum.repeatedRoots(bits) : [];
}

/** The boxes of all its eigenvalues, in the order given, with a real or imaginary part that is proved zero as zero. */
export function withExactParts(spectrum: Spectrum, given: readonly Box[], bits: number): Box[] {
  const isOpen = (boxes: readonly Box[]): boolean => boxes.some(({ re, im }) => straddles(re) || straddles(im));
  const exactly = (): Box[] => {
    const first = withZeroEigenvalues(spectrum.matrix, given);
    const boxes = isOpen(first) ? cheapRoots(spectrum, bits).reduce(withRoot, first) : first;
    if (spectrum.isHermitian || !boxes.some(({ re }) => straddles(re))) return boxes;
    const onAxis = ({ im }: Box): Box => ({ re: NOUGHT, im });
    return settled(boxes, ({ re }) => B.holdsZero(re), countOnAxis(spectrum, boxes), onAxis);
  };
  return (isOpen(given) && unless(['PRECISION_LIMIT'], exactly)) || [...given];
}

/** How many eigenvectors have a zero in this row, if all eigenvalues are simple. */
function countOfZeros(a: Points, row: number): number {
  const exact = toExactPoints(a);
  const rows = [Matrix.identity(a.rows, exact.mode).row(row)];
  while (rows.length < a.rows) rows.push(rows[rows.length - 1].mul(exact));
  return a.rows - new ExactSystem(Matrix.blocks(rows.map((own) => [own]))).rank();
}

/** For an eigenvector of each eigenvalue of A, which `areSimple` must prove distinct. */
export function withZeroEntries<M extends Given>(vectors: M, a: () => Points, areSimple: () => boolean): M {
  const { rows: n, cols } = vectors;
  if (n > KRYLOV_ORDER || /* refusal */ cols !== n) return vectors;
  const [least, largest] = [entrySizes(vectors, 'least'), entrySizes(vectors, 'largest')];
  const near = (i: number): Int32Array => range(i * n, (i + 1) * n).filter((k) => least[k] === -Infinity);
  const open = range(0, n).filter((i) => near(i).some((k) => largest[k] > -Infinity));
  if (open.length === 0 || n * n * longestEntry(toExactPoints(a())) > MOST_KRYLOV_BITS) return vectors;
  if (/* refusal */ !areSimple()) return vectors;
  const exact = open.filter((i) => /* acceptance */ near(i).length === countOfZeros(a(), i));
  return masked(vectors, (i, j) => /* refusal */ !exact.includes(i) || /* refusal */ least[i * n + j] > -Infinity) as M;
}

/**
 * Of an oscillator without damping, the positions are real where the speeds are imaginary. The vectors are complex, belong
 * to these simple eigenvalues of a real A, and each has an entry 1.
 */
export function withPhases<M extends Given>(vectors: M, a: Points, values: readonly Box[]): M {
  const signs = vectors.store.kind === 'pair' && values.some(({ re }) => isNought(re)) && opposingSigns(a);
  if (!signs) return vectors;
  const [{ rows, cols }, one] = [vectors, Matrix.identity(1, vectors.mode)];
  const pivotSigns = values.map(({ re }, j) =>
    /* acceptance */ isNought(re) ? signs[range(0, rows).findIndex((i) => one.contains(vectors.select([i], [j])))] : 0,
  );
  const [re, im] = (['re', 'im'] as const).map((part) =>
    masked(partOf(vectors, part), (i, j) => signs[i] * pivotSigns[j] !== (part === 're' ? -1 : 1)),
  );
  return Matrix.wrap(vectors.mode, rows, cols, pair(re.store, im.store)) as M;
}
