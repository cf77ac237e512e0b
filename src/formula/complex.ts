/** Complex arithmetic and functions, in terms of real ones. */
import { InputError } from '../errors.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';
import { combined, constantForm, isZeroForm, rangeOfForm, type Algebra, type Form } from './algebra.js';
import { FUNCTIONS, type FunctionName } from './functions.js';

export interface Value {
  readonly re: Form;
  readonly im: Form;
}

export const MINUS_ONE: Rational = { n: -1n, d: 1n };
const HALF: Rational = { n: 1n, d: 2n };

export const realValue = (re: Form): Value => ({ re, im: constantForm(Q.ZERO) });
export const numberValue = (x: Rational): Value => realValue(constantForm(x));
export const isReal = ({ im }: Value): boolean => isZeroForm(im);

const times = (form: Form, factor: Rational): Form => combined([[form, factor]]);
const plus = (a: Form, b: Form, sign: Rational = Q.ONE): Form =>
  combined([
    [a, Q.ONE],
    [b, sign],
  ]);

export const conjugate = ({ re, im }: Value): Value => ({ re, im: times(im, MINUS_ONE) });

export const areAlike = (a: Value, b: Value): boolean =>
  isZeroForm(plus(a.re, b.re, MINUS_ONE)) && isZeroForm(plus(a.im, b.im, MINUS_ONE));

export function multiplied(algebra: Algebra, a: Value, b: Value): Value {
  return {
    re: plus(algebra.mul(a.re, b.re), algebra.mul(a.im, b.im), MINUS_ONE),
    im: plus(algebra.mul(a.re, b.im), algebra.mul(a.im, b.re)),
  };
}

const squaredSize = (algebra: Algebra, { re, im }: Value): Form => plus(algebra.power(re, 2), algebra.power(im, 2));

export function wholePower(algebra: Algebra, z: Value, exponent: number): Value {
  if (isReal(z)) return realValue(algebra.power(z.re, exponent));
  if (exponent < 0) {
    const inverse = multiplied(algebra, conjugate(z), realValue(algebra.power(squaredSize(algebra, z), -1)));
    return wholePower(algebra, inverse, -exponent);
  }
  let power = numberValue(Q.ONE);
  for (const bit of exponent.toString(2)) {
    power = multiplied(algebra, power, power);
    if (bit === '1') power = multiplied(algebra, power, z);
  }
  return power;
}

/** The principal values. A range that meets the negative real axis divides by zero in `sqrt` and `log`. */
function ofComplex(algebra: Algebra, name: FunctionName, z: Value): Value {
  const { re: x, im: y } = z;
  const both = (f: FunctionName, first: Form, g: FunctionName, second: Form): Form =>
    algebra.mul(algebra.call(f, first), algebra.call(g, second));
  const size = (): Form => algebra.call('sqrt', squaredSize(algebra, z));
  const over = (divisor: Form): Form => algebra.mul(y, algebra.power(divisor, -1));
  if (name === 'abs') return realValue(size());
  if (name === 'exp') return { re: both('exp', x, 'cos', y), im: both('exp', x, 'sin', y) };
  if (name === 'sin') return { re: both('sin', x, 'cosh', y), im: both('cos', x, 'sinh', y) };
  if (name === 'cos') return conjugate({ re: both('cos', x, 'cosh', y), im: both('sin', x, 'sinh', y) });
  if (name === 'sinh') return { re: both('sinh', x, 'cos', y), im: both('cosh', x, 'sin', y) };
  if (name === 'cosh') return { re: both('cosh', x, 'cos', y), im: both('sinh', x, 'sin', y) };
  // Left of the imaginary axis |z| + x cancels, so the sign of y is used in its place.
  const { lo, hi } = rangeOfForm(y);
  const side =
    rangeOfForm(x).lo.n >= 0n
      ? undefined
      : /* acceptance */ lo.n > 0n
        ? Q.ONE
        : /* acceptance */ hi.n < 0n
          ? MINUS_ONE
          : undefined;
  if (side && name === 'log') {
    const turned = algebra.call('atan', algebra.mul(x, algebra.power(y, -1)));
    return { re: algebra.call('log', size()), im: plus(times(algebra.pi(), Q.mul(side, HALF)), turned, MINUS_ONE) };
  }
  if (side && name === 'sqrt') {
    const im = times(algebra.call('sqrt', times(plus(size(), x, MINUS_ONE), HALF)), side);
    return { re: times(over(im), HALF), im };
  }
  if (name === 'log')
    return { re: algebra.call('log', size()), im: times(algebra.call('atan', over(plus(size(), x))), Q.ratio(2n)) };
  if (name !== 'sqrt') throw new InputError(`${name} takes only a real argument`);
  const re = algebra.call('sqrt', times(plus(size(), x), HALF));
  return { re, im: times(over(re), HALF) };
}

const OTHER_NAMES = ['tan', 'ln', 'log2', 'log10'];

export const isFunction = (name: string): boolean => Object.hasOwn(FUNCTIONS, name) || OTHER_NAMES.includes(name);

export function called(algebra: Algebra, name: string, z: Value): Value {
  const at = (own: string, x: Value = z): Value => called(algebra, own, x);
  const quotient = (a: Value, b: Value): Value => multiplied(algebra, a, wholePower(algebra, b, -1));
  if (!isFunction(name))
    throw new InputError(
      `there is no function ${name}; there are ${[...Object.keys(FUNCTIONS), ...OTHER_NAMES].join(', ')}`,
    );
  if (name === 'ln') return at('log');
  if (name === 'tan') return quotient(at('sin'), at('cos'));
  if (name === 'tanh' && !isReal(z)) return quotient(at('sinh'), at('cosh'));
  if (OTHER_NAMES.includes(name)) return quotient(at('log'), at('log', numberValue(Q.ratio(BigInt(name.slice(3))))));
  return isReal(z) ? realValue(algebra.call(name as FunctionName, z.re)) : ofComplex(algebra, name as FunctionName, z);
}

const LARGEST_POWER = 1_000_000n;

export function power(algebra: Algebra, base: Value, exponent: Value): Value {
  const { n, d } = Q.reduce(exponent.re.constant);
  if (isReal(exponent) && exponent.re.terms.size === 0 && d <= 2n && n * n <= LARGEST_POWER * LARGEST_POWER)
    return wholePower(algebra, d === 2n ? called(algebra, 'sqrt', base) : base, Number(n));
  return called(algebra, 'exp', multiplied(algebra, exponent, called(algebra, 'log', base)));
}
