import { expect, test } from 'vitest';
import { expectEncloses, expectEveryDigit } from '../../property-tests/expectations.js';
import { hilbert } from '../../property-tests/generators.js';
import * as O from '../../property-tests/oracle.js';
import * as V from '../../src/index.js';
import * as M from '../../src/methods.js';

const { table } = O;

test('a null space past the limit on entries is refused before memory is taken', () => {
  expect(() => V.nullspace([new Array(70000).fill(1)])).toThrow(V.LimitError);
});

test('mild scaling of a matrix with zeros costs no digits', () => {
  const arrow = table(40, 40, (i, j) => (i === j ? 3 : i && j ? 0 : 1) * ([1, 2 ** -36, 2 ** 36][j] ?? 1));
  expectEveryDigit(V.inv(arrow));
  expectEveryDigit(V.inv(table(40, 40, (i, j) => [3, 2 ** -20][j - i] ?? 0)));
});

test('a result whose exponent is past the limit for input can be printed', () => {
  expect(
    String(
      V.det(
        [
          ['1e60000', 0],
          [0, '1e60000'],
        ],
        { mode: V.decimalInterval(5) },
      ),
    ),
  ).toMatch(/^\[(1e120000|9\.9999e119999),1(\.0001)?e120000\]$/);
  expect(() => V.det(table(40, 40, (i, j) => (i === j ? '1e50000' : 0)))).toThrow(V.LimitError);
});

test('an exact complex determinant may be longer than all the primes together', () => {
  const big = 1n << 700000n;
  const { re, im } = V.det(
    [
      [{ re: big, im: 1 }, 3],
      [5, big],
    ],
    { mode: V.complex(V.exact) },
  );
  expect([re.n === big * big - 15n, im.n === big]).toEqual([true, true]);
});

test('norms that are zero or rational are exact', () => {
  expect(V.Matrix.zeros(30, 30, V.interval).norm()).toMatchObject({ lo: 0, hi: 0 });
  expect(
    V.Matrix.from([[5, '1+i']], V.complex(V.exact))
      .norm('max')
      .toFraction(),
  ).toBe('5');
});

test('a one-sided imaginary part needs parentheses', () => {
  expect(() => V.Matrix.from([['-2.0?1ui']])).toThrow('expected a number');
  expect(V.Matrix.from([['(-2.0?1u)i']], V.complex(V.exactInterval)).toJSON().entries[0][0].im).toBe('[-2,-19/10]');
});

test('an inclusion method starts even where the rounded inverse is exactly singular', () => {
  const a = [
    [-4, 8, 9],
    [5, -1, 5],
    [`-4.${'0'.repeat(29)}4`, `8.${'0'.repeat(29)}7`, `9.${'0'.repeat(29)}2`],
  ];
  for (const data of [a, table(3, 3, (i, j) => a[j][i])]) {
    for (const method of [M.krawczyk(), M.orderSix()])
      expectEncloses(V.inv(data, { method }), O.inverse(O.readAll(data)));
  }
});

test('an inclusion method on interval data gives a useful answer or an error', () => {
  expect(() => V.inv([['[1e-309,1e-308]']], { method: M.orderSix() })).toThrow(V.LimitError);
  expect(() => V.inv([['[3,3.001]']], { method: M.orderSix({ start: [[100]] }) })).toThrow('stalled');
  const { lo, hi } = V.solve(
    hilbert(8),
    hilbert(8).map(([x]) => `${x}±1e-40`),
    { method: M.orderSix() },
  ).get(0, 0);
  expect(hi - lo).toBeLessThan(1e-15);
  expect(V.solve([[3]], [0], { method: M.krawczyk({ start: [1] }) }).get(0, 0)).toMatchObject({ lo: 0, hi: 0 });
});

test("only the answer for interval data has to be in binary64's range", () => {
  expect(V.solve([['[2,3]']], ['[5e-324,1]']).contains(['[5e-324,0.5]'])).toBe(true);
  expect(V.solve([[1]], ['1e-400±1']).norm().hi).toBeLessThan(1.001);
  expect(() => V.solve([[1]], ['[-1e400,1e400]'])).toThrow(V.LimitError);
  const triangle = table(5, 5, (i, j) => (i < j ? '0±1e100' : +(i === j)));
  expect(V.det(triangle).isMember(1)).toBe(true);
  expect(
    V.det([
      [1, '0±1e400'],
      [0, '1i'],
    ]).im.isMember(1),
  ).toBe(true);
  expect([triangle, [['1±1e400']], [['1e-200±1e200']]].map((a) => V.isRegular(a).status)).toEqual([
    'proved',
    'disproved',
    'disproved',
  ]);
});

test('the rank of interval data does not hang on floating point', () => {
  const data = [
    [
      [1, 1],
      [1, '1.00000000000000000001±1e-30'],
    ],
    [['[-1,5]', 1]],
    [['[1e-400,2e-400]']],
    [['[1e400,2e400]', 0]],
  ];
  expect(data.map((a) => V.rank(a))).toEqual([2, 1, 1, 1]);
});

test('a real interval matrix is decided as such beside a complex right-hand side', () => {
  expect(() =>
    V.solve(
      [
        ['[1,2]', 1],
        [1, 1],
      ],
      ['1i', 1],
    ),
  ).toThrow(V.NoSolutionError);
  expect(
    V.solve(
      [
        ['[0,2]', 1],
        [-1, '[0,2]'],
      ],
      ['1i', 1],
    ).contains([-1, '1i']),
  ).toBe(true);
});

