// Singular and reducible matrices, and primes that mislead: docs/proofs/exact.md.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasSolution } from '../../src/exact/consistency.js';
import { isControllableModulo } from '../../src/exact/controllability.js';
import { annihilates } from '../../src/exact/echelon.js';
import { ExactSystem } from '../../src/exact/exact-system.js';
import { residuesOfStore } from '../../src/exact/residues.js';
import * as V from '../../src/index.js';
import { multiplyIntegers } from '../../src/kernel/integer-product.js';
import { primeAt } from '../../src/kernel/residue.js';
import { blocksOf } from '../../src/matrix/blocks.js';
import { expectAnswer, expectExactly, thrownBy } from '../expectations.js';
import { decimalText, finiteDoubles, fractionText, seeded, seeds } from '../generators.js';
import { naive } from '../naive-product.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { FIELDS, ofRank, written } from '../ranked.js';

const p = primeAt(0);
const given = (rows) => V.Matrix.given(rows);
const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.property(seeds, (seed) => void check(seeded(seed), seed)),
    { numRuns },
  );

test('doubles, decimals and fractions have their residues', () => {
  const longText = fc.bigInt(-(10n ** 28n), 10n ** 28n).map((digits) => `${digits}e-9`);
  for (const entry of [finiteDoubles, decimalText, longText, fractionText]) {
    const check = (row) => {
      const residues = residuesOfStore(given([row]).store, p);
      return row.map(O.exactly).every(([n, d], k) => (BigInt(residues[k]) * d - n) % BigInt(p) === 0n);
    };
    fc.assert(fc.property(fc.array(entry, { minLength: 1 }), check), { numRuns: 40 });
  }
  expect(residuesOfStore(given([[`1/${p}`]]).store, p)).toBeUndefined();
});

test('entries that the prime divides change no rank, basis or verdict', () => {
  forSeeds(150, (random) => {
    const [rows, cols] = [2 + Math.abs(random.integer(3)), 2 + Math.abs(random.integer(6))];
    const entry = () => [0, 0, 0, 0, 1, -1, p, p + 1, 1000003][4 + random.integer(4)];
    const [a, b] = [O.table(rows, cols, entry), O.table(rows, 1, entry)];
    const [truth, system] = [O.readAll(a), new ExactSystem(given(a))];
    expect(system.rank()).toBe(O.rank(truth));
    expect([...system.independentColumns()]).toEqual(O.echelon(truth, cols).pivots);
    expectExactly(system.nullspace(), O.nullspace(truth));
    const minor = system.minor();
    expect(O.rank([...minor.rows].map((i) => [...minor.cols].map((j) => truth[i][j])))).toBe(O.rank(truth));
    expect(hasSolution(given(a), given(b))).toBe(
      O.rank(O.readAll(a.map((row, i) => [...row, ...b[i]]))) === O.rank(truth),
    );
  });
});

test('a product that only rounds to zero is no proof', () => {
  const whole = (2 ** 53 - 2) / 1023;
  const long = [[...Array(2).fill(Math.floor(whole)), 1, ...Array(2).fill(-Math.floor(whole))]];
  expect(annihilates(given(long), given([[1023], [1023], [1], [1023], [1023]]))).toBe(false);
  expect(annihilates(given([[2 ** 60, 1, -(2 ** 60)]]), given([[1], [1], [1]]))).toBe(false);
  expect(annihilates(given([[1, 2 ** -60, -1]]), given([[1], [1], [1]]))).toBe(false);
  expect(annihilates(given([[1, 1, -1]]), given([[2 ** 60], [1], [2 ** 60]]))).toBe(false);
  expect(annihilates(given([[1, 2, -3]]), given([[1], [1], [1]]))).toBe(true);
});

