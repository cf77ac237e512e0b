import { Decimal } from 'decimal.js';
import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { exactPower } from '../../src/answers/power/exact.js';
import { prove } from '../../src/answers/power/prove.js';
import { EDGE_BITS } from '../../src/verify/function/edge.js';
import { expectInModes, forAll, GF2, membersNear } from '../everyday.js';
import { expectAnswer, expectEncloses, expectExactly, expectTight, thrownBy } from '../expectations.js';
import { between, hilbert, seeded } from '../generators.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { distance, FIELDS, norm, ofRank, written } from '../ranked.js';

const Long = Decimal.clone({ precision: 70 });
const HUGE = 10n ** 18n;
const decimalOf = ([n, d]) => new Long(String(n)).div(String(d));

const power = (a, k, field) =>
  O.chain(field, O.identity(a.length, field), ...Array(Math.abs(k)).fill(k < 0 ? O.inverse(a, field) : a));

describe.each(FIELDS)('$name data', ({ field, lift }) => {
  forAll('a power is the repeated product', 25, (random) => {
    const [n, k] = [between(random, 1, 4), random.integer(12)];
    const sparse = ofRank(random, field, n, n, n).map((row) => row.map((x) => (random.unit() < 0.4 ? field.zero : x)));
    const a = P.times(sparse, field.read('2/7'), field);
    if (k < 0 && !O.inverse(a, field)) expect(thrownBy(() => V.matrixPower(written(a), k)).code).toBe('SINGULAR');
    else expectInModes((mode) => V.matrixPower(written(a), k, { mode }), power(a, k, field), lift);
  });

  forAll('the power 10^18 of hidden Jordan blocks at 0 and ±1 is tight, and exact', 6, (random, seed) => {
    const blocks = P.jordanBlocks(random, 5, () => field.read(random.integer(1)));
    const choose = (j) => [O.q(1), O.q(HUGE), O.q((HUGE * (HUGE - 1n)) / 2n)][j];
    const taylor = (value, j) => field.mul(j % 2 ? value : field.mul(value, value), field.read(O.text(choose(j))));
    const { hide } = P.hiding(seed, field, 5);
    const a = written(hide(P.ofJordanForm(blocks, field)));
    expectInModes((mode) => V.matrixPower(a, HUGE, { mode }), hide(P.ofJordanForm(blocks, field, taylor)), lift);
  });

  forAll('it holds every member', 8, (random) => {
    const centre = O.table(3, 3, (i, j) => field.read(i === j ? 5 : random.unit() < 0.5 ? 1 : random.integer(2)));
    const [members, k] = [membersNear(random, centre, field, '1/20'), random.integer(5)];
    const found = V.matrixPower(P.hullOf(members), k);
    for (const a of members) expectEncloses(found, power(a, k, field));
  });

  forAll('slogdet has the sign and the logarithm of the determinant', 15, (random) => {
    const n = between(random, 1, 4);
    const a = P.times(ofRank(random, field, n, n, between(random, 2, 5)), field.read('1e200'), field);
    const det = O.determinant(a, field);
    const [re, im] = (det.re ? [det.re, det.im] : [det, O.q(0)]).map(decimalOf);
    const modulus = Long.hypot(re, im);
    for (const digits of [undefined, 30]) {
      const { sign, log } = V.slogdet(written(a), { mode: lift(digits ? V.decimalInterval(digits) : V.interval) });
      if (modulus.isZero()) return expect([sign, log]).toEqual([0, -Infinity]);
      expectAnswer([[log]], [[O.exactly(modulus.ln())]], digits);
      if (det.re)
        expectAnswer([[sign]], [[{ re: O.exactly(re.div(modulus)), im: O.exactly(im.div(modulus)) }]], digits);
      else expect(sign).toBe(re.s);
    }
  });

  forAll('mul is the product, of points and of every member', 10, (random) => {
    const [a, b] = [ofRank(random, field, 2, 3, 2), P.times(ofRank(random, field, 3, 2, 2), field.read('0.1'), field)];
    expectInModes((mode) => V.mul(written(a), written(b), { mode }), O.product(a, b, field), lift);
    const members = membersNear(random, a, field, '1/3');
    for (const own of members) expectEncloses(V.mul(P.hullOf(members), written(b)), O.product(own, b, field));
  });
});

