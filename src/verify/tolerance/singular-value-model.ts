/** The singular values of a family, and its condition number. See docs/proofs/tolerances.md. */
import { isHermitianOperand, type Family } from '../../formula/family.js';
import { Interval } from '../../scalar/interval.js';
import * as Q from '../../scalar/rational.js';
import { AffineMatrix, sharesOf } from './affine.js';
import { hermitianModel } from './hermitian-model.js';
import { ofRealEntries, type Model } from './model.js';

/** Entry k is the k-th largest singular value, which is an eigenvalue of [0 A; A* 0]. */
function doubledModel(family: Family): Model {
  const { rows, cols } = family.operands.A;
  const shares = sharesOf(family, family.operands.A).flatMap((own) => [
    { ...own, col: rows + own.col },
    { ...own, row: rows + own.col, col: own.row, im: Q.neg(own.im) },
  ]);
  const model = hermitianModel(new AffineMatrix(rows + cols, rows + cols, shares));
  const outputOf = (k: number): number => 2 * (rows + cols - 1 - k);
  return {
    ...model,
    peaksAtEnds: (_, output, side) => /* acceptance */ output === 0 && /* acceptance */ side < 0,
    over(region) {
      const piece = model.over(region);
      return (
        piece &&
        ofRealEntries(
          region,
          (k) => piece.range(outputOf(k)).max(0),
          (k) => piece.slopes(outputOf(k)),
        )
      );
    },
  };
}

/** The singular values of a definite matrix are the moduli of its eigenvalues, whose bounds are sharper. */
export function singularModel(family: Family): Model {
  const general = doubledModel(family);
  if (/* refusal */ !isHermitianOperand(family.operands.A)) return general;
  const [own, last] = [hermitianModel(AffineMatrix.of(family, 'A')), family.operands.A.rows - 1];
  return {
    ...general,
    over(region) {
      const piece = own.over(region);
      const isPositive = piece && /* acceptance */ piece.range(0).lo > 0;
      if (!piece || !(isPositive || /* acceptance */ piece.range(2 * last).hi < 0)) return general.over(region);
      const sign = isPositive ? 1 : -1;
      const outputOf = (k: number): number => 2 * (sign > 0 ? last - k : k);
      return ofRealEntries(
        region,
        (k) => piece.range(outputOf(k)).mul(sign),
        (k) => piece.slopes(outputOf(k))?.map((slope) => slope.mul(sign)),
      );
    },
  };
}

/** A piece proves that the rank is full. */
export function conditionModel(family: Family): Model {
  const [{ cost, slopeShare, blame, over }, { rows, cols }] = [singularModel(family), family.operands.A];
  const last = 2 * (Math.min(rows, cols) - 1);
  return {
    cost,
    blame,
    slopeShare: 2 * slopeShare,
    isConstant: () => /* acceptance */ last === 0,
    over(region) {
      const piece = over(region);
      const least = piece?.range(last);
      if (!piece || !least || /* refusal */ !(least.lo > 0)) return undefined;
      const value = last === 0 ? new Interval(1) : piece.range(0).div(least).max(1);
      return ofRealEntries(
        region,
        () => value,
        () => {
          const [above, below] = [piece.slopes(0), piece.slopes(last)];
          return below && above?.map((slope, k) => slope.sub(value.mul(below[k])).div(least));
        },
      );
    },
  };
}
