// Multiple, defective and clustered eigenvalues: docs/proofs/spectrum.md.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { groupOf } from '../../src/answers/eig/spaces.js';
import { Multiplicities } from '../../src/exact/multiplicities.js';
import { ShortFactors } from '../../src/exact/short-factors.js';
import * as V from '../../src/index.js';
import { primeAt } from '../../src/kernel/residue.js';
import { NOUGHT } from '../../src/verify/spectrum/box.js';
import { countByMirror } from '../../src/verify/spectrum/location.js';
import { expectAnswer, expectEncloses, expectExactly, expectTight, thrownBy } from '../expectations.js';
import { root } from '../factored.js';
import { seeded, seeds } from '../generators.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { FIELDS, written } from '../ranked.js';

const C = O.COMPLEX;
const p = primeAt(0);
const asComplex = (x) => (x.re ? x : { re: x, im: O.q(0) });
const inComplex = (rows) => rows.map((row) => row.map(asComplex));
const isExactly = (x, value) =>
  [x.re, x.im].every((part, k) =>
    [part.lo ?? part, part.hi ?? part].every((end) => O.cmp(O.exactly(end), O.q(k ? 0 : value)) === 0),
  );

/** The basis of the span of these columns that has its ones and zeros where the result has them. */
function likeResult(vectors, columns) {
  const rows = vectors.toArray();
  const units = rows[0].map((_, j) => rows.findIndex((row) => row.every((x, k) => isExactly(x, Number(j === k)))));
  expect(units).not.toContain(-1);
  return O.product(
    columns,
    O.inverse(
      units.map((i) => columns[i]),
      C,
    ),
    C,
  );
}

/** Each planted space has a value, a multiplicity, and its vectors as columns. They are in the order of the answer. */
function expectSpaces(a, planted, mode = V.interval, digits = undefined) {
  const options = { mode: V.complex(mode), hermitian: false };
  const [found, pairs] = [V.eigenspaces(written(a), options), V.eig(written(a), options)];
  const check = mode === V.exact ? expectExactly : (result, truth) => expectAnswer(result, truth, digits);
  expect(found.map(({ multiplicity, vectors }) => [multiplicity, vectors.cols])).toEqual(
    planted.map(({ multiplicity, columns }) => [multiplicity, columns[0].length]),
  );
  check(
    found.map(({ value }) => [value]),
    planted.map(({ value }) => [value]),
  );
  found.forEach(({ vectors }, k) => check(vectors, likeResult(vectors, planted[k].columns)));
  const all = planted.flatMap(({ value, multiplicity }) => Array(multiplicity).fill([value]));
  for (const values of [pairs.values, V.eigvals(written(a), options)]) check(values, all);
  expect(pairs.vectors.cols).toBe(planted.filter(({ multiplicity }) => multiplicity === 1).length);
}

function ofBlocks(blocks, field, seed) {
  const form = P.ofJordanForm(blocks, field);
  const { basis, hide } = P.hiding(seed, field, form.length);
  const starts = blocks.map((_, k) => blocks.slice(0, k).reduce((sum, { size }) => sum + size, 0));
  const same = (x, y) => field.isZero(field.sub(x, y));
  const planted = blocks
    .filter(({ value }, k) => blocks.findIndex((other) => same(other.value, value)) === k)
    .map(({ value }) => {
      const own = [...blocks.keys()].filter((k) => same(blocks[k].value, value));
      return {
        value: asComplex(value),
        multiplicity: own.reduce((sum, k) => sum + blocks[k].size, 0),
        columns: inComplex(basis.map((row) => own.map((k) => row[starts[k]]))),
      };
    })
    .sort((x, y) => O.cmp(x.value.re, y.value.re) || O.cmp(x.value.im, y.value.im));
  return [hide(form), planted];
}

