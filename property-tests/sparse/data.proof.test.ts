import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { readMatrix, readSparse } from '../../src/io/index.js';
import { Collector } from '../../src/sparse/collector.js';
import { isSymmetric } from '../../src/sparse/compressed.js';
import { transposition } from '../../src/sparse/pattern.js';
import { anyEntries, decimalText, moderateDoubles, seeded, smallIntegers } from '../generators.js';
import * as O from '../oracle.js';
import { denseRows, sparse } from './planted.js';

test.each([
  ['doubles', moderateDoubles],
  ['whole numbers', smallIntegers],
  ['decimals', fc.oneof(decimalText, smallIntegers)],
  ['any', anyEntries],
])('entries that are %s add up exactly, and pass through JSON', (_, value) => {
  const lists = fc.array(fc.tuple(fc.nat(7), fc.nat(11), value), { maxLength: 200, size: 'max' });
  const property = fc.property(lists, (entries) => {
    const [a, truth] = [sparse(entries, 8, 12), denseRows(entries, 8, 12)];
    expect(a.nonzeros).toBe(truth.flat().filter(([n]) => n !== 0n).length);
    const text = JSON.stringify(a);
    for (const copy of [a, V.SparseMatrix.from(JSON.parse(text)), readSparse(text), readMatrix(text)])
      expect(O.readAll(copy.toArray())).toEqual(truth);
  });
  fc.assert(property, { numRuns: 8 });
});

test('entries of several kinds keep their values, whichever batch they come in', () => {
  const random = seeded(1);
  for (const last of ['1/3', '[1,2]', new V.Interval(1, 2), '2i']) {
    const values = [...Array.from({ length: 128 }, (_, k) => (k < 64 ? random.double() : `0.${k}`)), last];
    const a = sparse(
      values.map((value, k) => [k, 0, value]),
      129,
      1,
    );
    expect(a).toEqual(V.SparseMatrix.from(values));
    expect(V.SparseMatrix.from(JSON.parse(JSON.stringify(a)))).toEqual(a);
    expect(a.nonzeros).toBe(129);
  }
});

test('sums of doubles are not rounded either way, and stay doubles if they can', () => {
  expect(
    sparse(
      [
        [0, 0, 1],
        [0, 0, 0.5],
      ],
      1,
    ).toJSON().values.mode,
  ).toBe('float');
  for (const small of [1e-20, -1e-20])
    expect(
      O.exactly(
        sparse(
          [
            [0, 0, 1],
            [0, 0, small],
          ],
          1,
        ).get(0, 0),
      ),
    ).toEqual(O.add(O.q(1), O.exactly(small)));
});

test('a long whole number from a file is not rounded', () => {
  const [collector, value] = [new Collector(1, 1), { n: 2n ** 53n + 1n, d: 1n }];
  collector.addEntry(0, 0, { re: { lo: value, hi: value } });
  expect(collector.finish().entries.textAt(0, 0, 'full')).toBe('9007199254740993');
});

test.each([
  [
    [
      [1, 2],
      [2, 1],
    ],
    true,
  ],
  [
    [
      [1, 2],
      [3, 1],
    ],
    false,
  ],
  [
    [
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 0],
    ],
    false,
  ],
  [
    [
      [1, 0, 0],
      [0, 1, 0],
    ],
    false,
  ],
])('%j is symmetric: %s', (rows, truth) => {
  expect(isSymmetric(V.SparseMatrix.from(rows).entries)).toBe(truth);
});

test('patterns that share their starts have transposes of their own', () => {
  const a = { rows: 1, cols: 2, starts: Int32Array.of(0, 1), columns: Int32Array.of(0) };
  const others = [a, { ...a, cols: 3 }, { ...a, cols: 3, columns: Int32Array.of(1) }];
  expect(others.map((own) => transposition(own).starts.join(''))).toEqual(['011', '0111', '0011']);
});
