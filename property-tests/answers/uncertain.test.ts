import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import * as M from '../../src/methods.js';
import { expectEncloses, thrownBy } from '../expectations.js';
import { hilbert, seeded, seeds } from '../generators.js';
import * as O from '../oracle.js';

const MODES = [V.interval, V.decimalInterval(25), V.exactInterval];
const METHODS = [
  undefined,
  M.hansenBliekRohn(),
  M.krawczyk(),
  M.gaussSeidel(),
  M.orderSix(),
  M.intervalSchulz(),
  M.schulzHerzberger(),
];

/** Entries centre ± radius as [lo, hi] pairs of rationals; about a third are points. */
function intervals(random, rows, cols, scale, diagonal = 0) {
  return O.table(rows, cols, (i, j) => {
    const centre = O.q(random.integer(30) + (i === j ? 10 * diagonal : 0), 10n);
    const radius = O.mul(O.q(Math.max(0, random.integer(4) + 2)), O.exactly(scale));
    return [O.sub(centre, radius), O.add(centre, radius)];
  });
}

const written = ([lo, hi]) => `[${O.text(lo)},${O.text(hi)}]`;
const asText = (data) => data.map((row) => row.map(written));
const memberOf = (data, share) => data.map((row) => row.map(([lo, hi]) => O.add(lo, O.mul(O.sub(hi, lo), share()))));

/** Corners and inner points, by turns. */
function* members(random, count, ...data) {
  for (let k = 0; k < count; k++) {
    const share = () => (k % 3 ? O.q(+(random.unit() < 0.5)) : O.q(4 + random.integer(4), 8n));
    yield data.map((matrix) => memberOf(matrix, share));
  }
}

function* everyCorner(...data) {
  for (let mask = 0; mask < 2 ** data.flat(2).length; mask++) {
    let bit = 0;
    yield data.map((matrix) => memberOf(matrix, () => O.q((mask >> bit++) & 1)));
  }
}

function expectSingularMember({ member, nullVector }, text) {
  const [a, v] = [member, nullVector].map((matrix) => O.readAll(matrix.toArray()));
  expectEncloses(text, a);
  expect(v.flat().some(([n]) => n !== 0n)).toBe(true);
  expect(
    O.product(a, v)
      .flat()
      .every(([n]) => n === 0n),
  ).toBe(true);
}

const rangeOf = (values) => `[${[O.neg(values.map(O.neg).reduce(O.max)), values.reduce(O.max)].map(O.text)}]`;
const scales = fc.constantFrom('1e-25', '1e-9', '0.002', '0.02', '0.2');

