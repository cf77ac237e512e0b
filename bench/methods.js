// `npm run bench:methods` compares every method for the pseudo-inverse, and rewrites the table in docs/comparison.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { Matrix, NotProvedError, decimal, exact, float, pinv } from 'verimat';
import * as M from 'verimat/methods';
import { duration, randomRows, timed } from './measure.js';

const PAGE = new URL('../docs/comparison.md', import.meta.url);

const METHODS = [
  ['default', undefined],
  ...[1, 2, 3].flatMap((first) =>
    [1, 2, 3, 4, 5, 6].map((second) => [`decomposition ${first}.${second}`, M.decomposition({ first, second })]),
  ),
  ['bordering, one-sided', M.bordering({ oneSided: true })],
  ...`bordering bySvd greville benIsraelWersan glassey pyle outerBySvd outerByQr outerByUrv schulz hyperPower orderTen
    successiveSquaring variableSchulz selfCorrecting zielke gradient steepestDescent dampedNewton regularizedNewton
    intervalSchulz intervalHyperPower orderSix hornerSix schulzHerzberger ostrowski krawczyk gaussSeidel`
    .split(/\s+/)
    .map((name) => [name, M[name]()]),
];

/** Shinozaki, Sibuya and Tanabe's H·Δ·V of order 8, whose singular values d sets. */
function hadamardTest(d) {
  const table = (at) => Array.from({ length: 8 }, (_, i) => Array.from({ length: 8 }, (_, j) => at(i, j)));
  const H = table((i, j) => ((i & j).toString(2).replaceAll('0', '').length % 2 ? -1 : 1));
  const V = table((i, j) => (i === 0 || j < 8 - i ? 1 : j === 8 - i ? i - 8 : 0));
  return Matrix.from(H, exact)
    .mul(table((i, j) => (i === j ? (d[i] ?? 0) : 0)))
    .mul(V);
}

const LOW_PRECISION = [
  [12247, 463, 53, 32, 8, 1],
  [122474, 4629, 535, 63, 8, 1],
  [12247449, 462910, 5345, 632, 8, 1],
  [1224745, 462910, 534522, 1, 1, 1],
].map(hadamardTest);

function correctDigits(x, truth) {
  return (-Math.log10(x.to(exact).sub(truth).to(float).norm() / truth.to(float).norm())).toFixed(1);
}

function orRefusal(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof NotProvedError) return 'refused';
    throw error;
  }
}

const small = (rows, cols) =>
  Matrix.from(
    randomRows(rows, cols, (u) => Math.floor(11 * u) - 5),
    exact,
  );
const a = small(40, 20).mul(small(20, 50));
const [floats, truth] = [a.to(float), pinv(a)];

const lines = METHODS.map(([name, method]) => {
  let steps;
  const digits = orRefusal(() => correctDigits(pinv(floats, { method, onStep: ({ step }) => (steps = step) }), truth));
  const { seconds } = timed(() => orRefusal(() => pinv(floats, { method })))();
  const low = LOW_PRECISION.map((m) =>
    orRefusal(() => correctDigits(pinv(m, { mode: decimal(8), method, maxSteps: 200 }), pinv(m))),
  );
  return `| ${[name, steps ?? '', steps ? steps * method.products : '', duration(seconds), digits, ...low].join(' | ')} |`;
});

const text = `${readFileSync(PAGE, 'utf8').split('## Table')[0]}## Table

Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}.

| Method | Steps | Products | Time | Digits | κ = 1e4 | κ = 1e5 | κ = 1e7 | Two clusters |
|---|--:|--:|--:|--:|--:|--:|--:|--:|
${lines.join('\n')}
`;
const page = await format(text, { ...(await resolveConfig(PAGE)), parser: 'markdown' });
writeFileSync(PAGE, page);
console.log(page);
