import { describe, expect, test } from 'vitest';
import { simplestIn } from '../../src/formula/box.js';
import { Family } from '../../src/formula/family.js';
import { FUNCTIONS } from '../../src/formula/functions.js';
import { jetsOver } from '../../src/formula/jets.js';
import * as V from '../../src/index.js';
import { expectExactly, thrownBy } from '../expectations.js';
import { matrixOf, parametersOf } from '../families.js';
import { seeded } from '../generators.js';
import * as O from '../oracle.js';

const familyOf = (rows, parameters, hermitian = []) => new Family({ A: rows }, parameters, hermitian, 100);
const valueOf = (text, parameters = {}, mode?) => V.det([[text]], { parameters, mode });
function rangeOf(text, parameters) {
  const family = familyOf([[text]], parameters);
  return family.dataFor(family.axes).A.to(V.interval).get(0, 0);
}

describe('values', () => {
  test.each([1, 2, 3, 4, 5, 6])('random formulas are exact at points (seed %d)', (seed) => {
    const [random, field] = [seeded(seed), seed % 2 ? O.REAL : O.COMPLEX];
    const { ranges, parameters, sample } = parametersOf(random, 3, 300);
    const [{ text, at }, values] = [matrixOf(random, field, Object.keys(ranges), 3, 3), sample()];
    const family = familyOf(text, parameters);
    expectExactly(
      family.dataFor(Object.values(values).map(([n, d]) => ({ lo: { n, d }, hi: { n, d } }))).A,
      at(values),
    );
  });

  test.each([
    ['-2^2', '-4'],
    ['2^3^2', '512'],
    ['2**-1 - 1/2/4', '3/8'],
    ['1 - -a', '4'],
    ['(a + 1)*(a - 1) - 2*(a + 1/3)', '4/3'],
    ['0x10*5% + 1e-1', '9/10'],
    ['sqrt(a^2/4) + abs(-a)', '9/2'],
    ['=(1 + i)*(1 - i)*a', '6'],
    ['b', '7'],
    ['a*(1 + 5%)+-a', '3/20'],
    ['(1+J )', '4'],
  ])('%s is %s', (text, value) => {
    expect(valueOf(text, { a: 3, J: 3, b: '2*a + 1' }, V.exact).toFraction()).toBe(value);
  });

  const x = 0.3;
  const real = { ln: Math.log(x), log2: Math.log2(x), log10: Math.log10(x), tan: Math.tan(x) };
  test.each([...Object.keys(FUNCTIONS), ...Object.keys(real)])('%s of a real number', (name) => {
    const at = name === 'acosh' ? 1.5 : x;
    const found = valueOf(`${name}(a)`, { a: at });
    expect(found.mid()).toBeCloseTo(real[name] ?? Math[name](at), 14);
    expect(found.wid()).toBeLessThan(1e-15);
  });

  test.each([
    ['exp(z)', -1.1312043837568135, 2.4717266720048188],
    ['log(z)', 0.8047189562170503, 1.1071487177940904],
    ['sqrt(z)', 1.272019649514069, 0.7861513777574233],
    ['sin(z)', 3.165778513216168, 1.9596010414216063],
    ['cos(z)', 2.0327230070196656, -3.0518977991518],
    ['sinh(z)', -0.4890562590412937, 1.4031192506220405],
    ['cosh(z)', -0.64214812471552, 1.0686074213827783],
    ['tanh(z)', 1.16673625724092, -0.24345820118572523],
    ['z^-3 + abs(z)', Math.sqrt(5) - 0.088, 0.016],
    ['log(-z)', 0.8047189562170503, -2.0344439357957027],
    ['log(i*z)', 0.8047189562170503, 2.677945044588987],
    ['sqrt(-z)', 0.7861513777574233, -1.272019649514069],
    ['sqrt(i*z)', 0.34356074972251244, 1.455346690225355],
    ['2^z', 0.3669139494866034, 1.9660554808224875],
  ])('%s at 1 + 2i', (text, re, im) => {
    const found = valueOf(text, { z: '1+2i' });
    expect(found.re.mid()).toBeCloseTo(re, 13);
    expect(found.im.mid()).toBeCloseTo(im, 13);
  });

  test('π and roots have the digits of the mode, and are not exact', () => {
    const pi = O.exactly('3.14159265358979323846264338327950288419716939937510582');
    const found = valueOf('pi', {}, V.decimalInterval(50));
    expect([O.holds(found, pi), found.hi.minus(found.lo).lt(1e-48)]).toEqual([true, true]);
    expect(thrownBy(() => valueOf('sqrt(2)', {}, V.exact)).code).toBe('NOT_RATIONAL');
    expect(valueOf('sqrt(2)', {}, V.float)).toBe(Math.SQRT2);
  });
});

