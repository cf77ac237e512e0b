import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { expectEncloses, expectExactly, expectTight, thrownBy } from '../expectations.js';
import { seeded } from '../generators.js';
import * as O from '../oracle.js';
import { CLASSES, decimal, denseRows, forSeeds, grid, image, network, sparse, sparsely } from './planted.js';

const verdictOf = (entries, n) => sparsely((watch) => V.isPositiveDefinite(sparse(entries, n), watch)).result;

describe('definiteness', () => {
  function expectDisproved({ member, vector }, field = O.REAL) {
    const x = O.readAll(vector.toArray(), field);
    const [[form]] = O.chain(field, O.adjoint(x), O.readAll(member.toArray(), field), x);
    expect([x.flat().every(field.isZero), O.cmp(form.re ?? form, O.q(0)) <= 0]).toEqual([false, true]);
  }

  test.each(['a grounded network', 'a structure'])('of %s is proved', (name) =>
    forSeeds((random) => expect(verdictOf(CLASSES[name](50, random), 50).status).toBe('proved')),
  );

  test.each([
    ...['a wave', 'a saddle point', 'a negative definite one'].map((name) => [name, CLASSES[name]]),
    ['a network with no ground', network],
    ['a network that is barely indefinite', (n, random) => [...network(n, random), [0, 0, '-1e-12']]],
  ])('of %s is disproved by a vector', (_, make) =>
    forSeeds((random) => {
      const entries = make(25, random);
      const found = verdictOf(entries, 25);
      expect(O.readAll(found.member.toArray())).toEqual(denseRows(entries, 25));
      expectDisproved(found);
    }),
  );

  test('is not disproved for a network that is barely definite', () => {
    expect(V.isPositiveDefinite(sparse([...network(12, seeded(1)), [0, 0, '1e-30']], 12)).status).toBe('proved');
  });

  test('of a Hermitian matrix', () => {
    const of = (centre) => grid(4, [centre, { re: 0, im: 1 }, { re: 0, im: -1 }]);
    expect(verdictOf(of('3.24'), 16).status).toBe('proved');
    expectDisproved(verdictOf(of('3.23'), 16), O.COMPLEX);
  });

  test('of intervals holds for all members, or fails for a corner', () => {
    expect(verdictOf(grid(4, ['[3.3,4]', '[0.9,1.01]']), 16).status).toBe('proved');
    const found = verdictOf(grid(4, ['[3.3,4]', '[0.9,1.03]']), 16);
    expectDisproved(found);
    expect([found.member.get(0, 0), found.member.get(0, 1)].map(String)).toEqual(['3.3', '1.03']);
    expectDisproved(verdictOf([[0, 0, '[0,1]']], 1));
  });

  test('needs a symmetric matrix', () => {
    expect(
      thrownBy(() =>
        verdictOf(
          [
            [0, 0, 2],
            [1, 1, 2],
            [2, 2, 2],
            [2, 1, '0.5'],
          ],
          3,
        ),
      ).message,
    ).toMatch(/\(3,2\) and \(2,3\) are .*5 and 0/);
  });
});

