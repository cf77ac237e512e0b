// The bounds on a system, from an approximate solution and an inverse that are far off, so that their terms decide.
import { describe, expect, test } from 'vitest';
import { discsAt } from '../../../src/discs/matrix.js';
import { standardBasis } from '../../../src/discs/bases.js';
import { Family } from '../../../src/formula/family.js';
import { AffineMatrix, weightOf } from '../../../src/verify/tolerance/affine.js';
import { resistorGrid } from '../../../bench/families.js';
import * as V from '../../../src/index.js';
import { Energy, isPassive } from '../../../src/verify/tolerance/energy.js';
import { Equations, readOff } from '../../../src/verify/tolerance/equations.js';
import { Centred, Linearized } from '../../../src/verify/tolerance/linearized.js';
import { Region, Swing } from '../../../src/verify/tolerance/region.js';
import { Solution } from '../../../src/verify/tolerance/solution.js';
import { combinations, System } from '../../../src/verify/tolerance/system.js';
import { Transformed } from '../../../src/verify/tolerance/transformed.js';
import { thrownBy } from '../../expectations.js';

const U = 2 ** -53;
const familyOf = (inputs, parameters) => new Family(inputs, parameters, [], 100);
const regionOf = (family) => new Region(family, family.whole);
const holds = ({ lo, hi }, x) => lo <= x && x <= hi;

/** Of a·x + k·x² + b = 0. */
function scalar(a, b, k, parameters, u, inverse) {
  const family = familyOf({ A: [[a]], B: [[b]] }, parameters);
  const equations = new Equations(family);
  const x = equations.unknown(1, 1);
  const linear = equations.operand('A').mul(x).add(equations.operand('B'));
  equations.require(k ? linear.add(x.mul(x).scale(k)) : linear);
  const loop = new Linearized(
    new Centred(new System(equations), regionOf(family)),
    Float64Array.of(u),
    Float64Array.of(inverse),
  );
  return { loop, solution: new Solution(loop, Float64Array.of(u), 0) };
}

describe('a linear equation', () => {
  test.each([
    [1, 1],
    [0.5, 1],
    [1, 0.6],
    [0.5, 0.6],
  ])('from the start %d and the inverse %d', (u, inverse) => {
    for (const r of [0.001, 0.3]) {
      const { solution } = scalar('a', '-b', 0, { a: `1±${r}`, b: `1±${r}` }, u, inverse);
      const [byA, byB] = solution.slopes(0);
      expect(holds(solution.range(0), (1 + r) / (1 - r))).toBe(true);
      expect([holds(byA, -(1 + r) / (1 - r) ** 2), holds(byB, 1 / (1 - r))]).toEqual([true, true]);
    }
  });

  test('has no bounds if a member is singular, or the inverse is useless', () => {
    expect(scalar('a', 0, 0, { a: '1±1.01' }, 0, 1).solution.errors).toBeUndefined();
    expect(scalar(1, 0, 0, {}, 0, -0.01).solution.range(0).hi).toBe(Infinity);
  });
});