describe('inv and solve', () => {
  test('hold the answers of sampled members and corners, or show a singular member', () => {
    const outcomes = { answer: 0, singular: 0, unknown: 0 };
    fc.assert(
      fc.property(
        seeds,
        fc.integer({ min: 1, max: 7 }),
        scales,
        fc.constantFrom(...MODES),
        fc.constantFrom(...METHODS),
        fc.boolean(),
        (seed, n, scale, mode, method, inverts) => {
          const random = seeded(seed);
          const [a, b] = [intervals(random, n, n, scale, 2), intervals(random, n, 2, scale)];
          const steps = [];
          const options = { mode, method, onStep: ({ iterate }) => steps.push(iterate) };
          try {
            steps.push(inverts ? V.inv(asText(a), options) : V.solve(asText(a), asText(b), options));
          } catch (error) {
            if (error.code === 'TOO_WIDE') return void outcomes.unknown++;
            expect(error).toBeInstanceOf(V.NoSolutionError);
            outcomes.singular++;
            return expectSingularMember(
              {
                member: V.Matrix.from(asText(a), V.exactInterval).to(V.exact),
                ...(error.member ? error : { nullVector: error.nullVector }),
              },
              asText(a),
            );
          }
          outcomes.answer++;
          steps.forEach((x, k) => expect(k === 0 || steps[k - 1].contains(x)).toBe(true));
          for (const [left, right] of members(random, 4, a, b))
            expectEncloses(steps.at(-1), inverts ? O.inverse(left) : O.solve(left, right));
        },
      ),
      { numRuns: 200 },
    );
    expect(outcomes.answer).toBeGreaterThan(100);
    expect(outcomes.singular).toBeGreaterThan(20);
    expect(outcomes.unknown).toBeLessThan(15);
  });

  test('hold the answers of complex members', () => {
    let answers = 0;
    fc.assert(
      fc.property(
        seeds,
        fc.integer({ min: 1, max: 4 }),
        scales,
        fc.constantFrom(...MODES),
        fc.constantFrom(...METHODS),
        (seed, n, scale, part, method) => {
          const random = seeded(seed);
          const parts = [
            intervals(random, n, n, scale, 6),
            intervals(random, n, n, scale),
            intervals(random, n, 1, scale),
            intervals(random, n, 1, scale),
          ];
          const join = (re, im) => re.map((row, i) => row.map((x, j) => ({ re: x, im: im[i][j] })));
          const [a, b] = [0, 2].map((k) => join(asText(parts[k]), asText(parts[k + 1])));
          const mode = V.complex(part);
          const determinant = V.det(a, { mode });
          const x = V.isRegular(a).status === 'proved' && V.solve(a, b, { mode, method });
          answers += x ? 1 : 0;
          for (const [are, aim, bre, bim] of members(random, 8, ...parts)) {
            expectEncloses([[determinant]], [[O.determinant(join(are, aim), O.COMPLEX)]]);
            if (x) expectEncloses(x, O.solve(join(are, aim), join(bre, bim), O.COMPLEX));
          }
        },
      ),
      { numRuns: 50 },
    );
    expect(answers).toBeGreaterThan(30);
  });

  test('give the exact hull, and decide regularity, as a visit to every corner does', () => {
    fc.assert(
      fc.property(seeds, fc.constantFrom('0.02', '0.1', '0.3'), (seed, scale) => {
        const random = seeded(seed);
        const [a, b] = [intervals(random, 2, 2, scale), intervals(random, 2, 1, scale)];
        const determinants = Array.from(everyCorner(a), ([member]) => O.determinant(member));
        const ends = (x) => `[${[x.lo, x.hi].map((end) => O.text(O.exactly(end)))}]`;
        expect(ends(V.det(asText(a), { mode: V.exactInterval }))).toBe(rangeOf(determinants));
        const found = V.isRegular(asText(a));
        if (!determinants.every(([n]) => n * determinants[0][0] > 0n)) return expectSingularMember(found, asText(a));
        expect(found.status).toBe('proved');
        const solutions = Array.from(everyCorner(a, b), ([left, right]) => O.solve(left, right));
        const x = V.solve(asText(a), asText(b), { mode: V.exactInterval });
        for (const i of [0, 1]) expect(ends(x.get(i, 0))).toBe(rangeOf(solutions.map((solution) => solution[i][0])));
      }),
    );
  });

  test('Hansen-Bliek-Rohn is the hull where the midpoint is the identity', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const random = seeded(seed);
        const a = O.table(3, 3, (i, j) => `${+(i === j)}±${5 + random.integer(5)}/32`);
        const b = asText(intervals(random, 3, 1, '0.25'));
        const [bound, exact] = [M.hansenBliekRohn(), M.hull()].map((method) =>
          V.solve(a, b, { method }).toArray().flat(),
        );
        bound.forEach((x, i) =>
          expect(Math.abs(x.lo - exact[i].lo) + Math.abs(x.hi - exact[i].hi)).toBeLessThan(1e-11),
        );
      }),
      { numRuns: 15 },
    );
  });

  test('a regular system that other libraries left unbounded', () => {
    const [a, b] = [
      [
        ['[0,2]', -1],
        [1, '[2,3]'],
      ],
      ['[-2,2]', '[-2,2]'],
    ];
    expect(V.solve(a, b).toJSON().entries).toEqual([['[-8,8]'], ['[-2,2]']]);
    for (const method of METHODS) {
      const x = V.solve(a, b, { method });
      expect(x.contains(['[-8,8]', '[-2,2]'])).toBe(true);
      expect(x.norm('max').hi).toBeLessThan(15);
    }
  });

  test('the width comes from the data, at any condition number and scale', () => {
    const a = hilbert(16).map((row, i) => row.map((x, j) => (i + j === 0 ? '1±1e-30' : x)));
    const x = V.inv(a).get(15, 15);
    expect((x.hi - x.lo) / x.lo).toBeLessThan(1e-14);
    const scaled = V.inv(
      [
        ['2e200±1%', '1e100±1%'],
        ['1±1%', '3e-100±1%'],
      ],
      { method: M.hansenBliekRohn() },
    ).get(0, 1);
    expect([scaled.lo > -0.21, scaled.hi < -0.19]).toEqual([true, true]);
  });

  test('zeros that every member has stay exact', () => {
    const a = O.table(12, 12, (i, j) => (i > j ? 0 : `${1 + 3 * +(i === j)}±1%`));
    expect(V.inv(a).get(7, 2)).toMatchObject({ lo: 0, hi: 0 });
  });
});

