// Above order 16, float runs no proof. It must still be accurate, and refuse what has no answer.
import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { thrownBy } from '../expectations.js';
import { seeded } from '../generators.js';
import * as O from '../oracle.js';
import { FIELDS } from '../ranked.js';

const N = 20;
const partsOf = (found) => (found.U ? [found.U, found.H] : found.values ? [found.values, found.vectors] : [found]);

/** The stages that a call reports show whether it climbed the ladder of a proof. */
function inFloat(name, data, mode = V.float) {
  let isPlain = true;
  const found = V[name](...data, { mode, onProgress: ({ stage }) => (isPlain &&= !stage.startsWith('working to')) });
  return { found, isPlain };
}

function expectAccurate(name, data, lift, bound) {
  const { found, isPlain } = inFloat(name, data, lift(V.float));
  const asMatrix = (x) => (x.rows ? x : V.Matrix.from([[x]])).to(V.complex(V.float));
  partsOf(V[name](...data, { mode: lift(V.interval) })).forEach((enclosure, k) => {
    const [own, truth] = [partsOf(found)[k], enclosure].map(asMatrix);
    expect(own.sub(truth).norm('max'), name).toBeLessThanOrEqual(bound * truth.norm('max'));
  });
  return isPlain;
}

describe.each(FIELDS)('$name', ({ field, lift }) => {
  const random = seeded(7);
  const entry = () => (field === O.REAL ? random.double() : { re: random.double(), im: random.double() });
  const noise = (rows = N, cols = rows) => V.Matrix.from(O.table(rows, cols, entry), lift(V.float)).scale(1 / 4);
  const [a, b, eye] = [noise(), noise(N, 8), (n = N) => V.Matrix.identity(n, lift(V.float))];
  const [shifted, regulator] = [a.add(eye().scale(2)), [a, b, eye(), eye(8)]];

  test.each([
    ...['sqrtm', 'logm'].map((name) => [name, [shifted]]),
    ...['signm', 'expm', 'polar', 'svdvals', 'norm2', 'cond', 'eig', 'eigvals'].map((name) => [name, [a]]),
    ...['polar', 'svdvals'].flatMap((name) => [
      [name, [noise(N + 9, N)]],
      [name, [noise(N, N + 9)]],
    ]),
    ...['care', 'dare', 'lqr', 'dlqr'].map((name) => [name, regulator]),
    ['eig', [a.add(a.adjoint())]],
    ['expm', [a.scale(40)]],
    ['logm', [shifted.scale(1e9)]],
    ['bernoulli', [a, b]],
    ['maximalSolution', [a.scale(1 / 8), eye()]],
  ])('%s is plain, and near the proved answer', (name, data) => {
    expect(expectAccurate(name, data, lift, 1e-11)).toBe(true);
  });
});

