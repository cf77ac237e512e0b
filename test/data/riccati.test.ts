// The CAREX and DAREX collections of Abels and Benner.
import { readdirSync, readFileSync } from 'node:fs';
import { EigenvalueDecomposition, Matrix as Plain, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { expectEncloses, expectTight, thrownBy } from '../../property-tests/expectations.js';
import * as O from '../../property-tests/oracle.js';
import * as V from '../../src/index.js';
import { dataPath } from './public-data.js';

const files = readdirSync(dataPath('riccati')).filter((name) => name.endsWith('.json'));
/** Its closed loop has the eigenvalues ±i. */
const MARGINAL = 'carex-2.5.json';

const numbers = (rows) =>
  rows.map((row) =>
    row.map((x) =>
      x
        .split('/')
        .map(Number)
        .reduce((n, d) => n / d),
    ),
  );

/** The residual in plain doubles, as a share of its terms, and the closed loop, by another library. */
function recomputed(isDiscrete, data, x) {
  const [a, b, q, r, s] = data.map((rows) => new Plain(numbers(rows)));
  const seen = b.transpose().mmul(x);
  const t = (isDiscrete ? seen.mmul(a) : seen.clone()).add(s.transpose());
  const gain = solve(isDiscrete ? seen.mmul(b).add(r) : r, t);
  const ax = a.transpose().mmul(x);
  const terms = [
    ...(isDiscrete ? [ax.mmul(a), Plain.mul(x, -1)] : [ax, ax.transpose()]),
    q,
    t.transpose().mmul(gain).neg(),
  ];
  const residual =
    terms.reduce((sum, term) => Plain.add(sum, term)).norm() / Math.max(...terms.map((term) => term.norm()));
  return { residual, loop: a.sub(b.mmul(gain)) };
}

test('both collections are there', () => expect(files).toHaveLength(41));

test.each(files)('%s', (file) => {
  const { A, B, Q, R, S, X } = JSON.parse(readFileSync(dataPath('riccati', file), 'utf8'));
  const isDiscrete = file.startsWith('darex');
  const run = () => (isDiscrete ? V.dare : V.care)(A, B, Q, R, { S });
  if (file === MARGINAL)
    return expect(thrownBy(run)).toMatchObject({ name: 'NoSolutionError', code: 'NO_STABILIZING_SOLUTION' });
  const x = run();
  expectTight(x);
  if (X) expectEncloses(x, O.readAll(X));
  const { residual, loop } = recomputed(
    isDiscrete,
    [A, B, Q, R, S ?? B.map((row) => row.map(() => '0'))],
    new Plain(x.to(V.float).toArray()),
  );
  expect(residual).toBeLessThan(1e-6);
  const { realEigenvalues: re, imaginaryEigenvalues: im } = new EigenvalueDecomposition(loop);
  expect(Math.max(...re.map((part, k) => (isDiscrete ? Math.hypot(part, im[k]) - 1 : part)))).toBeLessThan(0);
});