describe('regularity', () => {
  test('a matrix that is regular but not strongly regular is proved by its vertices', () => {
    const a = [
      ['[0,2]', 1],
      [-1, '[0,2]'],
    ];
    expect(V.isRegular(a).status).toBe('proved');
    expect(V.inv(a, { mode: V.exactInterval }).toJSON().entries[0]).toEqual(['[0,2]', '[-1,-1/5]']);
    expect(thrownBy(() => V.inv(a, { method: M.hansenBliekRohn() })).code).toBe('TOO_WIDE');
  });

  test('many such blocks are proved by the 2-norm, and the hull refuses them', () => {
    const a = O.table(20, 20, (i, j) => (i === j ? '[0,2]' : (i ^ j) === 1 ? j - i : 0));
    expect(V.isRegular(a)).toEqual({ status: 'proved' });
    expect(
      V.inv(a)
        .slice(0, 1, 0, 2)
        .contains([['[0,2]', '[-1,-1/5]']]),
    ).toBe(true);
    expect(thrownBy(() => V.inv(a, { method: M.hull() }))).toBeInstanceOf(V.LimitError);
  });

  test('a singular member is found on the boundary, in a large matrix, and within one ulp', () => {
    const random = seeded(5);
    const tenths = V.Matrix.from(O.table(3, 3, (i, j) => `0.${3 * i + j + 1}`));
    for (const a of [
      [
        ['[1,2]', '[1,1]'],
        ['[1,1]', '[1,1]'],
      ],
      asText(intervals(random, 25, 25, '0.02')),
      tenths.toArray(),
    ]) {
      expectSingularMember(V.isRegular(a), a);
      for (const method of METHODS)
        expectSingularMember(
          thrownBy(() => V.inv(a, { method })),
          a,
        );
    }
  });

  test('point data is always decided', () => {
    expect(V.isRegular(hilbert(20)).status).toBe('proved');
    expectSingularMember(
      V.isRegular([
        [1, 2],
        [2, 4],
      ]),
      [
        ['[1,1]', '[2,2]'],
        ['[2,2]', '[4,4]'],
      ],
    );
  });
});

test('det holds the determinants of members, singular ones too', () => {
  fc.assert(
    fc.property(
      seeds,
      fc.integer({ min: 1, max: 7 }),
      scales,
      fc.constantFrom(...MODES),
      fc.boolean(),
      (seed, n, scale, mode, repeats) => {
        const random = seeded(seed);
        const a = intervals(random, n, n, scale);
        if (repeats) a[0] = a[n - 1];
        const found = V.det(asText(a), { mode });
        for (const [member] of members(random, 8, a)) expectEncloses([[found]], [[O.determinant(member)]]);
      },
    ),
  );
  const { lo, hi } = V.det(O.table(30, 30, (i, j) => `${+(i === j)}±1e-6`));
  expect([lo, hi].map((end) => Math.abs(Math.abs(end - 1) / 30e-6 - 1) < 1e-3)).toEqual([true, true]);
});
