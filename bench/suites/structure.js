// Every answer on structured matrices, as multiples of its time on a random one.
import * as V from 'verimat';
import { FAMILIES } from '../families.js';
import { doubles, duration } from '../measure.js';

const ORDERS = (process.env.ORDERS ?? '36,100').split(',').map(Number);
const MOST_RATIO = 10;
/** Work is stopped at this many times the random case. */
const PATIENCE = Number(process.env.PATIENCE ?? 40);
const chosen = (names, pattern = '') => names.filter((name) => new RegExp(pattern).test(name));

const identity = (n) => V.Matrix.identity(n, V.float).toArray();
const shifted = (n) => doubles(n).map((row, i) => row.map((x, j) => (i === j ? x + Math.sqrt(n) : x)));
const definite = (n) => shifted(n).map((row, i, all) => row.map((x, j) => x + all[j][i] + (i === j) * Math.sqrt(n)));
/** A square one would have a trivial answer, or that of `inv`. */
const tall = (n) => doubles(n, n - 1);
const isSymmetric = (a) => a.every((row, i) => row.every((x, j) => x === a[j][i]));

const column = (n) => [doubles(n, 1)];
const rightSide = (n) => [identity(n)];
const plant = (n) => [shifted(n), identity(n), identity(n)];
const PROVED = { mode: V.interval };

/** `others` gives the operands after the first, and `random` the case to compare with, which must have an answer. */
const ANSWERS = {
  ...Object.fromEntries(
    `inv isRegular rank nullspace pinv projector drazin drazinIndex group eigvals eig eigenspaces countEigenvalues isStable
     svdvals norm2 cond signm expm polar`
      .split(/\s+/)
      .map((name) => [name, {}]),
  ),
  det: { options: { mode: V.decimalInterval(16) } },
  isStable: { random: (n) => shifted(n).map((row) => row.map((x) => -x)) },
  ...Object.fromEntries(['pinv', 'projector'].map((name) => [name, { random: tall }])),
  nullspace: { random: (n) => doubles(n - 1, n) },
  solve: { others: column },
  lstsq: { others: column, random: tall },
  countEigenvalues: { options: { above: 0 } },
  ...Object.fromEntries(['lu', 'qr', 'qdr', 'svd'].map((name) => [name, { options: PROVED }])),
  ...Object.fromEntries(
    ['eigh', 'ldl', 'cholesky'].map((name) => [name, { options: PROVED, random: definite, takes: isSymmetric }]),
  ),
  isPositiveDefinite: { random: definite, takes: isSymmetric },
  sqrtm: { random: shifted },
  logm: { random: shifted },
  sylvester: { others: (n) => [shifted(n), identity(n)] },
  lyap: { others: rightSide },
  dlyap: { others: rightSide },
  care: { others: plant },
  dare: { others: plant },
};

/** The best time of a few, and the code of the error if there is one. */
function measure(name, a, maxSeconds) {
  const { others = () => [], options } = ANSWERS[name];
  const operands = [a, ...others(a.length)];
  let [seconds, code] = [Infinity, undefined];
  for (let round = 0, began = performance.now(); round < 1 || performance.now() - began < 100; round++) {
    const start = performance.now();
    try {
      V[name](...operands, { ...options, maxSeconds });
    } catch (error) {
      if (!(error instanceof V.VerimatError)) throw error;
      code = error.code;
    }
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds, code };
}

export default function structure() {
  for (const order of ORDERS) {
    const matrices = chosen(Object.keys(FAMILIES), process.env.FAMILY).map((name) => [name, FAMILIES[name](order)]);
    for (const name of chosen(Object.keys(ANSWERS), process.env.ONLY)) {
      const { random = doubles, takes = () => true } = ANSWERS[name];
      const usual = Math.min(...[1, 2, 3].map(() => measure(name, random(order)).seconds));
      const found = matrices
        .filter(([, a]) => takes(a))
        .map(([family, a]) => {
          const { seconds, code } = measure(name, a, Math.max(0.5, PATIENCE * usual));
          return { family, code, ratio: seconds / usual };
        })
        .sort((x, y) => y.ratio - x.ratio);
      const shown = found.filter(({ ratio }, k) => k === 0 || ratio > MOST_RATIO);
      const notes = shown.map(
        ({ family, code, ratio }) => `${family} ${code === 'TIME_LIMIT' ? 'over ' : ''}${ratio.toFixed(0)}`,
      );
      const verdict = `${MOST_RATIO}: ${found[0]?.ratio > MOST_RATIO ? 'MISSED' : 'met'}`;
      console.log(
        `| ${name}, ${order} | random | ${duration(usual)} | ${found[0]?.ratio.toPrecision(3)} | ${verdict} | ${notes.join('; ')} |`,
      );
    }
  }
}
