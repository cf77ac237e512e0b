/** Sets an iteration for the pseudo-inverse on the driver. Each method is then only its step. */
import { InputError, located } from '../../errors.js';
import { drive } from '../../iteration/driver.js';
import { resolution } from '../../iteration/judges.js';
import type { State } from '../../iteration/observation.js';
import { pointsOf } from '../../matrix/enclosure.js';
import { innerProduct } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix } from '../../matrix/matrix.js';
import { backendOf } from '../../matrix/mode.js';
import { roughSizes } from '../../matrix/real-store.js';
import { rangeShift, shifted } from '../../matrix/scaling.js';
import { largestSize } from '../../matrix/sizes.js';
import { boundsAt, ofBounds, ofParts, partsOf, type RealStore, type Store } from '../../matrix/store.js';
import { readBeside } from '../../proof/problem.js';
import { point } from '../../scalar/bounds.js';
import { readReal, type NumberLike } from '../../scalar/entry.js';
import { ZERO } from '../../scalar/rational.js';
import { acceptInverse } from './acceptance.js';
import { approximating, type ApproximatingMethod, type Job } from './approximating.js';

export interface StartParameters {
  /** The first iterate. The default is A* times `scale`. */
  readonly start?: MatrixLike<unknown>;
  /** The default is 1/‖A‖², in the Frobenius norm, which is always small enough. */
  readonly scale?: NumberLike;
}

export const START_PARAMETERS = ['start', 'scale'];

/** One number, or one for each step, counted from 0. */
export type Schedule = NumberLike | ((step: number) => NumberLike);

export function checkPositive(value: unknown, name: string): void {
  if (value === undefined) return;
  try {
    if (readReal(value).lo.n <= 0n) throw new InputError(`expected a positive number, but found ${String(value)}`);
  } catch (error) {
    throw located(error, name);
  }
}

/** As a 1×1 matrix in the mode of `like`. */
export function valueAt<T>(schedule: Schedule, step: number, like: Matrix<T>): Matrix<T> {
  return Matrix.from([[typeof schedule === 'function' ? schedule(step) : schedule]], like.mode);
}

/** M/‖A‖², without forming a square that could leave binary64's range. */
export function overSquare<T>(matrix: Matrix<T>, a: Matrix<T>): Matrix<T> {
  const shift = rangeShift(a);
  const near = shifted(a, shift);
  return shifted(shifted(matrix, shift).entrywise('div', innerProduct(near, near)), shift);
}

/** Beyond the mode's precision, this many bits below the size that matters. */
const UNDERFLOW_BITS = 2000;

/** Decimals do not underflow, so an entry that tends to zero quadratically would double in length at each step. */
export function flushed<T>(
  matrix: Matrix<T>,
  size: number = largestSize(matrix),
  depth: number = UNDERFLOW_BITS,
): Matrix<T> {
  if (typeof backendOf(matrix.mode).format?.precision !== 'number') return matrix;
  const least = size - resolution(matrix.mode) - depth;
  const keep = (part: RealStore): Store => {
    const sizes = roughSizes(part, 'largest');
    return ofBounds(sizes.length, (k) => (sizes[k] < least ? point(ZERO) : boundsAt(part, k)));
  };
  return matrix.withStore(ofParts(partsOf(matrix.store).map(keep)));
}

/** Made once for a matrix and its rank; it may keep state between steps, which count from 0. */
export type Stepper = <T>(a: Matrix<T>, rank: number, first: Matrix<T>) => (x: Matrix<T>, step: number) => Matrix<T>;

interface Design {
  readonly name: string;
  readonly order: number;
  readonly products: number;
  /** The share of the usual start that it begins from. */
  readonly startShare?: NumberLike;
  /** Whether the step is not the same on A*, which for a tall matrix has smaller products. */
  readonly keepsSides?: boolean;
}

/** Linear convergence takes about the square of the condition number in steps. */
const MOST_LINEAR_STEPS = 100_000;

/** Fast methods spend two steps on each bit of the condition number. */
export function stepLimit(order: number, { mode }: Job): number {
  return order === 1 ? MOST_LINEAR_STEPS : 20 + 2 * Math.min(resolution(mode), 5000);
}

function firstIterate(
  { problem, core, mode }: Job,
  { start, scale }: StartParameters,
  share: NumberLike,
): Matrix<unknown> {
  const a = core.to(mode);
  if (start === undefined)
    return scale === undefined ? overSquare(a.adjoint(), a).scale(share) : a.adjoint().scale(scale);
  const given = readBeside(problem, 'start', start);
  if (given.rows === a.cols && given.cols === a.rows) return pointsOf(given).to(mode);
  throw new InputError(`start: expected ${a.cols}×${a.rows}, but found ${given.rows}×${given.cols}`);
}

export function iterativeMethod(design: Design, parameters: StartParameters, stepper: Stepper): ApproximatingMethod {
  const { name, order, products, startShare = 1, keepsSides } = design;
  checkPositive(parameters.scale, 'scale');
  return approximating({ name, order, products, needsRoots: false }, (job) => {
    const { problem, mode, rank, finish } = job;
    const turned = (matrix: Matrix<unknown>): Matrix<unknown> =>
      job.core.rows > job.core.cols && !keepsSides ? matrix.adjoint() : matrix;
    const [a, first] = [job.core.to(mode), firstIterate(job, parameters, startShare)].map(turned);
    function* states(): Generator<State, never> {
      for (let step = 0, x = first, advance = stepper(a, rank, first); ; x = flushed(advance(x, step++))) {
        const iterate = x;
        yield { iterate, residual: () => (a.rows > a.cols ? a.mul(iterate.mul(a)) : a.mul(iterate).mul(a)).sub(a) };
      }
    }
    return drive(problem, {
      name,
      mode,
      maxSteps: stepLimit(order, job),
      states,
      present: (x) => finish(turned(x)),
      accept: (x) => acceptInverse(a, rank, x),
    });
  });
}
