// What the tests of the everyday answers share.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as V from '../src/index.js';
import { expectAnswer, expectExactly } from './expectations.js';
import { seeded, seeds } from './generators.js';
import * as O from './oracle.js';

export const forAll = (name, numRuns, check) =>
  test(name, () =>
    fc.assert(
      fc.property(seeds, (seed) => void check(seeded(seed), seed)),
      { numRuns },
    ),
  );

export const column = (values) => values.map((value) => [value]);
export const isComplex = (field) => field === O.COMPLEX;

/** `find(mode)` is the truth in `exact`, and holds it tightly in two interval modes. */
export function expectInModes(find, truth, lift = (mode) => mode) {
  expectExactly(find(lift(V.exact)), truth);
  expectAnswer(find(lift(V.interval)), truth);
  expectAnswer(find(lift(V.decimalInterval(30))), truth, 30);
}

/** Some members near a matrix: two opposite corners, and others at random. `radius` is a fraction's text. */
export function membersNear(random, centre, field, radius, count = 4) {
  const moved = (sign) =>
    centre.map((row) => row.map((x) => field.add(x, field.mul(field.read(radius), field.read(sign())))));
  const any = () => (isComplex(field) ? { re: random.integer(1), im: random.integer(1) } : random.integer(1));
  return [moved(() => 1), moved(() => -1), ...Array.from({ length: count }, () => moved(any))];
}

/** Each of these numbers lies in an entry of its own, where the entries are narrow or equal. */
export function expectOneEach(result, values) {
  const left = result.toArray().map(([x]) => x);
  expect(left.length).toBe(values.length);
  for (const value of values) {
    const [re, im] = value.re ? [value.re, value.im] : [value, O.q(0)];
    const at = left.findIndex((x) => O.holds(x.re ?? x, re) && (x.re ? O.holds(x.im, im) : im[0] === 0n));
    expect(at, `${result} misses ${re}, ${im}`).not.toBe(-1);
    left.splice(at, 1);
  }
}

export const GF2 = {
  name: 'GF(2)',
  zero: 0,
  one: 1,
  add: (a, b) => a ^ b,
  sub: (a, b) => a ^ b,
  mul: (a, b) => a & b,
  div: (a) => a,
  isZero: (x) => x === 0,
  fromRatio: (numerator) => Number(numerator & 1n),
};
