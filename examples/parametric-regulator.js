// A regulator whose plant depends on a parameter. It prints an SVG of one entry of X(t): the fixed recurrence, and the
// proved bounds around it.
import { ParametricCare } from 'verimat';
import { chart } from './chart.js';

const A = [
  ['t - 3', '1 - 2*t^2'],
  [-1, '-3*t'],
];
const Q = [
  ['t^2', '-t'],
  ['-t', 1],
];
const riccati = new ParametricCare(A, [[0], [1]], Q, [[1]], { steps: 7 });

const { X, pieces } = riccati.enclose('-3/2', '3/2');
const bound = (end) =>
  pieces.flatMap(({ from, to, X: own }) => [from, to].map((t) => [t.valueOf(), own.get(1, 1)[end]]));
const recurrence = Array.from({ length: 121 }, (_, k) => k / 40 - 1.5).map((t) => [t, riccati.at(t).get(1, 1)]);

console.error(`${pieces.length} pieces prove that X(t) stabilises for every t, and lies in\n${X}`);
const curves = { recurrence, 'proved upper bound': bound('hi'), 'proved lower bound': bound('lo') };
console.log(
  chart({ title: 'A Riccati solution over an interval of parameters', across: 't', down: 'X[2, 2]' }, curves),
);