describe.each(FIELDS)('$name', ({ field }) => {
  const block = (value, size = 1) => ({ value: field.read(field === C ? { re: value, im: '1/5' } : value), size });
  const simple = (count) => Array.from({ length: count }, (_, k) => block(`${7 * k + 8}/7`));

  test('small matrices of any Jordan form, in every kind of mode', () => {
    const check = (seed, n) => {
      const random = seeded(seed);
      const problem = ofBlocks(
        P.jordanBlocks(random, n, () => P.withRealPart(random, field, `${random.integer(2)}/3`)),
        field,
        seed,
      );
      expectSpaces(...problem);
      expectSpaces(...problem, V.exact);
      expectSpaces(...problem, V.decimalInterval(30), 30);
    };
    fc.assert(fc.property(seeds, fc.integer({ min: 1, max: 6 }), check), { numRuns: 8 });
  });

  test('simple eigenvalues that agree to 60 digits', () => {
    expectSpaces(...ofBlocks([block('1'), block(`1.${'0'.repeat(59)}1`), ...simple(3)], field, 1));
  });

  test.each([
    ['a long Jordan block', [block('1/3', 5), block('1/3'), ...simple(12)]],
    ['a defective and a semisimple eigenvalue', [block('-1', 2), block('0'), block('0'), block('0'), ...simple(13)]],
    [
      'a cluster that doubles cannot resolve',
      [block('1'), block(`${10n ** 25n + 1n}/${10n ** 25n}`), block('1'), ...simple(15)],
    ],
    ['two eigenvalues that are equal modulo the prime', [block('-1'), block(`${p - 1}`), block('0', 2), ...simple(14)]],
    ['one eigenvalue alone', [block('1/3', 12), block('1/3', 9)]],
    ['many Jordan pairs', [...Array.from({ length: 9 }, (_, k) => block(`${-k}`, 2)), ...simple(2)]],
  ])('a larger one with %s', (_, blocks) => expectSpaces(...ofBlocks(blocks, field, 5)));
});

describe('irrational multiple eigenvalues', () => {
  const rootOfTwo = root(O.q(2));
  const read = (rows) => O.readAll(rows);
  const twice = read([
    [0, 2],
    [1, 0],
  ]);
  const chained = read([
    [0, 2, 1, 0],
    [1, 0, 0, 1],
    [0, 0, 0, 2],
    [0, 0, 1, 0],
  ]);

  test.each([
    ['small and semisimple', [twice, twice], 0],
    ['small and defective', [chained], 0],
    ['defective with two vectors', [chained, twice], 3],
    ['semisimple, in a basis for all', [twice, twice, twice], 12],
    ['defective, where a basis sets it apart', [chained], 6],
    ['defective, beside many simple ones', [chained], 14],
  ])('%s', (_, blocks, others) => {
    const rest = Array.from({ length: others }, (_, k) => read([[k + 2]]));
    const form = P.blockDiagonal([...blocks, ...rest], O.REAL);
    const { basis, hide } = P.hiding(7, O.REAL, form.length);
    const starts = blocks.map((_, k) => blocks.slice(0, k).flat().length);
    const found = V.eigenspaces(written(hide(form)), { hermitian: false });
    expect(found.length).toBe(2 + others);
    [O.neg(rootOfTwo), rootOfTwo].forEach((value, k) => {
      const { multiplicity, vectors } = found[k];
      expect([multiplicity, vectors.cols]).toEqual([blocks.flat().length / 2, blocks.length]);
      expectEncloses([[found[k].value]], [[asComplex(value)]]);
      const columns = basis.map((row) => starts.map((start) => O.add(O.mul(row[start], value), row[start + 1])));
      // The root is only near the true one, so the entries that are exact are left out.
      const truth = likeResult(vectors, inComplex(columns));
      const rows = vectors.toArray();
      expect(
        rows.every((row, i) =>
          row.every((x, j) => (x.re.lo === x.re.hi || O.holds(x.re, truth[i][j].re)) && x.im.lo === 0 && x.im.hi === 0),
        ),
      ).toBe(true);
      expectTight(vectors);
    });
  });

  test('a pair of a real matrix, beside a rational one of the same multiplicity', () => {
    const turn = read([
      [0, -2],
      [1, 0],
    ]);
    const form = P.blockDiagonal(
      [
        turn,
        turn,
        read([
          [1, 1],
          [0, 1],
        ]),
      ],
      O.REAL,
    );
    const a = written(P.hiding(1, O.REAL, 6).hide(form));
    const found = V.eigenspaces(a);
    expect(found.map(({ multiplicity, vectors }) => [multiplicity, vectors.cols])).toEqual([
      [2, 2],
      [2, 2],
      [2, 1],
    ]);
    for (const { value, vectors } of found)
      expect(
        V.Matrix.from(a, vectors.mode)
          .mul(vectors)
          .sub(vectors.scale(value))
          .contains(V.Matrix.zeros(6, vectors.cols, V.exact)),
      ).toBe(true);
    expect(
      found[0].vectors
        .toArray()
        .flat()
        .some(({ im }) => im.lo > 0 || im.hi < 0),
    ).toBe(true);
  });

  test('a defective one that is nearly semisimple has one vector', () => {
    const nearly = read([
      [0, 2, '1e-40', 0],
      [1, 0, 0, '1e-40'],
      [0, 0, 0, 2],
      [0, 0, 1, 0],
    ]);
    expect(V.eigenspaces(written(nearly)).map(({ vectors }) => vectors.cols)).toEqual([1, 1]);
  });
});