test('runs that cannot end well end at once', () => {
  const huge = M.intervalHyperPower({ order: 1000, start: [[1e300]] });
  expect(() => V.inv([[3]], { method: huge, mode: V.decimalInterval(20) })).toThrow('diverges');
  expect(() =>
    V.inv(
      [
        [3, 1],
        [1, 2],
      ],
      { mode: { ...V.exact }, method: M.orderSix() },
    ),
  ).toThrow('does not round');
  expect(() => V.inv([[0]], { mode: { ...V.exact }, method: M.orderSix() })).toThrow(V.NoSolutionError);
});

test('an iteration in float refuses an inverse that reaches into a null space', () => {
  const k = 1e7;
  const drifting = () =>
    V.pinv(
      [
        [k, k, 2 * k],
        [k, k + 1, 2 * k + 1],
        [2 * k, 2 * k + 1, 4 * k + 1],
      ],
      { mode: V.float, method: M.successiveSquaring() },
    );
  const other = M.schulz({
    start: [
      [1, 0, 0],
      [0, 1e5, 1e5],
      [0, 0, 0],
    ],
  });
  expect(drifting).toThrow(V.NotProvedError);
  expect(() =>
    V.pinv(
      [
        [1, 0, 0],
        [0, 1e-5, 0],
        [0, 0, 0],
      ],
      { mode: V.float, method: other },
    ),
  ).toThrow(V.NotProvedError);
});

test('float claims that there is no answer only with a proof', () => {
  expect(() =>
    V.group(
      [
        [0, 1],
        [1e-20, 0],
      ],
      { mode: V.float },
    ),
  ).toThrow(V.NotProvedError);
  expect(
    V.drazin(
      [
        ['0.1', '0.2'],
        ['0.3', '0.6'],
      ],
      { mode: V.float, rankTolerance: 0 },
    ).get(0, 0),
  ).toBeCloseTo(10 / 49, 14);
});

test.each([
  [
    V.lstsq,
    [
      [[1e308], [1e308]],
      [1e308, 1e308],
    ],
    1,
  ],
  [V.pinv, [[[1e308], [1e308]]], 5e-309],
  [V.projector, [[[1e-310], [1e-310]]], 0.5],
  [V.projector, [[['1e-400']]], 1],
  [V.wpinv, [[[1e200]], [[1e300]], [[1]]], 1e-200],
  [
    V.wpinv,
    [
      [
        [1e200, 0],
        [1e200, 0],
      ],
      [
        [1e300, 0],
        [0, 1e300],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ],
    5e-201,
  ],
  [V.inverse23, [[[1e-200]], [[1e-200]]], 1e200],
  [V.outer, [[[1e200]], [[1e200]], [[1e200]]], 1e-200],
])("float keeps case %# within binary64's range", (answer, data, corner) => {
  expect(answer(...data, { mode: V.float }).get(0, 0) / corner).toBeCloseTo(1, 13);
});

test('factors are right or refused at the ends of the range', () => {
  for (const size of [1e308, 5e-324])
    expect(
      V.qr([
        [size, 1],
        [size, 2],
      ])
        .Q.toArray()
        .flat()
        .map(Math.abs),
    ).toEqual(new Array(4).fill(expect.closeTo(Math.SQRT1_2, 14)));
  expect(V.rank([[1.5e308], [1.5e308]], { mode: V.float })).toBe(1);
  expect(() => V.pinv([['1e-400']], { mode: V.float })).toThrow(V.LimitError);
  expect(() => V.svd(table(2, 2, () => 1.5e308))).toThrow(V.LimitError);
  expect(() =>
    V.cholesky([
      [1e20, 0, 0],
      [0, 2, 1],
      [0, -1, 2],
    ]),
  ).toThrow('symmetric');
  expect(V.penrose([[1e300]], [[1e300]], { mode: V.float }).holds).toEqual([false, false, true, true]);
});

test('uncertain right-hand sides and weights cost only their own width', () => {
  const x = V.lstsq(
    [
      [1, 1],
      [1, '1.00000000000000000001'],
    ],
    [
      [2, '[0,1e-40]'],
      ['2.00000000000000000001', 0],
    ],
  ).get(0, 0);
  expect(x.hi - x.lo).toBeLessThan(1e-15);
  const [a, identity] = [
    [
      [1, 100],
      [1, 101],
      [1, 102],
    ],
    table(2, 2, (i, j) => +(i === j)),
  ];
  const weights = (first, rest) => table(3, 3, (i, j) => (i !== j ? 0 : i ? rest : first));
  const found = V.wpinv(a, weights('[1,1.001]', '[1,1.001]'), identity);
  expect(found.contains(V.wpinv(a, weights('1.001', 1), identity, { mode: V.exact }))).toBe(true);
  expect(found.get(0, 0).wid()).toBeLessThan(0.1);
});

test('a method agrees with the enclosure through cancellation and scaling', () => {
  expect(V.lstsq([[3], [3]], [1, '-0.99999999999999999999'], { method: M.bySvd() }).get(0, 0).lo * 6e20).toBeCloseTo(
    1,
    14,
  );
  expect(V.outer([[1]], [['1e-400']], [['1e400']], { method: M.greville() }).contains([[1]])).toBe(true);
  expect(
    V.pinv(
      [
        [1, 1],
        [1, 1 + 2 ** -30],
      ],
      { method: M.zielke() },
    ).get(1, 1).lo,
  ).toBe(2 ** 30);
});

test('an entry next to overflow is tight', () => {
  const a = table(6, 6, (i, j) => (i === j ? 5 : 1));
  const b = a.map(([first]) => `${((BigInt(10 - first) * 7n) << 523n) + ((BigInt(first) * 12n) << 442n)}/7`);
  const x = V.solve(
    table(6, 6, (i, j) => a[i][j] * (j ? 1 : 2 ** -581)),
    b,
  );
  expectEncloses(x.row(0), [[O.q(12n << 1023n, 7n)]]);
  expectEveryDigit(x);
});
