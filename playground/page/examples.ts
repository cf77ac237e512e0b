/** Ready questions. The page opens on the first. */
export interface Example {
  readonly title: string;
  readonly story: string;
  readonly answer: string;
  readonly operands: Readonly<Record<string, string>>;
  readonly flags?: Readonly<Record<string, string>>;
  readonly digits?: number;
}

const ORDER = 11;
const lines = (line: (k: number) => string): string => Array.from({ length: ORDER }, (_, k) => line(k + 1)).join('\n');

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Hilbert',
    story: `The Hilbert matrix of order ${ORDER} is so ill-conditioned that floating point loses most of its digits.`,
    answer: 'solve',
    operands: {
      A: lines((row) => lines((col) => `1/${row + col - 1}`).replaceAll('\n', ' ')),
      B: lines((row) => `1/${row * row}`),
    },
  },
  {
    title: 'Singular',
    story: 'As tenths these rows are dependent. Rounded to doubles they are not, and floating point inverts them.',
    answer: 'inv',
    operands: { A: '0.1 0.2 0.3\n0.4 0.5 0.6\n0.7 0.8 0.9' },
  },
  {
    title: 'Uncertain data',
    story: 'A line through measurements with tolerances. The bounds hold for all data within them.',
    answer: 'lstsq',
    operands: {
      A: 'offset,slope\n1,1\n1,2\n1,3\n1,4',
      B: 'length\n12.104±0.002\n13.998±0.002\n15.902±0.002\n17.807±0.002',
    },
  },
  {
    title: 'Regression',
    story: 'The length of a spring under load, with the standard error of each coefficient.',
    answer: 'regress',
    operands: { table: 'load,length\n1,12.1\n2,14.0\n3,15.9\n4,17.8\n5,19.9' },
    flags: { response: 'length' },
  },
  {
    title: 'Regulator',
    story: 'The optimal feedback for a cart that is pushed by a force. The true gains are 1 and √3.',
    answer: 'lqr',
    operands: { A: 'position,speed\n0,1\n0,0', B: 'force\n0\n1', Q: '1 0\n0 1', R: '1' },
  },
  {
    title: 'Eigenvectors',
    story: 'An answer with several results, here of three masses joined by springs.',
    answer: 'eig',
    operands: { A: 'left,middle,right\n2,-1,0\n-1,2,-1\n0,-1,2' },
  },
  {
    title: '40 digits',
    story: 'A square root beyond the reach of doubles. Convergence shows how fast each method gets there.',
    answer: 'sqrtm',
    operands: { A: '4 1\n2 3' },
    digits: 40,
  },
];
