// Square matrices of the kinds that people bring, as rows of doubles unless a family says otherwise.
import * as V from 'verimat';
import { doubles, integers } from './measure.js';

const table = (n, entry) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
const mapped = (rows, entry) => rows.map((row, i) => row.map((x, j) => entry(x, i, j)));
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const times = (a, b) => V.Matrix.from(a, V.float).mul(b).toArray();
/** Exactly symmetric, whatever the order of the sums. */
const gram = (u) => mapped(times(u, transposed(u)), (_, i, j) => u[i].reduce((sum, x, k) => sum + x * u[j][k], 0));
const orthonormal = (rows, cols) => V.qr(doubles(rows, cols)).Q.slice(0, rows, 0, cols).toArray();
/** Hides a pattern by one permutation of both rows and columns. */
function shuffled(rows) {
  const keys = doubles(1, rows.length)[0];
  const order = [...keys.keys()].sort((i, j) => keys[i] - keys[j]);
  return order.map((i) => order.map((j) => rows[i][j]));
}

function reflection(n) {
  const q = orthonormal(n, n);
  return V.det(q, { mode: V.float }) < 0 ? q : mapped(q, (x, i) => (i === 0 ? -x : x));
}

/** Hides a structure behind a similarity in whole numbers, and brings the entries near one. */
function hidden(rows) {
  const n = rows.length;
  const [u, v] = [(i) => 1 + (i % 3), (j) => (j < n - (n % 6) ? [2, -1, 0, -2, 1, 0][j % 6] : 0)];
  // As v·u = 0, the inverse of I + uv is I − uv.
  const [left, right] = [1, -1].map((sign) => table(n, (i, j) => Number(i === j) + sign * u(i) * v(j)));
  const whole = times(times(left, rows), right);
  const unit = 2 ** Math.ceil(Math.log2(Math.max(...whole.map((row) => Math.max(...row.map(Math.abs))))));
  return mapped(whole, (x) => x / unit);
}

/** A Jordan block of order k in the corner of a random matrix of whole numbers. */
const withJordanBlock = (n, k) =>
  hidden(mapped(integers(n), (x, i, j) => (i >= k && j >= k ? x : i === j ? 3 : Number(j === i + 1 && j < k))));

const rotated = (rows, q = orthonormal(rows.length, rows.length)) => times(times(q, rows), transposed(q));

function gridLaplacian(n) {
  const side = Math.round(Math.sqrt(n));
  const distance = (i, j) => Math.abs((i % side) - (j % side)) + Math.abs(Math.floor(i / side) - Math.floor(j / side));
  return table(n, (i, j) => [4, -1][distance(i, j)] ?? 0);
}

export const FAMILIES = {
  'copied row': (n) => doubles(n).map((row, i, all) => (i === n - 1 ? all[0] : row)),
  'copied column': (n) => transposed(FAMILIES['copied row'](n)),
  'half rank': (n) => times(integers(n, n >> 1), integers(n >> 1, n)).map((row) => row.map((x) => x / 2 ** 14)),
  'low-rank covariance': (n) => gram(doubles(n, 5)),
  'identity plus rank 3': (n) => mapped(gram(doubles(n, 3)), (x, i, j) => x + Number(i === j)),
  'rounded projector': (n) => gram(orthonormal(n, n >> 1)),
  'Gaussian kernel': (n) => table(n, (i, j) => Math.exp(-(((i - j) / n) ** 2) / 0.02)),
  'rounded reflection': reflection,
  skew: (n) => doubles(n).map((row, i, all) => row.map((x, j) => x - all[j][i])),
  triangular: (n) => mapped(doubles(n), (x, i, j) => (i <= j ? x : 0)),
  'shuffled blocks': (n) => shuffled(mapped(doubles(n), (x, i, j) => (i >> 2 === j >> 2 ? x : 0))),
  diagonal: (n) => mapped(doubles(n), (x, i, j) => (i === j ? Math.abs(x) : 0)),
  'line Laplacian': (n) => table(n, (i, j) => [2, -1][Math.abs(i - j)] ?? 0),
  'grid Laplacian': gridLaplacian,
  'cyclic shift': (n) => table(n, (i, j) => Number(j === (i + 1) % n)),
  'all ones': (n) => table(n, () => 1),
  'Jordan pairs': (n) => hidden(table(n, (i, j) => (i === j ? 1 + (i >> 1) : Number(j === i + 1 && i % 2 === 0)))),
  'Jordan block of 3': (n) => withJordanBlock(n, 3),
  'Jordan block of 10': (n) => withJordanBlock(n, 10),
  'rounded Jordan block': (n) => rotated(withJordanBlock(n, 4)),
  'rotated triangular': (n) => rotated(FAMILIES.triangular(n)),
  'twin blocks': (n, b = integers(n >> 1)) =>
    hidden(table(n, (i, j) => (2 * i < n === 2 * j < n ? b[i % (n >> 1)][j % (n >> 1)] : 0))),
  Grcar: (n) => table(n, (i, j) => (j === i - 1 ? -1 : Number(j >= i && j <= i + 3))),
  Wilkinson: (n) => table(n, (i, j) => (i === j ? Math.abs(i - (n - 1) / 2) : Number(Math.abs(i - j) === 1))),
  digraph: (n) => mapped(doubles(n), (x) => Number(Math.abs(x) < 2 / n)),
  nilpotent: (n) => hidden(table(n, (i, j) => Number(j === i + 1))),
  graded: (n) => mapped(doubles(n), (x, i, j) => x * 2 ** Math.round((40 * (i - j)) / n)),
  'one long entry': (n) => mapped(doubles(n), (x, i, j) => (i + j === 0 ? `0.${'1234567'.repeat(2857)}1` : x)),
};

/** A square grid of 1 kΩ resistors, with 10 mA into one corner and the opposite one grounded. */
export function resistorGrid(side, tolerance) {
  const [nodes, parameters] = [side * side - 1, {}];
  const cells = Array.from({ length: nodes }, () => Array(nodes).fill('0'));
  for (let a = 0; a < nodes; a++) {
    for (const b of [(a + 1) % side > 0 && a + 1, a + side <= nodes && a + side].filter(Boolean)) {
      const name = `R${Object.keys(parameters).length + 1}`;
      parameters[name] = `1000±${tolerance}`;
      for (const i of [a, b])
        for (const j of [a, b]) if (Math.max(i, j) < nodes) cells[i][j] += `${i === j ? '+' : '-'}1/${name}`;
    }
  }
  return { data: [cells, cells.map((_, i) => (i === 0 ? '0.01' : '0'))], parameters };
}
