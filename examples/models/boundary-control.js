// Harbrecht and Kalmykov's problem: z′ = Σ(∂ᵢ²z − ∂ᵢz) + 2z on the unit interval or square, steered through its boundary
// values, which Nitsche's method imposes. Square matrices are lists of [row, column, value].

const column = (length, entry) => Array.from({ length }, (_, k) => [entry(k)]);
const times = (entries, factor) => entries.map(([i, j, value]) => [i, j, value * factor]);
const kronecker = (a, b, n) => a.flatMap(([i, j, x]) => b.map(([k, l, y]) => [i * n + k, j * n + l, x * y]));
const denseKronecker = (a, b) => a.flatMap((left) => b.map((right) => left.flatMap((x) => right.map((y) => x * y))));

function onInterval(level, penalty) {
  const n = 2 ** level;
  const assembled = (element) =>
    Array.from({ length: n }, (_, k) =>
      element.flatMap((row, i) => row.map((value, j) => [k + i, k + j, value])),
    ).flat();
  const mass = times(
    assembled([
      [2, 1],
      [1, 2],
    ]),
    1 / (6 * n),
  );
  const stiffness = assembled([
    [n + 0.5, -n - 0.5],
    [0.5 - n, n - 0.5],
  ]);
  const b = Array.from({ length: n + 1 }, () => [0, 0]);
  [
    [0, 1],
    [n, n - 1],
  ].forEach(([end, next], side) => {
    stiffness.push([end, end, (penalty - 2) * n], [end, next, n], [next, end, n]);
    [b[end][side], b[next][side]] = [(1 - penalty) * n, -n];
  });
  const f = column(n + 1, () => 0);
  for (const [i, j, value] of mass) f[i][0] += value * (1 - Math.abs((2 * j) / n - 1));
  return { order: n + 1, stiffness, mass, b, f };
}

/** The Cholesky factor of the mass matrix on the interval. */
function massFactor(order) {
  const [h, factor] = [1 / (order - 1), Array.from({ length: order }, () => new Array(order).fill(0))];
  for (let i = 0; i < order; i++) {
    const left = i > 0 ? (factor[i][i - 1] = h / 6 / factor[i - 1][i - 1]) : 0;
    factor[i][i] = Math.sqrt((i % (order - 1) === 0 ? h / 3 : (2 * h) / 3) - left * left);
  }
  return factor;
}

export function boundaryControl(level, dimension = 1, penalty = 1e4) {
  const { order: n, stiffness, mass, b, f } = onInterval(level, penalty);
  if (dimension === 1) return { order: n, K: [...stiffness, ...times(mass, -2)], E: mass, b, f };
  const [E, factor] = [kronecker(mass, mass, n), massFactor(n)];
  const across = denseKronecker(factor, b);
  return {
    order: n * n,
    K: [...kronecker(stiffness, mass, n), ...kronecker(mass, stiffness, n), ...times(E, -2)],
    E,
    b: denseKronecker(b, factor).map((row, k) => [...row, ...across[k]]),
    f: denseKronecker(f, f),
  };
}
