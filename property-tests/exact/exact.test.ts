import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solveByBareiss } from '../../src/exact/bareiss.js';
import { solveByLifting } from '../../src/exact/dixon.js';
import { IntegerMatrix } from '../../src/exact/integer-matrix.js';
import { determinantByResidues, solveByResidues } from '../../src/exact/multimodular.js';
import {
  complex,
  decimalInterval,
  det,
  exact,
  float,
  interval,
  inv,
  Matrix,
  nullspace,
  rank,
  solve,
} from '../../src/index.js';
import { primeAt } from '../../src/kernel/residue.js';
import { encloseDeterminant } from '../../src/verify/linear/det-proof.js';
import { expectEncloses, expectExactly, expectTight } from '../expectations.js';
import * as G from '../generators.js';
import * as O from '../oracle.js';

const integers = (rows) => new IntegerMatrix(rows.length, rows[0].length, rows.flat());
const rationalsOf = ({ numerators, denominator }) => numerators.map((n) => O.q(n, denominator));

function canonicalNullspace(rows, field) {
  return O.nullspace(O.readAll(rows, field), field);
}

test('Bareiss, residues and lifting all agree with the oracle', () => {
  const check = (seed, n, cols, bits, rightBits) => {
    const random = G.seeded(seed);
    const [a, b] = [O.table(n, n, () => random.bigint(bits)), O.table(n, cols, () => random.bigint(rightBits))];
    const determinant = O.determinant(O.readAll(a))[0];
    expect(determinantByResidues(integers(a))).toBe(determinant);
    if (determinant === 0n) return void expect(solveByBareiss(integers(a), integers(b))).toBeUndefined();
    const truth = O.solve(O.readAll(a), O.readAll(b)).flat();
    expect(rationalsOf(solveByBareiss(integers(a), integers(b)))).toEqual(truth);
    expect(rationalsOf(solveByResidues(integers(a), integers(b)))).toEqual(truth);
    expect(rationalsOf(solveByResidues(integers(a)))).toEqual(O.inverse(O.readAll(a)).flat());
    expect(rationalsOf(solveByLifting(integers(a), integers(b), primeAt(0), Infinity))).toEqual(truth);
  };
  const lengths = fc.constantFrom(2, 8, 30, 100);
  fc.assert(
    fc.property(G.seeds, fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 3 }), lengths, lengths, check),
    { numRuns: 60 },
  );
});

test("a Hadamard matrix, which meets Hadamard's bound, has its determinant", () => {
  const sign = (i, j) => ([...(i & j).toString(2)].filter((bit) => bit === '1').length % 2 ? -1n : 1n);
  expect(determinantByResidues(integers(O.table(64, 64, sign)))).toBe(64n ** 32n);
});

describe('matrices built from the primes in use', () => {
  const n = 24;
  const product = (count) => Array.from({ length: count }, (_, k) => BigInt(primeAt(k))).reduce((a, b) => a * b);
  const [left, right] = [1, 2].map((seed) => G.unimodular(n, 2, seed));
  const sandwich = (outer, middle, inner) =>
    O.product(
      O.product(
        O.readAll(outer),
        O.table(n, n, (i, j) => (i === j ? middle(i) : O.q(0))),
      ),
      O.readAll(inner),
    );
  const asText = (rows) => rows.map((row) => row.map(O.text));

  test.each([1, 2, 12])('a determinant that the first %i primes divide changes no answer', (count) => {
    const diagonal = (i) => O.q(i < 2 ? product(count) : 1);
    const a = asText(sandwich(left.matrix, diagonal, right.matrix));
    const truth = sandwich(right.inverse, (i) => O.div(O.q(1), diagonal(i)), left.inverse);
    expectExactly(inv(a, { mode: exact }), truth);
    expect(rationalsOf(solveByResidues(integers(a.map((row) => row.map((x) => O.exactly(x)[0])))))).toEqual(
      truth.flat(),
    );
    expectExactly(
      solve(
        a,
        a.map((_, i) => +(i === 0)),
        { mode: exact },
      ),
      truth.map(([x]) => [x]),
    );
    expectEncloses(inv(a), truth);
    expectExactly([[det(a, { mode: exact })]], [[O.q(product(count) ** 2n)]]);
    expect(rank(a)).toBe(n);
  });

  test('a rank or a pivot column that looks different modulo the primes is not believed', () => {
    const a = asText(sandwich(left.matrix, (i) => O.q(i < 3 ? 0 : i < 6 ? product(3) : 1), right.matrix));
    expect(rank(a)).toBe(n - 3);
    const p = product(2);
    for (const rows of [
      a,
      [
        [1n, 1n, 0n, 5n],
        [1n, p + 1n, 1n, 7n],
      ],
    ])
      expectExactly(nullspace(rows, { mode: exact }), canonicalNullspace(rows, O.REAL));
  });
});

