import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectEncloses, expectTight } from '../../property-tests/expectations.js';
import * as O from '../../property-tests/oracle.js';
import { complex, decimal, exact, inv, solve } from '../../src/index.js';
import { readMatrix } from '../../src/io/read.js';
import { workplace } from '../command.js';
import { dataPath, sparseRows } from './public-data.js';

const { run } = workplace();
const pathOf = (name) => dataPath('matrix-market', `${name}.mtx`);
const unitVector = (n, j) => Array.from({ length: n }, (_, i) => +(i === j));

/** The library proposes the column, and the oracle accepts it only if the residual is exactly zero. */
function checkedColumn(matrix, rows, j) {
  const column = O.readAll(solve(matrix, unitVector(rows.length, j), { mode: exact }).toArray());
  const common = column.reduce(
    (multiple, [[, d]]) => (multiple % d === 0n ? multiple : multiple * O.q(multiple, d)[1]),
    1n,
  );
  const integers = column.map(([[n, d]]) => [n * (common / d), 1n]);
  rows.forEach((row, i) => {
    expect(row.reduce((sum, [k, value]) => O.add(sum, O.mul(value, integers[k])), O.q(0))).toEqual(
      O.q(i === j ? common : 0),
    );
  });
  return column;
}

const REAL = ['Journals', 'bcsstk01', 'fs_183_1', 'impcol_a', 'lund_a', 'plskz362', 'pores_1', 'west0067', 'west0479'];

test.each(REAL)('%s has a tight inverse and solution that hold the exact columns', (name) => {
  const { status, stdout } = run(['inv', pathOf(name), '--format', 'json']);
  expect(status).toBe(0);
  const { entries, rows: n } = JSON.parse(stdout);
  expectTight(entries);
  const matrix = readMatrix(readFileSync(pathOf(name)));
  for (const j of [0, n >> 1, n - 1]) {
    const truth = checkedColumn(matrix, sparseRows(name), j);
    expectEncloses(
      entries.map((row) => [row[j]]),
      truth,
    );
    const solution = solve(matrix.toArray(), unitVector(n, j));
    expectEncloses(solution, truth);
    expectTight(solution);
  }
});

test('young1c has a tight complex inverse and solution', () => {
  const matrix = readMatrix(readFileSync(pathOf('young1c')));
  const inverse = inv(matrix.toArray());
  expectTight(inverse);
  const F = O.COMPLEX;
  for (const j of [0, 420]) {
    // A column with an exact residual below 1e-70 is far nearer the truth than any end of an enclosure.
    const column = O.readAll(solve(matrix, unitVector(841, j), { mode: complex(decimal(80)) }).toArray(), F);
    const residuals = sparseRows('young1c').map((row, i) =>
      row.reduce((sum, [k, value]) => F.sub(sum, F.mul(value, column[k][0])), i === j ? F.one : F.zero),
    );
    expect(
      O.cmp(
        residuals
          .flatMap(({ re, im }) => [re, im])
          .map(O.abs)
          .reduce(O.max),
        O.power(10, -70),
      ),
    ).toBe(-1);
    const solution = solve(matrix.toArray(), unitVector(841, j));
    expectTight(solution);
    for (const result of [inverse.column(j), solution]) expectEncloses(result, column);
  }
});
