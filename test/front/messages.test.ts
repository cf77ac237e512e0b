// A refusal says what is true, and what helps.
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../../property-tests/expectations.js';
import * as V from '../../src/index.js';
import * as M from '../../src/methods.js';
import { workplace } from '../command.js';

const rows = (text) => text.split(';').map((row) => row.trim().split(' '));
const messageOf = (work) => thrownBy(work).message;
const I = rows('1 0; 0 1');

describe('a singular system', () => {
  const OPTIONS = [
    {},
    { mode: V.exact },
    { mode: V.float },
    { mode: V.complex(V.decimal(9)) },
    { method: M.orderSix() },
  ];

  test.each([
    ['1 2; 1 2', '4; 4', 'has infinitely many solutions; solveAll gives them all, and lstsq the shortest'],
    ['0 1 -4; 2 -3 2; 5 -8 7', '8; 1; 1', 'has no solution; solveAll shows why, and lstsq gives the best fit'],
    ['1 2; 1 2', '4 1; 4 2', 'has no solution'],
    ['0 0; 0 0', '0; 0', 'infinitely many'],
    ['1 2; 1 2', '1; 1.000000000000000000000000000001', 'has no solution'],
  ])('%s with %s %s', (a, b, message) => {
    for (const options of OPTIONS) {
      const error = thrownBy(() => V.solve(rows(a), rows(b), options));
      expect(error).toMatchObject({ code: 'SINGULAR', message: expect.stringContaining(message) });
      expect(V.Matrix.from(rows(a), error.nullVector.mode).mul(error.nullVector).norm('max').n).toBe(0n);
    }
  });

  test('is not blamed on the intervals of its right side', () => {
    expect(messageOf(() => V.solve(rows('1 2; 1 2'), ['4±1', 4]))).toMatch(/^the matrix is singular, so no right side/);
  });

  test('may be a Lyapunov equation', () => {
    expect(messageOf(() => V.lyap(rows('1 0; 0 -1'), I))).toContain('has infinitely many solutions');
    expect(messageOf(() => V.lyap(rows('1 0; 0 -1'), rows('1 1; 1 1')))).toContain('has no solution');
  });
});

test.each([
  [
    () =>
      V.isPositiveDefinite(rows('6.84370358358718e-6 -7.45833473076585e-7; -7.45833473076565e-7 7.11723106043725e-6')),
    'A must be symmetric, or Hermitian if it is complex, but entries (1,2) and (2,1) are -7.45833473076585e-7 and -7.45833473076565e-7, which differ by 2e-20; if that is only rounding, use (A + A^T)/2',
  ],
  [() => V.cholesky(rows('9 1 0; 2 9 0; 5 0 9')), 'entries (1,3) and (3,1) are 0 and 5, which differ by 5'],
  [
    () => V.care(I, I, rows('1 [1,2]; [4,5] 1'), I),
    'Q must be symmetric, or Hermitian if it is complex, but entries (1,2) and (2,1) are [1,2] and [4,5], which differ by 2',
  ],
  [
    () => V.eigh(rows('1 2i; 2i 1')),
    'are 0+2i and 0+2i, which differ from conjugates by 4; if that is only rounding, use (A + A^H)/2',
  ],
  [() => V.eigh(rows('1 0; 0 1+3i')), 'entry (2,2) is 1+3i, which is not real'],
  [() => new V.ParametricCare(I, I, rows('1 t; 0 1'), I), 'entries (1,2) and (2,1) differ by t'],
  [() => V.lqr(I, [[1, 2]], I, [[1]]), 'B must be 2×1, but is 1×2; its transpose, 2×1, would fit'],
  [() => V.dare(I, [1, 2, 3], I, [[1]]), 'B must be 2×1, but is 3×1'],
  [() => V.care([[1]], [1, 2], I, [[1]]), 'A must be 2×2, but is 1×1'],
  [() => V.lqr(I, [1, 2], I, I), 'R must be 1×1, but is 2×2'],
  [() => new V.ParametricCare(I, [[1, 2]], I, [[1]]), 'B must be 2×1'],
  [() => V.bernoulli(I, [[1, 2]]), 'B must have 2 rows, but is 1×2; its transpose, 2×1, would fit'],
  [() => V.lyapFactor(I, [[1, 2]]), 'B must have 2 rows'],
  [() => V.lstsq(I, [[1, 2]]), 'its transpose, 2×1, would fit'],
  [() => V.outer(I, [[1, 2]], [[1, 2]]), 'F must be 2×1, but is 1×2'],
  [() => V.outer(I, [1, 2], [1, 2]), 'G must be 1×2, but is 2×1'],
  [() => V.generalizedSylvester([[1]], I, I, I, I), 'A must be 2×2'],
])('refusal %# gives the place, and what would fit', (work, message) => {
  expect(messageOf(work)).toContain(message);
});

test.each([
  () => V.sqrtm([[-1]]),
  () => V.logm([[0]]),
  () => V.signm(rows('0 1; -1 0')),
  () => V.signm([['[-1,2]']]),
  () => V.expm([[1e9]], { mode: V.decimalInterval(5) }),
  () => V.maximalSolution([['1/2']], [[1]]),
  () => V.maximalSolution([[1]], [[1]]),
  () => V.care([[0]], [[1]], [[0]], [[1]]),
  () => V.inv([['[-1,1]']]),
  () => V.gmres(V.SparseMatrix.from([['[1,2]']]), [1]),
])('refusal %# does not advise another problem', (work) => {
  expect(messageOf(work)).not.toMatch(/multiple of I|shift|larger Q|change the|narrow|midpoint/);
});

test('eig says why vectors are missing', () => {
  expect(V.eig(rows('2 0 0; -1 -1 9; 0 -1 5')).note).toMatch(
    /^no vector is given for the eigenvalue 2, which is repeated/,
  );
  expect(V.eig(rows('2 1; 1 2'))).not.toHaveProperty('note');
});

describe('the command', () => {
  const { run, write } = workplace();

  test('notes a deficient rank in lstsq, and a missing eigenvector', () => {
    const [singular, regular, b] = [write('S', '1 2\n1 2'), write('R', '1 0\n0 1'), write('b', '4\n4')];
    expect(run(['lstsq', singular, b, '--mode', 'exact'])).toMatchObject({
      status: 0,
      stdout: '4/5\n8/5\n',
      stderr: expect.stringContaining('A has rank 1 but 2 columns, so infinitely many X fit equally well'),
    });
    expect(run(['lstsq', regular, b]).stderr).toBe('');
    expect(run(['eig', regular]).stderr).toContain('the eigenvalue 1, which is repeated');
  });
});
