import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { unscaled } from '../../src/matrix/scaling.js';
import { ballAround } from '../../src/verify/spectrum/pencil.js';
import { expectOneEach, forAll, isComplex } from '../everyday.js';
import { expectEncloses, expectEveryDigit, expectTight, thrownBy } from '../expectations.js';
import { between, seeded } from '../generators.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { FIELDS, written } from '../ranked.js';

/** A pair of blocks of Kronecker's form that has no finite eigenvalue: an infinite one, or two singular blocks. */
function otherBlock(field, size, isSingular) {
  const shift = (k) => O.table(size, size, (i, j) => field.read(Number(j === i + k)));
  if (!isSingular) return [shift(0), shift(1)];
  // The first rows are wide, and the others tall.
  const wide = size >> 1;
  const block = (k) =>
    O.table(size, size, (i, j) => field.read(Number(i < wide ? j === i + k : j > wide && j === i + 1 - k)));
  return [block(0), block(1)];
}

/** The vectors are the columns of `back`, if the blocks are diagonal. */
function hidden(blocks, field, seed, isHermitian = false) {
  const n = blocks.reduce((order, [a]) => order + a.length, 0);
  const [left, right] = [P.hiding(seed, field, n), P.hiding(seed + 1, field, n)];
  const [A, B] = [0, 1].map((k) =>
    O.chain(
      field,
      isHermitian ? O.adjoint(right.basis) : left.basis,
      P.blockDiagonal(
        blocks.map((own) => own[k]),
        field,
      ),
      right.basis,
    ),
  );
  return { A: written(A), B: written(B), back: right.back, exact: [A, B] };
}

const scalarBlocks = (values, field) => values.map((value) => [[[field.mul(value, field.read(3))]], [[field.read(3)]]]);

/** Column `col` of the result is column k of the truth, over its entry where the result has 1. */
function expectVector(vectors, col, truth, k, field) {
  const found = vectors.column(col).toArray();
  const pivot = found.findIndex(([x]) => String(x.re ?? x) === '[1,1]' && (!x.im || String(x.im) === '[0,0]'));
  const own = truth.map((row) => field.div(row[k], truth[pivot][k]));
  expectEncloses(
    found,
    own.map((x) => [found[0][0].re && !x.re ? { re: x, im: O.q(0) } : x]),
  );
}

describe.each(FIELDS)('a $name pencil', ({ field, lift }) => {
  forAll('has the finite eigenvalues of its Kronecker form, and says what else it has', 25, (random, seed) => {
    const jordan = P.jordanBlocks(random, between(random, 1, 4), () =>
      P.withRealPart(random, field, `${random.integer(2)}/3`),
    );
    const values = jordan.flatMap(({ value, size }) => Array(size).fill(value));
    const kinds = Array.from({ length: between(random, 0, 2) }, () => random.unit() < 0.5);
    const others = kinds.map((isSingular) => otherBlock(field, between(random, 1, 3), isSingular));
    const { A, B } = hidden(
      [[P.ofJordanForm(jordan, field), O.identity(values.length, field)], ...others],
      field,
      seed,
    );
    const found = V.eigvals(A, { B });
    for (const own of [found, V.eigvals(A, { B, mode: lift(V.exactInterval) }), V.eig(A, { B }).values])
      expectOneEach(own, values);
    expectEveryDigit(found);
    expect(found.note?.split(/[:,]/)[0]).toBe(
      kinds.includes(true) ? 'the pencil is singular' : kinds.length > 0 ? 'B is singular' : undefined,
    );
    if (kinds.includes(true)) expect(V.eig(A, { B }).vectors.cols).toBe(0);
  });

  test.each([3, 18])('of %i simple eigenvalues and two infinite ones has their vectors', (n) => {
    const values = Array.from({ length: n }, (_, k) =>
      field.read(isComplex(field) ? { re: `${k - 1}/7`, im: k % 3 } : `${k - 1}/7`),
    );
    const { A, B, back } = hidden([...scalarBlocks(values, field), otherBlock(field, 2, false)], field, n);
    const pairs = V.eig(A, { B });
    for (const own of [pairs.values, V.eigvals(A, { B })]) {
      expectOneEach(own, values);
      expectTight(own);
    }
    values.forEach((_, k) => expectVector(pairs.vectors, k, back, k, field));
    expectTight(pairs.vectors);
  });

  test.each([3, 18])('that is Hermitian and semidefinite has real eigenvalues, at order %i', (n) => {
    const values = Array.from({ length: n }, (_, k) => O.q(Math.max(0, k - 1) - 1, 7));
    const blocks = [
      ...scalarBlocks(
        values.map((x) => field.read(O.text(x))),
        field,
      ),
      otherBlock(field, 1, false),
    ];
    const { A, B, exact } = hidden(blocks, field, 3, true);
    for (const own of [V.eigvals(A, { B }), V.eig(A, { B }).values])
      expectEncloses(
        own,
        values.map((x) => [x]),
      );
    expect(V.eigvals(A, { B }).row(2).toString()).toBe('0');
    expectEncloses(V.eigvals(A, { B, largest: 1 }), [[values.at(-1)]]);
    const [double] = V.eigenspaces(A, { B, mode: lift(V.exact), hermitian: true });
    const shifted = P.plus(exact[0], P.times(exact[1], field.read('1/7'), field), field);
    const basis = O.readAll(double.vectors.toArray(), field);
    expect([O.rank(basis, field), O.rank(O.product(shifted, basis, field), field)]).toEqual([2, 0]);
  });

  forAll('with intervals holds every member', 5, (random, seed) => {
    const lists = Array.from({ length: 4 }, () =>
      [-2, 1, 5].map((x) => field.read(`${x * 10_000 + random.integer(1)}/10000`)),
    );
    const members = lists.map((values, k) => {
      const mass = field.read(`1.0000${k}`);
      return hidden(
        values.map((value) => [[[field.mul(value, mass)]], [[mass]]]),
        field,
        seed,
      );
    });
    const [A, B] = [0, 1].map((k) => P.hullOf(members.map(({ exact }) => exact[k])));
    const pairs = V.eig(A, { B });
    for (const values of lists) for (const own of [V.eigvals(A, { B }), pairs.values]) expectOneEach(own, values);
    pairs.simple.forEach((row, col) => expectVector(pairs.vectors, col, members[0].back, row, field));
  });
});

