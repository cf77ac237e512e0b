/** Real functions of the uncertain quantities, and their exact ranges. See docs/proofs/tolerances.md. */
import { LimitError } from '../errors.js';
import * as B from '../scalar/bounds.js';
import type { Bounds } from '../scalar/bounds.js';
import { bitLength } from '../scalar/integer.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';
import { FUNCTIONS, type FunctionName } from './functions.js';

/** A node to a whole power. */
export type Factor = readonly [Node, number];

/** An axis is one uncertain real quantity: a parameter, a part of a complex one, or an interval in an entry. */
export type Shape =
  | { readonly kind: 'axis'; readonly index: number }
  | { readonly kind: 'constant'; readonly value: Bounds }
  | { readonly kind: 'sum'; readonly constant: Rational; readonly parts: readonly (readonly [Node, Rational])[] }
  | { readonly kind: 'product'; readonly factors: readonly Factor[] }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly argument: Node };

export interface Node {
  readonly id: number;
  readonly shape: Shape;
  /** Those that it depends on. */
  readonly axes: readonly number[];
  readonly depth: number;
  /** Holds its value for every member. */
  range: Bounds;
}

export interface Arithmetic<T> {
  axis(index: number): T;
  constant(value: Bounds): T;
  add(a: T, b: T): T;
  mul(a: T, b: T): T;
  power(x: T, exponent: number): T;
  call(name: FunctionName, x: T): T;
  /** The value, less what lies outside the node's range. That keeps every argument in its domain. */
  within(x: T, node: Node): T;
}

export function applied<T>(shape: Shape, arithmetic: Arithmetic<T>, valueOf: (node: Node) => T): T {
  const { axis, constant, add, mul, power, call } = arithmetic;
  if (shape.kind === 'axis') return axis(shape.index);
  if (shape.kind === 'constant') return constant(shape.value);
  if (shape.kind === 'call') return call(shape.name, valueOf(shape.argument));
  if (shape.kind === 'product')
    return shape.factors.map(([node, exponent]) => power(valueOf(node), exponent)).reduce(mul);
  const parts = shape.parts.map(([node, weight]) => mul(constant(B.point(weight)), valueOf(node)));
  return parts.reduce(add, constant(B.point(shape.constant)));
}

/** It works out each node once. */
export function evaluator<T>(arithmetic: Arithmetic<T>): (node: Node) => T {
  const known: T[] = [];
  const valueOf = (node: Node): T =>
    (known[node.id] ??=
      node.axes.length === 0
        ? arithmetic.constant(node.range)
        : arithmetic.within(applied(node.shape, arithmetic, valueOf), node));
  return valueOf;
}

const MOST_BITS = 700_000;

/** Refuses a number that would be too long once it is raised to this power. */
export function checked(x: Rational, exponent: number = 1): Rational {
  if (Math.abs(exponent) * Math.max(bitLength(x.n), bitLength(x.d)) <= MOST_BITS) return x;
  throw new LimitError('the formula makes a number of over 200,000 digits; check its powers', 'NUMBER_TOO_LONG');
}

export function raised(x: Rational, exponent: number): Rational {
  const [{ n, d }, size] = [checked(x, exponent), BigInt(Math.abs(exponent))];
  const [top, bottom] = [n, d].map((part) => part ** BigInt(size));
  return exponent < 0 ? Q.ratio(bottom, top) : Q.ratio(top, bottom);
}

const short = (x: Bounds): Bounds => (checked(x.lo), checked(x.hi), x);

/** Without rounding, but for the functions, which get about so many bits. */
export function onBounds(axes: readonly Bounds[], bits: number): Arithmetic<Bounds> {
  return {
    axis: (index) => axes[index],
    constant: (value) => value,
    add: (a, b) => short(B.add(a, b)),
    mul: (a, b) => short(B.mul(a, b)),
    power(x, exponent) {
      const ends = (exponent % 2 === 0 ? [B.mignitude(x), B.magnitude(x)] : [x.lo, x.hi]).map((end) =>
        raised(end, exponent),
      );
      return { lo: ends.reduce(Q.min), hi: ends.reduce(Q.max) };
    },
    call: (name, x) => FUNCTIONS[name].over(x, bits),
    within: (x, { range }) => ({ lo: Q.max(x.lo, range.lo), hi: Q.min(x.hi, range.hi) }),
  };
}