describe('ranges and slopes', () => {
  test.each(Object.keys(FUNCTIONS))('of %s hold its differences', (name) => {
    const [lo, hi] = name === 'acosh' ? [1.25, 2] : ['log', 'sqrt'].includes(name) ? [0.25, 0.75] : [-0.5, 0.75];
    const family = familyOf([[`${name}(a)`]], { a: `[${lo},${hi}]` });
    const [[node], f] = [family.terms.keys(), (share) => Math[name](lo + share * (hi - lo))];
    const whole = rangeOf(`${name}(a)`, { a: `[${lo},${hi}]` });
    for (let k = 0; k < 16; k++) {
      const box = { lo: Float64Array.of(k / 16), hi: Float64Array.of((k + 1) / 16) };
      const { value, slopes } = jetsOver(family.axes, box)(node);
      const [inside, slope] = [f((k + 0.5) / 16), 16 * (f((k + 1) / 16) - f(k / 16))];
      for (const { lo: from, hi: to } of [value, whole]) expect(from <= inside && inside <= to).toBe(true);
      expect(slopes.get(0).lo - 1e-12 <= slope && slope <= slopes.get(0).hi + 1e-12).toBe(true);
    }
  });

  test('a narrow sine reaches its ends', () => {
    const { lo, hi } = rangeOf('sin(a)', { a: '[-0.001,0.001]' });
    expect([lo <= -0.000999999, hi >= 0.000999999]).toEqual([true, true]);
  });

  test('a name that stands twice in a divisor does not make it hold zero', () => {
    const { lo, hi } = rangeOf('1/(a^2 - a + 1)', { a: '[0,2]' });
    expect([lo <= 1 / 3, hi >= 4 / 3]).toEqual([true, true]);
  });

  test('a product keeps its sign, and a root stays off its cut', () => {
    expect(rangeOf('sqrt(a*(1 - a))', { a: '[0,1]' }).lo).toBe(0);
    expect(valueOf('sqrt(z)', { z: '[-2,-1]+[0.1,1]i' }).im.lo).toBeGreaterThan(0);
  });

  test('mirrored intervals without a common point are not Hermitian', () => {
    expect(
      thrownBy(() =>
        familyOf(
          [
            [1, '[1,2]'],
            ['[3,4]', 1],
          ],
          {},
          ['A'],
        ),
      ).code,
    ).toBe('NOT_HERMITIAN');
    expect(
      thrownBy(() =>
        V.cholesky(
          [
            [4, 'x'],
            ['x + 0.5', 4],
          ],
          { parameters: { x: '[0,1]' }, mode: V.interval },
        ),
      ).code,
    ).toBe('NOT_HERMITIAN');
  });

  test('an interval that is written twice is two quantities, but one with its Hermitian mirror image', () => {
    const rows = [
      ['2*[1,2]', '[3,4]'],
      ['[3,5]', '2*[1,2]'],
    ];
    expect([familyOf(rows, {}).axes.length, familyOf(rows, {}, ['A']).axes.length]).toEqual([4, 3]);
    expect(familyOf([['a']], { a: '[0,1]', unused: '[0,1]' }).whole).toEqual({
      lo: Float64Array.of(0, 0.5),
      hi: Float64Array.of(1, 0.5),
    });
  });

  test.each([
    ['0.3', '0.4', '1/3'],
    ['-3.1416', '-3.1415', '-333/106'],
    ['-1', '2', '0/1'],
    ['7/5', '7/5', '7/5'],
  ])('the simplest number from %s to %s is %s', (...texts) => {
    const [lo, hi] = texts.map(O.exactly).map(([n, d]) => ({ n, d }));
    const { n, d } = simplestIn({ lo, hi });
    expect(`${n}/${d}`).toBe(texts[2]);
  });
});

describe('bad formulas name their cell', () => {
  test.each([
    ['1/R9', V.InputError, /no parameter R9; there are a, R1/],
    ['r1', V.InputError, /did you mean R1/],
    ['1/a', V.InputError, /divisor must not be zero, but it lies in \[-1,2\]/],
    ['1/(R1 - R1)', V.InputError, /division by zero/],
    ['1/(a^2 - a + 1/4)', V.InputError, /divisor must not be zero/],
    ['sqrt(a)', V.InputError, /zero or more/],
    ['log(a + 1)', V.InputError, /positive/],
    ['asin(a)', V.InputError, /from -1 to 1/],
    ['acosh(a)', V.InputError, /1 or more/],
    ['atanh(a/2)', V.InputError, /between -1 and 1/],
    ['R1+-5%', V.InputError, /may mean a tolerance/],
    ['R1 +- 5', V.InputError, /may mean a tolerance/],
    ['R1 + 5%', V.InputError, /may mean a tolerance/],
    ['2d+1', V.InputError, /\* before a name/],
    ['log(a + i*a)', V.InputError, /must/],
    ['sqrt(-1 + i*a)', V.InputError, /must/],
    ['2 a', V.InputError, /an operator, such as \*/],
    ['(a', V.InputError, /found the end/],
    ['2*1000±5%', V.InputError, /two ways/],
    ['process.exit(1)', V.InputError, /expected/],
    ['constructor(a)', V.InputError, /no function constructor/],
    ['toString', V.InputError, /no parameter toString/],
    [`${'('.repeat(101)}a${')'.repeat(101)}`, V.LimitError, /100 levels/],
    [`a${'+a'.repeat(10_000)}`, V.LimitError, /20,000 characters/],
    ['(R1^999)^999', V.LimitError, /200,000 digits/],
    ['exp(R1^2)', V.LimitError, /±10,000/],
  ])('case %#', (text, kind, message) => {
    const error = thrownBy(() =>
      V.solve(
        [
          [1, 0],
          [text, 1],
        ],
        [1, 1],
        { parameters: { a: '[-1,2]', R1: '1000±1%', d: 1 } },
      ),
    );
    expect(error).toBeInstanceOf(kind);
    expect(error.message).toMatch(/^A: row 2, column 1: /);
    expect(error.message).toMatch(message);
  });

  test.each([
    [{ a: 'b', b: 'a' }, /defined by itself/],
    [{ a: '990-1010' }, /write \[990,1010\]/],
    [{ a: '1e-3−2e-3' }, /range or a difference/],
    [{ n: 1, a: '1000+-n' }, /may mean a tolerance/],
    [{ '2a': 1 }, /must be a letter/],
    [{ pi: 3 }, /is a constant/],
    [[1], /must be an object/],
    [{ a: NaN }, /^parameter a: /],
  ])('the parameters %j', (parameters, message) => {
    expect(thrownBy(() => V.inv([[1]], { parameters })).message).toMatch(message);
  });
});
