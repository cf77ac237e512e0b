/** What JavaScript does with our values by itself, in a comparison of numbers and in a test of equality. */
import { InputError } from '../errors.js';

/** For `Symbol.toPrimitive`. Without it `a < b` would compare the two texts, and find 10 below 9. */
export function textOnly(value: object, hint: string, what: string, advice: string): string {
  if (hint === 'number') throw new InputError(`${what} is not a number; ${advice}`, 'NOT_A_NUMBER');
  return value.toString();
}

/**
 * Test frameworks compare an object's own enumerable properties, and cannot see private fields.
 * This gives a function that adds such a property, whose value is worked out only when it is read.
 */
export function comparedBy<Owner extends object>(
  name: string,
  read: (owner: Owner) => unknown,
): (owner: Owner) => void {
  const descriptor = {
    enumerable: true,
    get(this: Owner): unknown {
      return read(this);
    },
  };
  return (owner) => Object.defineProperty(owner, name, descriptor);
}
