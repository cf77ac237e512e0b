import { expect, test } from 'vitest';
import { workplace } from '../command.js';

const { run, write } = workplace();
const withFiles = (args, texts) => run([args[0], ...texts.map((text, k) => write(`${k}.csv`, text)), ...args.slice(1)]);
const cart = ['x,v\n0,1\n0,0', 'force\n0\n1', '1,0\n0,2', '1'];

test.each([
  [['sylvester'], ['1,2\n0,1', '2', '5\n3'], '1\n1\n'],
  [['lyap', '--method', 'conjugate-gradient:preconditioner=ssor'], ['-1,1\n0,-1', '1,0\n0,1'], '3/4,1/4\n1/4,1/2\n'],
  [['dlyap'], ['0.5i', '3'], '4+0i\n'],
  [['generalized-sylvester'], ['1', '2', '3', '4', '7'], '1/2\n'],
  [['care', '--method', 'riccatiSign:sign=signHalley'], cart, ',x,v\nx,2,1\nv,1,2\n'],
  [['lqr'], cart, ',x,v\nforce,1,2\n'],
  [['care'], ['0', '1', '9', '1', '1'], '2\n'],
  [['dare'], ['2', '1', '1', '0'], '1\n'],
  [['dlqr'], ['2', '1', '1', '0'], '2\n'],
  [['bernoulli'], ['3', '2'], '3/2\n'],
  [['bernoulliFactor'], ['2,0\n0,-1', '1\n1'], '2\n0\n'],
  [['maximalSolution'], ['2', '5'], '4\n'],
  [['definiteSolutions', '--starts', '20'], ['2', '5'], 'X1 =\n1\n\nX2 =\n4\n'],
  [['definiteSolutions', '--starts', '20', '--part', 'X1'], ['2', '5'], '1\n'],
])('%j', (args, texts, stdout) =>
  expect(withFiles([...args, '--mode', 'exact', '--format', 'csv'], texts)).toMatchObject({ status: 0, stdout }),
);

test.each([
  [['sylvester'], ['1', '-1', '1'], 1, /A and −B share the eigenvalue 1/],
  [['care'], ['1', '0', '1', '1'], 1, /cannot be stabilised/],
  [['care'], ['1', '1', '1', '0'], 2, /R must have an inverse/],
  [['care'], ['1', '1\n1', '1', '1'], 2, /0.csv.*B must be 1×1, but is 2×1/],
  [['dare', '--tolerance', '0,2,0,0'], ['2', '1', '1', '1'], 1, /cannot be stabilised.*it has B\[1,1\]=0;/],
  [['dare', '--tolerance', '0,2,0,0', '--no-tight'], ['2', '1', '1', '1'], 3, /narrow the intervals/],
  [['maximalSolution'], ['1', '1'], 1, /no positive definite solution/],
  [['definiteSolutions', '--starts', '0', '--part', 'X2'], ['2', '5'], 2, /there is no result X2; there are X1/],
])('%j has no answer for %j', (args, texts, status, message) =>
  expect(withFiles(args, texts)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) }),
);

test('an audit takes the cross term, or does without', () => {
  for (const texts of [
    ['0', '1', '9', '1', '3.0001'],
    ['0', '1', '9', '1', '1', '2.0001'],
  ])
    expect(run(['audit', 'care', ...texts.map((text, k) => write(`${k}.csv`, text))]).stdout).toMatch(
      /^correct digits: 4/,
    );
});
