import { describe, expect, test } from 'vitest';
import { Family } from '../../src/formula/family.js';
import * as V from '../../src/index.js';
import { Descent } from '../../src/verify/tolerance/descent.js';
import { conjugatesOf, placesOf } from '../../src/verify/tolerance/order.js';
import { Span } from '../../src/verify/tolerance/sharpen.js';
import { singularAmong, singularAt } from '../../src/verify/tolerance/singular-between.js';
import { expectEncloses, thrownBy } from '../expectations.js';
import * as O from '../oracle.js';

const search = (answer, data, parameters, options?) => V.worstCase(answer, data, { parameters, ...options });
const fractions = (values) => Object.fromEntries(Object.entries(values).map(([name, own]) => [name, own.toFraction()]));
const reaches = ({ lo, hi }, least, largest) => lo <= least && largest <= hi;

describe('extremes', () => {
  test.each([
    ['solve', [[['1 + a^2']], [1]], '[-1,2]', 0.2, 1],
    ['solve', [[[1]], ['a - a^2']], '[0,1.3]', -0.39, 0.25],
    [
      'solve',
      [
        [
          [1, 'a'],
          ['-a', 1],
        ],
        [1, 0],
      ],
      '[-1,2]',
      0.2,
      1,
    ],
    ['solve', [[[1]], ['abs(a - 1/3)']], '[0,1]', 0, 0.66],
    [
      'det',
      [
        [
          ['a', 0],
          [0, '1 - a'],
        ],
      ],
      '[0,1.3]',
      -0.39,
      0.25,
    ],
    [
      'eigvals',
      [
        [
          ['a', 0],
          [0, '-a'],
        ],
      ],
      '[-1,2]',
      -2,
      0,
    ],
    [
      'svdvals',
      [
        [
          ['a', 0],
          [0, '1 - a'],
        ],
      ],
      '[0,1.3]',
      0.5,
      1.3,
    ],
    [
      'expm',
      [
        [
          [0, 'a'],
          ['-a', 0],
        ],
      ],
      '[-1,4]',
      -1,
      1,
    ],
  ])('of %s of %j may lie inside the box', (name, data, a, least, largest) => {
    const { outer, excess } = search(V[name], data, { a });
    expect([reaches(outer.get(0, 0), least, largest), excess < 0.01]).toEqual([true, true]);
  });

  test('a middle eigenvalue or singular value has no reason to peak at an end', () => {
    const { outer } = search(
      V.eigvals,
      [
        [
          ['a', 0, 0],
          [0, '-a', 0],
          [0, 0, 9],
        ],
      ],
      { a: '[-1,2]' },
    );
    expect(reaches(outer.get(1, 0), 0, 2)).toBe(true);
    expect(
      reaches(
        search(
          V.svdvals,
          [
            [
              ['a', 0, 0],
              [0, '1 - a', 0],
            ],
          ],
          { a: '[0,1.3]' },
        ).outer.get(1, 0),
        0,
        0.5,
      ),
    ).toBe(true);
  });

  test('come with their members, and the parameters that matter', () => {
    const found = search(V.solve, [[['1/R1 + 1/R2']], ['5/R1']], { R1: '1000±5%', R2: '3000±1%', spare: '[0,2]' });
    const { lo, hi } = found.worst(0);
    expect([fractions(lo.parameters), fractions(hi.parameters)]).toEqual([
      { R1: '1050', R2: '2970', spare: '1' },
      { R1: '950', R2: '3030', spare: '1' },
    ]);
    expect(lo.data[1].get(0, 0).toFraction()).toBe('1/210');
    expect(found.nominal.get(0, 0)).toEqual(new V.Interval(3.75));
    expect(found.sensitivity(0)).toEqual([
      { name: 'R1', swing: expect.closeTo(0.09376, 4) },
      { name: 'R2', swing: expect.closeTo(0.01875, 4) },
    ]);
    expect(thrownBy(() => found.worst(1)).code).toBe('INDEX');
  });
});

