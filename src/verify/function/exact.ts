/** In exact numbers: where a function has no value, and where its series ends. See docs/proofs/functions.md. */
import type { Coefficients } from '../../ball/series.js';
import { NoSolutionError, unless } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { checkTime } from '../../kernel/watch.js';
import { scalarOf, traceOf } from '../../matrix/entrywise.js';
import { Matrix, type Exact, type Points } from '../../matrix/matrix.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { ZERO } from '../../scalar/rational.js';
import type { LadderOptions } from '../ladder.js';
import { describe } from '../spectrum/box.js';
import { exactSides, negativeEigenvalue } from '../spectrum/location.js';
import { spectraOf } from '../spectrum/spectrum.js';

export function requireRegular(points: Points, what: string, advice: string = 'eigvals shows them all'): void {
  const witness = new ExactSystem(points).singularity();
  if (witness) throw new NoSolutionError(`there is no ${what}: 0 is an eigenvalue; ${advice}`, witness, 'NOT_DEFINED');
}

const ON_OTHER_BRANCHES = 'extended: true gives a complex one, on the upper side of the cut';

/** No eigenvalue of a regular matrix is negative. `ifRounded` may have better advice. */
export function requireOffCut(
  points: Points,
  what: string,
  options: LadderOptions,
  ifRounded: () => string | undefined,
): void {
  for (const spectrum of spectraOf(points, options)) {
    const found = negativeEigenvalue(spectrum);
    if (!found) continue;
    const rest = unless(['TIME_LIMIT', 'PRECISION_LIMIT'], ifRounded);
    throw new NoSolutionError(
      `there is no ${what}: the eigenvalue ${describe(found)} is negative${rest ? `, though A is within rounding of a positive semidefinite matrix; ${rest}` : `; ${ON_OTHER_BRANCHES}`}`,
      {},
      'NOT_DEFINED',
    );
  }
}

/** No eigenvalue is on the imaginary axis. Gives the number on its right. */
export function requireOffAxis(points: Points, options: LadderOptions): number {
  requireRegular(points, 'sign');
  return spectraOf(points, options).reduce((count, spectrum) => {
    const { near, right } = exactSides(spectrum, ZERO);
    if (near.length === 0) return count + right;
    const message = `there is no sign: the eigenvalue ${describe(near[0])} is on the imaginary axis; eigvals shows them all`;
    throw new NoSolutionError(message, {}, 'NOT_DEFINED');
  }, 0);
}

/** Σ cₖZᵏ for an exact Z. Undefined unless Z is nilpotent, which it is just when no power has a trace. */
export function finiteSeries(z: Exact, coefficient: Coefficients): Exact | undefined {
  let sum = Matrix.zeros(z.rows, z.rows, z.mode);
  for (let k = 0, power = Matrix.identity(z.rows, z.mode); !isZeroMatrix(power); power = power.mul(z), k++) {
    checkTime();
    if (k > 0 && !isZeroMatrix(traceOf(power))) return undefined;
    sum = sum.add(power.entrywise('mul', scalarOf(coefficient(k)).to(z.mode)));
  }
  return sum;
}