test('a small eigenvalue keeps its digits beside a huge one, and a tiny one is not taken for zero', () => {
  for (const n of [4, 18]) {
    const values = ['1e-40', '0', '1e30', ...Array.from({ length: n - 3 }, (_, k) => `${k + 1}/3`)].map(O.exactly);
    const { A, B } = hidden(scalarBlocks(values, O.REAL), O.REAL, 1);
    expectOneEach(V.eigvals(A, { B }), values);
    expectEveryDigit(V.eigvals(A, { B }));
  }
});

test('complex eigenvalues stay so, of a real pencil and of a Hermitian one that is not definite', () => {
  const pair = [
    O.readAll([
      [0, 1],
      [1, 0],
    ]),
    O.readAll([
      [1, 0],
      [0, -1],
    ]),
  ];
  const i = (im) => O.COMPLEX.read({ re: 0, im });
  for (const n of [0, 16]) {
    const values = Array.from({ length: n }, (_, k) => O.q(k + 1));
    const { A, B } = hidden([pair, ...scalarBlocks(values, O.REAL)], O.REAL, 2, true);
    expectOneEach(V.eigvals(A, { B }), [i(1), i(-1), ...values]);
    expect(thrownBy(() => V.eigvals(A, { B, hermitian: true })).code).toBe('NOT_DEFINITE');
  }
  // The diagonal of B is positive.
  expectOneEach(
    V.eigvals(
      [
        [1, 0],
        [0, -1],
      ],
      {
        B: [
          [3, 5],
          [5, 3],
        ],
      },
    ),
    [i('1/4'), i('-1/4')],
  );
  expectOneEach(
    V.eigvals(
      [
        [1, 0],
        [0, -1],
      ],
      {
        B: [
          ['[2.9,3.1]', 5],
          [5, 3],
        ],
      },
    ),
    [i('1/4'), i('-1/4')],
  );
  expectOneEach(V.eigvals([['1+1e-40i']], { B: [[2]] }), [O.COMPLEX.read({ re: '1/2', im: '5e-41' })]);
  expectOneEach(V.eigvals([['[1,2]']], { B: [['1+i']] }), [O.COMPLEX.read({ re: '1/2', im: '-1/2' })]);
});

test('a part without mass is condensed away, for all values of the parameters', () => {
  const options = {
    B: [
      ['m', 0],
      [0, 0],
    ],
    parameters: { k: '[0.99,1.01]', m: '[2,3]' },
  };
  const { values, vectors } = V.eig(
    [
      ['k+1', '-k'],
      ['-k', 'k'],
    ],
    options,
  );
  for (const m of [2, 3]) expectEncloses(values, [[O.q(1, m)]]);
  expectEncloses(vectors, [[O.q(1)], [O.q(1)]]);
  expect(thrownBy(() => V.eigvals([[1]], { B: [['[-1,2]']] })).code).toBe('TOO_WIDE');
  expect(
    thrownBy(() =>
      V.eigvals(
        [
          [1, 0],
          [0, '[-1,2]'],
        ],
        {
          B: [
            [1, 0],
            [0, 0],
          ],
        },
      ),
    ).code,
  ).toBe('TOO_WIDE');
});

