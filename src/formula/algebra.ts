/** Formulas as exact linear combinations of terms, such as 1/R1 or E·A/L. See docs/proofs/tolerances.md. */
import { InputError, LimitError, type ErrorCode } from '../errors.js';
import { checkTime } from '../kernel/watch.js';
import * as B from '../scalar/bounds.js';
import type { Bounds } from '../scalar/bounds.js';
import { quarterPi, toBounds } from '../scalar/fixed-point.js';
import { printOutward } from '../scalar/print.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';
import { FUNCTIONS, type FunctionName, type RealFunction } from './functions.js';
import { applied, checked, evaluator, onBounds, raised, type Factor, type Node, type Shape } from './node.js';

/** The constant, plus each term times its weight. No weight is zero, and no term is a sum. */
export interface Form {
  readonly constant: Rational;
  readonly terms: ReadonlyMap<Node, Rational>;
}

const NO_TERMS: Form['terms'] = /* @__PURE__ */ new Map();

export const constantForm = (constant: Rational): Form => ({ constant, terms: NO_TERMS });

export const isZeroForm = ({ constant, terms }: Form): boolean => constant.n === 0n && terms.size === 0;

export function combined(parts: Iterable<readonly [Form, Rational]>): Form {
  const terms = new Map<Node, Rational>();
  let constant = Q.ZERO;
  for (const [form, factor] of parts) {
    constant = checked(Q.add(constant, Q.mul(factor, form.constant)));
    for (const [node, weight] of form.terms) {
      const sum = Q.reduce(checked(Q.add(terms.get(node) ?? Q.ZERO, Q.mul(factor, weight))));
      if (sum.n === 0n) terms.delete(node);
      else terms.set(node, sum);
    }
  }
  return { constant: Q.reduce(constant), terms };
}

export const rangeOfForm = (
  { constant, terms }: Form,
  rangeOf: (node: Node) => Bounds = ({ range }) => range,
): Bounds =>
  [...terms].reduce((sum, [node, weight]) => B.add(sum, B.mul(B.point(weight), rangeOf(node))), B.point(constant));

const termForm = (node: Node, weight: Rational = Q.ONE): Form => ({
  constant: Q.ZERO,
  terms: new Map([[node, weight]]),
});

const isSum = ({ constant, terms }: Form): boolean => terms.size + Number(constant.n !== 0n) > 1;

/** Multiplying out T − 300, for a T near 300, would leave two large terms in place of a small one. */
function cancels(form: Form): boolean {
  const sizes = [...form.terms].map(([node, weight]) => Q.abs(Q.mul(weight, B.midpoint(node.range))));
  const total = sizes.reduce(Q.add, Q.abs(form.constant));
  return Q.compare(total, Q.shift(Q.abs(B.midpoint(rangeOfForm(form))), 2)) > 0;
}

/** Multiplying out x·(1 − x) would lose its sign, which a root or a divisor needs. */
const keepsSign = (sum: Form, factor: Form): boolean =>
  B.holdsZero(rangeOfForm(sum)) &&
  [...sum.terms.keys()].some(({ axes }) =>
    [...factor.terms.keys()].some((own) => own.axes.some((axis) => axes.includes(axis))),
  );

export const keyOf = ({ n, d }: Rational): string => `${n.toString(32)}/${d.toString(32)}`;

const byId = ([a]: readonly [Node, unknown], [b]: readonly [Node, unknown]): number => a.id - b.id;

const MOST_NODE_DEPTH = 500;
/** Pieces into which the axes are cut, to show that an argument stays in its domain. */
const MOST_PIECES = 400;

export class Algebra {
  /** The range of each axis. */
  readonly axes: Bounds[] = [];
  /** Of the functions and of π. */
  readonly bits: number;
  readonly #nodes = new Map<string, Node>();
  #count = 0;

  constructor(bits: number) {
    this.bits = bits;
  }

  /** Equal keys give one node, so that a term which stands in several entries is seen to. */
  #node(key: string, shape: Shape, operands: readonly Node[]): Node {
    const known = this.#nodes.get(key);
    if (known) return known;
    checkTime();
    const depth = 1 + operands.reduce((most, node) => Math.max(most, node.depth), 0);
    if (depth > MOST_NODE_DEPTH)
      throw new LimitError('the formula and its parameters are nested too deeply; write them more flatly');
    const range = applied(shape, onBounds(this.axes, this.bits), (node) => node.range);
    const node = { id: this.#count++, shape, axes: [...new Set(operands.flatMap(({ axes }) => axes))], depth, range };
    this.#nodes.set(key, node);
    return node;
  }

