// The installed package in Deno, Bun and jest, all from their makers' packages.
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { places, shell, write } from './places.js';

/** The older Bun caps a BigInt at 2^20 bits, as Firefox and Safari do. */
const RUNTIMES = ['deno@2.9.6', 'bun@1.5.0', 'older-bun@npm:bun@1.3.0', 'jest@30.5.2', 'jest-environment-jsdom@30.5.2'];
const folder = join(places.reader, '../runtimes');
const [DENO, BUN, OLDER_BUN] = [
  'node node_modules/deno/bin.cjs run --no-prompt',
  'node_modules/bun/bin/bun.exe',
  'node_modules/older-bun/bin/bun.exe',
];

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  write(folder, 'package.json', '{ "allowScripts": { "bun": true, "deno": true } }');
  shell(folder, `npm install --prefer-offline --no-audit --no-fund "${places.tarball}" ${RUNTIMES.join(' ')}`);
  cpSync('test/files', join(folder, 'files'), { recursive: true });
}, 300_000);

/** The inverse of min(i, j) has 2 on its diagonal and −1 beside it. This order is shared among threads. */
const JOB = `
import * as V from 'verimat';
import { readMatrix } from 'verimat/io';
const table = (entry) => Array.from({ length: 500 }, (_, i) => Array.from({ length: 500 }, (_, j) => entry(i, j)));
const truth = table((i, j) => (i === j ? (i === 499 ? 1 : 2) : -(Math.abs(i - j) === 1)));
const threads = process.getBuiltinModule('node:worker_threads');
const { Worker } = threads;
const found = { workers: 0, faults: [] };
threads.Worker = function (...given) {
  return new Worker(...given).on('online', () => found.workers++).on('error', ({ message }) => found.faults.push(message));
};
found.holds = V.inv(table((i, j) => 1 + Math.min(i, j))).contains(truth);
found.labels = readMatrix(Uint8Array.of(0x61, 0x80, 0x96, 0x0a, 0x31)).colLabels;
setTimeout(() => console.log(JSON.stringify(found)), 2000);`;

describe.each([
  ['Node', 'node'],
  ['Deno', `${DENO} --allow-env`],
  ['Bun', BUN],
])('in %s', (_, runtime) => {
  test('a worker starts, the answer holds, and Windows-1252 is read', () => {
    const output = shell(folder, `${runtime} ${write(folder, 'job.mjs', JOB)}`, { VERIMAT_THREADS: '2' });
    expect(JSON.parse(output)).toEqual({ workers: 1, faults: [], holds: true, labels: ['a€–'] });
  });

  test('the command runs', () => {
    const command = `${runtime.replace('--allow-env', '--allow-read --allow-env')} node_modules/verimat/dist/cli.js`;
    expect(shell(folder, `${command} det files/sparse.mat --mode exact`)).toBe('-70\n');
  });
});

test('Deno needs no permission', () => {
  expect(JSON.parse(shell(folder, `${DENO} ${write(folder, 'job.mjs', JOB)}`))).toMatchObject({
    faults: [],
    holds: true,
  });
});

test("a number past the runtime's longest BigInt is a LimitError", () => {
  const script = `import * as V from 'verimat';
    import { readMatrix, writeMatrix } from 'verimat/io';
    const [large, tooLong] = [2n ** 600000n + 1n, '7'.repeat(400000)];
    const one = (entry, mode = V.exact) => V.Matrix.from([[entry]], mode);
    const tries = [
      () => V.det([[large, 1], [1, large]], { mode: V.exact }),
      () => V.det([0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => (i === j ? '1e99999' : 0))), { mode: V.decimalInterval(9) }),
      () => one(large).mul(one(large)),
      () => one(large).scale(large),
      () => V.Interval.from(tooLong),
      () => readMatrix(tooLong),
      () => writeMatrix(one('1e-99999').scale('1/3'), 'mtx'),
      () => V.FractionInterval.from('1e99999').sqr().sqr(),
      () => V.RationalFunction.from('t^2').at(large),
      () => V.Matrix.from({ verimat: 1, mode: 'decimal(5)', rows: 1, cols: 1, entries: [['1e900000']] }),
    ];
    const outcomeOf = (work) => { try { work(); } catch (error) { return error.name + ' ' + error.code; } };
    console.log(JSON.stringify(tries.map(outcomeOf)));`;
  const outcomes = JSON.parse(shell(folder, `${OLDER_BUN} ${write(folder, 'long.mjs', script)}`));
  expect(outcomes).toEqual(new Array(10).fill('LimitError NUMBER_TOO_LONG'));
});

test.each(['node', 'jsdom'])('in jest with the environment %s', (environment) => {
  const suite = `const { readFileSync } = require('node:fs');
    const V = require('verimat');
    const { readMatrix, writeMatrix } = require('verimat/io');
    test('there is no decoder in jsdom', () => expect(typeof TextDecoder === 'undefined').toBe(${environment === 'jsdom'}));
    test('matrices are told apart', () => {
      expect(V.inv([[2]], { mode: V.exact })).toStrictEqual(V.Matrix.from([['1/2']], V.exact));
      expect(V.inv([[2]])).not.toEqual(V.inv([[3]]));
      expect(() => expect(V.inv([[2]], { mode: V.exact })).toEqual(V.Matrix.from([[7]], V.exact))).toThrow('1/2');
    });
    test('long integers are put together', () => {
      const A = Array.from({ length: 40 }, (_, i) => Array.from({ length: 40 }, (_, j) => ((i * i + 7 * j * j * j + i * j) % 1009) + 5000 * (i === j)));
      expect(V.inv(A, { mode: V.exact }).mul(A)).toEqual(V.Matrix.identity(40, V.exact));
    });
    test('files are read and written', () => {
      const read = (name) => readMatrix(readFileSync('files/' + name));
      for (const name of ['chart-sheet-first.xlsx', 'plain.csv.gz', 'r-matrix.txt'])
        expect(read(name).to(V.float).toArray()).toEqual([[1.5, -2], [0.25, 8]]);
      expect(read('one-array.npz').to(V.float)).toEqual(read('dense-compressed.mat').to(V.float));
      expect(read('windows-1252-labels.csv').colLabels).toEqual(['price €', 'tax €']);
      for (const encoding of ['utf8', 'utf16le']) expect(readMatrix(Buffer.from('Größe%\\n1', encoding)).colLabels).toEqual(['Größe%']);
      expect(readMatrix(writeMatrix(V.inv([[2]]), 'npy').buffer).to(V.float).get(0, 0)).toBe(0.5);
    });`;
  shell(folder, `npx --no jest -- --env ${environment} ${write(folder, 'suite.test.js', suite)}`);
});
