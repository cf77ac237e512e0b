/** The eigenvalues of any square family, in their order. See docs/proofs/tolerances.md. */
import { eigenbasis, standardBasis } from '../../discs/bases.js';
import { NearlyDiagonal, type Located } from '../../discs/eigenvectors.js';
import { isFiniteDiscs, partAt, type DiscMatrix, type Rectangle } from '../../discs/matrix.js';
import { blocksOf } from '../../matrix/blocks.js';
import { ofValues } from '../../matrix/given.js';
import { once } from '../../once.js';
import { Interval } from '../../scalar/interval.js';
import { AffineMatrix } from './affine.js';
import { noSlopes, type Model, type Piece } from './model.js';
import { placesOf, soleMatch } from './order.js';
import type { Region } from './region.js';
import { Transformed, transformedCost } from './transformed.js';
import { isHermitianOperand, type Family } from '../../formula/family.js';
import { hermitianModel } from './hermitian-model.js';

interface Eigenvalue extends Located {
  /** By the varying terms, if it is proved simple. */
  readonly derivatives: () => DiscMatrix | undefined;
  /** The number of its conjugate among those of its block. */
  readonly partner?: number;
}

/** The diagonal blocks of the block triangular form, which have the eigenvalues between them. */
function diagonalBlocksOf({ rows: n, shares }: AffineMatrix): AffineMatrix[] {
  const marks = new Float64Array(n * n);
  for (const { row, col } of shares) marks[row * n + col] = 1;
  return blocksOf(ofValues(n, n, marks), 'strong').map((block) => {
    const places = new Map(Array.from(block, (index, k) => [index, k]));
    const own = shares.flatMap((share) => {
      const [row, col] = [places.get(share.row), places.get(share.col)];
      return row === undefined || col === undefined ? [] : [{ ...share, row, col }];
    });
    return new AffineMatrix(block.length, block.length, own);
  });
}

/** Whether the indices fall into two groups with no entry inside either. Then −λ is an eigenvalue with λ. */
function isBipartite({ shares }: AffineMatrix): boolean {
  const colours = new Map([[0, true]]);
  for (const [index, colour] of colours)
    for (const { row, col } of shares) if (row === index && !colours.has(col)) colours.set(col, !colour);
  return shares.every(({ row, col }) => /* acceptance */ colours.get(row) !== colours.get(col));
}

const roughWidth = (boxes: readonly Rectangle[]): number => boxes.reduce((sum, { re }) => sum + re.wid(), 0);

function eigenvaluesOf(a: AffineMatrix, region: Region, isMirrored: boolean): Eigenvalue[] | undefined {
  const centre = a.at(region);
  let found: Eigenvalue[] | undefined;
  for (const find of [() => (a.rows > 1 ? eigenbasis(centre) : undefined), () => standardBasis(a.rows)]) {
    const basis = found?.every(({ reach }) => reach !== undefined) ? undefined : find();
    const seen = basis && new Transformed(a, region, centre, basis);
    if (!seen || /* refusal */ !isFiniteDiscs(seen.whole)) continue;
    const near = new NearlyDiagonal(seen.whole);
    const own = near.located().map((box, k) => ({
      ...box,
      derivatives: once(() => {
        const gradient = box.reach === undefined ? undefined : near.gradient(k, box.reach);
        return gradient && seen.slopes(gradient);
      }),
    }));
    if (!found || roughWidth(own) < roughWidth(found)) found = own;
  }
  if (/* refusal */ a.im) return found;
  return found?.map((own, k, all) => {
    const [partner, nought] = [soleMatch(all, own.re, own.im.neg()), new Interval(0)];
    const isImaginary = /* acceptance */ isMirrored && soleMatch(all, own.re.neg(), own.im) === k;
    return { ...own, partner, re: isImaginary ? nought : own.re, im: partner === k ? nought : own.im };
  });
}

function pieceOf(region: Region, blocks: readonly (readonly Eigenvalue[])[]): Piece {
  const all = blocks.flat();
  const partners = blocks.flatMap((own) =>
    own.map(({ partner }) => (partner === undefined ? undefined : all.indexOf(own[partner]))),
  );
  const places = placesOf(all, partners);
  const rangeOf = (output: number): Interval => places[output >> 1][output & 1 ? 'im' : 're'];
  return {
    isLoose: all.some(({ reach }) => reach === undefined),
    range: rangeOf,
    slopes(output) {
      const [{ candidates }, part] = [places[output >> 1], output & 1];
      if (rangeOf(output).wid() === 0) return noSlopes(region);
      // Where two real parts pass each other, the imaginary part of a place jumps.
      const rows =
        /* refusal */ part === 1 && candidates.length > 1 ? [undefined] : candidates.map((k) => all[k].derivatives());
      if (!rows.every((row) => row !== undefined)) return undefined;
      const slopeOf = (row: DiscMatrix, k: number): Interval => partAt(row, k, part);
      return region.varying.map((_, k) => rows.map((row) => slopeOf(row, k)).reduce((a, b) => a.convexHull(b)));
    },
  };
}

export function eigenvalueModel(family: Family): Model {
  const a = AffineMatrix.of(family, 'A');
  if (/* acceptance */ isHermitianOperand(family.operands.A)) return hermitianModel(a);
  const blocks = diagonalBlocksOf(a).map((block) => ({ block, isMirrored: isBipartite(block) }));
  return {
    slopeShare: 0.15,
    cost: (region) =>
      blocks.reduce(
        (sum, { block }) =>
          sum + 2 * transformedCost(block, region) + block.rows * block.rows * (15_000 + 150 * block.rows),
        5e4,
      ),
    blame: (region) =>
      blocks.map(({ block }) => block.roughBlame(region)).reduce((sum, own) => sum.map((x, k) => x + own[k])),
    over(region) {
      const found = blocks.map(({ block, isMirrored }) => eigenvaluesOf(block, region, isMirrored));
      return found.every((own) => own !== undefined) ? pieceOf(region, found) : undefined;
    },
  };
}
