// Every answer on structured matrices, as multiples of its time on a random one.
// ORDERS, ONLY and FAMILY narrow the run: a list of square numbers, and a pattern each for answers and families.
import * as V from 'verimat';
import { FAMILIES } from '../families.js';
import { doubles, duration } from '../measure.js';

const ORDERS = (process.env.ORDERS ?? '64,144').split(',').map(Number);
const MOST_RATIO = 10;
/** Work is stopped at this many times the random case, or else at so many seconds. */
const [PATIENCE, LEAST_SECONDS] = [100, 2];
const chosen = (names, pattern = '') => names.filter((name) => new RegExp(pattern).test(name));

const identity = (n) => V.Matrix.identity(n, V.float).toArray();
const shifted = (n) => doubles(n).map((row, i) => row.map((x, j) => (i === j ? x + Math.sqrt(n) : x)));
const stable = (n) => shifted(n).map((row) => row.map((x) => -x));
const definite = (n) => shifted(n).map((row, i, all) => row.map((x, j) => x + all[j][i] + (i === j) * Math.sqrt(n)));
/** A square one would have a trivial answer, or that of `inv`. */
const tall = (n) => doubles(n, n - 1);
const isSymmetric = (a) => a.every((row, i) => row.every((x, j) => x === a[j][i]));

const column = (n) => [doubles(n, 1)];
const plant = (n) => [shifted(n), identity(n), identity(n)];
const PROVED = { mode: V.interval };
const each = (names, facts) => Object.fromEntries(names.split(' ').map((name) => [name, facts]));

/** `others` gives the operands after the first, and `random` the case to compare with, which must have an answer. */
const ANSWERS = {
  ...each('inv isRegular rank drazin drazinIndex group', {}),
  solve: { others: column },
  det: { options: { mode: V.decimalInterval(16) } },
  nullspace: { random: (n) => doubles(n - 1, n) },
  ...each('pinv projector', { random: tall }),
  lstsq: { others: column, random: tall },
  ...each('eigvals eig eigenspaces svdvals norm2 cond', {}),
  countEigenvalues: { options: { above: 0 } },
  isStable: { random: stable },
  isPositiveDefinite: { random: definite, takes: isSymmetric },
  ...each('lu qr qdr svd', { options: PROVED }),
  ...each('eigh ldl cholesky', { options: PROVED, random: definite, takes: isSymmetric }),
  ...each('signm expm polar', {}),
  ...each('sqrtm logm', { random: shifted }),
  sylvester: { others: (n) => [shifted(n), identity(n)] },
  ...each('lyap dlyap', { others: (n) => [identity(n)] }),
  ...each('care dare', { others: plant }),
};

const NEAR_SINGULAR = /covariance|projector|kernel|triangular/;

/** Where the true answer needs more work than a random one does. docs/performance.md explains each. */
const HARDER = [
  ['more digits', /^(inv|solve|lu|ldl|cholesky|isPositiveDefinite)$/, NEAR_SINGULAR],
  ['more digits', /^(svdvals|norm2|cond|polar)$/, /covariance|projector|kernel|triangular|graded|Jordan block/],
  ['more digits', /^dare$/, /graded/],
  ['sensitive eigenvalues', /^(eig.*|count.*|isStable|signm|sqrtm|logm|d?lyap)$/, /Grcar|rotated/],
  ['sensitive eigenvalues', /^(signm|d?lyap)$/, /Jordan block/],
  ['close eigenvalues', /^(eig|eigenspaces|eigh|svd)$/, /Wilkinson/],
  ['long null vectors', /^(inv|solve|isRegular|rank|nullspace|drazin.*|group|lu)$/, /half rank|nilpotent|digraph/],
  ['many multiple eigenvalues', /^(eig.*|sqrtm|logm)$/, /twin|Jordan pairs/],
  ['many multiple eigenvalues', /^svd$/, /skew/],
  ['fractions', /^(inv|solve|isRegular|rank|drazinIndex)$/, /long entry/],
];

const causeOf = (name, family) => HARDER.find(([, names, families]) => names.test(name) && families.test(family))?.[0];

/** The best time of a few, and whether the work was stopped. */
function measure(name, a, maxSeconds) {
  const { others = () => [], options } = ANSWERS[name];
  const operands = [a, ...others(a.length)];
  let [seconds, isStopped] = [Infinity, false];
  for (const began = performance.now(); seconds === Infinity || performance.now() - began < 200;) {
    const start = performance.now();
    try {
      V[name](...operands, { ...options, maxSeconds });
    } catch (error) {
      if (!(error instanceof V.VerimatError)) throw error;
      isStopped = error.code === 'TIME_LIMIT';
    }
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds, isStopped };
}

const described = ({ family, ratio, isStopped }) => `${family} ${isStopped ? 'over ' : ''}${ratio.toFixed(0)}`;

export default function structure() {
  for (const order of ORDERS) {
    const matrices = chosen(Object.keys(FAMILIES), process.env.FAMILY).map((name) => [name, FAMILIES[name](order)]);
    for (const name of chosen(Object.keys(ANSWERS), process.env.ONLY)) {
      const { random = doubles, takes = () => true } = ANSWERS[name];
      const usual = Math.min(...[1, 2, 3].map(() => measure(name, random(order)).seconds));
      const found = matrices
        .filter(([, a]) => takes(a))
        .map(([family, a]) => {
          const { seconds, isStopped } = measure(name, a, Math.max(LEAST_SECONDS, PATIENCE * usual));
          return { family, isStopped, ratio: seconds / usual, cause: causeOf(name, family) };
        })
        .sort((x, y) => y.ratio - x.ratio);
      const harder = found.filter(({ cause, ratio }) => cause && ratio > MOST_RATIO);
      const others = found.filter((own) => !harder.includes(own));
      const worst = others.filter(({ ratio }, k) => k === 0 || ratio > MOST_RATIO);
      const notes = [...worst.map(described), ...harder.map((own) => `${described(own)} (${own.cause})`)];
      const verdict = `${MOST_RATIO}: ${worst[0]?.ratio > MOST_RATIO ? 'MISSED' : 'met'}`;
      const cells = [`${name}, ${order}`, 'random', duration(usual), worst[0]?.ratio.toPrecision(2), verdict];
      console.log(`| ${[...cells, notes.join('; ')].join(' | ')} |`);
    }
  }
}
