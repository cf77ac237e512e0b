import { describe, expect, test } from 'vitest';
import { roundingFactor } from '../../src/answers/stationary/prove.js';
import * as V from '../../src/index.js';
import { leastSum } from '../../src/answers/regress/interval-data.js';
import { column, expectInModes, forAll, membersNear } from '../everyday.js';
import { expectAnswer, expectEncloses, expectEveryDigit, expectTight, thrownBy } from '../expectations.js';
import { between, seeded } from '../generators.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { FIELDS, ofRank, written } from '../ranked.js';

const sum = (values, field = O.REAL) => values.reduce(field.add, field.zero);
const normalized = (rows) => rows.map((row) => row.map((x) => O.div(x, sum(row))));

/** Undefined if there are several. */
function distribution(p) {
  const basis = O.nullspace(O.table(p.length, p.length, (i, j) => O.sub(p[j][i], O.q(Number(i === j)))));
  return basis[0].length === 1 ? column(normalized([basis.flat()])[0]) : undefined;
}

describe('stationary', () => {
  forAll('is the one fixed distribution, or says that there are several', 40, (random) => {
    const n = between(random, 1, 6);
    const counts = O.table(n, n, () => O.q(random.unit() < 0.7 ? 0 : between(random, 1, 9)));
    for (const row of counts) row[between(random, 0, n - 1)] = O.q(1);
    const [p, truth] = [written(normalized(counts)), distribution(normalized(counts))];
    if (!truth) return expect(thrownBy(() => V.stationary(p)).code).toBe('NOT_UNIQUE');
    expectInModes((mode) => V.stationary(p, { mode }), truth);
    expectAnswer(V.stationary(written(counts), { normalize: true }), truth);
  });

  test('gives a tiny probability all its digits', () => {
    const counts = O.table(50, 50, (i, j) => (j === i + 1 ? O.q(1, 1001) : j === i - 1 ? O.q(1000, 1003) : O.q(0)));
    const found = V.stationary(written(counts), { normalize: true });
    expectEncloses(found, distribution(normalized(counts)));
    expectEveryDigit(found);
  });

  forAll('holds the fractions that were rounded to doubles, and the doubles over their sums', 15, (random) => {
    const n = between(random, 2, 5);
    const p = normalized(O.table(n, n, () => O.q(between(random, 1, 99))));
    const doubles = p.map((row) => row.map(([top, bottom]) => Number(top) / Number(bottom)));
    const found = V.stationary(doubles, { mode: V.decimalInterval(30) });
    expectEncloses(found, distribution(normalized(O.readAll(doubles))));
    if (found.note) expectEncloses(found, distribution(p));
    for (const [{ lo, hi }] of found.toArray()) expect(Number(hi.sub(lo))).toBeLessThan(n * 2e-15);
  });

  test('allows twice the rounding of all rows, each way', () => {
    const sums = [1n, -3n].map((off) => ({ n: (1n << 53n) + off, d: 1n << 53n })).map((x) => ({ lo: x, hi: x }));
    const least = O.sub(O.q(1), O.mul(O.q(6), O.power(2, -53)));
    for (const end of [O.mul(least, least), O.div(O.q(1), O.mul(least, least))])
      expectEncloses(roundingFactor(sums), [[end]]);
  });

  forAll('holds every stochastic member, of probabilities and of counts', 12, (random) => {
    const n = between(random, 2, 4);
    const centre = O.table(n, n, () => O.q(between(random, 2, 9)));
    const counts = membersNear(random, centre, O.REAL, random.unit() < 0.5 ? '1' : '1/100', 6);
    const found = [V.stationary(P.hullOf(counts.map(normalized))), V.stationary(P.hullOf(counts), { normalize: true })];
    for (const own of found) for (const member of counts) expectEncloses(own, distribution(normalized(member)));
  });

  test('of two states with tolerances comes near the true range', () => {
    const parameters = { p: '0.1±1%', q: '0.5±1%' };
    const found = V.stationary(
      [
        ['1-p', 'p'],
        ['q', '1-q'],
      ],
      { parameters },
    );
    for (const [p, q] of [
      [99, 505],
      [101, 495],
    ])
      expectEncloses(found, column([O.q(q, p + q), O.q(p, p + q)]));
    expect(found.get(0, 0).wid()).toBeLessThan(1.02 * (505 / 604 - 495 / 596));
  });

  test('tells the classes of intervals by their ends', () => {
    expect(
      V.stationary([
        ['[0.4,0.6]', '[0.4,0.6]'],
        [0, 1],
      ])
        .row(0)
        .toString(),
    ).toBe('0');
    expect(
      thrownBy(() =>
        V.stationary([
          ['[0.5,1]', '[0,0.5]'],
          [0, 1],
        ]),
      ).code,
    ).toBe('TOO_WIDE');
    const split = [
      [1, 0, 0],
      [0, 1, 0],
      ['[0.4,0.6]', '[0.4,0.6]', 0],
    ];
    expect(thrownBy(() => V.stationary(split)).message).toContain('2 closed classes of states, {1}, {2}');
  });

  test.each([
    [
      [
        ['0.333', '0.666'],
        [0, 1],
      ],
      {},
      'row 1 adds up to 0.999; normalize',
    ],
    [
      [
        ['0.9', '0.5'],
        ['0.1', '0.5'],
      ],
      {},
      'transpose it',
    ],
    [
      [
        [0.9, 0.1],
        [0.5, 0.5],
      ],
      { mode: V.exact },
      'row 1 adds up to 1.0000000000000000278',
    ],
    [
      [
        [2, -1],
        [0, 1],
      ],
      {},
      'entry (1,2) is -1',
    ],
    [
      [
        [0, 0],
        [0, 1],
      ],
      { normalize: true },
      'row 1 may add up to zero',
    ],
    [
      [
        ['[0.1,0.2]', '0.5'],
        [0, 1],
      ],
      {},
      'at most 0.7',
    ],
    [[['i']], {}, 'real'],
  ])('refuses %j', (p, options, words) => {
    expect(thrownBy(() => V.stationary(p, options))).toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(words),
    });
  });
});

