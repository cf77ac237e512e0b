// Each model's ranges and slopes over one box, against the proof for point data at its corners and inside it.
import { describe, expect, test } from 'vitest';
import { middleOfBox } from '../../../src/formula/box.js';
import { familyOf } from '../../../src/front/formulas.js';
import * as V from '../../../src/index.js';
import { Atlas } from '../../../src/verify/tolerance/atlas.js';
import { searchable } from '../../../src/worst-case/index.js';
import { operandsFor, parametersOf, pick } from '../../families.js';
import { seeded } from '../../generators.js';
import * as O from '../../oracle.js';
import { rowsOf, SEARCHED } from '../../worst-case/members.js';

const STEP = 2 ** -16;
const meets = (a, b) => a.lo <= b.hi && b.lo <= a.hi;

function atlasOf(name, data, parameters) {
  const [, answer] = searchable().find(([own]) => own === V[name]);
  const names = [...answer.operands, 'S'];
  const family = familyOf(answer, Object.fromEntries(data.map((own, k) => [names[k], own])), { parameters });
  return new Atlas(family, answer.model(family));
}

/** Whether there was a piece to check. */
function checkModel(name, data, parameters, seed = 1) {
  const atlas = atlasOf(name, data, parameters);
  const { family, model } = atlas;
  const [box, random] = [family.whole, seeded(seed)];
  const { piece } = atlas.chart(box);
  if (!piece) return false;
  function outputsAt(point) {
    const { S, ...operands } = family.dataFor(family.valuesAt(point));
    const mode = Object.values(operands).some(({ store }) => store.kind === 'pair')
      ? V.complex(V.interval)
      : V.interval;
    const result = V[name](...Object.values(operands), { mode, ...(S && { S }) });
    return rowsOf(result)
      .flat()
      .flatMap((entry) => (entry.re ? [entry.re, entry.im] : [entry, new V.Interval(0)]));
  }
  const count = box.lo.length;
  const corners = Array.from({ length: Math.min(2 ** count, 8) }, (_, k) =>
    box.lo.map((lo, axis) =>
      (count > 3 && k > 0 && k < 7 ? random.unit() < 0.5 : (k >> (axis % 3)) & 1) ? box.hi[axis] : lo,
    ),
  );
  const middle = outputsAt(middleOfBox(box));
  const slopes = middle.map((_, output) => atlas.slopes(box, output));
  for (const point of [...corners, middleOfBox(box)]) {
    const values = outputsAt(point);
    values.forEach((value, output) => {
      expect(meets(piece.range(output), value), `range of ${output}`).toBe(true);
      expect(meets(atlas.range({ lo: point, hi: point }, output), value), `value of ${output}`).toBe(true);
      if (model.isConstant?.(output) || model.cancels?.(output))
        expect(meets(middle[output], value), `constant ${output}`).toBe(true);
    });
    for (const axis of [...point.keys()].filter((own) => box.lo[own] < box.hi[own] && own < 4)) {
      const step = point[axis] === 1 ? -STEP : STEP;
      outputsAt(point.with(axis, point[axis] + step)).forEach((next, output) => {
        const slope = slopes[output]?.get(axis);
        if (slope) expect(meets(slope.mul(step), next.sub(values[output])), `slope of ${output} by ${axis}`).toBe(true);
      });
    }
  }
  return true;
}

test.each(SEARCHED)('the model of %s holds on random families', (name) => {
  const checked = [1, 2, 3, 4].filter((seed) => {
    const random = seeded(seed);
    const { ranges, parameters } = parametersOf(random, 2, pick(random, [30, 100]));
    const operands = operandsFor(
      name,
      random,
      seed === 4 ? O.COMPLEX : O.REAL,
      Object.keys(ranges),
      seed === 3 && !/are|lqr/.test(name) ? 3 : 2,
    );
    return checkModel(
      name,
      operands.map(({ text }) => text),
      parameters,
      seed,
    );
  });
  expect(checked.length).toBeGreaterThan(0);
});

