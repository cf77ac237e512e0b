/** The exponential of a matrix of discs, and a test for stability by squaring. See docs/proofs/tolerances.md. */
import { exponentOf, powerOfTwo } from '../scalar/binary64.js';
import { above, normAbove } from './majorant.js';
import { divided, identityDiscs, product, reachOf, sum, widened, type DiscMatrix } from './matrix.js';

const DEGREE = 7;
/** The series is summed for a norm below 2 to minus this power. */
const SMALL_BITS = 5;
const LARGEST_NORM = 1e15;

const normOf = (a: DiscMatrix): number => normAbove(reachOf(a), a.rows);

/** Holds exp(A/2^halvings) for every member. */
function ofFraction(a: DiscMatrix): { value: DiscMatrix; halvings: number } | undefined {
  const [norm, identity] = [normOf(a), identityDiscs(a.rows)];
  if (/* refusal */ !(norm < LARGEST_NORM)) return undefined;
  const halvings = Math.max(0, exponentOf(norm) + 1 + SMALL_BITS);
  let [value, tail] = [identity, 2];
  for (let k = DEGREE + 1; k >= 1; k--) {
    tail = above(tail * (norm / (k * powerOfTwo(halvings))));
    if (k <= DEGREE) value = sum(identity, divided(product(a, value), k * powerOfTwo(halvings)));
  }
  return {
    value: widened(
      value,
      value.radius.map(() => tail),
    ),
    halvings,
  };
}

export function exponentialOf(a: DiscMatrix): DiscMatrix | undefined {
  const start = ofFraction(a);
  let value = start?.value;
  for (let k = 0; value && start && k < start.halvings; k++) value = product(value, value);
  return value;
}

const MOST_SQUARINGS = 60;

/** Whether every member is proved to have all eigenvalues inside the unit circle. */
export function isConvergent(a: DiscMatrix): boolean {
  for (let k = 0, power = a; k < MOST_SQUARINGS && normOf(power) < 1e100; k++, power = product(power, power))
    if (/* acceptance */ normOf(power) < 1) return true;
  return false;
}

/** Whether every member is proved to have all eigenvalues left of the imaginary axis. */
export function isDecaying(a: DiscMatrix): boolean {
  const start = ofFraction(a);
  return start !== undefined && /* acceptance */ isConvergent(start.value);
}
