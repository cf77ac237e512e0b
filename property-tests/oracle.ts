// Schoolbook rational arithmetic on BigInt. It is slow on purpose, and shares no code with src/.

export type Q = readonly [bigint, bigint];

function gcd(a, b) {
  while (b) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function q(n, d = 1n): Q {
  const g = gcd(BigInt(n), BigInt(d)) * (d < 0 ? -1n : 1n);
  return [BigInt(n) / g, BigInt(d) / g];
}

export const add = (a, b) => q(a[0] * b[1] + b[0] * a[1], a[1] * b[1]);
export const neg = (a): Q => [-a[0], a[1]];
export const sub = (a, b) => add(a, neg(b));
export const mul = (a, b) => q(a[0] * b[0], a[1] * b[1]);
export const div = (a, b) => q(a[0] * b[1], a[1] * b[0]);
export const abs = (a) => (a[0] < 0n ? neg(a) : a);
export const cmp = (a, b) => Math.sign(Number(a[0] * b[1] - b[0] * a[1]));
export const max = (a, b) => (cmp(a, b) < 0 ? b : a);
export const power = (base, e): Q => (e < 0 ? [1n, BigInt(base) ** BigInt(-e)] : [BigInt(base) ** BigInt(e), 1n]);
export const text = (a) => `${a[0]}/${a[1]}`;

/** The exact value of a double, a BigInt, decimal or p/q text, a Fraction or a Decimal. */
export function exactly(x): Q {
  if (typeof x === 'bigint') return [x, 1n];
  if (typeof x === 'number') {
    if (!Number.isFinite(x)) throw new Error(`${x} has no exact value`);
    let doublings = 0;
    for (; !Number.isInteger(x); doublings++) x *= 2;
    return [BigInt(x), 1n << BigInt(doublings)];
  }
  if (typeof x !== 'string') return 'n' in x ? [x.s * x.n, x.d] : exactly(x.toExponential());
  if (x.includes('/')) return div(...(x.split('/').map(exactly) as [Q, Q]));
  const [digits, exponent = '0'] = x.toLowerCase().split('e');
  const [whole, fraction = ''] = digits.split('.');
  return mul(q(BigInt(whole + fraction)), power(10, Number(exponent) - fraction.length));
}

/** The enclosures that have been held against the oracle. A matrix's entries count as intervals too. */
export const tally = { matrices: 0, intervals: 0 };

/** Whether an interval of any kind, or text `[lo,hi]`, holds the rational x. */
export function holds(interval, x) {
  tally.intervals++;
  const [lo, hi] = typeof interval === 'string' ? interval.slice(1, -1).split(',') : [interval.lo, interval.hi];
  return (lo === -Infinity || cmp(exactly(lo), x) <= 0) && (hi === Infinity || cmp(x, exactly(hi)) <= 0);
}

/** A field is its four operations, so that the same elimination serves rationals and complex rationals. */
export const REAL = { zero: q(0), one: q(1), add, sub, mul, div, isZero: (a) => a[0] === 0n, read: exactly };

export const COMPLEX = {
  zero: { re: q(0), im: q(0) },
  one: { re: q(1), im: q(0) },
  add: (a, b) => ({ re: add(a.re, b.re), im: add(a.im, b.im) }),
  sub: (a, b) => ({ re: sub(a.re, b.re), im: sub(a.im, b.im) }),
  mul: (a, b) => ({ re: sub(mul(a.re, b.re), mul(a.im, b.im)), im: add(mul(a.re, b.im), mul(a.im, b.re)) }),
  div(a, b) {
    const norm = add(mul(b.re, b.re), mul(b.im, b.im));
    const { re, im } = COMPLEX.mul(a, { re: b.re, im: neg(b.im) });
    return { re: div(re, norm), im: div(im, norm) };
  },
  isZero: (a) => a.re[0] === 0n && a.im[0] === 0n,
  read: (x) => (x.re === undefined ? { re: exactly(x), im: q(0) } : { re: exactly(x.re), im: exactly(x.im) }),
};

export const table = (rows, cols, at) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => at(i, j)));
export const readAll = (rows, field = REAL) => rows.map((row) => row.map((x) => field.read(x)));
export const identity = (n, field = REAL) => table(n, n, (i, j) => (i === j ? field.one : field.zero));

