import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { workplace } from '../command.js';

const { run, write, read } = workplace();
const [G, I, parts] = ['G', 'I', 'parts'].map((name) => resolve(`examples/divider/${name}.csv`));
const divider = (...flags) => run(['worstCase', 'solve', G, I, '--params', parts, ...flags]);

test('the table has the nominal value, the range, the excess and the worst members', () => {
  const { stdout, status } = divider('--worst');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^entry +nominal +range +excess\n\(1\) +4\.36708\d+ +\[4\.3486\d+,4\.3848\d+\] +0\.\d\d%\n {2}least at R1=1010 R2=4653 R3=2090\n/,
  );
});

test('JSON has every digit, and a --param overrides the file', () => {
  const { inner, excess, entries } = JSON.parse(
    divider('--format', 'json', '--worst', '--entry', '2', '--param', 'R3=2200', '--excess', '0.1%').stdout,
  );
  expect(inner[1][0].hi).toBeCloseTo((5 * 2200) / (990 + 4653 + 2200), 12);
  expect(excess).toBeLessThan(0.001);
  expect(entries).toMatchObject([{ row: 2, column: 1, worst: { hi: { R1: '990', R2: '4653', R3: '2200' } } }]);
});

test('no cell of a sheet can be taken for a formula', () => {
  const labelled = write('L.csv', ',"=cmd()",y\nfirst,a,0\nsecond,0,1');
  const { stdout } = run([
    'worstCase',
    'inv',
    labelled,
    '--param',
    'a=[1,2]',
    '--header',
    '--worst',
    '--format',
    'tsv',
  ]);
  expect(stdout).toContain('=cmd()');
  for (const cell of stdout.split(/[\t\n]/)) expect(cell).not.toMatch(/^"?([=+@]|-\D)/);
});

test('independent intervals name their entries', () => {
  expect(run(['worst-case', 'det', write('A.json', '[["[1,2]", 1], [1, 3]]'), '--worst']).stdout).toMatch(
    /least at A\[1,1\]=1\n {2}largest at A\[1,1\]=2\n/,
  );
});

test('the picture ranks the parameters', () => {
  expect(divider('--entry', '2,1', '--plot', 'parts.svg').status).toBe(0);
  expect(read('parts.svg').match(/(?<=>)R\d/g)).toEqual(['R3', 'R2', 'R1']);
});

test('plain answers take parameters, and a witness gives their values', () => {
  expect(
    run(['solve', G, I, '--param', 'R1=1000', '--param', 'R2=4700', '--param', 'R3=2200', '--mode', 'exact']).stdout,
  ).toBe('345/79\n110/79\n');
  const { status, stderr } = run(['isRegular', write('S.csv', 'a,1\n1,4'), '--param', 'a=[0,1]']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('it has a=0.25;')]);
});

test.each([
  [['solve', G, I], /a formula needs --param or --params/],
  [['solve', G, I, '--param', 'R1'], /expects a name and a value/],
  [['solve', G, I, '--param', 'R1=1'], /G.csv: row 1, column 1: there is no parameter R2/],
  [['solve', G, I, '--params', parts, '--tolerance', '1%'], /put the tolerances on the parameters/],
  [['worstCase', 'rank', G], /does not take this answer/],
  [['worstCase', 'solve', G], /takes the files A B/],
  [['worstCase', 'inv', G, '--params', parts, '--entry', '3,1'], /2×2 result/],
])('%j is bad input', (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
