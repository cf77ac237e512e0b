/** The eigenvectors of a nearly diagonal matrix, to first order, with a bound on the rest. See docs/proofs/spectrum.md. */
import { ComplexBall } from '../../ball/complex.js';
import { timesDiagonal } from '../../ball/diagonal.js';
import { roughQuotients } from '../../ball/rough-complex.js';
import { Magnitude } from '../../scalar/magnitude.js';
import type { Discs } from './discs.js';

/** The bits that a step in doubles can gain. */
export const STEP_BITS = 46;

/** Between groups, about rest(i, j)/(centre j − centre i), and zero within them. Undefined if doubles cannot hold that. */
export function roughStep({ rest, centres, exponent, groupOf }: Discs): ComplexBall | undefined {
  return roughQuotients(rest, groupOf, centres, exponent);
}

/**
 * How far each entry of eigenvector i, which is column i of the identity within its group, may be from column i of
 * I + Y, for any Y without a radius that is zero within the groups. Undefined unless those lie well apart.
 */
export function errorOfStep(discs: Discs, y: ComplexBall): Magnitude | undefined {
  const [share, overGap] = [discs.vectorBound(), discs.twiceOverGap()];
  if (!share || !(share.inUnits(0) <= 0.5)) return undefined;
  const d = ComplexBall.ofIntegers(1, discs.centres, discs.exponent);
  const defect = discs.rest.add(timesDiagonal(y, d, 'rows')).sub(timesDiagonal(y, d, 'cols')).entryNorm;
  const drift = defect.plus(discs.largestRadius.times(share));
  const secondOrder = discs.rest.entryNorm.plus(drift).times(y.columnNorm);
  return defect.plus(secondOrder).times(overGap).times(/* error term */ Magnitude.of(2));
}