describe('the excess', () => {
  const ruin = [
    O.table(5, 5, (i, j) => (i === j ? 1 : j === i + 1 ? '-p' : j === i - 1 ? 'p - 1' : 0)),
    Array(5).fill(1),
  ];

  test('falls below what is asked for, and repeats', () => {
    const [first, again] = [0, 1].map(() => search(V.solve, ruin, { p: '[0.4,0.6]' }, { excess: 1e-6 }));
    expect(first.excess).toBeLessThan(1e-6);
    expect(JSON.stringify(again)).toBe(JSON.stringify(first));
  });

  test('says so when the budget ends, and the range still holds', () => {
    const { outer, excess } = search(V.solve, ruin, { p: '[0.48,0.52]' }, { maxWork: 0 });
    expect([outer.get(2, 0).hi >= 9, excess]).toEqual([true, Infinity]);
  });

  test('is rounded up', () => {
    const spanOf = (lo, hi) =>
      Object.assign(Object.create(Span.prototype), {
        ends: [lo, -hi].map((end) => ({ best: { value: { hi: end } } })),
      });
    for (const [inner, outer] of [
      [
        [-1e-20, 3],
        [-1e-20, 3],
      ],
      [
        [0, 3],
        [-1e-20, 3],
      ],
      [
        [0, 3],
        [0, 4],
      ],
      [
        [0, 1],
        [0, 2 ** 55],
      ],
      [
        [1e-20, 3],
        [0, 3],
      ],
    ]) {
      const [reached, width] = [inner, outer].map(([lo, hi]) => O.sub(O.exactly(hi), O.exactly(lo)));
      const excess = spanOf(...inner).excess(1, { lo: outer[0], hi: outer[1] });
      expect(O.cmp(O.mul(reached, O.add(O.q(1), O.exactly(excess))), width)).toBeGreaterThanOrEqual(0);
    }
  });

  test('of an entry that a symmetry keeps constant is zero', () => {
    const bridge = [
      [
        ['1/R + 1/S + 1/M', '-1/M', 0],
        ['-1/M', '1/R + 1/S + 1/M', 0],
        [1, -1, 1],
      ],
      ['5/R', '5/R', 0],
    ];
    const { outer, excess } = search(V.solve, bridge, { R: '1000±5%', S: '2000±5%', M: '[500,900]' });
    expect([outer.get(2, 0).mag(), excess < 0.01]).toEqual([0, true]);
  });

  test('an entry that moves only at second order is not taken for constant', () => {
    const a = { a: '[-1,1]' };
    expect(
      search(
        V.solve,
        [
          [
            [1, 'a', 0],
            [0, 1, 'a'],
            [0, 0, 1],
          ],
          [0, 0, 1],
        ],
        a,
      ).outer.get(0, 0).hi,
    ).toBeGreaterThanOrEqual(1);
    expect(search(V.care, [[[0]], [['a/9']], [[1]], [[1]]].with(0, [[-1]]), a).outer.get(0, 0).lo).toBeLessThan(0.499);
  });

  test('nor is one that is the same in the middle and at the ends', () => {
    const { outer, excess } = search(V.solve, [[[1]], ['1e7 + x^2*(1 - x^2)']], { x: '[-1,1]' });
    expect([outer.get(0, 0).wid() < 0.2525, excess > 0]).toEqual([true, true]);
    // The spike is too narrow for the scattered points, and the work too short to find it.
    const spike = search(
      V.solve,
      [[[1]], ['abs(x - 0.3) - abs(x - 0.31) + abs(x - 0.32) - abs(x - 0.31)']],
      { x: '[0,1]' },
      { maxWork: 0.05 },
    );
    expect(spike.outer.get(0, 0).hi).toBeGreaterThanOrEqual(0.02);
  });

  test('a Riccati solution is not constant just because its right side is zero', () => {
    expect(search(V.care, [[['a']], [[1]], [[0]], [[1]]], { a: '[1,2]' }).outer.get(0, 0).hi).toBeGreaterThanOrEqual(4);
  });

  test('a box that cannot be cut keeps its bound', () => {
    const box = { lo: Float64Array.of(0.5), hi: Float64Array.of(0.5) };
    const descent = new Descent(
      { family: { nominal: box.lo } },
      { output: 0, side: 1, valueAt: () => new V.Interval(-4, -3) },
      [{ box, bound: -5 }],
    );
    descent.step(() => false);
    expect(descent.bound).toBe(-4);
  });
});

