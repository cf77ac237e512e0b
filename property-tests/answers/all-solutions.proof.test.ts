import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { expectInModes, forAll, GF2, membersNear } from '../everyday.js';
import { expectAnswer, expectEncloses, expectExactly, thrownBy } from '../expectations.js';
import { between, seeded } from '../generators.js';
import * as O from '../oracle.js';
import { hullOf } from '../planted.js';
import { distance, FIELDS, norm, ofRank, written } from '../ranked.js';

const transposed = (a) => O.table(a[0].length, a.length, (i, j) => a[j][i]);
const anyMatrix = (random, field) =>
  ofRank(random, field, between(random, 1, 5), between(random, 1, 6), between(random, 0, 4));

function expectContradiction({ code, combination }, a, b, field = O.REAL) {
  const y = transposed(O.readAll(combination.toArray(), field));
  const vanishes = (m) => O.product(y, m, field)[0].every(field.isZero);
  expect([code, vanishes(a), vanishes(b)]).toEqual(['INCONSISTENT', true, false]);
}

describe.each(FIELDS)('$name data', ({ field, lift }) => {
  forAll('rref is that of Gauss and Jordan', 30, (random) => {
    const a = anyMatrix(random, field);
    const { rows, pivots } = O.echelon(a, a[0].length, field);
    expectInModes((mode) => V.rref(written(a), { mode }).R, rows, lift);
    const plain = V.rref(written(a), { mode: lift(V.float) });
    expect([V.rref(written(a)).pivots, plain.pivots]).toEqual([pivots, pivots]);
    expect(distance(plain.R, rows)).toBeLessThanOrEqual(1e-11 * norm(rows));
  });

  forAll('solveAll gives the shortest solution and the null space, or a contradiction', 40, (random) => {
    const a = anyMatrix(random, field);
    const cols = between(random, 1, 2);
    const planted = O.product(a, ofRank(random, field, a[0].length, cols, 9), field);
    const b = random.unit() < 0.6 ? planted : ofRank(random, field, a.length, cols, 9);
    const find = (mode) => V.solveAll(written(a), written(b), { mode });
    const both = a.map((row, i) => [...row, ...b[i]]);
    if (O.rank(both, field) > O.rank(a, field)) {
      for (const mode of [V.interval, V.float])
        expectContradiction(
          thrownBy(() => find(lift(mode))),
          a,
          b,
          field,
        );
      return;
    }
    const shortest = O.product(O.pseudoInverse(a, field), b, field);
    expectInModes((mode) => find(mode).particular, shortest, lift);
    expectInModes((mode) => find(mode).nullspace, O.nullspace(a, field), lift);
    expect(distance(find(lift(V.float)).particular, shortest)).toBeLessThanOrEqual(1e-10 * norm(shortest));
  });

  forAll('they hold every member of a wide system', 6, (random) => {
    const centre = O.table(2, 4, (i, j) => field.read(i === j ? 7 : random.integer(3)));
    const members = membersNear(random, centre, field, '1/100');
    const b = ofRank(random, field, 2, 1, 1);
    const [{ particular, nullspace }, { R }] = [V.solveAll(hullOf(members), written(b)), V.rref(hullOf(members))];
    for (const a of members) {
      expectEncloses(particular, O.product(O.pseudoInverse(a, field), b, field));
      expectEncloses(nullspace, O.nullspace(a, field));
      expectEncloses(R, O.echelon(a, 4, field).rows);
    }
  });

  forAll('a basis of whole numbers has no common factor', 20, (random) => {
    const a = anyMatrix(random, field);
    const basis = O.readAll(V.nullspace(written(a), { integer: true, mode: lift(V.exact) }).toArray(), O.COMPLEX);
    const truth = O.nullspace(a, field).map((row) => row.map((x) => (x.re ? x : { re: x, im: O.q(0) })));
    expect(basis[0].length).toBe(truth[0].length);
    const isWhole = ({ re, im }) => re[1] === 1n && im[1] === 1n;
    transposed(basis).forEach((own, j) => {
      const scale = own.findLast((x) => !O.COMPLEX.isZero(x));
      expect(own).toEqual(truth.map((row) => O.COMPLEX.mul(row[j], scale)));
      expect([own.every(isWhole), scale.re[0] > 0n]).toEqual([true, true]);
      for (const prime of [2, 3, 5, 7, { re: 1, im: 1 }, { re: 2, im: 1 }, { re: 2, im: -1 }])
        expect(own.every((x) => isWhole(O.COMPLEX.div(x, O.COMPLEX.read(prime))))).toBe(false);
    });
  });
});

test('above the order of exact work, a pivot depends on no later column', () => {
  const random = seeded(5);
  const a = O.table(34, 37, () => O.q(random.integer(9)));
  for (const row of a) row[30] = row.slice(0, 30).reduce((sum, x, k) => O.add(sum, O.div(x, O.q(2000 + k))), O.q(0));
  const { R, pivots } = V.rref(written(a));
  const truth = O.echelon(a, 37);
  expect(pivots).toEqual(truth.pivots);
  expectAnswer(R, truth.rows);
  expect(R.slice(30, 34, 30, 31).toString()).toBe('0\n0\n0\n0');
});

