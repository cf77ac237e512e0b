// Random matrices of formulas, each with its own evaluation in the oracle's numbers.
import * as O from './oracle.js';

const { add, mul, div, sub, q } = O;

/** Text in two names, and the same as a function of their values. */
const TERMS = [
  [(a) => a, (x) => x],
  [(a) => a, (x) => x],
  [(a) => `1/${a}`, (x) => div(q(1), x)],
  [(a, b) => `${a}*${b}`, mul],
  [(a, b) => `${a}/(1 + ${b})`, (x, y) => div(x, add(q(1), y))],
  [(a) => `(${a} - 1)^2`, (x) => mul(sub(x, q(1)), sub(x, q(1)))],
];

export const pick = (random, list) => list[Math.floor(random.unit() * list.length)];

/** Each name is 1 or 2, give or take so many thousandths. */
export function parametersOf(random, count, thousandths) {
  const ranges = Object.fromEntries(
    [...'abcdef'.slice(0, count)].map((name) => {
      const centre = pick(random, [1000, 2000]);
      return [name, [q(centre - thousandths, 1000), q(centre + thousandths, 1000)]];
    }),
  );
  const parameters = Object.fromEntries(Object.entries(ranges).map(([name, ends]) => [name, `[${ends.map(O.text)}]`]));
  /** Most values lie at an end. */
  const sample = () =>
    Object.fromEntries(
      Object.entries(ranges).map(([name, [lo, hi]]) => [
        name,
        add(lo, mul(sub(hi, lo), q(pick(random, [0, 0, 64, 64, 32 + random.integer(32)]), 64))),
      ]),
    );
  return { ranges, parameters, sample };
}

function realCell(random, names, constant) {
  const parts = Array.from({ length: pick(random, [0, 1, 1, 2]) }, () => ({
    term: pick(random, TERMS),
    a: pick(random, names),
    b: pick(random, names),
    weight: random.integer(2),
  }));
  return {
    text: [constant, ...parts.map(({ term, a, b, weight }) => `${weight}/2*${term[0](a, b)}`)].join(' + '),
    at: (values) =>
      parts.reduce(
        (sum, { term, a, b, weight }) => add(sum, mul(q(weight, 2), term[1](values[a], values[b]))),
        q(constant),
      ),
  };
}

/** `text` is for verimat, and `at(values)` gives a member in the field. */
export function matrixOf(random, field, names, rows, cols, { diagonal = () => 0, isHermitian = false } = {}) {
  const cells = O.table(rows, cols, (i, j) => ({
    re: realCell(random, names, random.integer(1) + (i === j ? diagonal(i) : 0)),
    im: field === O.COMPLEX && !(isHermitian && i === j) ? realCell(random, names, random.integer(1)) : undefined,
  }));
  const cellAt = (i, j) => (isHermitian && i > j ? { ...cells[j][i], sign: -1 } : { ...cells[i][j], sign: 1 });
  return {
    text: O.table(rows, cols, (i, j) => {
      const { re, im, sign } = cellAt(i, j);
      return im ? `${re.text} ${sign > 0 ? '+' : '-'} i*(${im.text})` : re.text;
    }),
    at: (values) =>
      O.table(rows, cols, (i, j) => {
        const { re, im, sign } = cellAt(i, j);
        return field === O.REAL ? re.at(values) : { re: re.at(values), im: im ? mul(q(sign), im.at(values)) : q(0) };
      }),
  };
}

/** A matrix of the oracle as data. */
export const asData = (member) =>
  member.map((row) => row.map((x) => (x.re ? { re: O.text(x.re), im: O.text(x.im) } : O.text(x))));

/** The operands of each answer, for an order n. Most members have an answer. */
export function operandsFor(name, random, field, names, n) {
  const make = (rows, cols, options?) => matrixOf(random, field, names, rows, cols, options);
  const [regular, stable] = [{ diagonal: (i) => 9 + 5 * i }, { diagonal: (i) => -9 - 2 * i }];
  const weight = (order) => make(order, order, { diagonal: () => 12, isHermitian: true });
  const shrunk = ({ text, at }) => ({
    text: text.map((row) => row.map((cell) => `(${cell})/8`)),
    at: (values) => at(values).map((row) => row.map((x) => field.mul(x, field.read('1/8')))),
  });
  const regulator = (a) => [a, make(n, 1, { diagonal: () => 6 }), weight(n), weight(1)];
  const ways = {
    solve: () => [make(n, n, regular), make(n, 2)],
    lstsq: () => [make(n + 1, n, regular), make(n + 1, 1)],
    pinv: () => [make(n, n + 1, regular)],
    det: () => [make(n, n)],
    eigvals: () => [make(n, n, { ...pick(random, [regular, {}]), isHermitian: random.unit() < 0.4 })],
    svdvals: () => [make(n + random.integer(1) ** 2, n, pick(random, [regular, {}]))],
    expm: () => [make(n, n)],
    sylvester: () => [make(n, n, regular), make(2, 2, regular), make(n, 2)],
    lyap: () => [make(n, n, stable), make(n, n, { isHermitian: random.unit() < 0.6 })],
    dlyap: () => [shrunk(make(n, n)), weight(n)],
    care: () => regulator(make(n, n, { diagonal: (i) => -6 * i })),
    dare: () => regulator(shrunk(make(n, n, { diagonal: (i) => (i ? 0 : 9) }))),
  };
  return (ways[{ lqr: 'care', dlqr: 'dare', norm2: 'svdvals' }[name] ?? name] ?? (() => [make(n, n, regular)]))();
}
