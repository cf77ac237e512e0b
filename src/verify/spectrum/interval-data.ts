/** The eigenvalues of every member of an interval matrix. See docs/proofs/spectrum.md. */
import { roughEigenvectors } from '../../factor/eigenvectors.js';
import { centred, hasIntervals, intersect, isBoundedMatrix, magnitudes, toPoints } from '../../matrix/enclosure.js';
import { Matrix, type Given, type Intervals, type Points } from '../../matrix/matrix.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import { interval } from '../../matrix/modes/interval.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { scaled, shifted } from '../../matrix/scaling.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import * as B from '../../scalar/bounds.js';
import type { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import type { LadderOptions } from '../ladder.js';
import { scatteredCorner } from '../members.js';
import { diagonalBlocks } from '../../matrix/blocks.js';
import { twoNormAbove } from '../two-norm.js';
import { ascending, boxAt, boxesOf, NOUGHT, withRealOnes, type Box } from './box.js';
import { balancedOf, Diagonalization, type Similarity } from './diagonalization.js';
import { Discs } from './discs.js';
import { basisOf } from './next-basis.js';
import { isHermitian, spectraOf, Spectrum } from './spectrum.js';
import { withOwnEigenvalueRadii } from './own-radii.js';

/** Work goes this far below the size of the uncertainty. */
const SPARE_BITS = 20;

/** The bits of the largest entry that are worth having, up to those that the mode holds. */
export function usefulBits(centre: Points, offset: Intervals, most: number): number {
  return Math.ceil(Math.min(most, Math.max(0, roughLog2Max(centre) - roughLog2Max(offset) || 0) + 2 * SPARE_BITS));
}

/** The balanced matrix in one basis. */
export interface Candidate {
  readonly view: Similarity;
  readonly discs: Discs;
  readonly boxes: Box[];
  readonly diagonalization: Diagonalization;
}

/** In the standard basis, and in the eigenvectors of the centre and of a corner, which serve if the centre is defective. */
export function* candidatesFor(a: Given, mostBits: number): Generator<Candidate> {
  const { centre, offset } = centred(a);
  const diagonalization = new Diagonalization(balancedOf(centre, a), isHermitian(centre));
  const { scaling, shift } = diagonalization;
  const bits = usefulBits(centre, offset, mostBits);
  const radius = scaled(magnitudes(offset.to(intervalModeOf(a.mode, 'exact'))), scaling);
  const size = Math.ceil(roughLog2Max(radius));
  const near = shifted(radius, -size).to(interval);
  const viewIn = (vectors: Points): Similarity | undefined =>
    diagonalization.viewIn(basisOf(vectors), -bits - SPARE_BITS, 200);

  for (const find of [
    () => diagonalization.refine(bits, (discs) => discs.radiusSize < Math.max(size, -bits) - 8, 40)?.view,
    () => viewIn(Matrix.identity(a.rows, float)),
    () => viewIn(roughEigenvectors(toPoints(scaled(scatteredCorner(a), scaling), 'binary64'), false)),
  ]) {
    const view = find();
    if (!view) continue;
    const extra = magnitudes(view.W.to(interval))
      .mul(near)
      .mul(magnitudes(view.V.to(interval)));
    if (/* refusal */ !isBoundedMatrix(extra)) continue;
    const discs = new Discs(view.similar, /* error term */ shifted(extra.to(radius.mode), size));
    yield { view, discs, boxes: discs.boxes(-shift), diagonalization };
  }
}

const totalWidth = (boxes: readonly Box[]): Q.Rational =>
  boxes.reduce((sum, { re, im }) => Q.add(sum, Q.add(B.width(re), B.width(im))), Q.ZERO);

function ofBlock(a: Given, bits: number, options: LadderOptions): Box[] {
  if (a.rows === 1) return [boxAt(a, 0)];
  if (!hasIntervals(a)) return new Spectrum(centred(a).centre, options).enclose(bits);
  const [best] = Array.from(candidatesFor(a, bits), ({ boxes }) => boxes).sort((x, y) =>
    Q.compare(totalWidth(x), totalWidth(y)),
  );
  const isComplex = /* refusal */ a.store.kind === 'pair';
  return isComplex ? best : withRealOnes(best);
}

/** In no order. For each member, every box holds an eigenvalue of its own. */
export function uncertainEigenvalues(given: Given, bits: number, options: LadderOptions): Box[] {
  const a = realIfPossible(given);
  return diagonalBlocks(a).flatMap((block) => ofBlock(block, bits, options));
}

export function widenedBy(boxes: readonly Box[], radius: Magnitude): Box[] {
  const reach = B.around(Q.ZERO, radius.toRational());
  return boxes.map(({ re }) => ({ re: B.add(re, reach), im: NOUGHT }));
}

/** Weyl's bound, for the Hermitian members of a matrix that equals its adjoint. They come in ascending order. */
export function weylBounds(a: Given, bits: number, options: LadderOptions): Box[] {
  const { centre, offset } = centred(a);
  const central = spectraOf(centre, options).flatMap((own) => own.enclose(usefulBits(centre, offset, bits)));
  return widenedBy(boxesOf(ascending(central)), twoNormAbove(offset));
}

/** The same, narrowed by Gershgorin's discs. */
export function uncertainHermitianEigenvalues(a: Given, bits: number, options: LadderOptions): Box[] {
  const both = intersect(ascending(weylBounds(a, bits, options)), ascending(uncertainEigenvalues(a, bits, options)));
  return boxesOf(withOwnEigenvalueRadii(both, a));
}