test('B is never passed over', () => {
  const [A, B] = [
    [
      [2, 0],
      [0, 6],
    ],
    [
      [2, 0],
      [0, 2],
    ],
  ];
  expectEncloses(V.eigvals(V.SparseMatrix.from(A), { B, smallest: 1 }), [[O.q(1)]]);
  expect(V.eig(A, { B, mode: V.float }).values.toArray()).toEqual([[1], [3]]);
  const big = O.table(20, 20, (i, j) => (i === j ? 2 + seeded(i).unit() : 0.01));
  expect(V.eigvals(big, { B: big, mode: V.float }).toArray()).toEqual(Array(20).fill([1]));
  expect(thrownBy(() => V.worstCase(V.eigvals, [A], { B } as never)).message).toContain('pencil');
  expect(thrownBy(() => V.eigenspaces([[0]], { B: [[0]] })).code).toBe('NOT_UNIQUE');
});

test('a pencil with intervals may have a quotient that is exactly zero', () => {
  expect(V.eig([[0]], { B: [['1±0.1']] }).values.toString()).toBe('0');
  expectEncloses(
    V.eigenspaces(
      [
        [1, 1],
        [1, 1],
      ],
      {
        B: [
          ['1±0.1', 0],
          [0, 0],
        ],
        hermitian: true,
      },
    )[0].vectors,
    O.readAll([[1], [-1]]),
  );
});

test('a pair of eigenvalues is told apart where the diagonal is far shorter than their gap', () => {
  for (const gap of ['1e-17', '1e-80']) {
    const { D, V: vectors } = V.eigh(
      [
        [1, gap],
        [gap, 1],
      ],
      { mode: V.interval },
    );
    expectEncloses(
      D,
      [O.sub, O.add].map((moved) => [moved(O.q(1), O.exactly(gap))]),
    );
    expect(
      vectors
        .toArray()
        .flat()
        .map((x) => Math.abs(x.mid()).toFixed(12)),
    ).toEqual(Array(4).fill('0.707106781187'));
  }
  expectTight(
    V.eigh(
      [
        [1, 1e-17, 0],
        [1e-17, 1, 0],
        [0, 0, 3],
      ],
      { mode: V.interval },
    ).V,
  );
  expectTight(
    V.eigh(
      [
        [1, 1e-17],
        [1e-17, 1],
      ],
      { mode: V.interval },
    ).V,
  );
});

test('the ball around an enclosure holds all of it', () => {
  for (const entry of ['[1,2]', { re: 1, im: '[-1,1]' }, { re: '[1,3]', im: 0 }]) {
    const enclosure = V.Matrix.from([[entry]]);
    expect(ballAround(enclosure, unscaled(1, 1), 60).to(V.exactInterval).contains(enclosure)).toBe(true);
  }
});

test('beyond the order of exact work, a double eigenvalue, a tiny imaginary part and a zero A are seen as such', () => {
  const C = O.COMPLEX;
  const values = Array.from({ length: 17 }, (_, k) => C.read({ re: Math.max(k, 1), im: k === 5 ? '1e-45' : 0 }));
  const b = O.table(17, 17, (i, j) => C.read(i === j ? 3 : Number(j === i + 1)));
  const [A, B] = [O.product(b, P.filledWith(values, C), C), b].map(written);
  const pairs = V.eig(A, { B });
  for (const own of [pairs.values, V.eigvals(A, { B })]) expectOneEach(own, values);
  expect(pairs.vectors.cols).toBe(15);
  expectOneEach(
    V.eigvals(
      A.map((row) => row.map(() => 0)),
      { B },
    ),
    Array(17).fill(C.zero),
  );
});

test('complex intervals keep an imaginary part that may be zero, and a wide row of B counts against definiteness', () => {
  expectOneEach(V.eigvals([[{ re: 2, im: '[-0.1,0.1]' }]], { B: [[1]] }), [O.COMPLEX.read({ re: 2, im: '0.1' })]);
  const indefinite = {
    B: [
      ['[2.9,3.1]', 5],
      [5, 3],
    ],
    hermitian: true,
  };
  expect(
    thrownBy(() =>
      V.eigvals(
        [
          [1, 0],
          [0, -1],
        ],
        indefinite,
      ),
    ).code,
  ).toBe('NOT_DEFINITE');
});

test('a simple eigenvalue is on its own side of a double one, however near', () => {
  for (const far of [5, -3, 7, -9]) {
    const near = O.readAll([
      [1, '1e-40'],
      ['1e-40', far],
    ]);
    const { A, B } = hidden(
      [
        [near, O.identity(2)],
        [O.identity(2), O.identity(2)],
      ],
      O.REAL,
      1,
      true,
    );
    expect(V.eig(A, { B }).simple).toEqual([0, 3]);
  }
});

test('two simple eigenvalues that are very near get a vector each', () => {
  const values = ['1', `1.${'0'.repeat(120)}1`, '2', '3', '5'].map(O.exactly);
  const { A, B } = hidden(scalarBlocks(values, O.REAL), O.REAL, 1);
  expect(V.eig(A, { B }).simple).toEqual([0, 1, 2, 3, 4]);
  expect(V.eig(written(P.filledWith(values, O.REAL))).simple).toEqual([0, 1, 2, 3, 4]);
});
