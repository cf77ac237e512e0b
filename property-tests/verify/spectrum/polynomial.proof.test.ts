// The path through the characteristic polynomial, and the counts that rest on it: docs/proofs/spectrum.md.
import { describe, expect, test } from 'vitest';
import { krylovVectors } from '../../../src/answers/eig/krylov.js';
import { simplePart } from '../../../src/answers/eig/simple-part.js';
import { characteristicOf, ofIntegers, isFactorization } from '../../../src/exact/characteristic.js';
import { commonFactor } from '../../../src/exact/common-factor.js';
import * as V from '../../../src/index.js';
import { primeAt } from '../../../src/kernel/residue.js';
import { areApart, withRealOnes } from '../../../src/verify/spectrum/box.js';
import { negativeEigenvalue } from '../../../src/verify/spectrum/location.js';
import { crowdedAmong, rootDistance, Roots } from '../../../src/verify/spectrum/roots.js';
import { repeatedBoxes, Spectrum } from '../../../src/verify/spectrum/spectrum.js';
import { expectExactly, thrownBy } from '../../expectations.js';
import * as O from '../../oracle.js';

const gaussian = (re, im = 0) => ({ re: BigInt(re), im: BigInt(im) });
const polynomial = (...coefficients) => coefficients.map((x) => gaussian(x));
const ofRational = ({ n, d }) => O.q(n, d);
const bounds = (lo, hi) => ({ lo: { n: BigInt(lo), d: 1n }, hi: { n: BigInt(hi), d: 1n } });
const spectrumOf = (rows) => new Spectrum(V.Matrix.given(rows), { maxBits: 4000 });

describe('exact polynomials', () => {
  test('the modulus allows for the number of minors, and for their size', () => {
    const n = 72;
    let binomial = 1n;
    const identity = O.table(n, n, (i, j) => ({ re: BigInt(i === j), im: 0n }));
    ofIntegers(identity.flat(), n).forEach(({ re }, k) => {
      expect(re).toBe(k % 2 === 0 ? binomial : -binomial);
      binomial = (binomial * BigInt(n - k)) / BigInt(k + 1);
    });
    const large = 3n ** 100n;
    const rows = [
      [large, large],
      [-large, large],
    ];
    expect(characteristicOf(V.Matrix.given(rows)).polynomial).toEqual(polynomial(2n * large * large, -2n * large, 1));
  });

  test('factors count only if their product is right', () => {
    const factors = [polynomial(-1, 1), polynomial(2, 1)];
    expect(isFactorization(factors, polynomial(-4, 0, 3, 1))).toBe(true);
    expect(isFactorization(factors, polynomial(-4, 1, 3, 1))).toBe(false);
  });

  test('a root that is common only modulo the first primes is not common', () => {
    const unlucky = [0, 1, 2].reduce((product, k) => product * BigInt(primeAt(k)), 1n);
    const [f, g] = [polynomial(-1, 1), polynomial(-1n - unlucky, 1)];
    expect([commonFactor(f, g), commonFactor(g, f)]).toEqual([polynomial(1), polynomial(1)]);
    expect(commonFactor(polynomial(2, -3, 1), polynomial(-2, 2))).toEqual(f);
  });
});

describe('roots', () => {
  test('the radius is the degree times the longest quotient that is cut to the step', () => {
    for (const [re, im] of [
      [0, 0],
      [7, 0],
      [0, -7],
    ]) {
      const longest = (Math.abs(re) + 1) ** 2 + (Math.abs(im) + 1) ** 2;
      expect(Number(rootDistance(6, gaussian(re, im))) ** 2).toBeGreaterThanOrEqual(36 * longest);
    }
  });

  test('squares are crowded just if they touch', () => {
    const crowded = (re, im) => crowdedAmong([gaussian(50, 50), gaussian(50 + re, 50 + im)], [4n, 6n]);
    expect([crowded(10, -10), crowded(11, 0), crowded(0, 11)]).toEqual([[1], [], []]);
  });

  test('roots closer than the first grid get a box each', () => {
    // Mignotte's x⁵ − 2(ax − 1)² has three real roots, of which two are a^−3.5 from 1/a.
    const a = 1n << 16n;
    const f = polynomial(-2, 4n * a, -2n * a * a, 0, 0, 1);
    const signAt = (x) =>
      O.cmp(
        f.reduceRight((sum, { re }) => O.add(O.mul(sum, ofRational(x)), O.q(re)), O.q(0)),
        O.q(0),
      );
    const boxes = new Roots(f).enclose(0, 1n, 500);
    const real = boxes.filter(({ im }) => im.lo.n === 0n && im.hi.n === 0n);
    expect(real.map(({ re }) => signAt(re.lo) * signAt(re.hi))).toEqual([-1, -1, -1]);
  });

  test('a box is real only if its mirror image meets no other', () => {
    const boxes = [bounds(-3, 1), bounds(2, 4)].map((im) => ({ re: bounds(0, 1), im }));
    expect(withRealOnes(boxes)).toEqual(boxes);
    expect([areApart(boxes), areApart([boxes[0], boxes[0]])]).toEqual([true, false]);
  });
});

describe('eigenvalues that are all but whole numbers', () => {
  const N = 1n << 150n;
  /** The polynomial is (x − a)(x − b)(x − c) − corner. */
  const cycle = ([a, b, c], corner) => [
    [a, 1, 0],
    [0, b, 1],
    [corner, 0, c],
  ];

  test('they are not taken for rational', () => {
    expect(spectrumOf(cycle([0, N, -N], 1)).rational()).toBeUndefined();
    for (const find of [V.eigvals, V.svdvals])
      expect(thrownBy(() => find(cycle([1, 2, 3], 1), { mode: V.exact })).code).toBe('NOT_RATIONAL');
  });

  test('one next to a line is counted on its own side', () => {
    for (const [corner, count] of [
      [1, 1],
      [-1, 2],
    ]) {
      const a = cycle([0, N, -N], corner);
      expect([V.countEigenvalues(a, { above: 0 }), V.countEigenvalues(a, { below: 0 })]).toEqual([count, 3 - count]);
    }
  });

  test('one next to the cut is negative only if it is on it', () => {
    expect(negativeEigenvalue(spectrumOf(cycle([0, N, 2n * N], -1))).re.hi.n).toBeLessThan(0n);
    expect(negativeEigenvalue(spectrumOf(cycle([0, N, 2n * N], 1)))).toBeUndefined();
    const M = 1n << 60n;
    expect(negativeEigenvalue(spectrumOf(cycle([-M, M, 2n * M], { re: 0, im: 1 })))).toBeUndefined();
  });
});

describe('vectors', () => {
  test('a start that is itself an eigenvector is passed over', () => {
    const spectrum = spectrumOf([
      [2, 1],
      [1, 2],
    ]);
    const boxes = repeatedBoxes(spectrum.distinct(30));
    const vectors = krylovVectors(spectrum)(boxes, 60).to(V.complex(V.float));
    boxes.forEach(({ re }, k) => {
      const value = Number(re.lo.n / re.lo.d);
      expect(vectors.get(1, k).re / vectors.get(0, k).re).toBe(value - 2);
    });
  });

  test('multiple eigenvalues are split off', () => {
    const { restricted } = simplePart(spectrumOf(O.table(3, 3, (i, j) => (i === j ? 2 : 1))));
    expectExactly(restricted, [[O.q(4)]]);
  });
});
