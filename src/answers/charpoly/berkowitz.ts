/** The characteristic polynomial without a division, and so in any field. */
import { checkTime } from '../../kernel/watch.js';
import { placed } from '../../matrix/masks.js';
import { Matrix } from '../../matrix/matrix.js';

export function byBerkowitz<T>(a: Matrix<T>): Matrix<T> {
  let coefficients = Matrix.identity(1, a.mode);
  for (let k = 0; k < a.rows; k++) {
    checkTime();
    const [block, row] = [a.slice(0, k, 0, k), a.slice(k, k + 1, 0, k).neg()];
    const terms = [Matrix.identity(1, a.mode), a.select([k], [k]).neg()];
    for (let column = a.slice(0, k, k, k + 1); terms.length < k + 2; column = block.mul(column))
      terms.push(row.mul(column));
    coefficients = placed(Matrix.blocks([terms]), k + 2, k + 1, (i, j) => i - j).mul(coefficients);
  }
  return coefficients;
}