test('a large contradiction is given at once if it is short, and otherwise when it is read', () => {
  const random = seeded(1);
  const a = O.table(62, 61, () => O.q(random.integer(9)));
  const b = O.table(62, 1, (i) => O.q(i));
  const long = thrownBy(() => V.solveAll(written(a), written(b)));
  expect(Object.getOwnPropertyDescriptor(long, 'combination').get).toBeDefined();
  expectContradiction(long, a, b);
  a[61] = a[3];
  expect(thrownBy(() => V.solveAll(written(a), written(b))).message).toContain('-(4) + (62) gives 0 = 58');
});

test('uncertain data has solutions only where every member is proved to', () => {
  const A = [
    [1, 1, 0],
    [2, 2, 0],
    [0, 0, 1],
  ];
  expectEncloses(V.solveAll(A, [1, 2, '[1,2]']).particular, O.readAll([['1/2'], ['1/2'], [2]]));
  const refusal = thrownBy(() => V.solveAll(A, ['[0,2]', 2, 1]));
  const member = O.readAll(refusal.member.toArray());
  expectContradiction(
    refusal,
    O.readAll(A),
    member.map((row) => row.slice(3)),
  );
  expect(thrownBy(() => V.solveAll([['[1,2]'], [1]], [1, 1])).code).toBe('INCONSISTENT');
  // The only member without a solution is no corner, and not the centre.
  expect(thrownBy(() => V.solveAll([['[-1,2]']], [1])).code).toBe('RANK_NOT_PROVED');
  expect(V.solveAll([['[1,2]'], [1]], [0, 0]).particular.toString()).toBe('0');
});

test('a pivot that may vanish leaves a null space, but no echelon form', () => {
  expect(thrownBy(() => V.rref([['[-1,1]', 2]])).code).toBe('RANK_NOT_PROVED');
  expect(thrownBy(() => V.rref([[0, '[1,2]']])).code).toBe('RANK_NOT_PROVED');
  expectEncloses(V.nullspace([['[-1,1]', 2]]), O.readAll([[1], ['-1/2']]));
});

test('float forgives a residual that is only rounding, and says so when its tolerance contradicts the data', () => {
  const system = [
    [
      [0.1, 0.2],
      [0.3, 0.6000000000000001],
      [1, 2],
    ],
    [0.3, 0.9, 3],
  ] as const;
  expect(V.solveAll(...system, { mode: V.float }).nullspace.cols).toBe(1);
  expect(
    thrownBy(() =>
      V.solveAll(
        [
          [1, 0],
          [0, 1e-20],
        ],
        [1, 1],
        { mode: V.float },
      ),
    ).code,
  ).toBe('RANK_NOT_PROVED');
});

test('a field of your own takes plain elimination', () => {
  const A = [
    [1, 1, 0],
    [1, 1, 1],
  ];
  expect(V.rref(A, { mode: GF2 }).R.toArray()).toEqual([
    [1, 1, 0],
    [0, 0, 1],
  ]);
  const { particular, nullspace } = V.solveAll(A, [1, 0], { mode: GF2 });
  expect([particular.toArray(), nullspace.toArray()]).toEqual([
    [[1], [0], [1]],
    [[1], [1], [0]],
  ]);
  expect(thrownBy(() => V.solveAll([[1], [3]], [1, 0], { mode: GF2 })).combination.toArray()).toEqual([[1], [1]]);
});

test('whole numbers need exact data', () => {
  expectExactly(V.nullspace([['0.5', '1/3']], { integer: true, mode: V.float }), O.readAll([[-2], [3]]));
  for (const [a, options] of [
    [[['[1,2]', 1]], {}],
    [[[1, 1]], { mode: GF2 }],
    [[[1, 1]], { rankTolerance: 0.1 }],
  ])
    expect(thrownBy(() => V.nullspace(a, { integer: true, ...options })).name).toBe('InputError');
});

test('a contradiction counts only if true values of the parameters have it', () => {
  const rounded = { parameters: {}, mode: V.decimal(20) };
  expect(thrownBy(() => V.solveAll([[1], [2]], ['sqrt(2)', 'sqrt(8)'], rounded)).name).toBe('NotProvedError');
  const codeOf = (b, parameters) => thrownBy(() => V.solveAll([[1], [1]], b, { parameters })).code;
  expect([codeOf(['a', 'a'], { a: '[2,3]' }), codeOf(['pi', 'pi'], {}), codeOf(['a', '2*a'], { a: '[2,3]' })]).toEqual([
    'TOO_WIDE',
    'TOO_WIDE',
    'INCONSISTENT',
  ]);
});
