import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectAnswer, expectTight } from '../../property-tests/expectations.js';
import * as O from '../../property-tests/oracle.js';
import { sparsely } from '../../property-tests/sparse/planted.js';
import { solve } from '../../src/index.js';
import { readSparse } from '../../src/io/index.js';
import { workplace } from '../command.js';
import { dataPath, sparseRows } from './public-data.js';

const { run, write } = workplace();

test.each(readdirSync(dataPath('sparse')))('%s has a tight solution, and holds a planted one', (file) => {
  const rows = sparseRows(file.replace('.mtx', ''), 'sparse');
  const ones = write('ones.csv', '1\n'.repeat(rows.length));
  const { stdout, stderr } = run(['solve', dataPath('sparse', file), ones, '--format', 'json', '--trace']);
  expect(stderr).toMatch(/proved regular by/);
  expect(stderr).not.toMatch(/dense way/);
  expectTight(JSON.parse(stdout).entries);
  const x = rows.map((_, k) => [O.q(((k * k) % 19) - 9, 7)]);
  const b = rows.map((row) => O.text(row.reduce((sum, [k, value]) => O.add(sum, O.mul(value, x[k][0])), O.q(0))));
  expectAnswer(sparsely((watch) => solve(readSparse(readFileSync(dataPath('sparse', file))), b, watch)).result, x);
});