describe('the order of eigenvalues', () => {
  const box = (re, im) => ({ re: V.Interval.from(re), im: V.Interval.from(im) });

  test('is left open where real parts overlap, or are level with imaginary parts that do', () => {
    const candidates = (...boxes) => placesOf(boxes).map((place) => place.candidates);
    expect(candidates(box('[0,2]', 1), box('[1,3]', 2))).toEqual([
      [0, 1],
      [0, 1],
    ]);
    expect(candidates(box(1, '[0,2]'), box(1, '[1,3]'))).toEqual([
      [0, 1],
      [0, 1],
    ]);
    expect(candidates(box(1, 2), box(1, 1))).toEqual([[1], [0]]);
  });

  test('a conjugate is known only if one rectangle alone can hold it', () => {
    expect(conjugatesOf([box(0, 1), box(0, -1), box('[0,2]', '[-1,1]'), box(5, '[-1,1]')])).toEqual([
      undefined,
      undefined,
      undefined,
      3,
    ]);
  });

  test('an imaginary part jumps where two real parts pass', () => {
    const { outer } = search(
      V.eigvals,
      [
        [
          ['a + i', 0],
          [0, '1/3 - i'],
        ],
      ],
      { a: '[0,1]' },
    );
    expect(reaches(outer.get(0, 0).im, -1, 1)).toBe(true);
    expect(
      reaches(
        V.eigvals(
          [
            ['a + i', 0],
            [0, '1/3 - i'],
          ],
          { parameters: { a: '[0,1]' } },
        ).get(0, 0).im,
        -1,
        1,
      ),
    ).toBe(true);
  });
});

describe('a refusal comes from a member', () => {
  test('with its parameters and its null vector', () => {
    const error = thrownBy(() =>
      V.solve(
        [
          ['1/a', 1],
          [1, 'b'],
        ],
        [1, 1],
        { parameters: { a: '[0.3,0.47]', b: '0.41' } },
      ),
    );
    expect([error.code, fractions(error.parameters)]).toEqual(['SINGULAR', { a: '41/100', b: '41/100' }]);
    expect(error.member.mul(error.nullVector).toArray().flat().map(String)).toEqual(['0', '0']);
    expect(thrownBy(() => search(V.care, [[[1]], [['b']], [[1]], [[1]]], { b: '[-1,2]' }))).toMatchObject({
      code: 'NOT_STABILIZABLE',
      parameters: { b: { n: 0n } },
    });
  });

  test('an irrational one is enclosed', () => {
    const { status, parameters, nullVector } = V.isRegular(
      [
        ['a', 2],
        [1, 'a'],
      ],
      { parameters: { a: '[1,2]' } },
    );
    const [lo, hi] = [parameters.a.lo, parameters.a.hi].map(O.exactly);
    expect([status, O.cmp(O.mul(lo, lo), O.q(2)), O.cmp(O.mul(hi, hi), O.q(2))]).toEqual(['disproved', -1, 1]);
    expect(nullVector.to(V.float).toArray().flat()).toEqual([expect.closeTo(-Math.SQRT2, 14), 1]);
  });

  test('not from a zero outside the ranges, nor from the middle of an interval', () => {
    const valueOf = (lo, hi = lo) => [{ lo: { n: lo, d: 1n }, hi: { n: hi, d: 1n } }];
    // The Möbius function through its values at 0, 1/2 and 1 has the zero 2.
    const family = new Family({ A: [['(a - 2)*(80*a - 64*a^2 - 12)']] }, { a: '[0,1]' }, [], 100);
    const { a } = singularAmong(family, [valueOf(0n), valueOf(1n)]).parameters;
    expect(a.hi.compare(1)).toBe(-1);
    expect(singularAmong(family, [valueOf(1n)])).toBeUndefined();
    expect(singularAt(new Family({ A: [['a']] }, { a: '[-1,1]' }, [], 100), valueOf(-1n, 1n))).toBeUndefined();
  });

  test('and never from a matrix that only the ranges of the entries hold', () => {
    const parameters = { a: '[-2,2]' };
    expect(
      V.isRegular(
        [
          ['a', 'a - 1'],
          ['a + 1', 'a'],
        ],
        { parameters },
      ).status,
    ).toBe('proved');
    expect(
      V.isRegular(
        [
          ['a', 'a - 1'],
          ['a + 1', 'a'],
        ],
        { parameters, maxWork: 0 },
      ).status,
    ).toBe('unknown');
    expect(thrownBy(() => V.sqrtm([['(a + 3)*(a + 3)/(a + 3) + a^2 + a']], { parameters })).code).toBe('TOO_WIDE');
    expect(thrownBy(() => V.sqrtm([['a + 1']], { parameters }))).toMatchObject({
      code: 'NOT_DEFINED',
      parameters: { a: { n: 2n, s: -1n } },
    });
    expect(
      thrownBy(() =>
        V.inv(
          [
            ['pi*a', 'pi'],
            ['pi', 'pi + 1e-200'],
          ],
          { parameters: { a: 1 } },
        ),
      ),
    ).toBeInstanceOf(V.NotProvedError);
    expect(
      thrownBy(() =>
        V.inv(
          [
            ['pi + a*pi', 'pi'],
            ['pi', 'pi + 1e-200'],
          ],
          { parameters: { a: '[-1e-300,1e-300]' } },
        ),
      ),
    ).toBeInstanceOf(V.NotProvedError);
  });
});

