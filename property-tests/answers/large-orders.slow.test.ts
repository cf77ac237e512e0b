// Orders at which threads, bands and the quick proofs all come into play, with answers that are planted.
import { expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { multiplySlices } from '../../src/kernel/slice-product.js';
import { source } from '../ball/support.js';
import { expectAnswer, expectEncloses, expectTight } from '../expectations.js';
import * as O from '../oracle.js';

const random = source();
const times = (a, b) => O.table(a.length, b[0].length, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0));
const asText = (rows, places) => rows.map((row) => row.map((x) => `${x}e-${places}`));

test.each([131, 256])('the inverse of text of order %i maps planted columns back', (n) => {
  const a = O.table(n, n, () => random.integer(999));
  const x = O.table(n, 3, () => random.integer(50));
  const [text, b] = [asText(a, 3), asText(times(a, x), 3)];
  const inverse = V.inv(text);
  expectTight(inverse.slice(0, n));
  expectEncloses(inverse.to(V.exactInterval).mul(b), O.readAll(x));
  expectAnswer(V.solve(text, b), O.readAll(x));
});

test.each([40, 130])('a determinant of order %i is that of its planted factors, at any condition', (n) => {
  for (const pivot of [() => 400 + random.integer(99), () => 30 + random.integer(9)]) {
    const lower = O.table(n, n, (i, j) => (i > j ? random.integer(9) : i === j ? pivot() : 0));
    const upper = O.table(n, n, (i, j) => (i < j ? random.integer(9) : i === j ? pivot() : 0));
    const a = times(lower, upper).reverse();
    const whole = lower.reduce((all, row, i) => all * BigInt(row[i] * upper[i][i]), n & 2 ? -1n : 1n);
    const truth = [[O.q(whole, 10_000n ** BigInt(n))]];
    expectAnswer([[V.det(asText(a, 4))]], truth);
    expectAnswer([[V.det(asText(a, 4), { mode: V.decimalInterval(40) })]], truth, 40);
  }
});

test.each([
  ['symmetric', 64, 0],
  ['general', 45, 1],
])('the eigenvectors of a %s matrix of order %i are the planted ones', (_, n, skew) => {
  // For vᵀu = 2 the matrix I − u·vᵀ is its own inverse. Here it is scaled by vᵀu/2 to whole numbers.
  const u = Array.from({ length: n }, () => 4 + random.integer(3));
  const v = u.map((x) => x + skew * random.integer(1));
  const scale = u.reduce((sum, x, k) => sum + x * v[k], 0);
  const basis = O.table(n, n, (i, j) => Number(i === j) * scale - 2 * u[i] * v[j]);
  const values = u.map((_, k) => 3 * k - n);
  const a = times(
    basis.map((row) => row.map((x, j) => x * values[j])),
    basis,
  );
  const found = V.eig(a);
  const real = (x) => ({ re: x, im: O.q(0) });
  const shaped = skew ? real : (x) => x;
  expectAnswer(
    found.values,
    values.map((x) => [shaped(O.q(x * scale * scale))]),
  );
  expectAnswer(
    found.vectors,
    O.table(n, n, (i, j) => shaped(O.q(BigInt(basis[i][j]), BigInt(basis[j][j])))),
  );
  expect(found.simple).toHaveLength(n);
});

test('a product is exact where its planes are too large to be held all at once', () => {
  const count = 2_100_000;
  const digitsOf = () => ({
    count,
    planes: [0, 1, 2, 3].map(() => new Int32Array(count).map(() => random.integer(999))),
  });
  const [a, b] = [digitsOf(), digitsOf()];
  const dot = (x, y) => BigInt(x.reduce((sum, digit, k) => sum + digit * y[k], 0));
  const terms = a.planes.flatMap((x, i) => b.planes.map((y, j) => dot(x, y) << BigInt(22 * (i + j))));
  const { planes } = multiplySlices(a, b, { rows: 1, inner: count, cols: 1 }, 0);
  expect(planes.reduceRight((high, [digit]) => (high << 22n) + BigInt(digit), 0n)).toBe(terms.reduce((x, y) => x + y));
});
