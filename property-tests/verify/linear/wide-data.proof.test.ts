import { describe, expect, test } from 'vitest';
import { solutionsWithin } from '../../../src/answers/solve/orthants.js';
import * as V from '../../../src/index.js';
import { perturbationOf } from '../../../src/verify/linear/perturbation.js';
import { aboutTheDiagonal, byTwoNorm, inverseBySigns, twoNormGain } from '../../../src/verify/linear/wide-data.js';
import { withOwnSingularRadii } from '../../../src/verify/spectrum/own-radii.js';
import { expectEncloses, thrownBy } from '../../expectations.js';
import { seeded } from '../../generators.js';
import * as O from '../../oracle.js';

const given = (rows) => V.Matrix.from(rows, V.exactInterval);
const about = (rows) => perturbationOf(given(rows), V.interval, {});
const within = (centre, radius) => `[${centre - radius},${centre + radius}]`;

describe('wide square systems', () => {
  const tridiagonal = (signs) => (diagonal, side) =>
    O.table(14, 14, (i, j) => (i === j ? diagonal : Math.abs(i - j) === 1 ? side : '0')).map((row, i) =>
      row.map((own, j) =>
        signs[i] * signs[j + 14] > 0
          ? own
          : own.replace(/-?[\d.]+/g, (x) => `${-x}`).replace(/\[(.*),(.*)\]/, '[$2,$1]'),
      ),
    );

  test.each([1, 2])(
    'an M-matrix, with any signs of its rows and columns, gets the exact hull of its inverse (%d)',
    (seed) => {
      const random = seeded(seed);
      const make = tridiagonal(Array.from({ length: 28 }, () => (seed === 1 || random.unit() < 0.5 ? 1 : -1)));
      const found = V.inv(make('[2.05,2.3]', '[-1.02,-0.9]'));
      const ends = [make('2.05', '-1.02'), make('2.3', '-0.9')].map((own) => O.inverse(O.readAll(own)));
      for (const end of ends) expectEncloses(found, end);
      const [first, second] = ends.map((own) => Number(own[3][9][0]) / Number(own[3][9][1]));
      expect(found.get(3, 9).wid() / Math.abs(first - second)).toBeCloseTo(1, 9);
    },
  );

  test('signs count only if both ends have them', () => {
    for (const a of [
      [
        [2, '[-1,0.1]'],
        [-1, 2],
      ],
      [
        ['[0.4,2]', -1],
        [-1, 2],
      ],
    ])
      expect(inverseBySigns(given(a), about(a), {})).toBeUndefined();
    // The real parts alone would pass for an M-matrix.
    const a = [['[1,3]+[-2,2]i']];
    expect(thrownBy(() => V.inv(a)).code).toBe('TOO_WIDE');
  });

  test.each(['e-330', 'e330'])('data of the size 1%s is still decided', (size) => {
    const a = [
      [`[1${size},2${size}]`, `1${size}`],
      [`1${size}`, `[0.5${size},4${size}]`],
    ];
    expect(V.isRegular(a).status).toBe('disproved');
    const wide = O.table(9, 9, (i, j) => (i === j ? `10${size}` : `[0.1${size},1.9${size}]`));
    expect(
      V.solve(wide, Array(9).fill(`1${size}`), { mode: V.decimalInterval(20) })
        .get(0, 0)
        .hi.lt(2),
    ).toBe(true);
  });

  test('the 2-norm bound is attained by a scalar', () => {
    const perturbation = about([['[1,3]']]);
    expect(twoNormGain(perturbation)).toBeGreaterThanOrEqual(0.5);
    expectEncloses(byTwoNorm(perturbation, 0.5, given([['[2,6]']]), {}), [[O.q(6)]]);
    expectEncloses(byTwoNorm(perturbation, 0.5, undefined, {}), [[O.q(1)]]);
    expect(thrownBy(() => V.inv(O.table(14, 14, (i, j) => (i === j ? '[-1,2]+[-1,2]i' : 0)))).code).toBe('TOO_WIDE');
  });

  test('it serves where the midpoint is no preconditioner', () => {
    const hadamard = O.table(16, 16, (i, j) =>
      within(
        [...(i & j).toString(2)].reduce((sign, bit) => (bit === '1' ? -sign : sign), 1),
        0.1875,
      ),
    );
    expect(V.isRegular(hadamard, { maxWork: 0 }).status).toBe('proved');
    const wide = O.table(9, 9, (i, j) => (i === j ? 10 : '[0.1,1.9]'));
    expect(V.solve(wide, Array(9).fill('[-1,1]')).get(0, 0).hi).toBeLessThan(2);
  });

  test('an H-matrix holds the solution of its comparison matrix', () => {
    const a = [
      ['[2,3]', '[0.5,1]'],
      ['[-1,0]', '[2,3]'],
    ];
    const found = aboutTheDiagonal(given(a), given([[1], [1]]), about(a), {});
    expectEncloses(found, O.readAll([[1], [1]]));
    expect(
      aboutTheDiagonal(
        given([
          [1, 2],
          [2, 1],
        ]),
        undefined,
        about(a),
        {},
      ),
    ).toBeUndefined();
  });
});