describe('a passive system', () => {
  function systemOf(A, parameters) {
    const family = familyOf({ A }, parameters);
    const equations = new Equations(family);
    equations.require(equations.operand('A').mul(equations.unknown(A.length, 1)));
    return [new System(equations), family];
  }

  test('has symmetric parts of one sign', () => {
    const passive = (A, a = '[1,2]') => isPassive(...systemOf(A, { a }));
    expect([
      passive([
        ['a + 1', '-a'],
        ['-a', 'a'],
      ]),
      passive([['a - 1']], '[-2,-1]'),
    ]).toEqual([true, true]);
    for (const A of [
      [['a - 9']],
      [
        [9, 'a'],
        [0, 9],
      ],
      [
        ['a + 9', 1],
        [0, 9],
      ],
      [
        ['a', 1],
        [1, 'a'],
      ],
      [
        ['a', 0],
        [0, '-a'],
      ],
      [
        [0, 1],
        [1, 0],
      ],
    ])
      expect(passive(A)).toBe(false);
    expect(passive([['a']], '[-1,2]')).toBe(false);
    expect(
      isPassive(scalar('a', 0, 1, { a: '[1,2]' }, 0, 1).loop.centred.system, familyOf({ A: [['a']] }, { a: '[1,2]' })),
    ).toBe(false);
  });

  // For a·x = b the energy bound is attained, so it is held against the true error less the part of first order.
  test.each([
    [1, 1, 0],
    [0.5, 1, 0],
    [1, 1, 0.5],
    [1, 0.5, 0],
    [0, 0.1, 0.5],
  ])('from the start %d and the inverse %d, with b uncertain by %d', (u, inverse, r) => {
    const { loop } = scalar('a', '-b', 0, { a: '1±0.8', b: `1±${r}` }, u, inverse);
    const [bound] = new Energy(loop).beyondFirstOrder(Float64Array.of(Math.abs(u - 1)), ({ gain }) => (gain ? u : 1));
    const beyond = (1 + r) / 0.2 - u - inverse * (1 + r - 0.2 * u);
    expect(bound).toBeGreaterThanOrEqual(beyond);
    const solution = new Solution(loop, Float64Array.of(u), 0, new Energy(loop));
    expect([holds(solution.range(0), (1 + r) / 0.2), holds(solution.slopes(0)[0], -(1 + r) / 0.04)]).toEqual([
      true,
      true,
    ]);
  });

  test('counts the defect of the inverse in full', () => {
    // With C = 1/2 the length and the leak are both √(3/4), and the residual 1 has the energy √3.
    const { loop } = scalar('a', -1, 0, { a: '1±0.8' }, 0, 0.5);
    const [bound] = new Energy(loop).beyondFirstOrder(Float64Array.of(1), () => 0);
    expect(bound).toBeGreaterThanOrEqual(13.5);
  });

  test('has no bounds if the inverse is useless', () => {
    const { loop } = scalar('a', -1, 0, { a: '1±0.5' }, 1, -0.01);
    expect(new Solution(loop, Float64Array.of(1), 0, new Energy(loop)).errors).toBeUndefined();
  });

  test('is enclosed where the bounds on moduli diverge', () => {
    const { data, parameters } = resistorGrid(4, '80%');
    const { lo, hi } = V.solve(...data, { parameters }).get(0, 0);
    // The corners of this grid are 13/7 kΩ apart.
    expect([lo <= 0.2 * (130 / 7), hi >= 1.8 * (130 / 7)]).toEqual([true, true]);
  });
});

describe('a quadratic equation', () => {
  // x² = b has the slope 1/(2x).
  test.each([
    [1, 0.5, 0.4],
    [1, 0.3, 0.2],
    [1.2, 0.4, 0.01],
  ])('from the start %d and the inverse %d, at ±%d', (u, inverse, r) => {
    const { solution } = scalar(0, '-b', 1, { b: `1±${r}` }, u, inverse);
    const { re, radius } = solution.atCentre();
    expect(holds(solution.range(0), Math.sqrt(1 - r))).toBe(true);
    expect(holds(solution.slopes(0)[0], 1 / (2 * Math.sqrt(1 - r)))).toBe(true);
    expect(Math.abs(re[0] - 1)).toBeLessThanOrEqual(radius[0]);
  });

  test('has no bounds if a member has no solution', () => {
    expect(scalar(0, '-b', 1, { b: '1±1.01' }, 1, 0.5).solution.errors).toBeUndefined();
  });

  test('has none where the map keeps a set, but is not proved to contract on it', () => {
    const { loop } = scalar(0, '-b', 1, { b: '1±0.1' }, 1, 0.5);
    const feedback = loop.feedback.bind(loop);
    // The secant is as it was, and the derivative is far steeper.
    loop.feedback = (sizes, errors) => feedback(sizes, errors[0] === sizes[0] / 2 ? errors : errors.map(() => 2));
    expect(new Solution(loop, Float64Array.of(1), 0).errors).toBeUndefined();
  });
});

