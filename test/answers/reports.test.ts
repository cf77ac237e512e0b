// Inputs on which other libraries have gone wrong.
import { expect, test } from 'vitest';
import { expectEncloses, expectExactly, expectTight, thrownBy } from '../../property-tests/expectations.js';
import * as O from '../../property-tests/oracle.js';
import * as V from '../../src/index.js';
import reports from './reports.json' with { type: 'json' };

const joined = ({ re, im }) => re.map((row, i) => row.map((x, j) => ({ re: x, im: im[i][j] })));
const asIntervals = (rows) => rows.map((row) => row.map(([lo, hi]) => `[${lo},${hi}]`));
const expectTruth = (found, truth) => (expectEncloses(found, truth), expectTight(found));
const isTightest = ({ lo, hi }) => lo === 0 && hi === Number.MIN_VALUE;

/** It holds the hull, and is no more than 1% wider. */
function expectHull(found, hull) {
  const truth = V.Matrix.from(hull);
  expect(found.contains(hull)).toBe(true);
  for (let i = 0; i < truth.rows; i++) expect(found.get(i, 0).wid()).toBeLessThan(1.01 * truth.get(i, 0).wid());
}

const CHECKS = {
  'report-1': ({ A }) => expect(V.mul(A, thrownBy(() => V.inv(A)).nullVector).toString()).toBe('0\n0\n0'),
  'report-2'({ A }) {
    expect(thrownBy(() => V.sqrtm(A))).toMatchObject({
      code: 'NOT_DEFINED',
      message: expect.stringContaining('negative'),
    });
    const root = V.sqrtm(A, { extended: true });
    expect([root.mul(root).contains(A), root.trace().im.lo > 0]).toEqual([true, true]);
  },
  'report-3'({ A }, expected) {
    expect(V.eig(A).values.toString()).toBe(expected.join('\n'));
    expect(V.eigenspaces(A)[0].vectors.toString()).toBe('0\n3\n1');
  },
  'report-4'({ A, b }) {
    expect(thrownBy(() => V.solve(A, b)).message).toContain('no solution');
    expect(thrownBy(() => V.solveAll(A, b)).message).toContain('(1) - 5·(2) + 2·(3) gives 0 = 5');
  },
  'report-5': ({ A }, expected) => expectTruth(V.sqrtm(A), O.readAll(expected)),
  'report-6': ({ A }, expected) => expectTruth(V.sqrtm(joined(A)), O.readAll(joined(expected), O.COMPLEX)),
  'report-7': ({ A }, expected) => expectTruth(V.expm(A), O.readAll(expected)),
  'report-8': ({ A }, expected) => expect(V.rank(joined(A))).toBe(Number(expected)),
  'report-9'({ x, n }, expected) {
    const { lo, hi } = new V.Interval(...x.map(Number)).pown(Number(n));
    expect([lo, hi]).toEqual(expected.map(Number));
  },
  'report-10': ({ x, y }) => expect(isTightest(V.Interval.from(x[0]).mul(V.Interval.from(y[0])))).toBe(true),
  'report-11': ({ text }) => expect(isTightest(V.Interval.from(text))).toBe(true),
  'report-12': ({ A, b }, expected) => expectHull(V.solve(asIntervals(A), asIntervals(b)), asIntervals(expected)),
  'report-13'({ A }, expected) {
    const root = V.sqrtm(A, { extended: true });
    expect([root.contains(expected), root.note]).toEqual([true, expect.stringContaining('upper side of the cut')]);
    expectTight(root);
    expect(V.sqrtm(A, { extended: true, mode: V.complex(V.exact) }).contains(expected)).toBe(true);
  },
  'report-14': ({ A }, expected) => expectTruth(V.sqrtm(A, { extended: true }), O.readAll(expected)),
  'report-15': ({ A }) => expect(V.isStable(A).status).toBe('proved'),
  'report-16'({ A, B }) {
    const values = V.eigvals(A, { B });
    expect([values.toString(), values.note]).toEqual(['4\n8', expect.stringMatching(/pencil is singular.*rank 2/)]);
  },
  // The real logarithm in the report is no function of A. This one is πi times the projector for the eigenvalue −1.
  'report-17'({ A }) {
    const halfPi = O.exactly('1.5707963267948966192313216916397514420986');
    const log = V.logm(A, { extended: true });
    const truth = O.readAll(A).map((row, i) =>
      row.map((x, j) => ({ re: O.q(0), im: O.mul(halfPi, O.sub(O.q(Number(i === j)), x)) })),
    );
    expectTruth(log, truth);
    expect([V.expm(log).contains(A), log.note]).toEqual([true, expect.stringContaining('log|λ| + πi')]);
  },
  'report-18': ({ A, b }, expected) => expectHull(V.solve(A, b), expected),
  'report-19'({ A, b }) {
    expect(thrownBy(() => V.solve(A, b)).message).toContain('infinitely many solutions; solveAll');
    const { particular, nullspace } = V.solveAll(A, b, { mode: V.exact });
    expectExactly(
      V.Matrix.blocks([[particular, nullspace]]),
      O.readAll([
        ['4/5', -2],
        ['8/5', 1],
      ]),
    );
  },
  'report-20'({ A }) {
    expect(thrownBy(() => V.isPositiveDefinite(A)).message).toMatch(
      /\(1,2\) and \(2,1\).*differ by 2e-20.*\(A \+ A\^T\)\/2/,
    );
    const exact = V.Matrix.from(A, V.exact);
    const even = exact.add(exact.transpose()).scale('1/2');
    expect(V.isPositiveDefinite(even).status).toBe('proved');
    const values = [['6.222198313210287555475562271979006657366e-6'], ['7.738736330814142444524437728020993342634e-6']];
    expectTruth(V.eigvals(even, { mode: V.interval }), O.readAll(values));
  },
};

test.each(reports)('$id, of $op', ({ id, inputs, expected }) => CHECKS[id](inputs, expected));
