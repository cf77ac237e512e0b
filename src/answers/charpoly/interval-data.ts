/** The characteristic polynomial of every member. See docs/proofs/everyday.md. */
import { report } from '../../kernel/watch.js';
import { centred, intersect } from '../../matrix/enclosure.js';
import { columnSums, plusIdentity } from '../../matrix/entrywise.js';
import { Matrix, type Given, type IntervalMode, type Intervals } from '../../matrix/matrix.js';
import { exactCoefficients } from './prove.js';

/** Holds tr(X·Y). */
const traceOfProduct = (x: Intervals, y: Intervals): Intervals =>
  columnSums(columnSums(x.entrywise('mul', y.transpose())).transpose());

/** The matrices of Faddeev and LeVerrier's recurrence are the slopes of the coefficients. */
export function coefficientsOfMembers(given: Given, mode: IntervalMode): Intervals {
  const { centre, offset } = centred(given);
  const [a, change, central] = [given, offset, exactCoefficients(centre)].map((own) => own.to(mode));
  const found = [Matrix.identity(1, mode)];
  for (let k = 1, slopes = Matrix.identity(a.rows, mode); k <= a.rows; k++) {
    report('bounding the coefficients', k / a.rows);
    if (k > 1) slopes = plusIdentity(a.mul(slopes), found[k - 1]);
    const byMeanValue = central.row(k).sub(/* error term */ traceOfProduct(slopes, change));
    found.push(intersect(byMeanValue, traceOfProduct(slopes, a).scale(`-1/${k}`)));
  }
  return Matrix.blocks(found.map((coefficient) => [coefficient]));
}
