// Where integers held in doubles would stop being exact, and where a bound on a result's length is attained.
import { describe, expect, test } from 'vitest';
import { IntegerMatrix } from '../../src/exact/integer-matrix.js';
import {
  complexDeterminantByResidues,
  determinantByResidues,
  numeratorBits,
  solveByResidues,
} from '../../src/exact/multimodular.js';
import { LimitError } from '../../src/index.js';
import { fromDigits, toDigits } from '../../src/kernel/digits-bigint.js';
import { costsOf, multiplyIntegers } from '../../src/kernel/integer-product.js';
import { eliminate } from '../../src/kernel/lu.js';
import { byResidues, residuesOf } from '../../src/kernel/modular.js';
import { plainEngine } from '../../src/kernel/plain-engine.js';
import { MOST_RESIDUE_TERMS, primeAt, reduceResidue } from '../../src/kernel/residue.js';
import { useEngine } from '../../src/kernel/workspace.js';
import { HALF_BASE, source } from '../ball/support.js';

const integers = (rows) => new IntegerMatrix(rows.length, rows[0].length, rows.flat().map(BigInt));
const wholeOf = (digits) => digits.reduceRight((high, digit) => (high << 22n) + BigInt(digit), 0n);
const repeated = (digit, levels) => wholeOf(new Array(levels).fill(digit));

describe('digits', () => {
  test.each([3, 4, 5, 6, 7, 12])('%i planes are written out, through every borrow', (levels) => {
    const random = source();
    const digit = () => random.oneOf(0, 0, 1, -1, HALF_BASE, -HALF_BASE, random.integer(HALF_BASE));
    const entries = Array.from({ length: 200 }, () => Array.from({ length: levels }, digit));
    const planes = entries[0].map((_, level) => Int32Array.from(entries, (own) => own[level]));
    const values = entries.map(wholeOf);
    expect(fromDigits({ count: entries.length, planes })).toEqual(values);
    const again = toDigits(values).planes;
    expect(values.map((_, k) => wholeOf(again.map((plane) => plane[k])))).toEqual(values);
    expect(again.every((plane) => plane.every((own) => Math.abs(own) <= HALF_BASE))).toBe(true);
  });

  test.each([1020, 2040, 2041, 2051, 4501])('%i odd products of the largest digits sum exactly', (inner) => {
    const value = repeated(HALF_BASE - 1, 2);
    const a = new Array(inner).fill(value);
    expect(multiplyIntegers(a, a, { rows: 1, inner, cols: 1 }, 'slices')).toEqual([BigInt(inner) * value * value]);
  });
});

describe('residues', () => {
  const prime = primeAt(0);

  test('are small and congruent, up to the edge of the doubles', () => {
    const random = source();
    for (const p of [prime, 1_048_589]) {
      for (let run = 0; run < 100; run++) {
        const x = (Math.floor(2 ** 53 / p) - 2 - run) * p + (p >> 1) + random.integer(2);
        const residue = reduceResidue(x, p);
        expect(Math.abs(residue) <= p / 2 + 1 && (BigInt(x) - BigInt(residue)) % BigInt(p) === 0n).toBe(true);
      }
    }
  });

  test('as many of their products as are allowed sum exactly, and no more are taken', () => {
    const most = BigInt(prime >> 1) + 1n;
    expect(BigInt(MOST_RESIDUE_TERMS) * most * most + most <= 2n ** 53n - BigInt(prime)).toBe(true);
    const over = MOST_RESIDUE_TERMS + 1;
    expect(costsOf(900, 900, { rows: 99, inner: over, cols: 99 }).residues).toBe(Infinity);
    expect(() => eliminate(undefined as never, { rows: over, cols: over } as never, prime)).toThrow(LimitError);
  });

  test('of a long integer are exact where every term has one sign', () => {
    const digits: number[] = [];
    for (let power = 1; digits.length < 9000; power = (power * 2 ** 22) % prime)
      digits.push(power < prime / 2 ? HALF_BASE - 1 : 1 - HALF_BASE);
    const [[residue]] = residuesOf({ count: 1, planes: digits.map((digit) => Int32Array.of(digit)) }, [prime]);
    const wanted = digits.reduceRight((high, digit) => (high * 2 ** 22 + digit) % prime, 0);
    expect((wanted - residue) % prime === 0).toBe(true);
  });
});

describe('Chinese remaindering', () => {
  test('gathers a modulus of four times the bound', () => {
    for (let bits = 1; bits < 70; bits++) {
      const most = 2n ** BigInt(bits) - 1n;
      const values = [most, -most, most / 3n];
      let modulus = 1n;
      const found = byResidues([toDigits(values)], bits, ([residues], p) => {
        // Declining a prime makes it count again what is missing.
        if (p === primeAt(0)) return undefined;
        modulus *= BigInt(p);
        return residues;
      });
      expect(found).toEqual(values);
      expect(modulus >= 4n * (most + 1n)).toBe(true);
    }
  });

  test('never puts more than 1,024 terms into one product', () => {
    const [engine, lengths] = [plainEngine(), [0]];
    const multiply = (...numbers) => (lengths.push(numbers[8]), engine.multiply(...numbers));
    useEngine({ ...engine, multiply });
    try {
      expect(byResidues([], 22_000, () => [-5])).toEqual([-5n]);
    } finally {
      useEngine();
    }
    expect(Math.max(...lengths)).toBeLessThanOrEqual(1024);
  });

  test('a long sum of the largest products is within its bound', () => {
    // The lengths leave the modulus different amounts of room.
    for (const levels of [1, 17, 18]) {
      const [inner, x, y] = [2047, repeated(HALF_BASE - 1, levels), BigInt(HALF_BASE - 1)];
      const [a, b] = [x, y].map((value) => new Array(inner).fill(value));
      expect(multiplyIntegers(a, b, { rows: 1, inner, cols: 1 }, 'residues')).toEqual([BigInt(inner) * x * y]);
    }
  });
});

describe("Hadamard's bound", () => {
  test('is above the determinant of orthogonal rows, which attains it', () => {
    for (let x = 1; x < 40; x++) {
      const m = integers([
        [x, x + 1],
        [-x - 1, x],
      ]);
      expect(2 ** m.hadamardBits).toBeGreaterThan(x * x + (x + 1) * (x + 1));
      expect(2 ** integers([[x]]).hadamardBits).toBeGreaterThan(x);
    }
  });

  test('is enough for real and imaginary determinants', () => {
    const large = 3n ** 100n;
    expect(determinantByResidues(integers([[large]]))).toBe(large);
    const [re, im] = [0n, 3n].map((x) => IntegerMatrix.generate(56, 56, (i, j) => (i === j ? x : 0n)));
    expect(complexDeterminantByResidues(re, im)).toEqual([3n ** 56n, 0n]);
  });

  test("leaves room for n·max|B| in Cramer's numerators", () => {
    const [n, large] = [15, 2n ** 90n - 1n];
    const m = IntegerMatrix.generate(n, n, (i, j) => (i === j ? 1n : i === 0 ? -1n : 0n));
    const b = IntegerMatrix.generate(n, 1, () => large);
    expect(2 ** numeratorBits(m, b)).toBeGreaterThanOrEqual(n * Number(large) * 2 ** m.hadamardBits);
    expect(solveByResidues(m, b).numerators[0]).toBe(BigInt(n) * large);
  });
});