describe('multiplicities from a prime', () => {
  const of = (corner) => {
    const rest = Array.from({ length: 16 }, (_, k) => O.readAll([[k + 3]]));
    return new Multiplicities(V.Matrix.given(written(P.blockDiagonal([O.readAll(corner), ...rest], O.REAL))));
  };

  test('count only if a null space bears them out', () => {
    const misleading = of([
      [1, 0],
      [0, p + 1],
    ]);
    expect([misleading.leastDistinct(), misleading.short(), misleading.distinct()]).toEqual([17, undefined, 18]);
    expect(misleading.areDistinct(17)).toBe(false);
    const primes = Array.from({ length: 16 }, (_, k) => BigInt(primeAt(k))).reduce((x, y) => x * y);
    expect(
      of([
        [1, 0],
        [0, String(primes + 1n)],
      ]).distinct(),
    ).toBe(18);
  });

  test('pass over a prime in a denominator, and one that sees more than the first', () => {
    const twice = (x) => [
      [x, 0],
      [0, x],
    ];
    expect(of(twice(`1/${p}`)).distinct()).toBe(17);
    expect(of(twice(primeAt(1) + 3)).distinct()).toBe(17);
  });

  test('suggest only factors that reduce to those of the first', () => {
    expect(new ShortFactors(({ prime }) => [Float64Array.of(prime === p ? 5 : 7, 1)], false).guess()).toBeUndefined();
  });

  test('tell a defective eigenvalue from a semisimple one', () => {
    expect(
      [0, 1].map(
        (link) =>
          of([
            ['1/3', link],
            [0, '1/3'],
          ]).short()[0].isSemisimple,
      ),
    ).toEqual([true, false]);
    expect(
      of([
        [1, 1],
        [0, 2],
      ]).short(),
    ).toEqual([]);
  });
});

describe('eigenvalues on the axis of a larger matrix', () => {
  const rest = (count) => Array.from({ length: count }, (_, k) => O.readAll([[k % 2 ? k : -k - 1]]));
  const hidden = (corners, count) => {
    const form = P.blockDiagonal([...corners.map((corner) => O.readAll(corner)), ...rest(count)], O.REAL);
    return written(P.hiding(3, O.REAL, form.length).hide(form));
  };
  const counts = (a) => [{ below: 0 }, { above: 0 }].map((strip) => V.countEigenvalues(a, strip));

  test('are told from those very near it', () => {
    const turn = (re) => [
      [re, -3],
      [1, re],
    ];
    expect(counts(hidden([turn(0)], 16))).toEqual([8, 8]);
    expect(counts(hidden([turn(0), turn('1e-30')], 16))).toEqual([8, 10]);
    expect(counts(hidden([[[0]], [['-1e-30']]], 16))).toEqual([9, 8]);
  });

  test('follow from a symmetry only where the boxes are alone', () => {
    const spring = (k) => [
      [0, 0, 1, 0],
      [0, 0, 0, 1],
      [-1, k, 0, 0],
      ['-1e-40', -1, 0, 0],
    ];
    const moved = spring('1').map((row, i) => row.map((x, j) => (i === j ? 5 : x)));
    expect(
      V.countEigenvalues(
        spring('-1').map((row, i) => row.map((x, j) => (i === j ? 5 : x))),
        { above: 5 },
      ),
    ).toBe(0);
    expect(V.countEigenvalues(moved, { above: 5 })).toBe(2);
    expect(counts(spring('-1'))).toEqual([0, 0]);
    expect(counts(spring('1'))).toEqual([2, 2]);
    expect(
      counts([
        [0, 1, 0],
        [0, 0, 1],
        ['1e-90', -1, 0],
      ]),
    ).toEqual([2, 1]);
  });
});

