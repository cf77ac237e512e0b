import { expect, test } from 'vitest';
import { Matrix } from '../../src/index.js';
import { readMatrix } from '../../src/io/read.js';
import { workplace } from '../command.js';

const { write, read, run } = workplace();
const F = write('F.txt', '[1 1; 1 0]');
const table = write(
  't.csv',
  'name,a,b,both,w,y\nA,1,2,3,1,1.5\nB,2,1,3,2,2\nC,3,5,8,1,2.2\nD,4,4,8,1,4\nE,5,9,14,3,3\n',
);
const words = (args, input?) => run(args, input).stdout.trim().split(/\s+/).join(' ');

test.each([
  [['solveAll', '-', write('one.txt', '1'), '--mode', 'exact'], '[1 1]', 'particular = 1/2 1/2 nullspace = -1 1'],
  [['rref', '-'], '[1 2 3; 2 4 7]', 'R = 1 2 0 0 0 1 pivots = 1 3'],
  [['nullspace', '-', '--integer'], '[2 0 -2; 0 2 -1]', '2 1 2'],
  [['charpoly', F], '', '1 -1 -1'],
  [['roots', '-'], '[1 -3 2]', '1 2'],
  [['matrixPower', F, '10'], '', '89 55 55 34'],
  [['matrix-power', F, '-3'], '', '-1 2 2 -3'],
  [['matrixPower', '-', '10^18'], '[0 1; 1 0]', '1 0 0 1'],
  [['slogdet', F], '', 'sign = -1 log = 0'],
  [['slogdet', '-'], '[1 2; 2 4]', 'sign = 0'],
  [['stationary', '-', '--normalize', '--mode', 'exact'], 'sun,rain\n9,1\n5,5', 'sun 5/6 rain 1/6'],
  [['eigvals', F, '--pencil', '-'], '[2 2; 2 0]', '0.5 0.5'],
  [['sqrtm', '-', '--extended'], '[-4 0; 0 9]', '0+2i 0 0 3'],
  [['mul', F, F], '', '2 1 1 1'],
])('%j prints its answer, and audit takes it', (args, input, expected) => {
  expect(words(args, input)).toBe(expected);
  const part = /^(\w+) =/.exec(expected)?.[1];
  const chosen = [...args, ...(part ? ['--part', part] : [])];
  const plain = chosen.filter((word) => word !== '--mode' && word !== 'exact');
  run([...chosen, '-o', 'X.json'], input);
  expect(run(['audit', ...plain, 'X.json', '--digits', '15'], input).status).toBe(0);
});

test('regress prints a labelled table, and names a dependent column', () => {
  const { stdout, stderr } = run(['regress', table, 'y', '--weights', 'w']);
  expect(stdout).toMatch(
    /estimate +standardError\n +intercept +0\.70552659\d*\? +0\.60578575\d*\?\n +a .*\n +b .*\nboth:dependent +0 +0\n/,
  );
  expect(stdout).toMatch(/residualSd +rSquared +rank\n0\.58941833\d*\? +0\.84657401\d*\? +3/);
  expect(stderr).toContain('both is a combination of a and b');
  const json = JSON.parse(run(['regress', table, '--response', 'y', '--format', 'json']).stdout);
  expect(Object.keys(json)).toEqual([
    'coefficients',
    'standardErrors',
    'covariance',
    'residualSd',
    'rSquared',
    'rank',
    'dependent',
  ]);
  const through = ['regress', table, 'y', '--predictors', 'a', '--no-intercept'];
  expect(words([...through, '--mode', 'exact'])).toContain('estimate variance a 431/550');
  expect(words(['audit', ...through, write('slope.txt', '0.7836'), '--part', 'coefficients'])).toMatch(
    /^correct digits: 4/,
  );
  expect(words(['regress', '-', '2'], '1 3\n2 5\n4 9')).toContain('intercept 1 0 x1 2 0');
});