test('a column that only the prime takes for free stays independent', () => {
  const a = [
    [p, 1, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ];
  const wide = [
    [p, 1, 1, 0, 0, 0],
    [0, 0, 0, 1, 0, 0],
    [0, 0, 0, 0, 1, 0],
    [0, 0, 0, 0, 0, 1],
  ];
  for (const rows of [a, wide])
    expect([...new ExactSystem(given(rows)).independentColumns()]).toEqual(
      O.echelon(O.readAll(rows), rows[0].length).pivots,
    );
});

test('a system has a solution by its exact entries, whatever their stores', () => {
  expect(hasSolution(given([[1], [3]]), given([['0.1'], ['0.3']]))).toBe(true);
  expect(hasSolution(given([['0.1'], ['0.3']]), given([[1], [3]]))).toBe(true);
  expect(hasSolution(given([[1], [3]]), given([[0.1], [0.3]]))).toBe(false);
  expect(hasSolution(given([[p]]), given([[1]]))).toBe(true);
});

describe.each(FIELDS)('$name, above the order of eager vectors', ({ field, lift }) => {
  const n = 26;
  const withCopiedRow = (random) =>
    ofRank(random, field, n, n, n, 9).map((row, i, all) => (i === n - 1 ? all[3] : row));

  test('a copied row is the proof, and the null vector is found when it is read', () => {
    const a = withCopiedRow(seeded(1));
    const mode = lift(V.interval);
    const truth = O.nullspace(a, field);
    const refusals = ['inv', 'cond', 'signm'].map((name) => thrownBy(() => V[name](written(a), { mode })));
    for (const witness of [...refusals, V.isRegular(written(a))]) {
      expect(Object.getOwnPropertyDescriptor(witness, 'nullVector').get).toBeDefined();
      expectExactly(witness.nullVector, truth);
    }
    expect(refusals[0].toJSON().nullVector.rows).toBe(n);
    expectAnswer(V.nullspace(written(a), { mode }), truth);
    expectExactly(V.nullspace(written(a), { mode: lift(V.exact) }), truth);
    expectAnswer([[V.det(written(a), { mode })]], [[field.zero]]);
    expect(V.drazinIndex(written(a))).toBe(1);
  });

  test('a matrix that is singular only modulo the prime is regular', () => {
    const a = withCopiedRow(seeded(2));
    a[n - 1] = a[n - 1].map((x, j) => field.add(x, field.read(j === 0 ? p : 0)));
    expect(V.isRegular(written(a)).status).toBe('proved');
    expect(V.nullspace(written(a), { mode: lift(V.interval) }).cols).toBe(0);
    expect(V.drazinIndex(written(a))).toBe(0);
  });

  test('a long basis is right where a dependent column comes early', () => {
    const a = withCopiedRow(seeded(3)).map((row) => [row[0], ...row]);
    expectAnswer(V.nullspace(written(a), { mode: lift(V.interval) }), O.nullspace(a, field));
  });

  test.each([
    [2, 1],
    [5, 1],
    [8, 1],
    [17, 1],
    [3, p],
  ])('an index of %i is found by squaring, beside the eigenvalue %i', (index, value) => {
    const { hide } = P.hiding(index, field, 18);
    const blocks = [
      { value: field.zero, size: index },
      { value: field.read(value), size: 18 - index },
    ];
    const a = written(hide(P.ofJordanForm(blocks, field)));
    const reciprocal = (x, k) =>
      field.isZero(x) ? x : field.read(O.text(O.q((-1n) ** BigInt(k), BigInt(value) ** BigInt(k + 1))));
    expect(V.drazinIndex(a)).toBe(index);
    expectExactly(V.drazin(a, { mode: lift(V.exact) }), hide(P.ofJordanForm(blocks, field, reciprocal)));
  });

  test('the determinant of shuffled blocks is the signed product of theirs', () => {
    forSeeds(2, (random) => {
      const block = (i) => Math.floor(Math.sqrt(3 * i));
      const a = ofRank(random, field, 20, 20, 20, 1e6).map((row, i) =>
        row.map((x, j) => (block(i) <= block(j) ? field.div(x, field.read(7)) : field.zero)),
      );
      const shuffled = a
        .map((row) => [random.unit(), row])
        .sort(([x], [y]) => x - y)
        .map(([, row]) => row);
      const truth = [[O.determinant(shuffled, field)]];
      expectAnswer([[V.det(written(shuffled), { mode: lift(V.interval) })]], truth);
      expectExactly([[V.det(written(shuffled), { mode: lift(V.exact) })]], truth);
    });
  });

  test('a triangular matrix whose inverse grows from row to row is inverted tightly', () => {
    const random = seeded(4);
    const a = O.table(n, n, (i, j) => field.read(i === j ? '1/8' : i > j ? random.integer(9) : 0));
    expectAnswer(V.inv(written(a), { mode: lift(V.interval) }), O.inverse(a, field));
  });
});

test('a determinant is zero where no order of the rows fills the diagonal', () => {
  const a = O.table(17, 17, (i, j) => Number(i < 2 ? j === 0 : j <= i));
  expectExactly([[V.det(a, { mode: V.exact })]], [[O.q(0)]]);
});

test('blocks are the classes of indices that paths join, in upper triangular order', () => {
  forSeeds(60, (random) => {
    const n = 1 + Math.abs(random.integer(39));
    const a = O.table(n, n, () => Number(random.unit() < 1.3 / n));
    for (const linkage of ['strong', 'weak']) {
      const paths = O.table(n, n, (i, j) => i === j || a[i][j] !== 0 || (linkage === 'weak' && a[j][i] !== 0));
      for (const k of a.keys())
        for (const i of a.keys()) for (const j of a.keys()) paths[i][j] ||= paths[i][k] && paths[k][j];
      const blocks = blocksOf(given(a), linkage);
      const place = a.map((_, i) => blocks.findIndex((block) => block.includes(i)));
      expect(blocks.flatMap((block) => [...block]).length).toBe(n);
      expect(
        paths.every((row, i) =>
          row.every(
            (joins, j) => (joins && paths[j][i]) === (place[i] === place[j]) && (!joins || place[i] <= place[j]),
          ),
        ),
      ).toBe(true);
    }
  });
});

test('a few long entries are multiplied apart from the others', () => {
  forSeeds(6, (random) => {
    const shape = { rows: 5, inner: 6, cols: 7 };
    const [a, b] = [30, 42].map((length) =>
      Array.from({ length }, () => random.bigint(random.unit() < 0.07 ? 3000 : 40)),
    );
    expect(multiplyIntegers(a, b, shape)).toEqual(naive(a, b, shape, 0n));
  });
});

test('a prime shows a system controllable only if it is', () => {
  const chain = given([
    [0, 1, 0],
    [0, 0, 1],
    [0, 0, 0],
  ]);
  expect(isControllableModulo(chain, given([[0], [0], [1]]))).toBe(true);
  expect(isControllableModulo(chain, given([[1], [1], [0]]))).toBe(false);
});