/** From the normal equations of the independent columns. */
function regression(given, y, weights, hasIntercept, field) {
  const all = given.map((row) => (hasIntercept ? [field.one, ...row] : row));
  const used = [...y.keys()].filter((i) => !field.isZero(weights[i]));
  const kept = O.echelon(
    used.map((i) => all[i]),
    all[0].length,
    field,
  ).pivots;
  const w = P.diagonal(weights, field);
  function fit(x) {
    const inverse = x[0].length > 0 ? O.inverse(O.chain(field, O.adjoint(x), w, x), field) : [];
    const beta = inverse.length > 0 ? O.chain(field, inverse, O.adjoint(x), w, y) : [];
    const residual = y.map(([own], i) => [
      field.sub(
        own,
        sum(
          beta.map(([b], k) => field.mul(b, x[i][k])),
          field,
        ),
      ),
    ]);
    return { inverse, beta, square: O.chain(field, O.adjoint(residual), w, residual)[0][0] };
  }
  const { inverse, beta, square } = fit(all.map((row) => kept.map((j) => row[j])));
  const total = fit(all.map((row) => row.slice(0, Number(hasIntercept)))).square;
  const variance = field.div(square, field.read(used.length - kept.length));
  const [p, at] = [all[0].length, (j) => kept.indexOf(j)];
  return {
    kept,
    variance,
    coefficients: O.table(p, 1, (j) => beta[at(j)]?.[0] ?? field.zero),
    covariance: O.table(p, p, (i, j) => field.mul(variance, inverse[at(i)]?.[at(j)] ?? field.zero)),
    rSquared: field.isZero(square) ? field.one : field.sub(field.one, field.div(square, total)),
  };
}

function expectRoots(found, squares) {
  found.forEach((x, k) => {
    const [lo, hi] = [(x.re ?? x).lo, (x.re ?? x).hi].map(O.exactly);
    const square = P.realPart(squares[k]);
    expect([lo[0] >= 0n, O.cmp(O.mul(lo, lo), square) <= 0, O.cmp(square, O.mul(hi, hi)) <= 0]).toEqual([
      true,
      true,
      true,
    ]);
  });
}

function expectFit(found, truth) {
  for (const name of ['coefficients', 'covariance']) expectEncloses(found[name], truth[name]);
  expectEncloses([[found.rSquared]], [[truth.rSquared]]);
  expectRoots(
    [found.residualSd, ...found.standardErrors.toArray().flat()],
    [truth.variance, ...truth.covariance.map((row, k) => row[k])],
  );
  expect(found.rank).toBe(truth.kept.length);
}

describe.each(FIELDS)('regress of $name data', ({ field, lift }) => {
  forAll('agrees with the normal equations of the independent columns', 20, (random) => {
    const [p, intercept] = [between(random, 1, 3), random.unit() < 0.7];
    const [x, y] = [ofRank(random, field, 8, p, between(random, 0, 3)), ofRank(random, field, 8, 1, 1, 9)];
    const weights = y.map((_, i) => (i === 2 ? 0 : `${between(random, 1, 5)}/3`));
    const truth = regression(
      x,
      y,
      weights.map((w) => field.read(w)),
      intercept,
      field,
    );
    const find = (mode) => V.regress(written(x), written(y), { mode, weights, intercept });
    for (const name of ['coefficients', 'covariance']) expectInModes((mode) => find(mode)[name], truth[name], lift);
    const found = find(lift(V.interval));
    expectFit(found, truth);
    expectTight(found.standardErrors);
    expect(found.dependent).toEqual([...truth.coefficients.keys()].filter((j) => !truth.kept.includes(j)));
    expect(found.note !== undefined).toBe(found.dependent.length > 0);
  });

  forAll('holds every member', 6, (random) => {
    const centre = O.table(6, 2, (i, j) => field.read(j === 0 ? 3 * i : i * i + random.integer(2)));
    const members = membersNear(random, centre, field, random.unit() < 0.5 ? '1/50' : '1/10000', 3);
    const [weights, intercept] = [[1, 2, 3, 1, 2, 3], random.unit() < 0.5];
    const split = (rows) => [0, 1].map((j) => rows.map((row) => [row[j]]));
    const found = V.regress(...split(P.hullOf(members)), { weights, intercept });
    for (const member of members)
      expectFit(
        found,
        regression(
          ...split(member),
          weights.map((w) => field.read(w)),
          intercept,
          field,
        ),
      );
  });
});