test('a rotation keeps every digit after 10^18 turns, either way', () => {
  const angle = Long.atan2(4, 3).mul(String(HUGE));
  const [c, s] = [angle.cos(), angle.sin()].map(O.exactly);
  const rotation = [
    ['0.6', '-0.8'],
    ['0.8', '0.6'],
  ];
  expectAnswer(V.matrixPower(rotation, HUGE), [
    [c, O.neg(s)],
    [s, c],
  ]);
  expectAnswer(
    V.matrixPower(rotation, -HUGE, { mode: V.decimalInterval(30) }),
    [
      [c, s],
      [O.neg(s), c],
    ],
    30,
  );
});

test.each([7, 8, 9, 12])('a negative power of the Hilbert matrix of order %i is tight', (n) => {
  const a = hilbert(n).map((row) => row.map((x) => O.REAL.read(x)));
  expectInModes((mode) => V.matrixPower(hilbert(n), -3, { mode }), power(a, -3, O.REAL));
});

test('the zeros of a periodic chain are exact', () => {
  const walk = O.table(4, 4, (i, j) => (j === (i + 1) % 4 ? '1/3' : i === (j + 1) % 4 ? '2/3' : 0));
  const found = V.matrixPower(walk, HUGE + 1n);
  expectTight(found);
  expect(found.toArray().map((row) => row.map(({ lo, hi }) => (lo > 0 ? 1 : Math.abs(lo) + hi)))).toEqual(
    O.table(4, 4, (i, j) => (i + j) % 2),
  );
});

test('a power beyond the range is enclosed around zero, or refused', () => {
  const small = [
    [0.5, 0.1],
    [0.1, 0.2],
  ];
  for (const a of [
    small,
    [
      ['0.5±0.01', '-0.1'],
      [0.1, 0.2],
    ],
  ]) {
    const { lo, hi } = V.matrixPower(a, HUGE).get(0, 0);
    expect([lo <= 0, hi]).toEqual([true, Number.MIN_VALUE]);
  }
  const codes = [
    () => V.matrixPower(small, HUGE, { mode: V.decimalInterval(20) }),
    () =>
      V.matrixPower(
        [
          [1, 1],
          [1, 0],
        ],
        HUGE,
      ),
    () =>
      V.matrixPower(
        [
          [1, 1],
          [1, 0],
        ],
        10 ** 6,
        { mode: V.decimalInterval(20) },
      ),
    () =>
      V.matrixPower(
        [
          [1, 1],
          [1, 0],
        ],
        2000,
      ),
    () => V.matrixPower([['[2,3]']], HUGE),
    () => V.matrixPower([[1]], 1n << 1024n),
    () => V.matrixPower([[1]], 0.5),
  ].map((work) => thrownBy(work).code);
  const edge = 'EXPONENT_TOO_LARGE';
  expect(codes).toEqual([edge, edge, edge, 'OUT_OF_RANGE', 'TOO_WIDE', edge, 'BAD_INPUT']);
});

test('an exact power that is too long is refused within a few products', () => {
  const random = seeded(1);
  const cycle = [
    [0, 2, 0],
    [0, 0, 1],
    [1, 0, 0],
  ];
  for (const a of [
    [
      [1, 1],
      [1, 0],
    ],
    [
      ['0.6', '-0.8'],
      ['0.8', '0.6'],
    ],
    cycle,
    O.table(40, 40, random.double),
  ])
    expect(thrownBy(() => V.matrixPower(a, HUGE, { mode: V.exact, maxSeconds: 20 })).code).toBe('NUMBER_TOO_LONG');
  expectExactly(V.matrixPower(cycle, 90_000, { mode: V.exact }).row(0), [[O.power(2, 30_000), O.q(0), O.q(0)]]);
});