describe('rounding is bounded in full', () => {
  test('in a matrix of terms', () => {
    const family = familyOf({ A: [['3*a + i*a + pi']] }, { a: '1±1/4' });
    const [a, region] = [AffineMatrix.of(family, 'A'), regionOf(family)];
    expect(a.at(region).radius[0]).toBeGreaterThanOrEqual(4 * U * (4 + Math.PI) + region.radius[1]);
    expect(a.within(region.centre, () => 1).radius[0]).toBeGreaterThanOrEqual(5);
    expect(thrownBy(() => weightOf({ n: 1n, d: 10n ** 101n })).code).toBe('TOO_LARGE');
  });

  test('in probes, flows and bends', () => {
    const found = combinations([{ indices: [0, 1], values: [1, -2] }], {
      ...discsAt(2, 1, Float64Array.of(1, 1)),
      radius: Float64Array.of(0, 0),
    });
    expect(found.radius[0]).toBeGreaterThanOrEqual(12 * U);
    expect(
      combinations([{ indices: [0], values: [-2] }], { ...discsAt(1, 1), radius: Float64Array.of(3) }).radius[0],
    ).toBeGreaterThanOrEqual(6);
    expect(
      scalar(0, -1, 1, {}, 1, 0.5).loop.centred.system.bendsAt(Float64Array.of(1)).radius[0],
    ).toBeGreaterThanOrEqual(8 * U);
    // The flow a·(x − 1) is zero, so its slope is all rounding: γ₄ of both parts, and γ₃ of the probe.
    const { solution } = scalar('a', '-a', 0, { a: '1±1e-6' }, 1, 1);
    expect(solution.slopes(0)[0].hi).toBeGreaterThanOrEqual(11 * U + solution.errors[0]);
  });

  test('in a sum over channels', () => {
    const { loop } = scalar('a', 0, 0, { a: '1±1' }, 0, 1);
    const gains = (radius) => ({ ...discsAt(1, 1, Float64Array.of(2)), radius: Float64Array.of(radius) });
    expect(loop.swing(gains(1), () => [0, 5, 7])[0]).toBeGreaterThanOrEqual(36);
    // Two channels of one term cancel, and leave the rounding of their sum.
    const [[channel]] = loop.channels;
    const twice = Object.assign(Object.create(Linearized.prototype), {
      centred: loop.centred,
      channels: [[channel, { ...channel, gain: -1 }]],
    });
    expect(twice.swing(gains(0), ({ gain }) => [0, gain, 0])[0]).toBeGreaterThanOrEqual(8 * U);
  });

  test('in the effect of one channel on another', () => {
    const { loop, solution } = scalar('a', -1, 0, { a: '1±0.1' }, 1, 1);
    const swing = loop.swing.bind(loop);
    let amount;
    loop.swing = (gains, amountOf) => ((amount = amountOf(loop.channels[0][0])), swing(gains, amountOf));
    solution.slopes(0);
    expect(amount[2]).toBeGreaterThanOrEqual(3 * U + loop.gains.radius[0]);
  });

  test('in another basis', () => {
    const family = familyOf(
      {
        A: [
          ['a', 'a'],
          [0, 'b'],
        ],
      },
      { a: '1±1', b: '1±1' },
    );
    const [a, region] = [AffineMatrix.of(family, 'A'), regionOf(family)];
    const seen = new Transformed(a, region, a.at(region), standardBasis(2));
    const ones = discsAt(2, 2, new Float64Array(4).fill(1));
    // The weight, two products, and the sum itself.
    expect(seen.slopes(ones).radius[1]).toBeGreaterThanOrEqual((1 + 4 + 3) * U);
    expect(seen.slopes({ ...ones, radius: ones.re }).radius[0]).toBeGreaterThanOrEqual(2);
  });

  test('in the unknowns that are read off', () => {
    const unknown = new Equations(familyOf({ A: [['i']] }, {})).unknown(1, 1);
    expect(readOff({ ...discsAt(2, 1), radius: Float64Array.of(3, 4) }, unknown).radius[0]).toBeGreaterThanOrEqual(7);
  });
});

describe('terms that share an axis', () => {
  function swingOf(text, range, factors, radius = 0) {
    const region = regionOf(familyOf({ A: [[text]] }, { a: range }));
    const swing = new Swing(region, 1);
    factors.forEach((factor, term) =>
      swing.include(term, { ...discsAt(1, 1, Float64Array.of(factor)), radius: Float64Array.of(radius) }),
    );
    return { region, bound: swing.bound()[0] };
  }

  test('cancel to first order, and keep the rest', () => {
    const { region, bound } = swingOf('a + a^2', '1±0.01', [2, -1]);
    expect(bound).toBeGreaterThanOrEqual(1e-4);
    expect(bound).toBeLessThan(1e-3);
    // The slope of a² varies by 0.02 over a reach of 0.01, and its centre is 1e-4 off its middle value.
    expect(region.ties.get(1).rest).toBeGreaterThanOrEqual(3e-4);
    expect(bound).toBeGreaterThanOrEqual(region.ties.get(1).rest);
    expect(region.ties.get(0).rest).toBeGreaterThanOrEqual(1e-10);
  });

  test('add up where they do not cancel, with the radii of their factors', () => {
    expect(swingOf('a + a^2', '1±0.01', [2, 1]).bound).toBeGreaterThanOrEqual(0.04);
    expect(swingOf('a + a^2', '1±0.01', [0, 0], 1).bound).toBeGreaterThanOrEqual(0.03);
  });
});
