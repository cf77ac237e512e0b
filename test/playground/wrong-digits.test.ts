import { expect, test } from 'vitest';
import { markerFor } from '../../playground/worker/wrong-digits.js';
import { Matrix, complex, exactInterval, float } from '../../src/index.js';
import type { Piece } from '../../playground/protocol.js';

const shown = (pieces: Piece[]): string => pieces.map(({ text, isWrong }) => (isWrong ? `<${text}>` : text)).join('');

test.each([
  [1.2345, '1.2345', '1.2345'],
  [1.2345, '1.2355', '1.23<45>'],
  [1.2345, '1.23549', '1.234<5>'],
  [0.99999, '1', '0.9999<9>'],
  [0.3333, '1/3', '0.3333'],
  [-123.5, '-120', '-12<3.5>'],
  [-123.5, '-123', '-123.<5>'],
  [5, '-5', '<5>'],
  [120, '121', '12<0>'],
  [120, '120.5', '120'],
  [1.25e-20, '0', '<1.25>e-20'],
  [1.25e30, '1.27e30', '1.2<5>e+30'],
  [1.25, '[1,2]', '1.25'],
  [1.25, '[1.27,2]', '1.2<5>'],
])('%d against %s is %s', (value, truth, expected) => {
  expect(shown(markerFor(Matrix.from([[value]], float), [Matrix.from([[truth]], exactInterval)], false)(0, 0))).toBe(
    expected,
  );
});

test('the parts of a complex entry are marked apart, and eigenvalues in another order are not wrong', () => {
  const given = Matrix.from(['1+2.5i', '1-2i'], complex(float));
  const truth = [Matrix.from(['1-2i', '1+2i'], complex(exactInterval))];
  expect([0, 1].map((row) => shown(markerFor(given, truth, false)(row, 0)))).toEqual(['1+<2.5>i', '1-<2>i']);
  expect([0, 1].map((row) => shown(markerFor(given, truth, true)(row, 0)))).toEqual(['1+2.<5>i', '1-2i']);
});