export function product(a, b, field = REAL) {
  return table(a.length, b[0]?.length ?? 0, (i, j) =>
    a[i].reduce((sum, x, k) => field.add(sum, field.mul(x, b[k][j])), field.zero),
  );
}

/** Gauss-Jordan on the first `width` columns. */
export function echelon(matrix, width, field = REAL) {
  const rows = matrix.map((row) => [...row]);
  const pivots: number[] = [];
  let determinant = field.one;
  for (let col = 0; col < width; col++) {
    const top = pivots.length;
    const found = rows.findIndex((row, i) => i >= top && !field.isZero(row[col]));
    if (found < 0) continue;
    if (found !== top) determinant = field.sub(field.zero, determinant);
    [rows[top], rows[found]] = [rows[found], rows[top]];
    const pivot = rows[top][col];
    determinant = field.mul(determinant, pivot);
    rows[top] = rows[top].map((x) => field.div(x, pivot));
    rows.forEach((row, i) => {
      if (i !== top && !field.isZero(row[col]))
        rows[i] = row.map((x, j) => field.sub(x, field.mul(row[col], rows[top][j])));
    });
    pivots.push(col);
  }
  return { rows, pivots, determinant: pivots.length < width ? field.zero : determinant };
}

/** The basis of the reduced echelon form. */
export function nullspace(a, field = REAL) {
  const { rows, pivots } = echelon(a, a[0].length, field);
  const free = [...a[0].keys()].filter((j) => !pivots.includes(j));
  return table(a[0].length, free.length, (i, j) =>
    pivots.includes(i)
      ? field.sub(field.zero, rows[pivots.indexOf(i)][free[j]])
      : i === free[j]
        ? field.one
        : field.zero,
  );
}

/** Undefined if A is singular. */
export function solve(a, b, field = REAL) {
  const { rows, pivots } = echelon(
    a.map((row, i) => [...row, ...b[i]]),
    a.length,
    field,
  );
  return pivots.length < a.length ? undefined : rows.map((row) => row.slice(a.length));
}

export const inverse = (a, field = REAL) => solve(a, identity(a.length, field), field);
export const determinant = (a, field = REAL) => echelon(a, a.length, field).determinant;
export const rank = (a, field = REAL) => echelon(a, a[0]?.length ?? 0, field).pivots.length;

/** The e with base^e ≤ x < base^(e+1), for x > 0. */
export function floorLog(x, base) {
  let e = x[0].toString(base).length - x[1].toString(base).length;
  while (cmp(power(base, e), x) > 0) e--;
  return e;
}

export const adjoint = (a) =>
  table(a[0]?.length ?? 0, a.length, (i, j) => (a[j][i].re ? { re: a[j][i].re, im: neg(a[j][i].im) } : a[j][i]));
export const chain = (field, ...factors) => factors.reduce((left, right) => product(left, right, field));

/** A = B·C, with B the pivot columns and C the nonzero rows of the reduced echelon form. */
export function rankFactors(a, field = REAL) {
  const { rows, pivots } = echelon(a, a[0].length, field);
  return [a.map((row) => pivots.map((col) => row[col])), rows.slice(0, pivots.length)];
}

/** C†·B†, for a matrix with at least one row and column. */
export function pseudoInverse(a, field = REAL) {
  const [b, c] = rankFactors(a, field);
  if (c.length === 0) return table(a[0].length, a.length, () => field.zero);
  const gramInverse = (m) => inverse(product(m, adjoint(m), field), field);
  return chain(field, adjoint(c), gramInverse(c), gramInverse(adjoint(b)), adjoint(b));
}
