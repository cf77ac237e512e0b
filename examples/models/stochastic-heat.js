// The heat equation on (0, 1) with multiplicative space-time white noise, in linear elements of width 1/n.
import { differentialRiccati, eigvals, float, inv, Matrix } from 'verimat';

const tridiagonal = (order, entry) =>
  Array.from({ length: order }, (_, i) =>
    Array.from({ length: order }, (_, j) => (Math.abs(i - j) > 1 ? 0 : entry(Math.min(i, j), i === j))),
  );

/** N(P)[l][m] = ∫ p(x, x)·φₗ·φₘ, in the mode of P. */
export function whiteNoise(p) {
  const { mode, rows: order } = p;
  const inside = (k) => k >= 0 && k < order;
  const sum = (...terms) =>
    terms
      .filter(([, i, j]) => inside(i) && inside(j))
      .map(([weight, i, j]) => mode.mul(mode.fromRatio(BigInt(weight), 1n), p.get(i, j)))
      .reduce((a, b) => mode.add(a, b));
  const entry = (l, isDiagonal) =>
    isDiagonal
      ? sum([24, l, l], [2, l - 1, l - 1], [2, l + 1, l + 1], [6, l, l - 1], [6, l, l + 1])
      : sum([3, l, l], [3, l + 1, l + 1], [4, l, l + 1]);
  return Matrix.from(tridiagonal(order, entry), mode).scale(`1/${60 * (order + 1)}`);
}

/** With the identity as the weight of both the running and the final cost. */
export function stochasticHeat(n, mode) {
  const M = Matrix.from(
    tridiagonal(n - 1, (_, isDiagonal) => `${isDiagonal ? 4 : 1}/${6 * n}`),
    mode,
  );
  const S = tridiagonal(n - 1, (_, isDiagonal) => (isDiagonal ? 2 * n : -n));
  return { M, S, Q: M, P0: inv(M), noise: whiteNoise };
}

/** The largest modulus of an eigenvalue of the operator with kernel P. */
const sizeOf = (P, M) =>
  Math.max(
    ...eigvals(P.mul(M))
      .toArray()
      .map(([{ re }]) => Math.abs(re)),
  );

/** The run on n elements, with the norm of its last operator as `cost`. */
export function finalCost(n, times, scheme) {
  const system = stochasticHeat(n, float);
  const { P, warnings } = differentialRiccati(system, times, { scheme });
  return { P, M: system.M, warnings, cost: sizeOf(P, system.M) };
}

/** In the operator norm, for nested meshes. */
export function distanceFromFinest({ P }, finest) {
  const ratio = (finest.P.rows + 1) / (P.rows + 1);
  const hatsAt = (_, i) => Array.from({ length: P.rows }, (_, j) => Math.max(0, 1 - Math.abs((i + 1) / ratio - j - 1)));
  const refine = Matrix.from(Array.from({ length: finest.P.rows }, hatsAt), float);
  return sizeOf(refine.mul(P).mul(refine.transpose()).sub(finest.P), finest.M);
}

/** Richardson's limit of values on meshes that halve, for errors in h, h², …. */
export function extrapolated(values, factor = 2) {
  const better = values.slice(1).map((value, k) => (factor * value - values[k]) / (factor - 1));
  return better.length > 0 ? extrapolated(better, 2 * factor) : values[0];
}
