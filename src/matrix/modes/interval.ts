import { InputError } from '../../errors.js';
import { Interval } from '../../scalar/interval.js';
import { addDown, addUp } from '../../scalar/rounding.js';
import { toDoubles } from '../format.js';
import { modeOf, type Backend, type Mode, type Operation } from '../mode.js';
import { doubles, real, type Doubles, type Store } from '../store.js';
import { multiplyIntervals } from './interval-product.js';

function read(store: Store, k: number): Interval {
  const { lo, hi } = store as Doubles;
  return new Interval(lo[k], hi[k]);
}

function build(count: number, at: (k: number) => Interval): Doubles {
  const result = doubles(new Float64Array(count), new Float64Array(count));
  for (let k = 0; k < count; k++) {
    const { lo, hi } = at(k);
    if (!(lo <= hi))
      throw new InputError('an entry would be the empty interval, as after a division by zero; check the divisor');
    result.lo[k] = lo;
    result.hi[k] = hi;
  }
  return result;
}

function entrywise(operation: Operation, a: Doubles, b: Doubles): Doubles {
  if (operation === 'mul' || operation === 'div') return build(a.lo.length, (k) => read(a, k)[operation](read(b, k)));
  const [sign, lower, upper] = operation === 'add' ? [1, b.lo, b.hi] : [-1, b.hi, b.lo];
  const [lo, hi] = [new Float64Array(a.lo.length), new Float64Array(a.lo.length)];
  for (let k = 0; k < lo.length; k++) {
    lo[k] = addDown(a.lo[k], sign * lower[k]);
    hi[k] = addUp(a.hi[k], sign * upper[k]);
  }
  return doubles(lo, hi);
}

const backend: Backend<Interval> = {
  format: { encloses: true, precision: 'binary64' },
  read,
  write: (values) => build(values.length, (k) => values[k]),
  convert: (store) => toDoubles(real(store), true),
  entrywise: (operation, a, b) => entrywise(operation, a as Doubles, b as Doubles),
  conjugate: (a) => a,
  product: (a, b, shape) => multiplyIntervals(a as Doubles, b as Doubles, shape),
};

/** Intervals with binary64 ends. Every result holds the true value. */
export const interval: Mode<Interval> = /* @__PURE__ */ modeOf('interval', backend, {
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  isZero: ({ lo, hi }) => (lo > 0 || hi < 0 ? false : lo === hi ? true : undefined),
  magnitude: ({ lo, hi }) => Math.max(0, lo, -hi),
});
