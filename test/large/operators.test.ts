import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../../property-tests/expectations.js';
import * as V from '../../src/index.js';
import { readMatrix, readSparse } from '../../src/io/index.js';
import { workplace } from '../command.js';

const band = (n, diagonal = -3) => V.BandedMatrix.fromDiagonals(n, { [-1]: 1, 0: diagonal, 1: 1 });
const ones = (n) => new Float64Array(n).fill(1);
const scalar = { M: [[1]], S: [[1]], Q: [[3]], P0: [[0]] };
const family = (a = 't', b = 1, options = {}) => new V.ParametricCare([[a]], [[b]], [[1]], [[1]], options);

test.each([
  ['a B of another height', () => V.lyapLowRank(band(4), ones(3)), V.InputError, /B must/],
  ['a complex B', () => V.lyapLowRank(band(1), [['1+2i']]), V.InputError, /real entries/],
  [
    'an interval A',
    () => V.lyapLowRank([['[-2,-1]']], [[1]]),
    V.InputError,
    /A: expected numbers, but found intervals/,
  ],
  ['an interval mode', () => V.lyapLowRank(band(4), ones(4), { mode: V.interval }), V.InputError, /float only/],
  ['an unknown space', () => V.lyapLowRank(band(4), ones(4), { space: 'wide' }), V.InputError, /block/],
  ['an unstable A', () => V.lyapLowRank(band(300, 3), ones(300)), V.NotProvedError, /not to be stable/],
  [
    'a tolerance below rounding',
    () => V.lyapLowRank(band(300), ones(300), { tolerance: 1e-19 }),
    V.NotProvedError,
    /reached/,
  ],
  [
    'a residual without entries',
    () => V.lyapResidual({ order: 1, apply: (x) => x }, [[1]], [[1]]),
    V.InputError,
    /entries of A/,
  ],
  [
    'an apply that returns too little',
    () => V.gmres({ order: 2, apply: () => ones(1) }, [1, 2]),
    V.InputError,
    /result of apply/,
  ],
  [
    'a system with no solution',
    () =>
      V.gmres(
        [
          [1, 0],
          [0, 0],
        ],
        [1, 1],
      ),
    V.NotProvedError,
    /no longer falls/,
  ],
  ['an entry outside', () => V.SparseMatrix.fromEntries(2, [[0, 2, 1]]), V.InputError, /entry 1: the column/],
  ['a short diagonal', () => V.BandedMatrix.fromDiagonals(3, { 1: [1] }), V.InputError, /expected 2 entries/],
  ['a shift on an eigenvalue', () => band(1).shiftedInverse(-3), V.NotProvedError, /another shift/],
  ['a singular Hodlr', () => V.Hodlr.from(band(5, 0), { leafSize: 2 }).inverse(), V.NotProvedError, /singular/],
  ['two kinds of Hodlr', () => V.Hodlr.from(band(5)).add(V.Hodlr.from(band(6))), V.InputError, /order 5/],
  [
    'a mode out of reach',
    () =>
      V.bernoulliLowRank(
        [
          [1, 0],
          [0, -1],
        ],
        [0, 1],
      ),
    V.NotProvedError,
    /stabilisable/,
  ],
  ['a typing error', () => family('2t'), V.InputError, /A.*an operator/],
  ['a pole', () => family('1/t').at(0), V.InputError, /pole/],
  ['a parameter without a solution', () => family(1, 't').enclose(-1, 1), V.NoSolutionError, /at t = 0/],
  ['ends in the wrong order', () => family().enclose(1, 0), V.InputError, /lower end/],
  [
    'a grid of another order',
    () => V.riccatiGalerkin(band(4), band(4), ones(4), ones(4), { grid: V.SparseGrid.hats(2) }),
    V.InputError,
    /grid has 5/,
  ],
  [
    'too few pieces',
    () => new V.ParametricCare([[0]], [[1]], [['t + 1/100']], [[1]]).enclose(0, 1, { maxPieces: 6, tolerance: 0.01 }),
    V.NotProvedError,
    /ran out/,
  ],
  [
    'a tower of powers',
    () => V.RationalFunction.from('((9^1000)^1000 + 1)^1000'),
    V.InputError,
    /powers that multiply/,
  ],
  ['a ratio over zero', () => V.rationalFunctions.fromRatio(1n, 0n), V.InputError, /zero/],
  ['a tolerance of one', () => V.lyapLowRank([[0]], [[1]], { tolerance: 1 }), V.InputError, /below 1/],
  ['diagonals in a Map', () => V.BandedMatrix.fromDiagonals(2, new Map([[0, 1]])), V.InputError, /by offset/],
  [
    'a shiftedInverse that is no function',
    () => V.linearOperator({ order: 1, apply: (x) => x, shiftedInverse: 3 }),
    V.InputError,
    /function/,
  ],
  ['a start that overflows', () => V.arnoldi(band(2), [1.5e308, 1.5e308], 2), V.LimitError, /range/],
  ['a right side that underflows', () => V.gmres([[1]], ['1e-400']), V.LimitError, /range/],
  ['a shift that overflows', () => band(1, 1e308).shiftedInverse(-1e308), V.LimitError, /range/],
  ['a Hodlr that overflows', () => V.Hodlr.from(band(2, 1e200), { leafSize: 1 }).scale(1e200), V.LimitError, /range/],
  [
    'an f whose square underflows',
    () => V.riccatiGalerkin([[1]], [[1]], [[0]], [[1e-300]]),
    V.LimitError,
    /f has size/,
  ],
  ['a B whose square overflows', () => V.bernoulliLowRank([[1]], [[1e160]]), V.LimitError, /B has size/],
  ['times that fall', () => V.differentialRiccati(scalar, [0, 2, 1]), V.InputError, /time 3/],
  ['an indefinite mass', () => V.differentialRiccati({ ...scalar, M: [[-1]] }, [0, 1]), V.InputError, /definite/],
])('%s is refused', (_, work, kind, message) => {
  const error = thrownBy(work);
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(message);
});