  /** A new axis, unless the range is a point. */
  uncertain(range: Bounds): Form {
    if (B.isPoint(range)) return constantForm(range.lo);
    const index = this.axes.push(range) - 1;
    return termForm({ id: this.#count++, shape: { kind: 'axis', index }, axes: [index], depth: 0, range });
  }

  pi(): Form {
    return termForm(this.#node('pi', { kind: 'constant', value: toBounds(quarterPi(this.bits), 2 - this.bits) }, []));
  }

  #nodeOf({ constant, terms }: Form): Node {
    const parts = [...terms].sort(byId);
    const key = `+${keyOf(Q.reduce(constant))}${parts.map(([node, weight]) => ` ${keyOf(weight)}:${node.id}`)}`;
    return this.#node(key, { kind: 'sum', constant, parts }, [...terms.keys()]);
  }

  /** A weight times factors. A sum is one factor, whose first term has the weight 1. */
  #factored(form: Form): [Rational, readonly Factor[]] {
    if (form.terms.size === 0) return [form.constant, []];
    const [[node, weight]] = [...form.terms].sort(byId);
    if (isSum(form)) return [weight, [[this.#nodeOf(combined([[form, Q.div(Q.ONE, weight)]])), 1]]];
    return [weight, node.shape.kind === 'product' ? node.shape.factors : [[node, 1]]];
  }

  #product(weight: Rational, all: readonly Factor[]): Form {
    const powers = new Map<Node, number>();
    for (const [node, exponent] of all) powers.set(node, (powers.get(node) ?? 0) + exponent);
    const factors = [...powers].filter(([, exponent]) => exponent !== 0).sort(byId);
    if (factors.length === 0) return constantForm(Q.reduce(checked(weight)));
    const [[first, exponent]] = factors;
    const key = `*${factors.map(([node, power]) => `${node.id}^${power}`)}`;
    const node =
      factors.length === 1 && exponent === 1
        ? first
        : this.#node(
            key,
            { kind: 'product', factors },
            factors.map(([own]) => own),
          );
    const { shape } = node;
    return combined([
      [shape.kind === 'sum' ? { constant: shape.constant, terms: new Map(shape.parts) } : termForm(node), weight],
    ]);
  }

  mul(a: Form, b: Form): Form {
    if (a.terms.size === 0) return combined([[b, a.constant]]);
    if (b.terms.size === 0) return combined([[a, b.constant]]);
    const [sum, other] = isSum(a) ? [a, b] : [b, a];
    if (isSum(sum) && !isSum(other) && !cancels(sum) && !keepsSign(sum, other)) {
      const parts = [...sum.terms].map(([node, weight]) => [this.mul(termForm(node), other), weight] as const);
      return combined([[other, sum.constant], ...parts]);
    }
    const [[first, left], [second, right]] = [this.#factored(a), this.#factored(b)];
    return this.#product(Q.mul(first, second), [...left, ...right]);
  }

  power(base: Form, exponent: number): Form {
    if (exponent < 0 && isZeroForm(base))
      throw new InputError('division by zero; check the divisor', 'DIVISION_BY_ZERO');
    const [weight, factors] = this.#factored(base);
    for (const [node] of exponent < 0 ? factors : [])
      this.#require(node, (x) => !B.holdsZero(x), 'a divisor must not be zero', base, 'DIVISION_BY_ZERO');
    return this.#product(
      raised(weight, exponent),
      factors.map(([node, own]) => [node, own * exponent]),
    );
  }

  call(name: FunctionName, form: Form): Form {
    const [argument, { domain }]: [Node, RealFunction] = [this.#nodeOf(form), FUNCTIONS[name]];
    if (domain) this.#require(argument, domain.holds, `the argument of ${name} must be ${domain.words}`, form);
    const node = this.#node(`${name} ${argument.id}`, { kind: 'call', name, argument }, [argument]);
    return B.isPoint(node.range) ? constantForm(node.range.lo) : termForm(node);
  }

  /** Narrows the node's range until it passes the test. A name that stands twice may have made it too wide. */
  #require(node: Node, holds: (x: Bounds) => boolean, rule: string, shown: Form, code?: ErrorCode): void {
    if (/* acceptance */ holds(node.range)) return;
    const [pending, passed] = [[{ axes: this.axes, cuts: 0 }], [] as Bounds[]];
    for (const { axes, cuts } of pending) {
      const range = evaluator(onBounds(axes, this.bits))(node);
      if (/* acceptance */ holds(range)) passed.push(range);
      else if (pending.length > MOST_PIECES || node.axes.length === 0) passed.push(node.range);
      else {
        const index = node.axes[cuts % node.axes.length];
        const [{ lo, hi }, middle] = [axes[index], B.midpoint(axes[index])];
        for (const half of [
          { lo, hi: middle },
          { lo: middle, hi },
        ])
          pending.push({ axes: axes.with(index, half), cuts: cuts + 1 });
      }
    }
    node.range = passed.reduce((all, own) => ({ lo: Q.min(all.lo, own.lo), hi: Q.max(all.hi, own.hi) }));
    if (/* refusal */ !holds(node.range))
      throw new InputError(
        `${rule}, but it lies in ${printOutward(rangeOfForm(shown), 4)}; check the parameters' ranges`,
        code,
      );
  }
}
