/** How far the least-squares solution of a member can be from that of the centre. See docs/proofs/sparse.md. */
import { gamma, largestDouble } from '../../kernel/product.js';
import { timesVector, transposed, withValues, type Compressed } from '../../sparse/compressed.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { longestRow } from '../../sparse/pattern.js';
import { eachUnitVector, narrowed, slackOf, weightedSum } from './row-by-row.js';
import type { NormCertificate } from './singular-value.js';
import { combinationAbove, filled, imageAbove, moduli, raised, UNDERFLOW } from './sums.js';

/** For one column of B: bounds on |δb − δA·x|, and on |δAᵀ·r|, where r is the centre's residual. */
export interface Push {
  readonly onRows: Float64Array;
  readonly onColumns: Float64Array;
}

export function byNorms({ bounds, normOfGram }: NormCertificate, { onRows, onColumns }: Push): Float64Array {
  return combinationAbove(
    bounds([onRows])[0],
    /* error term */ normOfGram,
    filled(onColumns.length, largestDouble(onColumns)),
  );
}

/** Narrows bounds `known`, by the rows of an approximate (AᵀA)⁻¹. `solve` gives those, and is not trusted. */
export function byRowsOfGram(
  a: Compressed,
  solve: VectorSolver,
  pushes: readonly Push[],
  known: Float64Array[],
): Float64Array[] {
  const turned = transposed(a);
  const slack = slackOf(a, filled(a.cols, gamma(/* error term */ Math.max(longestRow(a), longestRow(turned)))));
  const [slackTurned, reach] = [transposed(slack), withValues(a, combinationAbove(moduli(a).values, 1, slack.values))];
  function pass(earlier: readonly Float64Array[]): Float64Array[] {
    const weights = pushes.map(({ onRows, onColumns }, q) => {
      const carried = combinationAbove(onRows, 1, /* error term */ imageAbove(reach, earlier[q]));
      return {
        ofImage: combinationAbove(onRows, /* error term */ 1, imageAbove(slack, earlier[q])),
        ofRow: combinationAbove(onColumns, /* error term */ 1, imageAbove(slackTurned, carried)),
        underflow: UNDERFLOW * (largestDouble(carried) + largestDouble(earlier[q])),
      };
    });
    const found = pushes.map(() => filled(a.cols));
    eachUnitVector(a.cols, 0, (unit, i) => {
      const row = solve(unit);
      const image = timesVector(a, row);
      const defect = timesVector(turned, image);
      defect[i] -= 1;
      weights.forEach(({ ofImage, ofRow, underflow }, q) => {
        found[q][i] =
          weightedSum(image, ofImage) +
          weightedSum(row, ofRow) +
          /* error term */ weightedSum(defect, earlier[q]) +
          underflow;
      });
      return true;
    });
    return found.map((own) => raised(own, /* error term */ a.rows + 5));
  }
  return narrowed(known, pass);
}