test('an operator known only by its product gives a factor too', () => {
  const a = band(500);
  const z = V.lyapLowRank({ order: 500, apply: (x) => a.apply(x) }, ones(500));
  expect(V.lyapResidual(a, ones(500), z).hi).toBeLessThan(1.01e-10);
  expect(V.lyapLowRank(a, new Float64Array(500)).cols).toBe(0);
});

test('a rational function of a high degree reads back', () => {
  expect(String(V.RationalFunction.from('t^1001 + t^1000 - 2^-3'))).toBe('(8*t^1001 + 8*t^1000 - 1)/(8)');
});

test('a Hodlr with a singular leading block is inverted', () => {
  const a = V.Hodlr.from(band(6, 0), { leafSize: 3 });
  expect(a.inverse().mul(a).plusIdentity(-1).norm()).toBeLessThan(1e-12);
});

test('the differential equation settles at the algebraic solution, and warns of a step at risk', () => {
  const { P, warnings } = V.differentialRiccati(scalar, V.timeGrid(10, 100), { scheme: 1 });
  expect([P.get(0, 0), warnings]).toEqual([expect.closeTo(1, 10), []]);
  expect(V.differentialRiccati({ ...scalar, Q: [[9]], P0: [[2]] }, [0, 1]).warnings).toMatchObject([
    { code: 'POSITIVITY_AT_RISK' },
  ]);
});

describe('sparse files', () => {
  const { run, write, folder } = workplace();
  const coordinates = (n) =>
    [
      `%%MatrixMarket matrix coordinate real symmetric`,
      `${n} ${n} ${2 * n - 1}`,
      '1 1 -3.1',
      ...Array.from({ length: n - 1 }, (_, k) => `${k + 2} ${k + 1} 1\n${k + 2} ${k + 2} -3.1`),
    ].join('\n');

  test('are read as the dense reader reads them', () => {
    expect(readSparse(coordinates(5)).toMatrix().toArray()).toEqual(readMatrix(coordinates(5)).to(V.float).toArray());
    expect(readSparse('1,0\n0,2').nonzeros).toBe(2);
    expect(thrownBy(() => readSparse(coordinates(2).replace('2 1 1', '1 1 1'))).message).toMatch(/line 4.*twice/);
    expect(thrownBy(() => V.gmres(readSparse('1,2'), [1])).code).toBe('SHAPE');
  });

  test('of order 100,000 go through the command', () => {
    const n = 100_000;
    const { status, stderr } = run([
      'lyap-lowrank',
      write('A.mtx', coordinates(n)),
      write('B.csv', '1\n'.repeat(n)),
      '-o',
      'Z.npy',
    ]);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/approximation of rank \d+; its relative residual is proved/),
    ]);
    const z = readMatrix(readFileSync(join(folder, 'Z.npy'))).to(V.float);
    // Far from the ends, X is the constant 1/(2·1.1).
    expect(z.slice(n / 2, n / 2 + 1).norm() ** 2).toBeCloseTo(1 / 2.2, 8);
  });

  test('give the exit codes', () => {
    const files = [write('a.csv', '1,0\n0,2'), write('b.csv', '1\n1')];
    expect(run(['lyap-lowrank', ...files])).toMatchObject({ status: 3, stdout: '' });
    expect(run(['lyap-lowrank', ...files, '--mode', 'exact']).status).toBe(2);
  });
});

test('what an operator returns has a buffer of its own', () => {
  const [a, grid] = [band(17), V.SparseGrid.hats(4)];
  const operators = [a, V.SparseMatrix.from(a), V.linearOperator(a.toMatrix()), V.Hodlr.from(a)];
  for (const operator of [...operators, ...operators.map((own) => own.shiftedInverse(0)), grid.masked(a.toMatrix())])
    expect(operator.apply(ones(17)).buffer.byteLength).toBe(8 * 17);
});