describe('where a bound is nearly attained', () => {
  const I = [
    [1, 0],
    [0, 1],
  ];
  const wide = { a: '[-0.4,0.4]', b: '[-0.4,0.4]', c: '[-0.4,0.4]' };
  const vast = { p: '[0.1,1.9]', q: '[0.2,3]', r: '[0.1,1]' };
  const cases = [
    ['solve', [[['1 - a']], ['1 + b']], wide],
    [
      'solve',
      [
        [
          ['1 - a/2', '-1/4 - b/4'],
          ['-1/4 - c/4', 1],
        ],
        [1, 1],
      ],
      wide,
    ],
    [
      'solve',
      [
        [
          ['2 + a', '-1 - a'],
          ['-1 - a', '3 + a + b'],
        ],
        ['1 + a', 'c'],
      ],
      wide,
    ],
    ['solve', [[['1 - a/2 - a*b/2']], ['1 + a + exp(a) + a^2']], wide],
    ['solve', [[[1]], ['a^2 + a/100']], wide],
    ['solve', [[[1]], ['i*a + i*a^3 + a*b']], wide],
    ['solve', [[['pi']], ['sqrt(2) + a/1e20']], wide],
    [
      'solve',
      [
        [
          ['2 + a', -1, -1],
          [-1, '2 + b', 0],
          [-1, 0, '2 + c'],
        ],
        [1, 0, 0],
      ],
      wide,
    ],
    [
      'solve',
      [
        [
          ['2 + a', -1, -1],
          [-1, '2 + b', 0],
          [-1, 0, '2 + b'],
        ],
        [0, '1 + c', '-1 - c'],
      ],
      wide,
    ],
    [
      'solve',
      [
        [
          [1, 'a', 0],
          [0, 1, 'a'],
          [0, 0, 1],
        ],
        [0, 0, 1],
      ],
      wide,
    ],
    [
      'inv',
      [
        [
          ['1 + a', 'b'],
          [0, 1],
        ],
      ],
      wide,
    ],
    [
      'lstsq',
      [
        [['1 + a/2'], ['b']],
        [1, 'c'],
      ],
      wide,
    ],
    [
      'lyap',
      [
        [
          ['-1 + a', 1],
          [0, -2],
        ],
        [
          [1, 'b'],
          [0, 1],
        ],
      ],
      wide,
    ],
    ['care', [[['1 + a/2']], [[1]], [[1]], [[1]]], wide],
    ['care', [[[0]], [[1]], [['1 + a']], [[1]]], wide],
    ['care', [[[-1]], [['1 + a/4']], [['2 + b']], [['1 + c/4']], [['1/2 + a/8']]], wide],
    [
      'lqr',
      [
        [
          [0, 1],
          ['1 + a/8', 0],
        ],
        [0, '1 + b/8'],
        I,
        [[1]],
        ['1/4', 'c/8'],
      ],
      wide,
    ],
    ['dare', [[['2 + a/8']], [[1]], [['1 + b']], [[1]], [['c/8']]], wide],
    [
      'care',
      [
        [
          ['1 + a/50', 1],
          ['b/50', 2],
        ],
        [1, '2 + c/50'],
        I,
        [[1]],
        ['1/4', '1/8'],
      ],
      wide,
    ],
    [
      'dlqr',
      [
        [
          ['1 + a/200', 1],
          ['b/200', 2],
        ],
        [1, '2 + c/200'],
        I,
        [[1]],
      ],
      wide,
    ],
    [
      'det',
      [
        [
          ['1 + a', 'b'],
          ['c', 1],
        ],
      ],
      wide,
    ],
    [
      'det',
      [
        [
          ['1 + a', 'b', 0],
          ['c', '1 + a', 'b'],
          [0, 'c', '1/2'],
        ],
      ],
      wide,
    ],
    [
      'det',
      [
        [
          ['1 + a', 0, 0],
          [0, '1 + b', 0],
          [0, 0, '1/2 + c'],
        ],
      ],
      wide,
    ],
    [
      'det',
      [
        [
          ['1 + i*a', 0, 0],
          [0, 'i + b', 0],
          [0, 0, '1/2 + c'],
        ],
      ],
      wide,
    ],
    [
      'det',
      [
        [
          ['1/10 + a', 'b'],
          ['c', '1/10 + a'],
        ],
      ],
      wide,
    ],
    [
      'det',
      [
        [
          ['a', 'b', 0],
          [0, 'a', 'c'],
          ['b', 0, 'i/10'],
        ],
      ],
      wide,
    ],
    [
      'det',
      [
        [
          [0, 2, 'a'],
          [3, 'b', 0],
          ['c', 0, 1],
        ],
      ],
      wide,
    ],
    ['det', [[['a + i*b']]], wide],
    [
      'inv',
      [
        [
          ['1 + p + q', '-q', 0],
          ['-q', 'q + r', '-r'],
          [0, '-r', 'r + p'],
        ],
      ],
      vast,
    ],
    [
      'solve',
      [
        [
          ['-p - q', 'q'],
          ['q', '-q - r'],
        ],
        ['q + a', '-q'],
      ],
      { ...vast, a: '[-9,9]' },
    ],
    ['solve', [[['p + q + r']], ['a']], { ...vast, a: '[1,9]' }],
    ['dare', [[['1/2 + a/8']], [[1]], [['1 + b/4']], [[0]]], wide],
    [
      'eigvals',
      [
        [
          ['a', 1],
          ['b', 0],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['9 + a/2', 'b/2'],
          ['b/2', 10],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['1/50 + a/99', 'b/4'],
          ['b/4', '1 + c/4'],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a/2', 'b/2'],
          ['c/2', 1],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a/2', '1/5 + b/8'],
          ['1/10 + c/8', '1 - a/2'],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a', 'b'],
          ['c', 0],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a', 'b', 'c/4'],
          ['c', '1/2', 0],
          ['b/4', 0, 9],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          [0, 1],
          ['-2 + a', 0],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          [0, 1],
          ['2 + a', 0],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['b', 1],
          ['-2 + a', 0],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a', 1, 0],
          [-1, 'a', 0],
          [0, 0, 'b + 1/10'],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a + i', 'b/9'],
          ['c/9', '1/10 - i'],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['i*a + 1', 'b/9'],
          ['c/9', 3],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a/2', 'b/2'],
          ['b/2', 1],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a', 'b'],
          ['b', 'c'],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a', 'i*b'],
          ['-i*b', '-a'],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['1 + a - b', '-1 - a'],
          ['-1 - a', '1 + a + c'],
        ],
      ],
      wide,
    ],
    [
      'eigvals',
      [
        [
          ['a', '2*a'],
          ['2*a', 'a'],
        ],
      ],
      wide,
    ],
    [
      'svdvals',
      [
        [
          ['1 + a', 'b/4'],
          ['c/4', 3],
          [0, 'i*a/4'],
        ],
      ],
      wide,
    ],
    [
      'svdvals',
      [
        [
          ['a', 0],
          [0, -2],
        ],
      ],
      wide,
    ],
    [
      'svdvals',
      [
        [
          ['-1 + a', 'b/4'],
          ['b/4', -3],
        ],
      ],
      wide,
    ],
    [
      'svdvals',
      [
        [
          ['1/5 + a', 0],
          [0, 3],
        ],
      ],
      wide,
    ],
    [
      'svdvals',
      [
        [
          ['-1/5 + a', 0],
          [0, -3],
        ],
      ],
      wide,
    ],
    [
      'cond',
      [
        [
          ['1 + a', 0],
          [0, '3 + b'],
        ],
      ],
      wide,
    ],
    ['cond', [[['1 + a'], ['b']]], wide],
    ['expm', [[['a']]], wide],
    [
      'expm',
      [
        [
          ['a - 1', '1 + b'],
          ['1 + c', '-a'],
        ],
      ],
      wide,
    ],
    [
      'expm',
      [
        [
          ['a', 'b'],
          ['c - 1', 0],
        ],
      ],
      wide,
    ],
    [
      'expm',
      [
        [
          [0, 1, 0],
          [0, 0, 'a'],
          [0, 0, 'i*b'],
        ],
      ],
      wide,
    ],
  ];
  test.each(cases.map((own) => [own[0], JSON.stringify(own[1]), own]))(
    '%s of %s',
    (_, __, [name, data, parameters]) => {
      expect(checkModel(name, data, parameters)).toBe(true);
    },
  );
});

