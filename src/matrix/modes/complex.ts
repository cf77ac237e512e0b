/** Complex numbers over any mode, kept as two real matrices. A complex interval is a rectangle. */
import { InputError } from '../../errors.js';
import { joinComplex } from '../../scalar/print.js';
import { backendOf, modeOf, type Backend, type Mode, type Operation } from '../mode.js';
import { absolute, negated, roughSizes, timesPowersOfTwo } from '../real-store.js';
import { doubles, pair, real, sizeOf, type Pair, type Store } from '../store.js';

export interface Complex<T> {
  readonly re: T;
  readonly im: T;
}

/** The type of the real part. */
export type RealOf<T> = T extends Complex<infer Part> ? Part : T;

function complexBackend<T>(part: Mode<T>): Backend<Complex<T>> {
  const base = backendOf(part);
  const zeros = (count: number): Store => base.convert(doubles(new Float64Array(count)));
  const times = (a: Store, b: Store): Store => base.entrywise('mul', a, b);
  const conjugate = ({ re, im }: Pair): Pair =>
    pair(re, base.format ? negated(real(im)) : base.entrywise('sub', zeros(sizeOf(im)), im));

  function bilinear(a: Pair, b: Pair, product: (left: Store, right: Store) => Store): Pair {
    return pair(
      base.entrywise('sub', product(a.re, b.re), product(a.im, b.im)),
      base.entrywise('add', product(a.re, b.im), product(a.im, b.re)),
    );
  }

  function divide(a: Pair, b: Pair): Pair {
    if (base.format?.precision === 'binary64') {
      // Bring each divisor near one, so that its squared modulus neither overflows nor underflows.
      const shifts = Int32Array.from(roughSizes(b, 'largest'), (size) => (Number.isFinite(size) ? -size : 0));
      const { encloses } = base.format;
      const scaled = (x: Store): Store => timesPowersOfTwo(real(x), shifts, encloses);
      [a, b] = [a, b].map(({ re, im }) => pair(scaled(re), scaled(im)));
    }
    // Squaring the absolute value keeps an interval's square nonnegative.
    const [re, im] = [b.re, b.im].map((x) => (base.format ? absolute(real(x)) : x));
    const norm = base.entrywise('add', times(re, re), times(im, im));
    const top = bilinear(a, conjugate(b), times);
    return pair(base.entrywise('div', top.re, norm), base.entrywise('div', top.im, norm));
  }

  function entrywise(operation: Operation, a: Pair, b: Pair): Pair {
    if (operation === 'mul') return bilinear(a, b, times);
    if (operation === 'div') return divide(a, b);
    return pair(base.entrywise(operation, a.re, b.re), base.entrywise(operation, a.im, b.im));
  }

  return {
    format: base.format,
    part,
    read: (store, k) => ({ re: base.read((store as Pair).re, k), im: base.read((store as Pair).im, k) }),
    write: (values) => pair(base.write(values.map(({ re }) => re)), base.write(values.map(({ im }) => im))),
    convert: (store) =>
      store.kind === 'pair'
        ? pair(base.convert(store.re), base.convert(store.im))
        : pair(base.convert(store), zeros(sizeOf(store))),
    entrywise: (operation, a, b) => entrywise(operation, a as Pair, b as Pair),
    conjugate: (a) => conjugate(a as Pair),
    product: (a, b, shape) => bilinear(a as Pair, b as Pair, (left, right) => base.product(left, right, shape)),
  };
}

function lift<T>(part: Mode<T>): Mode<Complex<T>> {
  const print = (x: T): string => part.format?.(x) ?? String(x);
  return modeOf(`complex(${part.name})`, complexBackend(part), {
    isZero({ re, im }) {
      const answers = [part.isZero(re), part.isZero(im)];
      return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
    },
    conj: ({ re, im }) => ({ re, im: part.sub(part.zero, im) }),
    magnitude: part.magnitude && (({ re, im }) => Math.max(part.magnitude?.(re) ?? 0, part.magnitude?.(im) ?? 0)),
    format: ({ re, im }) => joinComplex(print(re), print(im)),
  });
}

const lifted = /* @__PURE__ */ new WeakMap<Mode<unknown>, Mode<unknown>>();

/** The complex numbers whose real and imaginary parts are in `part`. */
export function complex<T>(part: Mode<T>): Mode<Complex<T>> {
  if (backendOf(part).part) throw new InputError(`${part.name} is complex already; use it as it is`);
  if (!lifted.has(part)) lifted.set(part, lift(part));
  return lifted.get(part) as Mode<Complex<T>>;
}
