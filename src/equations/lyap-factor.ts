import { InputError } from '../errors.js';
import { withoutBreakdown } from '../generalized/methods/approximating.js';
import type { MatrixLike } from '../matrix/input.js';
import { Matrix } from '../matrix/matrix.js';
import { formatOf, type Mode } from '../matrix/mode.js';
import { float } from '../matrix/modes/float.js';
import { answer, type BaseOptions } from '../proof/problem.js';
import { bounded } from '../proof/tightness.js';
import { gramianFactor, requireStable } from './hammarling.js';
import { checkShape, orderOf } from './shapes.js';

/**
 * For a stable A, the lower triangular L for which X = L·L* solves A·X + X·A* + B·B* = 0, by Hammarling's method.
 * It keeps the small eigenvalues of X that a factorization of `lyap`'s result would lose. Nothing is proved, so the
 * mode is `float`, the default, or `decimal`, or a complex form of these.
 */
export function lyapFactor<T = number>(
  a: MatrixLike<unknown>,
  b: MatrixLike<unknown>,
  options: BaseOptions<T> = {},
): Matrix<T> {
  const settings = { ...options, mode: (options?.mode ?? float) as Mode<unknown> };
  return answer('lyapFactor', { A: a, B: b }, settings, {}, ({ data, mode }) => {
    const { encloses, precision } = formatOf(mode);
    if (encloses || precision === 'exact')
      throw new InputError(`lyapFactor proves nothing, so it cannot run in ${mode.name}; use float, decimal or lyap`);
    const n = orderOf(data[0], 'A');
    checkShape(data[1], 'B', n, data[1].cols);
    requireStable(data[0], 'A must be stable');
    if (n * data[1].cols === 0) return Matrix.zeros(n, n, mode);
    return bounded(withoutBreakdown(() => gramianFactor(bounded(data[0].to(mode)), bounded(data[1].to(mode)))));
  }) as Matrix<T>;
}
