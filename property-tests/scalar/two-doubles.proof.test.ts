// Short decimals, and numbers as two doubles: docs/proofs/inverse.md.
import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { Builder } from '../../src/matrix/builder.js';
import { twoDoublesOf } from '../../src/matrix/two-doubles.js';
import { expectAtLeast, source, times, U } from '../ball/support.js';
import { expectExactly, thrownBy } from '../expectations.js';
import * as O from '../oracle.js';

const { exactly } = O;

/** Text, and its value. */
function decimal(random) {
  const digit = () => random.oneOf(0, 9, Math.floor(10 * random.unit()), Math.floor(10 * random.unit()));
  const digits = Array.from({ length: random.oneOf(1, 3, 14, 15, 16, 17, 18, 29, 30, 31, 33) }, digit).join('');
  const [sign, places] = [random.oneOf('', '-', '+'), Math.floor(random.unit() * (digits.length + 1))];
  const power = random.oneOf(undefined, undefined, random.integer(25), random.integer(130));
  const point = digits.length - places;
  const text = `${sign}${digits.slice(0, point)}${places || random.unit() < 0.5 ? '.' : ''}${digits.slice(point)}`;
  const value = times(O.q(BigInt(sign + digits)), O.power(10, (power ?? 0) - places));
  return [power === undefined ? text : `${text}${random.oneOf('e', 'E')}${power}`, value];
}

function expectClose(entries, truths) {
  const { high, low } = twoDoublesOf(V.Matrix.given([entries]).store)!;
  truths.forEach((truth, k) => {
    const [size, rest] = [O.abs(exactly(high[k])), O.sub(truth, exactly(high[k]))];
    if (!low) return expect(rest[0], entries[k]).toBe(0n);
    expectAtLeast(times(U, size), O.abs(exactly(low[k])));
    expectAtLeast(times(O.power(2, -100), size), O.abs(O.sub(rest, exactly(low[k]))));
  });
  return low !== undefined;
}

describe('decimal text', () => {
  test('is read exactly, alone and beside numbers, fractions and intervals', () => {
    const random = source();
    for (let run = 0; run < 1500; run++) {
      const [[text, value], x] = [decimal(random), random.double()];
      const [other, truth] = random.oneOf([x, exactly(x)], ['7', O.q(7)], ['1/3', O.q(1, 3n)], decimal(random));
      expectExactly(V.Matrix.from([[text, other]], V.exact), [[value, truth]]);
      expectExactly(V.Matrix.from([[other, text]], V.exact), [[truth, value]]);
    }
    const wide = new V.Interval(1, 2);
    expect(V.Matrix.from([['0.1', wide, '0.3']], V.exactInterval).toJSON().entries).toEqual([
      ['[1/10,1/10]', '[1,2]', '[3/10,3/10]'],
    ]);
  });

  test('is refused after an entry that has overflowed', () => {
    const builder = new Builder(1, 2, true);
    builder.set(0, Infinity);
    expect(thrownBy(() => builder.set(1, '0.1'))).toBeInstanceOf(V.InputError);
  });

  test.each(['', '.', '-', '+.', 'e5', '.e5', '1e', '1e+', '1.2.3', '1e2e3', '1e1.5', '--1', '1 2', '1e:', '1:'])(
    '%j is no number',
    (text) => expect(thrownBy(() => V.Matrix.from([['0.5', text]]))).toBeInstanceOf(V.InputError),
  );

  test('is within 2^-100 of its two doubles, or is one of them', () => {
    const random = source();
    const outcomes = new Set();
    for (let run = 0; run < 3000; run++) {
      const [text, value] = decimal(random);
      const size = value[0] === 0n ? 0 : Math.abs(O.floorLog(O.abs(value), 10));
      if (size < 139) outcomes.add(expectClose([text], [value]));
    }
    expect(outcomes.size).toBe(2);
    expect(expectClose(['0.5', '-1.25e2', '0.000', 3], [O.q(1, 2n), O.q(-125), O.q(0), O.q(3)])).toBe(false);
    expectClose(['9007199254740993', '0'], [O.q(2n ** 53n + 1n), O.q(0)]);
    expectClose(['1e23'], [O.power(10, 23)]);
    expectClose(['1.00000000000000000001'], [O.add(O.q(1), O.power(10, -20))]);
  });
});

describe('a fraction', () => {
  test('is within 2^-100 of its two doubles, or is one of them', () => {
    const random = source();
    for (let run = 0; run < 600; run++) {
      const [n, d] = [1, 2].map(() => random.bigint(random.oneOf(3, 52, 54, 55, 200)));
      const below = random.oneOf(d * d + 1n, (d < 0n ? -d : d) + 1n, 1n << 70n);
      expectClose([`${n}/${below}`], [O.q(n, below)]);
    }
    expect(expectClose(['0/7', `3/${2n ** 70n}`], [O.q(0), O.q(3, 2n ** 70n)])).toBe(false);
  });

  test.each(['1e-400', '1e-320', '1e-200', '1e200', '1e400'])('%s has no two doubles', (text) => {
    expect(twoDoublesOf(V.Matrix.given([[text]]).store)).toBeUndefined();
  });
});
