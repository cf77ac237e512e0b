import { describe, expect, test } from 'vitest';
import { DecoratedInterval, InputError, Interval } from '../../src/index.js';
import { allVectors, readInterval, readNumber, type Vector } from './itl.js';

/** Operations of the full IEEE 1788 standard, or of other libraries, that docs/intervals.md lists as left out. */
const LEFT_OUT = `absRev absRevBin cosRev cosRevBin coshRev coshRevBin mulRev mulRevTen mulRevToPair powRev1 powRev2
  pownRev pownRevBin sinRev sinRevBin sqrRev sqrRevBin tanRev tanRevBin dot_nearest sum_abs_nearest sum_nearest
  sum_sqr_nearest overlap pos acot acoth cbrt cot coth csc csch expm1 hypot logp1 rootn sec sech`.split(/\s+/);

/** Operations that are not a method of their first input. */
const SPELLED_OTHERWISE = {
  'b-numsToInterval': (lo, hi) => new Interval(lo, hi),
  'b-textToInterval': (text) => Interval.from(text),
  'd-numsToInterval': (lo, hi) => DecoratedInterval.from({ lo, hi }),
  'd-textToInterval': (text) => DecoratedInterval.from(text),
  newDec: (x) => new DecoratedInterval(x),
  setDec: (x, decoration) => new DecoratedInterval(x, decoration),
  intervalPart: (x) => x.interval,
  decorationPart: (x) => x.decoration,
  isMember: (number, x) => x.isMember(number),
};

function readPlain(token: string): unknown {
  if (token.startsWith('"')) return token.slice(1, -1);
  if (token === 'true' || token === 'false') return token === 'true';
  return /^(com|dac|def|trv|ill)$/.test(token) ? token : readNumber(token);
}

function readInput(token: string): unknown {
  if (!token.startsWith('[')) return readPlain(token);
  const { lo, hi, decoration } = readInterval(token);
  const bare = lo <= hi ? new Interval(lo, hi) : Interval.EMPTY;
  return decoration ? new DecoratedInterval(bare, decoration as DecoratedInterval['decoration']) : bare;
}

function run({ operation, inputs }: Vector): unknown[] {
  const [first, ...rest] = inputs.map(readInput);
  const result = SPELLED_OTHERWISE[operation]
    ? SPELLED_OTHERWISE[operation](first, ...rest)
    : first![operation](...rest);
  return result instanceof Object && 'lo' in result
    ? [{ lo: result.lo, hi: result.hi, decoration: result.decoration }]
    : [result].flat();
}

/** Each result must equal the vector's, which is the tightest: no ulp is allowed for. */
function check(vector: Vector): void {
  const { file, text, operation, outputs, signal } = vector;
  const place = `${file}: ${text}`;
  if (signal === 'UndefinedOperation' && operation.startsWith('b-')) {
    expect.soft(() => run(vector), place).toThrow(InputError);
    return;
  }
  const expected = outputs.map((token) => (token.startsWith('[') ? readInterval(token) : readPlain(token)));
  // The standard fixes the sign of a zero only for inf and sup.
  const unsigned = (x: unknown): unknown => (x === 0 && operation !== 'inf' && operation !== 'sup' ? 0 : x);
  expect.soft(run(vector).map(unsigned), place).toEqual(expected.map(unsigned));
}

const vectors = allVectors();
const offered = vectors.filter(({ operation }) => !LEFT_OUT.includes(operation));

describe('ITF1788', () => {
  test.each([...new Set(offered.map(({ operation }) => operation))])('%s', (name) => {
    offered.filter(({ operation }) => operation === name).forEach(check);
  });

  test('every vector is run, or belongs to an operation that is left out', () => {
    const decorated = offered.filter(({ text }) => /^d-|\]_(com|dac|def|trv)\b(?!")|\[nai\]/.test(text));
    expect({ all: vectors.length, run: offered.length, decorated: decorated.length }).toEqual({
      all: 9542,
      run: 6971,
      decorated: 1171,
    });
    expect(LEFT_OUT.filter((name) => name in Interval.prototype || name in DecoratedInterval.prototype)).toEqual([]);
  });
});