test.each([
  [['regress', table], 2, 'the response is missing'],
  [['regress', table, 'z'], 2, 'there is no column "z"; choose among name, a, b, both, w and y'],
  [['regress', table, 'y', '--predictors', 'a,y'], 2, 'is the response'],
  [['matrixPower', F], 2, 'the power is missing'],
  [['matrixPower', F, '1e18', '--mode', 'exact'], 2, 'million digits'],
  [['eigvals', F, F, '--pencil', F], 2, 'give only one'],
  [['audit', 'inv', F, F, '--extended'], 2, 'inv takes no --extended'],
  [['sqrtm', F], 1, '--extended gives a complex one'],
  [['stationary', write('I.txt', '[1 0; 0 1]')], 1, 'several stationary distributions'],
  [['stationary', F], 2, '--normalize divides'],
  [['solveAll', write('twice.txt', '[1; 1]'), write('b.txt', '[1; 2]')], 1, '-(1) + (2) gives 0 = 1'],
  [['eigvals', write('zero.txt', '[1 0; 0 0]'), '--pencil', 'zero.txt'], 0, 'the pencil is singular'],
  [['logm', F, '--extended'], 0, 'upper side of the cut'],
])('%j exits with %i', (args, status, message) => {
  expect(run(args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('regress reads a table as statisticians keep it', () => {
  const messy = write(
    'm.csv',
    'x,group,"area, m2",flag,y\n1,a,NA,TRUE,3\n2,b,1,FALSE,4\n3,a,4,True,7\n4,b,,False,8\n5,a,2,TRUE,11\n6,b,7,FALSE,12\n',
  );
  const fit = (...flags) => run(['regress', messy, 'y', '--part', 'coefficients', ...flags]);
  expect(fit('--predictors', 'x,flag').stdout.split(/\s+/).join(' ')).toBe('intercept 0 x 2 flag 1 ');
  expect(fit()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('row 2, column 3: the value is missing; --omit-missing'),
  });
  const { stdout, stderr } = fit('--omit-missing', '--predictors', 'area, m2');
  expect([stdout.includes('"area, m2"'), stderr.includes('left out 2 rows')]).toEqual([true, true]);
  expect(fit('--empty', 'zero', '--omit-missing').stderr).toMatch(
    /"group" is text, and is not in the fit[^]*left out 1 row/,
  );
  expect(fit('--predictors', 'group').stderr).toContain('code it as columns of 0 and 1');
  const german = 'x;group;Y\n1;a;2,5\n2;b;4,5\n4;a;8,5\n';
  expect(words(['regress', '-', 'y', '--part', 'coefficients'], german)).toBe('intercept 0.5 x 2');
  expect(run(['regress', '-', 'y'], 'x,g,y\n1,a,\n2,b,\n').stderr).toContain('row 2, column 3: the value is missing');
  expect(run(['regress', messy, '3']).stderr).toContain('there is no column "3"');
});

test.each([
  [',0,1\n0,1,3\n1,2,5\n2,4,9\n', ['1']],
  ['Results\n,2019,2020\n1,1,3\n2,2,5\n3,4,9\n', ['2020', '--header']],
  ['Results,,,\n,1,3,5\n,2,5,0\n,4,9,2\n', ['2', '--empty', 'zero', '--predictors', '1']],
  ['1,3,2\n2,5,\n4,9,1\n', ['2', '--predictors', '1']],
  ['x,,y\n1,7,3\n2,1,5\n4,8,9\n', ['y', '--predictors', 'x']],
  ['x,y,note\n1,3,ok\n2,5,\n4,9,odd\n', ['y']],
])('regress takes the right columns of %j', (content, args) => {
  expect(words(['regress', '-', ...args, '--part', 'coefficients'], content)).toMatch(/^intercept 1 \S+ 2$/);
});

test('states that are listed in two orders are refused', () => {
  const crossed = write('P.csv', ',sun,rain\nrain,0.5,0.5\nsun,0.9,0.1\n');
  for (const args of [
    ['stationary', crossed],
    ['matrixPower', crossed, '2'],
  ])
    expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('in one order') });
});

test('LaTeX has the fractions or the proved digits, and reads back as an enclosure', () => {
  expect(run(['inv', '-', '--mode', 'exact', '--format', 'latex'], '[1 2; 3 4]').stdout).toBe(
    '\\begin{bmatrix}\n  -2 & 1 \\\\\n  \\frac{3}{2} & -\\frac{1}{2}\n\\end{bmatrix}\n',
  );
  const wide = `[${Array.from({ length: 11 }, (_, k) => `${k + 1}e-9`).join('; ')}]`;
  for (const [args, input] of [
    [['inv', '-'], '[3e9 2i; 3 5]'],
    [['inv', '-', '--tolerance', '1%'], '[1 2; 3 4]'],
    [['pinv', '-'], wide],
  ]) {
    run([...args, '-o', 'X.tex'], input);
    const file = readMatrix(read('X.tex'));
    const truth = JSON.parse(run([...args, '--format', 'json'], input).stdout);
    expect([file.notes, Matrix.from(file).contains(truth)]).toEqual([[], true]);
  }
  expect(read('X.tex')).toContain('\\setcounter{MaxMatrixCols}{11}');
});