describe('structured data', () => {
  const same = (mode) => mode;
  const laplacian = O.table(N, N, (i, j) => (i === j ? 2 : -Number(Math.abs(i - j) === 1)));
  const lower = O.table(N, N, (i, j) => (i === j ? 1 + i / 8 : i > j ? 1 / (i + j) : 0));
  const graded = O.table(N, N, (i, j) => (Number(i === j) + 1 / (3 + i + 2 * j)) * 8 ** (i - j));
  const kernel = O.table(N, N, (i, j) => Math.exp(-((i - j) ** 2) / 9));

  test.each(['sqrtm', 'logm', 'expm', 'signm'])('%s stays plain, and keeps symmetry and zeros', (name) => {
    for (const a of [laplacian, lower, graded, kernel]) expect(expectAccurate(name, [a], same, 1e-9)).toBe(true);
    const [symmetric, triangular] = [laplacian, lower].map((a) => inFloat(name, [a]).found);
    expect(symmetric.toArray()).toEqual(symmetric.transpose().toArray());
    expect(triangular.toArray().flatMap((row, i) => row.slice(i + 1).filter(Boolean))).toEqual([]);
  });

  test('the slow modes of a stiff decay chain keep their digits', () => {
    const chain = O.table(N, N, (i, j) => (Number(i === j + 1) - Number(i === j)) * 10 ** (6 - j / 2));
    expect(expectAccurate('expm', [chain], same, 1e-14)).toBe(true);
  });

  test('a matrix of low rank has plain polar factors', () => {
    const a = O.table(N, N, (i, j) => i + j);
    const { found, isPlain } = inFloat('polar', [a]);
    const [unit, product] = [
      found.U.transpose().mul(found.U).sub(V.Matrix.identity(N, V.float)),
      found.U.mul(found.H).sub(a),
    ];
    expect([isPlain, unit.norm('max') < 1e-13, product.norm('max') < 1e-11]).toEqual([true, true, true]);
  });

  const random = seeded(11);
  const basis = V.Matrix.from(
    O.table(N, N, (i, j) => (i === j ? 9 : random.integer(1))),
    V.exact,
  );
  /** Similar to the identity with this block in its corner. */
  const withCorner = (block) => basis.mul(O.table(N, N, (i, j) => block[i]?.[j] ?? Number(i === j))).mul(V.inv(basis));

  test('a matrix on the edge of the domain is still refused, or left to the proof', () => {
    for (const block of [
      [[0]],
      [[-2]],
      [
        [-1, 1],
        [0, -1],
      ],
      [
        [-1, 0],
        [0, -1],
      ],
    ])
      for (const name of ['sqrtm', 'logm'])
        for (const mode of [V.float, V.complex(V.float)])
          expect(thrownBy(() => V[name](withCorner(block), { mode })).code).toBe('NOT_DEFINED');
    for (const block of [
      [[0]],
      [
        [0, 3],
        [-1, 0],
      ],
      [
        [0, 1],
        [0, 0],
      ],
    ])
      expect(thrownBy(() => V.signm(withCorner(block), { mode: V.float })).code).toBe('NOT_DEFINED');
    const ones = O.table(N, N, () => 1);
    expect(expectAccurate('sqrtm', [ones], same, 1e-15)).toBe(false);
    expect(
      V.eig(
        withCorner([
          [2, 1],
          [0, 2],
        ]),
        { mode: V.float },
      ).simple,
    ).toHaveLength(N);
  });

  test('so is an imaginary pair, which scaled steps would move off the axis', () => {
    for (let count = 0; count < 25; count++) {
      const [b, c] = [3 + random.integer(2), random.integer(6)];
      const block = [
        [random.integer(5) || 1, 0, 0],
        [random.integer(9), c, b],
        [random.integer(30), `${-9 - c * c}/${b}`, -c],
      ];
      const a = O.table(17, 17, (i, j) => block[i]?.[j] ?? Number(i === j));
      expect(thrownBy(() => V.signm(a, { mode: V.float })).code).toBe('NOT_DEFINED');
    }
  });

  test('so is a ring of integrators whose mean costs nothing', () => {
    const eye = V.Matrix.identity(17, V.float);
    const ring = O.table(17, 17, (i, j) => (i === j ? 2 : -Number([1, 16].includes(Math.abs(i - j)))));
    expect(thrownBy(() => V.dare(eye, eye, ring, eye)).code).toBe('NO_STABILIZING_SOLUTION');
  });

  test('so is a plant that cannot be stabilised', () => {
    const [eye, zero] = [V.Matrix.identity(N, V.exact), V.Matrix.zeros(N, N, V.exact)];
    const unreached = basis.slice(0, N, 1, N);
    const refusal = (a, b, q) =>
      thrownBy(() => V.care(a, b, q, V.Matrix.identity(b.cols, V.exact), { mode: V.float })).code;
    expect(refusal(withCorner([[2]]), unreached, eye)).toBe('NOT_STABILIZABLE');
    expect(
      refusal(
        withCorner([
          [0, 1],
          [-1, 0],
        ]).neg(),
        eye,
        zero,
      ),
    ).toBe('NO_STABILIZING_SOLUTION');
  });
});

test('up to order 16 it is the midpoint of an enclosure', () => {
  expect(inFloat('sqrtm', [O.table(16, 16, (i, j) => (i === j ? 9 : 0.5))]).isPlain).toBe(false);
});