describe('regress', () => {
  const x = [1, 2, 3, 4];
  const truthOf = (xs, y) =>
    regression(
      O.readAll(xs),
      O.readAll(column(y)),
      y.map(() => O.q(1)),
      true,
      O.REAL,
    );

  test('encloses many columns, and finds a perfect fit and a useless one exactly', () => {
    const random = seeded(4);
    const wide = O.table(30, 25, () => random.integer(3));
    const noise = wide.map(() => random.integer(9));
    const found = V.regress(wide, noise);
    expectFit(found, truthOf(wide, noise));
    expectTight(found.covariance);
    expect(
      String(
        V.regress(
          wide,
          wide.map(([a, b]) => `${a + b}/3`),
        ).residualSd,
      ),
    ).toBe('[0,0]');
    const mirrored = V.regress([...wide, ...wide], [...noise, ...noise.map((own) => -own)]);
    expect([String(mirrored.rSquared), mirrored.coefficients.row(3).toString()]).toEqual(['[0,0]', '0']);
  });

  test('holds a member that is fitted perfectly, and one that is constant', () => {
    const found = V.regress(column(x), ['[0,1]', '[0,2]', '[0,3]', '[0,5]']);
    for (const y of [
      [1, 2, 3, 4],
      [0, 0, 0, 0],
      [1, 0, 0, 1],
      [0, 2, 0, 5],
    ])
      expectFit(found, truthOf(column(x), y));
  });

  test('names what each dependent column is made of', () => {
    const X = [1, 2, 3, 4, 5, 6].map((k) => [k, 2 * k, 7, 0, k % 2, 1 + k + (k % 2)]);
    for (const y of [
      [1, 0, 4, 4, 9, 2],
      [1, 0, 4, 4, 9, '2±1'],
    ])
      expect(V.regress(X, y, { names: [...'abcdef'] }).note).toMatch(
        /^b is a multiple of a; c is constant; d is all zeros; f is a combination of the intercept, a and e; these/,
      );
    const rounded = [0.1, 0.7, 0.4, 0.9, 0.3].map((a, k) => [a, k / 3, a + k / 3]);
    expect(V.regress(rounded, [1, 2, 4, 3, 9]).note).toContain('x1, x2 and x3 are dependent but for rounding');
    expect(
      thrownBy(() =>
        V.regress(
          x.map((k) => [k, `${k}±0.1`]),
          x,
        ),
      ).code,
    ).toBe('RANK_NOT_PROVED');
  });

  test('in exact, only a root that is not rational is refused', () => {
    const found = V.regress(x, [2, 4, 5, 8], { mode: V.exact });
    expect([found.rSquared.toFraction(), thrownBy(() => found.residualSd).code]).toEqual(['361/375', 'NOT_RATIONAL']);
    expect(V.regress([[], [], []], [1, 2, 3], { mode: V.exact }).residualSd.toFraction()).toBe('1');
  });

  test.each([
    [[1, 2], [1, 2], {}, 'NOT_DEFINED'],
    [[1, '2±0.1'], [1, 2], {}, 'NOT_DEFINED'],
    [
      [
        ['1±0.1', 1],
        [0, 0],
        [0, 0],
      ],
      [1, 2, 3],
      {},
      'RANK_NOT_PROVED',
    ],
    [x, [1, 2], {}, 'SHAPE'],
    [x, x.map((k) => [k, k]), {}, 'SHAPE'],
    [x, x, { weights: [1, -1, 1, 1] }, 'BAD_INPUT'],
    [x, x, { weights: [1, '[0,1]', 1, 1] }, 'BAD_INPUT'],
    [x, x, { weights: [1, '1+i', 1, 1] }, 'BAD_INPUT'],
    [x, x, { names: ['a', 'b'] }, 'SHAPE'],
  ])('refuses %j, %j, %j', (X, y, options, code) => expect(thrownBy(() => V.regress(X, y, options)).code).toBe(code));
});

test('the least sum of squares allows for the whole distance of the coefficients from their centre', () => {
  const [x, y, beta] = [[1, 1], [0, 2], ['[1,3]']].map((own) => V.Matrix.from(own));
  expectEncloses(leastSum(x, y, beta), [[O.q(2)]]);
});

test('rows that miss 1 by the rounding of all their terms give a wider answer, and a note', () => {
  for (const off of [2 ** -51, -(2 ** -51)]) {
    const found = V.stationary(
      [
        [0.5 + off, 0.5],
        [0.25, 0.75],
      ],
      { mode: V.decimalInterval(30) },
    );
    expectEncloses(found, O.readAll([['1/3'], ['2/3']]));
    expect(found.note).toContain('rounding');
  }
});
