/** Complex numbers with BigInt parts. */
import { absInteger, bitLength, integerSqrt } from './integer.js';

export interface Gaussian {
  readonly re: bigint;
  readonly im: bigint;
}

export const ZERO: Gaussian = { re: 0n, im: 0n };
export const ONE: Gaussian = { re: 1n, im: 0n };

export const isZero = ({ re, im }: Gaussian): boolean => re === 0n && im === 0n;
export const add = (a: Gaussian, b: Gaussian): Gaussian => ({ re: a.re + b.re, im: a.im + b.im });
export const sub = (a: Gaussian, b: Gaussian): Gaussian => ({ re: a.re - b.re, im: a.im - b.im });
export const conj = ({ re, im }: Gaussian): Gaussian => ({ re, im: -im });

export function mul(a: Gaussian, b: Gaussian): Gaussian {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** Each part is cut off toward zero. */
export function div(a: Gaussian, b: Gaussian): Gaussian {
  const [{ re, im }, square] = [mul(a, conj(b)), b.re * b.re + b.im * b.im];
  return { re: re / square, im: im / square };
}

/** Times 2^places, each part rounded down. */
export function shift({ re, im }: Gaussian, places: number): Gaussian {
  return { re: re << BigInt(places), im: im << BigInt(places) };
}

/** The bits of the longer part. */
export function length({ re, im }: Gaussian): number {
  return Math.max(bitLength(re), bitLength(im));
}

/** Within a few units of the principal root. */
export function roughRoot({ re, im }: Gaussian): Gaussian {
  const larger = integerSqrt((integerSqrt(re * re + im * im) + absInteger(re)) >> 1n);
  const smaller = larger === 0n ? 0n : absInteger(im) / (2n * larger);
  const [x, y] = re >= 0n ? [larger, smaller] : [smaller, larger];
  return { re: x, im: im < 0n ? -y : y };
}
