import { multiplyDoubles } from '../../kernel/product.js';
import { toDoubles } from '../format.js';
import { modeOf, type Backend, type Mode, type Operation } from '../mode.js';
import { doubles, real, type Doubles, type Store } from '../store.js';

const valuesOf = (store: Store): Float64Array => (store as Doubles).lo;

function entrywise(operation: Operation, a: Float64Array, b: Float64Array): Float64Array {
  const c = new Float64Array(a.length);
  if (operation === 'add') for (let k = 0; k < c.length; k++) c[k] = a[k] + b[k];
  else if (operation === 'sub') for (let k = 0; k < c.length; k++) c[k] = a[k] - b[k];
  else if (operation === 'mul') for (let k = 0; k < c.length; k++) c[k] = a[k] * b[k];
  else for (let k = 0; k < c.length; k++) c[k] = a[k] / b[k];
  return c;
}

const backend: Backend<number> = {
  format: { encloses: false, precision: 'binary64' },
  read: (store, k) => valuesOf(store)[k],
  write: (values) => doubles(Float64Array.from(values)),
  convert: (store) => toDoubles(real(store), false),
  entrywise: (operation, a, b) => doubles(entrywise(operation, valuesOf(a), valuesOf(b))),
  conjugate: (a) => a,
  product: (a, b, shape) => doubles(multiplyDoubles(valuesOf(a), valuesOf(b), shape)),
};

/** Plain binary64 arithmetic. Nothing in this mode is proved. */
export const float: Mode<number> = /* @__PURE__ */ modeOf('float', backend, {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  isZero: (x) => x === 0,
  magnitude: Math.abs,
});

/** The entries, row by row, if the matrix is in `float`. */
export function floatsOf({ mode, store }: { mode: Mode<unknown>; store: Store }): Float64Array | undefined {
  return mode === float ? valuesOf(store) : undefined;
}
