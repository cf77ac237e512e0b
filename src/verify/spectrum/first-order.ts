/** The eigenvectors of a nearly diagonal matrix, to first order, with a bound on the rest. See docs/proofs/spectrum.md. */
import { ComplexBall } from '../../ball/complex.js';
import { timesDiagonal } from '../../ball/diagonal.js';
import { roughQuotients } from '../../ball/rough-complex.js';
import { Magnitude } from '../../scalar/magnitude.js';
import type { Discs } from './discs.js';

/** The bits that a step in doubles can gain. */
export const STEP_BITS = 46;

/** Off the diagonal, about rest(i, j)/(centre j − centre i). Undefined if doubles cannot hold that. */
export function roughStep({ n, rest, centres, exponent }: Discs): ComplexBall | undefined {
  return roughQuotients(rest, n, centres, exponent);
}

/**
 * How far each entry of eigenvector i, whose own entry is one, may be from column i of I + Y, for any Y without a
 * radius and with a zero diagonal. Undefined unless the discs lie well apart.
 */
export function errorOfStep(discs: Discs, y: ComplexBall): Magnitude | undefined {
  const [share, overGap] = [discs.vectorBound(), discs.twiceOverGap()];
  if (!share || !overGap || !(share.inUnits(0) <= 0.5)) return undefined;
  const d = ComplexBall.ofIntegers(1, discs.centres, discs.exponent);
  const defect = discs.rest.add(timesDiagonal(y, d, 'rows')).sub(timesDiagonal(y, d, 'cols')).entryNorm;
  const drift = defect.plus(discs.largestRadius.times(share));
  const secondOrder = discs.rest.entryNorm.plus(drift).times(y.columnNorm);
  return defect.plus(secondOrder).times(overGap).times(/* error term */ Magnitude.of(2));
}