describe('verdicts', () => {
  const loop = [
    [0, 1, 0],
    [0, 0, 1],
    ['4 - 6.5*k', '-1 - k', '-1 - k'],
  ];

  test.each([
    ['isStable', loop, '[2.6,6]', '[1,6]'],
    [
      'isStable',
      [
        [0, 1],
        [-1, '-(k - 1/3)^2'],
      ],
      '[0.4,1]',
      '[0,1]',
    ],
    [
      'isStable',
      [
        ['k', 1],
        [0, '-k^2 - 1'],
      ],
      '[-1,-1e-30]',
      '[-1,0]',
    ],
    [
      'isStable',
      [
        ['sqrt(k) - 2', 1],
        [1, -1],
      ],
      '[0,0.9]',
      '[0,1.1]',
    ],
    [
      'isStable',
      [
        ['k + 9*i', 1],
        [0, -1],
      ],
      '[-3,-0.1]',
      '[-3,0.1]',
    ],
    [
      'isPositiveDefinite',
      [
        [1, 'k'],
        ['k', 'k'],
      ],
      '[0.01,0.99]',
      '[0.01,1]',
    ],
    [
      'isPositiveDefinite',
      [
        [1, 'i*k'],
        ['-i*k', 'pi'],
      ],
      '[-1.7,1.7]',
      '[-1,1.8]',
    ],
    [
      'isRegular',
      [
        ['k', 1],
        [1, 'k'],
      ],
      '[-0.9,0.9]',
      '[-0.9,1.3]',
    ],
    [
      'isRegular',
      [
        ['k - 1/3', 0],
        [0, 'k - 1/3'],
      ],
      '[0.4,1]',
      '[0,1]',
    ],
    [
      'isRegular',
      [
        ['k', 'i'],
        ['-i', 1],
      ],
      '[1.1,4]',
      '[0,4]',
    ],
    [
      'isRegular',
      [
        ['k*pi', 1],
        [1, 1],
      ],
      '[0.4,1]',
      '[0.3,1]',
    ],
  ])('%s of %j', (name, a, safe, unsafe) => {
    expect(V[name](a, { parameters: { k: safe } }).status).toBe('proved');
    const { status, parameters, member } = V[name](a, { parameters: { k: unsafe } });
    expect(status).toBe('disproved');
    expect(V.Matrix.from([[unsafe]], V.exactInterval).contains([[parameters.k]])).toBe(true);
    expect(V[name](member, { maxWork: 0 }).status).not.toBe('proved');
  });

  test('a witness fails clearly, and has short values', () => {
    expect(fractions(V.isStable(loop, { parameters: { k: '[1,6]' } }).parameters)).toEqual({ k: '9/4' });
  });

  test('an irrational member on the boundary decides nothing', () => {
    const options = { parameters: {}, maxWork: 0.01 };
    expect(V.isStable([['sqrt(2)^2 - 2 - 1e-200']], options).status).toBe('unknown');
    expect(V.isPositiveDefinite([['sqrt(2)^2 - 2']], options).status).toBe('unknown');
    expect(V.isRegular([['sqrt(2)^2 - 2']], options).status).toBe('unknown');
  });

  test('nor does its midpoint in a point mode', () => {
    const [a, parameters] = [
      [
        ['sqrt(2)', 1],
        [2, 'sqrt(2)'],
      ],
      {},
    ];
    expect(V.isRegular(a, { parameters, mode: V.float }).status).toBe('unknown');
    expect(thrownBy(() => V.rank(a, { parameters, mode: V.decimal(20) }))).toBeInstanceOf(V.NotProvedError);
    expect(V.rank(a, { parameters, mode: V.float })).toBe(1);
    // This matrix is regular, but its midpoint is not.
    expect(V.isRegular([['sin(1 + 1e-200*pi) - sin(1 + 2e-200*pi)']], { parameters }).status).not.toBe('disproved');
  });

  test('point parameters come with the witness too', () => {
    expect(fractions(V.isStable([['a']], { parameters: { a: '1/3' } }).parameters)).toEqual({ a: '1/3' });
  });

  test('a determinant too small for doubles to sign is judged exactly', () => {
    const a = [
      [1, 1],
      [1, '1 + k'],
    ];
    expect(V.isRegular(a, { parameters: { k: '[1e-30,1]' } }).status).toBe('proved');
    expect(V.isRegular(a, { parameters: { k: '[-1e-30,1]' } }).status).toBe('disproved');
  });

  test('a region without a crossing still needs one member that holds', () => {
    // Only the middle is stable, and the eigenvalue is double, so that it has no slope.
    const a = [
      ['k^2 - 1', 1],
      ['-1e-9', 'k^2 - 1'],
    ];
    expect(V.isStable(a, { parameters: { k: '[-3,3]' } }).status).toBe('disproved');
  });
});