describe('the outermost eigenvalues', () => {
  /** How many eigenvalues of a symmetric tridiagonal matrix are below x, by Sturm's sequence. */
  function countBelow(diagonal, beside, x) {
    let [pivot, count] = [O.q(1), 0];
    diagonal.forEach((own, k) => {
      pivot = O.sub(O.sub(own, x), k > 0 ? O.div(O.mul(beside[k], beside[k]), pivot) : O.q(0));
      count += Number(pivot[0] < 0n);
    });
    return count;
  }

  test.each([[undefined], [30]])('of a chain are numbered rightly, with %s digits', (digits) =>
    forSeeds((random) => {
      const n = 64;
      const [diagonal, beside] = [0, 1].map(() => Array.from({ length: n }, () => decimal(random)));
      const a = sparse(
        diagonal.flatMap((own, k) =>
          k
            ? [
                [k, k, own],
                [k, k - 1, beside[k]],
                [k - 1, k, beside[k]],
              ]
            : [[k, k, own]],
        ),
        n,
      );
      const below = (x) => countBelow(diagonal.map(O.exactly), beside.map(O.exactly), O.exactly(x));
      for (const [end, first] of [
        ['smallest', 0],
        ['largest', n - 2],
      ]) {
        const { result } = sparsely((watch) =>
          V.eigvals(a, { ...watch, [end]: 2, mode: digits && V.decimalInterval(digits) }),
        );
        expectTight(result, digits);
        result
          .toArray()
          .forEach(([{ lo, hi }], k) => expect([below(lo) <= first + k, below(hi) > first + k]).toEqual([true, true]));
      }
    }, 1),
  );

  /** The hypercube's Laplacian has the eigenvalue 2k, as often as k things can be chosen from d. */
  const cube = (d, centre = d, beside = -1) =>
    Array.from({ length: 1 << d }, (_, k) => [
      [k, k, centre],
      ...Array.from({ length: d }, (_, bit) => [k, k ^ (1 << bit), beside]),
    ]).flat();
  const column = (values) => values.map((value) => [O.exactly(value)]);

  test('come as often as they are multiple', () => {
    const { result } = sparsely((watch) => V.eigvals(sparse(cube(7, '7.1'), 128), { ...watch, smallest: 9 }));
    expectEncloses(result, column(['0.1', ...new Array(7).fill('2.1'), '4.1']));
    expectTight(result);
  });

  test('of a Hermitian matrix are real, and not doubled', () => {
    const entries = cube(6).map(([i, j, value]) => [i, j, i === j ? value : { re: 0, im: i < j ? 1 : -1 }]);
    expectEncloses(
      sparsely((watch) => V.eigvals(sparse(entries, 64), { ...watch, largest: 2 })).result,
      column([10, 12]),
    );
  });

  test('are exactly zero for a network, and not for one that is very near it', () => {
    const entries = network(70, seeded(1));
    expect(image(entries, 70, new Array(70).fill(O.q(1))).every(O.REAL.isZero)).toBe(true);
    expectExactly(
      sparsely((watch) => V.eigvals(sparse(entries, 70), { ...watch, smallest: 1, mode: V.exact })).result,
      column([0]),
    );
    expectEncloses(
      V.eigvals(sparse(cube(6, `6.${'0'.repeat(59)}1`), 64), { smallest: 2 }),
      column(['1e-60', `2.${'0'.repeat(59)}1`]),
    );
    expect(thrownBy(() => V.eigvals(sparse(entries, 70), { smallest: 2, mode: V.exact })).code).toBe('NOT_RATIONAL');
  });

  test('of many parts are merged', () => {
    const entries = [...cube(6, 7), ...Array.from({ length: 700 }, (_, k) => [64 + k, 64 + k, k ? 2 : '0.5'])];
    expectEncloses(V.eigvals(sparse(entries, 765), { smallest: 4 }), column([0, '0.5', 1, 2]));
  });

  test('of intervals reach those of the extreme members', () => {
    const found = V.eigvals(sparse(cube(6, '[6.9,7.1]', '[-1.01,-0.99]'), 64), { smallest: 1 });
    for (const truth of ['0.84', '1.16']) expectEncloses(found, column([truth]));
    expect(found.get(0, 0).hi).toBeCloseTo(1.16, 9);
  });

  test('of a dense matrix are cut from all of them', () => {
    const a = [
      [2, 1, 0],
      [1, 2, 0],
      [0, 0, 7],
    ];
    expectEncloses(V.eigvals(a, { largest: 2 }), column([3, 7]));
    expectEncloses(V.eigvals(a, { smallest: 1 }), column([1]));
  });

  test.each([
    { smallest: 0 },
    { largest: 1.5 },
    { smallest: 4 },
    { smallest: 1, largest: 1 },
    { smallest: 1, hermitian: false },
  ])('refuse %j', (options) => {
    const a = O.table(3, 3, (i, j) => i + j);
    for (const input of [a, V.SparseMatrix.from(a)])
      expect(thrownBy(() => V.eigvals(input, options))).toBeInstanceOf(V.InputError);
  });
});

describe('a chain', () => {
  const chain = (centre, beside, mirrored = beside) =>
    Array.from({ length: 70 }, (_, k) =>
      k
        ? [
            [k, k, centre],
            [k, k - 1, beside],
            [k - 1, k, mirrored],
          ]
        : [[0, 0, centre]],
    ).flat();

  test('with a tiny or an uncertain diagonal is not positive definite', () => {
    expect([chain('1e-100', 1), chain('[-1,9]', 'i', '-i')].map((entries) => verdictOf(entries, 70).status)).toEqual([
      'disproved',
      'disproved',
    ]);
  });

  test('whose links may be zero has the eigenvalues of its diagonal', () => {
    const { result } = sparsely((watch) => V.eigvals(sparse(chain(3, '0±0.001'), 70), { ...watch, smallest: 1 }));
    for (const truth of ['2.99801', '3']) expectEncloses(result, [[O.exactly(truth)]]);
  });

  test('of beams has the eigenvalue zero twice', () => {
    const bend = [1, -2, 1];
    const entries = Array.from({ length: 68 }, (_, k) =>
      bend.flatMap((x, i) => bend.map((y, j) => [k + i, k + j, x * y])),
    ).flat();
    const { result } = sparsely((watch) => V.eigvals(sparse(entries, 70), { ...watch, smallest: 2 }));
    expect(result.toArray().join(' ')).toBe('[0,0] [0,0]');
  });

  test('has the eigenvalue zero with a null vector of many digits', () => {
    const ends = [
      [0, 0, '-0.999997999999'],
      [0, 1, '-0.000001'],
      [1, 0, '-0.000001'],
      [69, 69, -1],
    ];
    const { result } = sparsely((watch) =>
      V.eigvals(sparse([...chain(2, -1), ...ends], 70), { ...watch, smallest: 1 }),
    );
    expect(String(result.get(0, 0))).toBe('[0,0]');
  });
});

test('small networks with no ground have exact zeros, and a weakly grounded one does not', () => {
  const entries = [0, 6, 12].flatMap((first) =>
    network(6, seeded(first)).map(([i, j, value]) => [first + i, first + j, value]),
  );
  const lowest = (own, smallest) => sparsely((watch) => V.eigvals(sparse(own, 18), { ...watch, smallest })).result;
  expect(String(lowest(entries, 1).get(0, 0))).toBe('[0,0]');
  expect(lowest([...entries, [0, 0, '1e-60']], 3).get(2, 0).lo).toBeGreaterThan(1e-61);
});

test('real intervals that are written as complex ones are disproved at a corner', () => {
  expect(verdictOf(grid(3, [3, { re: '[-1.5,0]', im: 0 }]), 9).status).toBe('disproved');
});
