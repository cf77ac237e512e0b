import { expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { inLowestTermsAt } from '../../src/matrix/lowest-terms.js';
import { source } from '../ball/support.js';
import * as O from '../oracle.js';

test('entries come out in lowest terms, in any order, whatever they share with their denominators', () => {
  const random = source();
  const [first, second] = [90, 70].map((bits) => random.bigint(bits) ** 2n + 1n);
  const denominators = [720n * first * second, 720n * first * second, first ** 2n, 1n << 300n, 12n];
  const factor = () => random.oneOf(1n, 1n, 1n, 0n, 16n, 45n, first, 1n << 2000n);
  const values = Array.from({ length: 1100 }, (_, k) => ({
    n: random.bigint(300) * (k < 1024 ? factor() : 6n),
    d: random.oneOf(...denominators),
  }));
  for (let k = 0; k < values.length; k++) {
    const at = (k * 601) % values.length;
    const { n, d } = inLowestTermsAt(values, at);
    expect([n, d]).toEqual(O.q(values[at].n, values[at].d));
  }
});

test('a long exact inverse reads and prints in lowest terms', () => {
  const random = source();
  const a = O.table(7, 7, () => random.integer(1e9));
  const [found, truth] = [V.inv(a, { mode: V.exact }), O.inverse(O.readAll(a))];
  expect(found.toArray().map((row) => row.map(({ s, n, d }) => [s * n, d]))).toEqual(truth);
  expect(found.toJSON().entries).toEqual(truth.map((row) => row.map(O.text)));
});