test('data without negative entries gets its true range, and other data more than its two ends', () => {
  expect(
    V.matrixPower(
      [
        ['[1,2]', 1],
        [1, '[0,1]'],
      ],
      3,
    )
      .get(0, 0)
      .toString(3),
  ).toBe('[3,13]');
  expectEncloses(V.matrixPower([['[-1,1]']], 2), [[O.q(0)]]);
});

test('float and a field of your own square plainly', () => {
  const a = ofRank(seeded(3), O.REAL, 18, 18, 18);
  const truth = power(a, 5, O.REAL);
  expect(distance(V.matrixPower(written(a), 5, { mode: V.float }), truth)).toBeLessThan(1e-14 * norm(truth));
  expect(
    V.matrixPower(
      [
        [1, 1],
        [1, 0],
      ],
      -HUGE,
      { mode: GF2 },
    ).toArray(),
  ).toEqual([
    [0, 1],
    [1, 1],
  ]);
  const { sign, log } = V.slogdet(written(a), { mode: V.float });
  expect((sign * Math.exp(log)) / Number(O.determinant(a)[0])).toBeCloseTo(1, 10);
});

test('a logarithm near zero keeps its digits, and that of 1 is zero', () => {
  const near = `1.${'0'.repeat(49)}1`;
  expectAnswer(
    [
      [
        V.slogdet([
          [near, 5],
          [0, -1],
        ]).log,
      ],
    ],
    [[O.exactly(new Long(near).ln())]],
  );
  const unit = written(P.hiding(1, O.REAL, 40).basis);
  expect(String(V.slogdet(unit).log)).toBe('[0,0]');
  expect(
    V.slogdet(
      [
        [0, 1],
        [1, 0],
      ],
      { mode: V.exact },
    ).log.toFraction(),
  ).toBe('0');
  expect(thrownBy(() => V.slogdet([[2]], { mode: V.exact })).code).toBe('NOT_RATIONAL');
});

test('slogdet of intervals needs them apart from zero', () => {
  const { sign, log } = V.slogdet([['[-3,-2]']]);
  expect([sign, log.isMember(Math.log(2.0001)), log.isMember(Math.log(2.9999))]).toEqual([-1, true, true]);
  expect(thrownBy(() => V.slogdet([['[-1,2]']])).code).toBe('TOO_WIDE');
  expect(
    V.slogdet([
      ['[1,2]', 0],
      [1, 0],
    ]).sign,
  ).toBe(0);
  const turned = V.slogdet([[{ re: '[3,4]', im: '[0,4]' }]]).sign;
  for (const [re, im] of [
    ['1', '0'],
    ['0.6', '0.8'],
  ])
    expectEncloses([[turned]], [[O.COMPLEX.read({ re, im })]]);
});

test('mul rounds once in float too', () => {
  expect(
    V.mul(
      [
        ['0.1', '0.2', '0.3'],
        [1e308, 1e308, 0],
      ],
      [10, -10, '-10/3'],
      { mode: V.float },
    ).toArray(),
  ).toEqual([[-2], [0]]);
});

test('an inverse has entries where the paths of the matrix lead to none', () => {
  const cycle = [
    [0, 2, 0],
    [0, 0, 1],
    [1, 0, 0],
  ];
  expectAnswer(V.matrixPower(cycle, -1), O.inverse(O.readAll(cycle)));
});

test('a power just below the least number is in the ball around zero', () => {
  const found = prove(V.Matrix.given([[`11/${1n << BigInt(Math.floor(EDGE_BITS / 2) + 4)}`]]), 2n)(V.exactInterval)(64);
  expect(found.contains([[`121/${1n << BigInt(2 * Math.floor(EDGE_BITS / 2) + 8)}`]])).toBe(true);
});

test('an exact power stops at its limits, for one entry and for all', () => {
  const twos = (n) => V.Matrix.given(O.table(n, n, (i, j) => (i === j ? 2 : 0)));
  expect(
    [
      [1, 90n],
      [1, 110n],
      [200, 40n],
      [200, 90n],
    ].map(([n, k]) => exactPower(twos(n), k, 100) !== undefined),
  ).toEqual([true, false, true, false]);
});
