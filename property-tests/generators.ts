import fc from 'fast-check';
import { table } from './oracle.js';

/** Mulberry32. Large matrices come from a seed, since shrinking thousands of entries would tell nothing. */
export function seeded(seed) {
  const unit = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), seed | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  const integer = (most) => Math.floor(unit() * (2 * most + 1)) - most;
  const double = () => 2 * (unit() + unit() / 2 ** 32) - 1;
  const bigint = (bits) => {
    let value = 0n;
    for (let made = 0; made < bits; made += 16) value = (value << 16n) | BigInt(Math.floor(unit() * 65536));
    return BigInt.asIntN(bits, value);
  };
  return { unit, integer, double, bigint };
}

export const seeds = fc.integer();

export const between = (random, least, most) => least + Math.floor(random.unit() * (most - least + 1));

export const rowsOf = (rows, cols, entry) =>
  fc.array(fc.array(entry, { minLength: cols, maxLength: cols }), { minLength: rows, maxLength: rows });

export const squares = (most, entry) => fc.integer({ min: 0, max: most }).chain((n) => rowsOf(n, n, entry));

export const finiteDoubles = fc.double({ noNaN: true, noDefaultInfinity: true });
export const smallIntegers = fc.integer({ min: -3, max: 3 });
export const moderateDoubles = seeds.map((seed) => seeded(seed).double());
export const decimalText = fc
  .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -6, max: 3 }))
  .map(([m, e]) => `${m}e${e}`);
export const fractionText = fc
  .tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: 1, max: 30 }))
  .map(([n, d]) => `${n}/${d}`);
export const anyEntries = fc.oneof(smallIntegers, moderateDoubles, decimalText, fractionText);
export const complexOf = (entry) => fc.record({ re: entry, im: entry }, { noNullPrototype: true });

export const hilbert = (n) => table(n, n, (i, j) => `1/${i + j + 1}`);

function binomial(n, k) {
  let value = 1n;
  for (let i = 1; i <= k; i++) value = (value * BigInt(n - k + i)) / BigInt(i);
  return value;
}

/** By the closed formula. */
export const inverseHilbert = (n) =>
  table(n, n, (i, j) => {
    const size = BigInt(i + j + 1) * binomial(n + i, n - j - 1) * binomial(n + j, n - i - 1) * binomial(i + j, i) ** 2n;
    return [(i + j) % 2 ? -size : size, 1n];
  });

/** An integer matrix of determinant 1 with its integer inverse, from row operations with multipliers up to `most`. */
export function unimodular(n, most, seed, rounds = 3) {
  const random = seeded(seed);
  const [matrix, inverse] = [0, 1].map(() => table(n, n, (i, j) => (i === j ? 1n : 0n)));
  for (let step = 0; n > 1 && step < rounds * n; step++) {
    const [to, factor] = [step % n, BigInt(random.integer(most))];
    const from = (to + 1 + Math.floor(random.unit() * (n - 1))) % n;
    matrix[to] = matrix[to].map((x, j) => x + factor * matrix[from][j]);
    for (const row of inverse) row[from] -= factor * row[to];
  }
  return { matrix, inverse };
}

/** Integers of rank at most `rank`. */
export function lowRank(rows, cols, rank, seed, most = 5) {
  const random = seeded(seed);
  const [left, right] = [table(rows, rank, () => random.integer(most)), table(rank, cols, () => random.integer(most))];
  return table(rows, cols, (i, j) => left[i].reduce((sum, x, k) => sum + x * right[k][j], 0));
}