test('a singular value with a radius of its own is rounded outward', () => {
  const known = V.Matrix.from([['[0,9]']], V.exactInterval);
  for (const k of [2, 3, 5, 6, 7]) {
    const { lo, hi } = withOwnSingularRadii(known, given(Array(k).fill([1]))).get(0, 0);
    expect([lo.mul(lo).compare(k), hi.mul(hi).compare(k)]).toEqual([-1, 1]);
  }
});

describe('more equations than unknowns', () => {
  test('three in two unknowns give the exact hull', () => {
    const x = V.solve(
      [
        ['[2,4]', '[-1,1]'],
        ['[-1,1]', '[2,4]'],
        ['[-0.5,0.5]', '[1,2]'],
      ],
      ['[-2,2]', '[-1,1]', '[-0.1,0.1]'],
    );
    for (const sign of ['', '-']) expectEncloses(x, O.readAll([[`${sign}1.4`], [`${sign}0.8`]]));
    expect([x.get(0, 0).wid(), x.get(1, 0).wid()]).toEqual([expect.closeTo(2.8, 9), expect.closeTo(1.6, 9)]);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('hold a solution that is planted at the ends (seed %d)', (seed) => {
    const [random, field] = [seeded(seed), seed > 6 ? O.COMPLEX : O.REAL];
    const entry = (size) => field.read(field === O.REAL ? size : { re: size, im: random.integer(1) });
    const [a, x] = [
      O.table(7, 3, (i, j) => entry(random.integer(2) + (i % 3 === j ? 9 : 0))),
      O.table(3, 2, () => entry(random.integer(2) / 8)),
    ];
    const loose = (own) =>
      own.re
        ? { re: loose(own.re), im: loose(own.im) }
        : `[${[own, O.add(own, O.q(random.integer(2), 4))].sort(O.cmp).map(O.text)}]`;
    expectEncloses(V.solve(...[a, O.product(a, x, field)].map((own) => own.map((row) => row.map(loose)))), x);
  });

  test('are refused if they contradict each other, but not if they only touch', () => {
    expect(thrownBy(() => V.solve([1, 1], ['[0,1]', '[1.001,2]']))).toMatchObject({
      name: 'NoSolutionError',
      code: 'INCONSISTENT',
    });
    expect(thrownBy(() => V.solve(['a', 1], [1, 3], { parameters: { a: '[1,2]' } })).code).toBe('INCONSISTENT');
    expectEncloses(V.solve([3, 3], ['[0,1]', '[1,2]']), [[O.q(1, 3)]]);
    expect(
      thrownBy(() =>
        V.solve(
          [
            ['[1,2]', 1],
            [1, 1],
            [1, 1],
          ],
          [1, 1, 1],
        ),
      ).code,
    ).toBe('RANK_NOT_PROVED');
    expect(thrownBy(() => V.solve([1, 1], [1, 1])).code).toBe('SHAPE');
  });

  test('a box across zero keeps its solutions when the work allows no cut', () => {
    const [n, read] = [40, V.Interval.from];
    const a = O.table(n, n, (i, j) => read(i === j ? '[1,3]' : 0));
    for (const own of solutionsWithin(a, Array(n).fill(read('[-1,2]')), Array(n).fill(read('[-9,5]'))))
      expect([own.lo <= -1, own.hi >= 2]).toEqual([true, true]);
  });

  test('an equation that misses by less than the tolerance of the simplex method loses no solution', () => {
    const read = V.Interval.from;
    for (let k = 3; k < 200; k++) {
      const [lo, hi] = [read(`1/${k}`).lo, read(`1/${k}`).hi];
      const found = solutionsWithin(
        [[read(k)], [read(7 * k)]],
        [read('[0,1]'), read('[7,8]')],
        [new V.Interval(lo * (1 - 3e-16), hi * (1 + 9e-16))],
      );
      expect(O.holds(found[0], O.q(1, k))).toBe(true);
    }
  });
});