describe('plain calls', () => {
  test('take parameters in every mode, and for answers without a model', () => {
    const a = [
      ['a', 1],
      [1, 'a'],
    ];
    expectEncloses(
      V.inv(a, { parameters: { a: '3±1e-40' }, mode: V.decimalInterval(50) }),
      O.inverse(
        O.readAll([
          [3, 1],
          [1, 3],
        ]),
      ),
    );
    expect(
      V.inv(a, { parameters: { a: '3±1e-40' }, mode: V.decimalInterval(50) })
        .get(0, 0)
        .toString(),
    ).toMatch(/^\[0.3749{30}/);
    expectEncloses(V.sqrtm([['a^2']], { parameters: { a: '[2,3]' } }), [[O.q(3)]]);
    expect(V.rank(a, { parameters: { a: 1 } })).toBe(1);
    expect(V.eigvals(a, { parameters: { a: '[2,3]' } }).mode).toBe(V.interval);
    expect(
      thrownBy(() =>
        V.eigvals(
          [
            ['a', 1],
            ['a', 1],
          ],
          { parameters: { a: '[1,2]' }, hermitian: true },
        ),
      ).code,
    ).toBe('NOT_HERMITIAN');
  });

  test('never put the enclosure of one member on an error', () => {
    expect(reaches(V.expm([['[1,2]']], { maxBits: 30, tight: false }).get(0, 0), 2.72, 7.38)).toBe(true);
    for (const call of [
      () => V.expm([['[1,2]']], { maxBits: 30 }),
      () => V.expm([['a']], { parameters: { a: '[1,2]' }, maxBits: 30 }),
    ]) {
      let found;
      try {
        found = call();
      } catch (error) {
        found = error.enclosure ?? V.Matrix.from([['[0,9]']]);
      }
      expect(reaches(found.get(0, 0), 2.72, 7.38)).toBe(true);
    }
  });

  test('survive a member that underflows, and take tall or empty systems to the solver', () => {
    expect(reaches(search(V.solve, [[[1]], ['exp(-t^2)']], { t: '[-30,30]' }).outer.get(0, 0), 1e-300, 1)).toBe(true);
    expect(
      V.solve([1, 1], ['x', 'sqrt(2)'], { parameters: { x: '[1,2]' } })
        .get(0, 0)
        .mid(),
    ).toBeCloseTo(Math.SQRT2, 14);
    expect(thrownBy(() => V.solve([['x']], [[]], { parameters: { x: '[-1,2]' } })).code).toBe('TOO_WIDE');
    expect(thrownBy(() => V.worstCase(V.norm2, [[]])).code).toBe('SHAPE');
  });

  test('are refused if the work ends before every member is proved to have an answer', () => {
    const call = () =>
      search(
        V.inv,
        [
          [
            ['cos(t)', '-sin(t)'],
            ['sin(t)', 'cos(t)'],
          ],
        ],
        { t: '[0,7]' },
        { maxWork: 0 },
      );
    expect(thrownBy(call).code).toBe('TOO_WIDE');
  });

  test('keep the digits of narrow parameters in eigenvalues', () => {
    for (const a of [
      [
        ['a', 1],
        [1, '3 - a'],
      ],
      [
        ['a', 1],
        [-2, '3 - a'],
      ],
    ]) {
      const found = V.eigvals(a, { parameters: { a: '1±1e-30' }, mode: V.decimalInterval(40) }).get(0, 0);
      expect((found.re ?? found).hi.minus((found.re ?? found).lo).lt(1e-28)).toBe(true);
    }
  });

  test('serve data that no model in doubles can', () => {
    const hilbert = (first) => O.table(13, 13, (i, j) => (i + j === 0 ? first : `1/${i + j + 1}`));
    const { outer, excess } = search(V.solve, [hilbert('a'), Array(13).fill(1)], { a: '[1,1.001]' });
    for (const first of ['1', '1.001'])
      expectEncloses(
        outer,
        O.solve(
          O.readAll(hilbert(first)),
          O.table(13, 1, () => O.q(1)),
        ),
      );
    expect(excess).toBeLessThan(0.01);
  });

  test('give each eigenvalue and singular value a radius of its own', () => {
    const a = [
      ['1000±1%', '0±0.01'],
      ['0±0.01', '1±0.1%'],
    ];
    for (const [lowest, largest] of [
      V.eigvals(a, { hermitian: true }).toArray().flat(),
      V.svdvals(a).toArray().flat().reverse(),
    ]) {
      expect([reaches(lowest, 0.999, 1.001), lowest.wid() < 0.003, reaches(largest, 990, 1010)]).toEqual([
        true,
        true,
        true,
      ]);
    }
  });

  test('give the vector of an eigenvalue that lies apart from others which overlap', () => {
    const a = [
      ['1±0.1', '0.01', 0],
      ['0.01', '1±0.1', 0],
      [0, 1, '5±0.1'],
    ];
    const { simple, vectors, note } = V.eig(a);
    expect([simple, vectors.cols]).toEqual([[2], 1]);
    expectEncloses(vectors, O.readAll([[0], [0], [1]], O.COMPLEX));
    expect(note).toMatch(/2 eigenvalues, whose enclosures overlap/);
    expect(thrownBy(() => V.eigenspaces(a)).code).toBe('TOO_WIDE');
  });
});

test('a bad call says what is wrong', () => {
  const messageOf = (...call) => thrownBy(() => V.worstCase(...call)).message;
  expect(messageOf('solve', [])).toMatch(/needs an answer first/);
  expect(messageOf(V.rank, [[[1]]])).toMatch(/does not take this answer; it takes solve/);
  expect(messageOf(V.isStable, [[[1]]])).toMatch(/searches by itself/);
  expect(messageOf(V.solve, [[[1]]])).toMatch(/list of 2 operands/);
  expect(messageOf(V.inv, [[[1]]], { excess: -1 })).toMatch(/excess must be zero or more/);
  expect(messageOf(V.inv, [[[1]]], { mode: V.exact })).toMatch(/works in doubles/);
  expect(messageOf(V.inv, [[['a', 1]]], { parameters: { a: '[1,2]' } })).toMatch(/square/);
});