test('rank and null space are those of the reduced row echelon form', () => {
  const sides = fc.integer({ min: 1, max: 12 });
  const check = (seed, rows, cols, most, isComplex) => {
    const field = isComplex ? O.COMPLEX : O.REAL;
    const random = G.seeded(seed);
    const entry = () =>
      field.read(isComplex ? { re: random.integer(2), im: `${random.integer(1)}/2` } : `${random.integer(2)}/3`);
    const exactRows =
      most === 0
        ? O.table(rows, cols, () => field.zero)
        : O.product(O.table(rows, most, entry), O.table(most, cols, entry), field);
    const a = exactRows.map((row) => row.map((x) => (isComplex ? { re: O.text(x.re), im: O.text(x.im) } : O.text(x))));
    const lift = isComplex ? complex : (mode) => mode;
    const basis = canonicalNullspace(a, field);
    expect(rank(a)).toBe(O.rank(exactRows, field));
    expectExactly(nullspace(a, { mode: lift(exact) }), basis);
    expectEncloses(nullspace(a), basis);
    expect(rank(a, { mode: lift(float), rankTolerance: 1e-10 })).toBe(O.rank(exactRows, field));
    const approximate = nullspace(a, { mode: lift(float), rankTolerance: 1e-10 });
    expect([approximate.cols, Matrix.from(a, lift(float)).mul(approximate).norm() < 1e-12]).toEqual([
      basis[0].length,
      true,
    ]);
  };
  fc.assert(fc.property(G.seeds, sides, sides, fc.nat(8), fc.boolean(), check), { numRuns: 60 });
});

describe('determinants', () => {
  test.each([
    ['real', G.anyEntries, O.REAL],
    ['complex', G.complexOf(G.anyEntries), O.COMPLEX],
  ])('of %s matrices are enclosed tightly by either route', (_, entry, field) => {
    const check = (a, digits) => {
      const truth = O.determinant(O.readAll(a, field), field);
      const mode = field === O.COMPLEX ? complex(decimalInterval(digits)) : decimalInterval(digits);
      const preconditioned = encloseDeterminant(Matrix.given(a), Math.ceil(3.33 * digits) + 11);
      expect(preconditioned === undefined).toBe(field.isZero(truth));
      for (const result of [[[det(a, { mode })]], preconditioned?.to(mode) ?? [[det(a, { mode })]]]) {
        expectEncloses(result, [[truth]]);
        expectTight(result, digits);
      }
    };
    fc.assert(
      fc.property(
        G.squares(5, entry).filter((a) => a.length > 0),
        fc.constantFrom(2, 16, 70),
        check,
      ),
      { numRuns: 50 },
    );
  });

  test.each([10, 25])("of Hilbert's matrix of order %i take several rounds", (n) => {
    const result = encloseDeterminant(Matrix.given(G.hilbert(n)), 64)!.to(decimalInterval(15));
    expectEncloses(result, [[O.determinant(O.readAll(G.hilbert(n)))]]);
    expectTight(result, 15);
  });

  test('of a large matrix is enclosed, and of a large singular one is exactly zero', () => {
    const random = G.seeded(9);
    const a = O.table(80, 80, random.double);
    const result = [[det(a)]];
    expectEncloses(result, [[O.exactly(det(a, { mode: exact }))]]);
    expectTight(result);
    expect(det([...a.slice(1), a[5]], { mode: interval })).toMatchObject({ lo: 0, hi: 0 });
  });
});
