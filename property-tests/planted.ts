// Matrices whose eigenvalues, singular values and functions are known, in the oracle's numbers.
import { unimodular } from './generators.js';
import * as O from './oracle.js';
import { ofRank, written } from './ranked.js';

export const times = (a, factor, field) => a.map((row) => row.map((x) => field.mul(x, factor)));
export const plus = (a, b, field) => a.map((row, i) => row.map((x, j) => field.add(x, b[i][j])));
export const diagonal = (values, field, rows = values.length, cols = rows) =>
  O.table(rows, cols, (i, j) => (i === j ? values[i] : field.zero));

/** A random similarity that is not orthogonal. */
export function similarity(random, field, n) {
  for (;;) {
    const basis = ofRank(random, field, n, n, n);
    const inverse = O.inverse(basis, field);
    if (inverse) return (core) => O.chain(field, basis, core, inverse);
  }
}

/** By Cayley's transform of a skew matrix. */
export function unitary(random, field, n) {
  const m = ofRank(random, field, n, n, n, 2);
  const [skew, one] = [plus(m, times(O.adjoint(m), field.read(-1), field), field), O.identity(n, field)];
  return O.solve(plus(one, skew, field), plus(one, times(skew, field.read(-1), field), field), field);
}

/** Eigenvalues in runs, each run one Jordan block. `next` may repeat itself, which gives several blocks. */
export function jordanBlocks(random, n, next) {
  const blocks = [];
  for (let left = n; left > 0; left -= blocks.at(-1).size)
    blocks.push({ value: next(), size: Math.min(left, 1 + Math.abs(random.integer(2))) });
  return blocks;
}

/** f of the Jordan form, from `taylor(λ, k)`, the k-th Taylor coefficient of f at λ. */
export function ofJordanForm(blocks, field, taylor = (value, k) => [value, field.one][k] ?? field.zero) {
  const owners = blocks.flatMap((block) => Array(block.size).fill(block));
  return O.table(owners.length, owners.length, (i, j) =>
    j >= i && owners[i] === owners[j] ? taylor(owners[i].value, j - i) : field.zero,
  );
}

/** A number with this real part, and in the complex field a random imaginary part. */
export const withRealPart = (random, field, re) => field.read(field === O.REAL ? re : { re, im: random.integer(4) });
export const realPart = (x) => x.re ?? x;

/** The least interval matrix with these members. */
export function hullOf(members) {
  const between = (values) => {
    const sorted = [...values].sort(O.cmp);
    return `[${O.text(sorted[0])},${O.text(sorted.at(-1))}]`;
  };
  return written(members[0]).map((row, i) =>
    row.map((x, j) => {
      const values = members.map((member) => member[i][j]);
      return x.re
        ? { re: between(values.map(({ re }) => re)), im: between(values.map(({ im }) => im)) }
        : between(values);
    }),
  );
}

/** A similarity in small whole numbers, which stays cheap at orders where `similarity` would not. */
export function hiding(seed, field, n) {
  const { matrix, inverse } = unimodular(n, 1, seed, 2);
  const [basis, back] = [matrix, inverse].map((rows) => rows.map((row) => row.map((x) => field.read(String(x)))));
  return { basis, back, hide: (core) => O.chain(field, basis, core, back) };
}

export function blockDiagonal(blocks, field) {
  const n = blocks.reduce((order, block) => order + block.length, 0);
  let start = 0;
  return blocks.flatMap((block) => {
    const from = (start += block.length) - block.length;
    return O.table(block.length, n, (i, j) => block[i][j - from] ?? field.zero);
  });
}

/** Similar to the diagonal matrix by I + uvᵀ with vᵀu = 0, which leaves few zeros and costs no product. */
export function filledWith(values, field) {
  const n = values.length;
  const v = values.map((_, k) => field.read(k === 0 ? 1 - n : 1));
  const form = values.reduce((sum, x, k) => field.add(sum, field.mul(x, v[k])), field.zero);
  return O.table(n, n, (i, j) =>
    field.add(i === j ? values[i] : field.zero, field.mul(v[j], field.sub(field.sub(values[j], values[i]), form))),
  );
}
