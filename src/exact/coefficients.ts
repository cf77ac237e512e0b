/** Between a column of coefficients, from the highest power down, and a monic polynomial of whole numbers. */
import { Matrix, type Exact } from '../matrix/matrix.js';
import { complex } from '../matrix/modes/complex.js';
import { exact } from '../matrix/modes/rational.js';
import { realIfPossible } from '../matrix/real-form.js';
import { pair, rationals } from '../matrix/store.js';
import * as G from '../scalar/gaussian.js';
import type { Gaussian } from '../scalar/gaussian.js';
import type { ScaledPolynomial } from './characteristic.js';

/** The coefficients are the entries over the denominator, and the first is one. */
export function monicOf({ entries, denominator }: { entries: Gaussian[]; denominator: bigint }): ScaledPolynomial {
  let power = 1n;
  const rest = entries.slice(1).map((x, k) => G.mul(x, { re: k > 0 ? (power *= denominator) : power, im: 0n }));
  return { polynomial: [G.ONE, ...rest].reverse(), denominator };
}

/** Of the monic polynomial with the roots that this one stands for. It is real if it can be. */
export function coefficientsOf({ polynomial, denominator }: ScaledPolynomial): Exact {
  const [re, im] = (['re', 'im'] as const).map((part) => {
    let power = 1n;
    return rationals(
      [...polynomial].reverse().map((x, k) => ({ n: x[part], d: k > 0 ? (power *= denominator) : power })),
    );
  });
  return realIfPossible(Matrix.wrap(complex(exact), polynomial.length, 1, pair(re, im)));
}