test('there is no piece where some member has no answer', () => {
  const parameters = { a: '[-1,1.5]' };
  for (const [name, ...data] of [
    ['solve', [['a']], [0]],
    ['lstsq', [['a'], ['2*a']], [0, 0]],
    [
      'cond',
      [
        ['a', 0],
        [0, 2],
      ],
    ],
    ['lyap', [['a']], [[0]]],
    ['care', [['a - 1']], [[0]], [[0]], [[1]]],
    ['care', [[-1]], [[0]], [[0]], [['a']]],
    ['dare', [['a/2 + 1/2']], [[0]], [[0]], [[1]]],
  ]) {
    const atlas = atlasOf(name, data, parameters);
    expect(atlas.chart(atlas.family.whole).piece, name).toBeUndefined();
  }
});

test.each(['det', 'eigvals', 'svdvals', 'solve'])('%s has no piece where the numbers overflow', (name) => {
  for (const parameters of [{ a: '[1e300,1.7e308]' }, { a: '[1e300,1e310]' }]) {
    for (const lower of ['3*a', '2*a']) {
      const atlas = atlasOf(
        name,
        [
          [
            ['a', '3*a'],
            [lower, '-a'],
          ],
          [1, 1],
        ].slice(0, name === 'solve' ? 2 : 1),
        parameters,
      );
      expect(atlas.range(atlas.family.whole, 0).mag()).toBe(Infinity);
    }
  }
  const atlas = atlasOf(
    name,
    [
      [
        [1, '9*a'],
        ['9*a', 2],
      ],
      [1, 1],
    ].slice(0, name === 'solve' ? 2 : 1),
    { a: '[-1e308,1e308]' },
  );
  expect(atlas.chart(atlas.family.whole).piece).toBeUndefined();
});

test.each([
  ['care', '[-1,1]'],
  ['dare', '[0.1,1.9]'],
])('%s does not stay on a branch that has stopped stabilising', (name, a) => {
  // Zero solves the equation for every a, and stabilises only the lower ones.
  const atlas = atlasOf(name, [[['a']], [[1]], [[0]], [[1]]], { a });
  const at = (share) => atlas.range({ lo: Float64Array.of(share), hi: Float64Array.of(share) }, 0);
  expect(at(0).mag()).toBeLessThan(1e-9);
  expect(at(1).lo).toBeGreaterThan(1.9);
});
