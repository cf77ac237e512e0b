// Holds a search against members: its outer range against random ones, and each inner end against its own.
import { expect } from 'vitest';
import * as V from '../../src/index.js';
import { asData, operandsFor, parametersOf, pick } from '../families.js';
import { seeded } from '../generators.js';
import * as O from '../oracle.js';

/** The X for which a linear map of it is the right side. */
function solvedFor(map, right, field) {
  const [rows, cols] = [right.length, right[0].length];
  const images = Array.from({ length: rows * cols }, (_, k) =>
    map(O.table(rows, cols, (i, j) => (i * cols + j === k ? field.one : field.zero))).flat(),
  );
  const x = O.solve(
    O.table(rows * cols, rows * cols, (i, k) => images[k][i]),
    right.flat().map((own) => [own]),
    field,
  );
  return O.table(rows, cols, (i, j) => x[i * cols + j][0]);
}

const less = (a, b, field) => a.map((row, i) => row.map((x, j) => field.sub(x, b[i][j])));
const negated = (a, field) => a.map((row) => row.map((x) => field.sub(field.zero, x)));

const RATIONAL = {
  solve: (field, a, b) => O.solve(a, b, field),
  inv: (field, a) => O.inverse(a, field),
  det: (field, a) => [[O.determinant(a, field)]],
  pinv: (field, a) => O.pseudoInverse(a, field),
  lstsq: (field, a, b) => O.product(O.pseudoInverse(a, field), b, field),
  sylvester: (field, a, b, c) =>
    solvedFor((x) => less(O.product(a, x, field), negated(O.product(x, b, field), field), field), c, field),
  lyap: (field, a, q) =>
    solvedFor((x) => less(negated(O.product(a, x, field), field), O.product(x, O.adjoint(a), field), field), q, field),
  dlyap: (field, a, q) => solvedFor((x) => less(x, O.chain(field, a, x, O.adjoint(a)), field), q, field),
};

export const SEARCHED = [
  ...Object.keys(RATIONAL),
  'eigvals',
  'svdvals',
  'norm2',
  'cond',
  'expm',
  'care',
  'dare',
  'lqr',
  'dlqr',
];

const partsOf = (entry) => (entry.re ? [entry.re, entry.im] : [entry]);
export const rowsOf = (result) => result.toArray?.() ?? [[result]];

/** By row, column and part, as [lo, hi]. An irrational answer comes from the proof for point data, to 30 digits. */
function truthOf(name, field, data) {
  const each = (rows, ends) => rows.map((row) => row.map((entry) => partsOf(entry).map(ends)));
  if (RATIONAL[name]) return each(RATIONAL[name](field, ...data), (x) => [x, x]);
  const mode = field === O.REAL ? V.decimalInterval(30) : V.complex(V.decimalInterval(30));
  return each(rowsOf(V[name](...data.map(asData), { mode })), ({ lo, hi }) => [O.exactly(lo), O.exactly(hi)]);
}

const NOUGHT = [O.q(0), O.q(0)];
const isBelow = (a, b) => O.cmp(a, b) <= 0;

function expectHolds(result, truth) {
  rowsOf(result).forEach((row, i) =>
    row.forEach((entry, j) =>
      partsOf(entry).forEach((own, part) => {
        const [lo, hi] = truth[i][j][part] ?? NOUGHT;
        expect(isBelow(O.exactly(own.lo), hi) && isBelow(lo, O.exactly(own.hi)), `entry ${i},${j}`).toBe(true);
      }),
    ),
  );
}

/** False if there was no proof that every member has an answer. */
export function checkSearch(name, seed, maxWork) {
  const random = seeded(seed);
  const field = random.unit() < 0.3 ? O.COMPLEX : O.REAL;
  const { ranges, parameters, sample } = parametersOf(random, pick(random, [1, 2, 3]), pick(random, [1, 30, 100, 250]));
  const operands = operandsFor(name, random, field, Object.keys(ranges), pick(random, [1, 2, 2, 3]));
  const [texts, truthAt] = [
    operands.map(({ text }) => text),
    (values) =>
      truthOf(
        name,
        field,
        operands.map(({ at }) => at(values)),
      ),
  ];
  let found, plain;
  try {
    found = V.worstCase(V[name], texts, { parameters, maxWork });
    plain = V[name](...texts, { parameters });
  } catch (error) {
    if (error.code === 'TOO_WIDE') return false;
    if (!(error instanceof V.NoSolutionError)) throw error;
    expect(Object.keys(error.parameters)).toEqual(Object.keys(parameters));
    return false;
  }
  for (let k = 0; k < 6; k++)
    for (const truth of [truthAt(sample())]) for (const result of [found.outer, plain]) expectHolds(result, truth);
  const [i, j] = [Math.floor(random.unit() * found.outer.rows), Math.floor(random.unit() * found.outer.cols)];
  partsOf(found.worst(i, j)).forEach((worst, part) => {
    const [inner, outer] = [partsOf(found.inner[i][j])[part], partsOf(found.outer.get(i, j))[part]];
    const [least, largest] = [worst.lo, worst.hi].map((member) => {
      const values = Object.fromEntries(
        Object.entries(member.parameters).map(([own, value]) => [own, O.exactly(value)]),
      );
      for (const [own, [lo, hi]] of Object.entries(ranges))
        expect(isBelow(lo, values[own]) && isBelow(values[own], hi)).toBe(true);
      const truth = truthAt(values);
      expectHolds(found.outer, truth);
      return truth[i][j][part] ?? NOUGHT;
    });
    expect(isBelow(least[0], O.exactly(inner.lo)) && isBelow(O.exactly(inner.hi), largest[1])).toBe(true);
    expect(worst.excess).toBeLessThanOrEqual(found.excess);
    if (inner.hi <= inner.lo) return;
    const [width, reached] = [outer, inner].map(({ lo, hi }) => O.sub(O.exactly(hi), O.exactly(lo)));
    expect(isBelow(width, O.mul(reached, O.add(O.q(1), O.exactly(worst.excess))))).toBe(true);
  });
  return true;
}