test('eigh takes a cluster for one eigenvalue only by proof, though the prime sees it so', () => {
  const near = O.add(O.q(1), O.q(BigInt(p), 10n ** 70n));
  const u = P.unitary(seeded(1), O.REAL, 3);
  const { D, V: vectors } = V.eigh(
    written(O.chain(O.REAL, u, P.diagonal([O.q(1), near, O.q(4)], O.REAL), O.adjoint(u))),
    { mode: V.interval },
  );
  expectEncloses(D, [[O.q(1)], [near], [O.q(4)]]);
  expect(u.every((row, i) => row.every((x, j) => [x, O.neg(x)].some((own) => O.holds(vectors.get(i, j), own))))).toBe(
    true,
  );
});

test('singular values come from a Gram matrix in balls, also with zeros among them', () => {
  const n = 17;
  // A reflection, whose entries are ±2/17 and 15/17.
  const u = O.table(n, n, (i, j) => O.q(n * Number(i === j) - 2, BigInt(n)));
  const values = Array.from({ length: n }, (_, k) => O.q(Math.max(0, 14 - k), 3n));
  const diagonal = P.diagonal(values, O.REAL);
  for (const a of [O.chain(O.REAL, u, diagonal, u), diagonal])
    expectAnswer(
      V.svdvals(written(a)),
      values.map((x) => [x]),
    );
});

test('an ill-conditioned matrix is definite or not, whatever its leading block suggests', () => {
  const n = 24;
  const { basis } = P.hiding(1, O.REAL, 4);
  const withSecond = (x) => {
    const corner = O.chain(O.REAL, basis, P.diagonal(O.readAll([[1, x, 1, 1]])[0], O.REAL), O.adjoint(basis));
    return written(P.blockDiagonal([corner, O.identity(n - 4)], O.REAL));
  };
  expect(['1e-30', 0, '-1e-30'].map((x) => V.isPositiveDefinite(withSecond(x)).status)).toEqual([
    'proved',
    'disproved',
    'disproved',
  ]);
});

test('a box is matched with a group, or with its mirror image, only where no other may be', () => {
  const boxOf = (lo, hi) => ({ re: { lo: { n: lo, d: 1n }, hi: { n: hi, d: 1n } }, im: NOUGHT });
  const groups = [boxOf(0n, 1n), boxOf(2n, 3n)].map((box, k) => ({ box, columns: [2 * k, 2 * k + 1] }));
  expect([boxOf(1n, 2n), boxOf(3n, 4n)].map((value) => groupOf(value, 2, groups))).toEqual([undefined, groups[1]]);
  expect(countByMirror([boxOf(-1n, 1n), boxOf(9n, 11n)], { n: 5n, d: 1n })).toBe(0);
});

test('intervals have spaces only where all eigenvalues are simple', () => {
  expect(
    V.eigenspaces([
      ['1±0.01', 1],
      [0, 2],
    ]).map(({ multiplicity }) => multiplicity),
  ).toEqual([1, 1]);
  expect(
    thrownBy(() =>
      V.eigenspaces([
        ['1±0.01', 1],
        [0, 1],
      ]),
    ).code,
  ).toBe('TOO_WIDE');
  expect(V.eigenspaces([])).toEqual([]);
});

test('in float, eig gives a vector for every value, and eigenspaces still decides exactly', () => {
  for (const n of [3, 20]) {
    const a = O.table(n, n, (i, j) => (i === j ? 2 : 1));
    const { values, vectors, note } = V.eig(a, { mode: V.float });
    const image = V.Matrix.from(a, V.float).mul(vectors).toArray();
    expect([note, V.rank(vectors, { mode: V.float })]).toEqual([undefined, n]);
    expect(
      image.every((row, i) => row.every((x, j) => Math.abs(x - values.get(j, 0) * vectors.get(i, j)) < 1e-13)),
    ).toBe(true);
    expect(V.eigenspaces(a, { mode: V.float }).map(({ value, vectors }) => [value, vectors.cols])).toEqual([
      [1, n - 1],
      [n + 1, 1],
    ]);
  }
});
