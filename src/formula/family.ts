/** Matrices that are functions of a box of uncertain quantities. See docs/proofs/tolerances.md. */
import { InputError, named } from '../errors.js';
import { tick } from '../kernel/watch.js';
import { hasIntervals, toExactEnds, toExactPoints } from '../matrix/enclosure.js';
import { cellsOf, eachCell } from '../matrix/input.js';
import { mapNamed, Matrix, type Given, type Named } from '../matrix/matrix.js';
import { boundsAt, ofBounds, ofParts, partsOf } from '../matrix/store.js';
import { given } from '../matrix/given.js';
import * as B from '../scalar/bounds.js';
import type { Bounds } from '../scalar/bounds.js';
import type { Fraction } from '../scalar/foreign.js';
import type { FractionInterval } from '../scalar/fraction-interval.js';
import type { Entry } from '../scalar/parse.js';
import * as Q from '../scalar/rational.js';
import type { Complex } from '../matrix/modes/complex.js';
import { rangeOfForm } from './algebra.js';
import { boundsOfBox, boxAt, simplestIn, type Box, type Point } from './box.js';
import { areAlike, conjugate, isReal, type Value } from './complex.js';
import { evaluator, onBounds, type Node } from './node.js';
import type { Formula } from './parse.js';
import { Scope, type NamedParameters } from './scope.js';

/** Row by row. */
interface Sheet<Cell> {
  readonly rows: number;
  readonly cols: number;
  readonly cells: readonly Cell[];
}

/** The value or the range of each axis. */
export type Values = readonly Bounds[];

export type Operand = Sheet<Value> & { readonly isComplex: boolean };

/** Each is exact. One that a formula makes irrational is a narrow interval. */
export type MemberValues = Readonly<Record<string, Fraction | FractionInterval | Complex<Fraction | FractionInterval>>>;

function formulasOf(input: unknown, scope: Scope): Sheet<Formula> {
  if (Matrix.held(input)) {
    const { rows, cols, store } = given(input);
    const parts = partsOf(store);
    const cells = Array.from({ length: rows * cols }, (_, k): Formula => {
      const [re, im] = parts.map((part) => boundsAt(part, k));
      return { kind: 'number', value: { re, im } };
    });
    return { rows, cols, cells };
  }
  const [source, cells, known] = [cellsOf(input), [] as Formula[], new Map<unknown, Formula>()];
  eachCell(source, (k, cell) => {
    tick(k);
    known.set(cell, (cells[k] = known.get(cell) ?? scope.read(cell)));
  });
  return { rows: source.rows, cols: source.cols, cells };
}

const NOUGHT = /* @__PURE__ */ B.point(Q.ZERO);

/** What a number and its mirror image allow in a Hermitian member. Undefined if that is nothing. */
function agreed(own: Entry, mirrored: Entry, isDiagonal: boolean): Entry | undefined {
  const meet = (a: Bounds, b: Bounds): Bounds => ({ lo: Q.max(a.lo, b.lo), hi: Q.min(a.hi, b.hi) });
  const [re, im] = [
    meet(own.re, mirrored.re),
    meet(own.im ?? NOUGHT, isDiagonal ? NOUGHT : B.neg(mirrored.im ?? NOUGHT)),
  ];
  return [re, im].every(({ lo, hi }) => Q.compare(lo, hi) <= 0) ? { re, im } : undefined;
}

export const placeName = (operand: string, row: number, col: number): string => `${operand}[${row + 1},${col + 1}]`;

/** With `isHermitian`, an interval and its mirror image are one quantity. */
function operandOf({ rows, cols, cells }: Sheet<Formula>, name: string, scope: Scope, isHermitian: boolean): Operand {
  const [values, plain] = [[] as Value[], new Map<Formula, Value>()];
  eachCell({ rows, cols, at: () => undefined }, (k) => {
    tick(k);
    const [i, j, own] = [Math.floor(k / cols), k % cols, cells[k]];
    const mirrored = isHermitian && rows === cols ? cells[j * cols + i] : undefined;
    const both = own.kind === 'number' && mirrored?.kind === 'number' && agreed(own.value, mirrored.value, i === j);
    if (i > j && (both || (own === mirrored && isReal(values[j * cols + i])))) {
      values[k] = conjugate(values[j * cols + i]);
      return;
    }
    const axes = scope.labels.length;
    const label = (): string => placeName(name, i, j);
    values[k] = both
      ? scope.valueOf({ kind: 'number', value: both }, label)
      : (plain.get(own) ?? scope.valueOf(own, label));
    // An interval that is written twice is two quantities.
    if (!both && /* acceptance */ scope.labels.length === axes) plain.set(own, values[k]);
  });
  return { rows, cols, cells: values, isComplex: !values.every(isReal) };
}

/** The first entry that is not written as the conjugate of its mirror image, or −1. */
const firstUnlike = ({ cols, cells }: Operand): number =>
  cells.findIndex((own, k) => !areAlike(own, conjugate(cells[(k % cols) * cols + Math.floor(k / cols)])));

export const isHermitianOperand = (operand: Operand): boolean =>
  operand.rows === operand.cols && firstUnlike(operand) < 0;

function checkHermitian(operand: Operand, name: string): void {
  const k = operand.rows === operand.cols ? firstUnlike(operand) : -1;
  if (k < 0) return;
  const [i, j] = [Math.floor(k / operand.cols) + 1, (k % operand.cols) + 1];
  const fault = i === j ? `entry (${i},${i}) is not real` : `entries (${i},${j}) and (${j},${i}) differ`;
  throw new InputError(
    `${name} must be symmetric, or Hermitian if it is complex, but ${fault}; write mirrored formulas alike`,
    'NOT_HERMITIAN',
  );
}

function matrixOf({ rows, cols, cells, isComplex }: Operand, rangeOf: (node: Node) => Bounds): Given {
  const parts = (isComplex ? (['re', 'im'] as const) : (['re'] as const)).map((part) =>
    ofBounds(rows * cols, (k) => rangeOfForm(cells[k][part], rangeOf)),
  );
  const matrix = Matrix.natural({ rows, cols, store: ofParts(parts) });
  return hasIntervals(matrix) ? toExactEnds(matrix) : toExactPoints(matrix);
}

export class Family {
  readonly operands: Named<string, Operand>;
  /** The terms that stand in the data, and the number of each. */
  readonly terms = new Map<Node, number>();
  /** The terms of each axis. */
  readonly termsOfAxis: number[][];
  /** Whether the data came with `parameters`. Without, every entry varies alone. */
  readonly isNamed: boolean;
  /** The member with every axis in its middle. */
  readonly nominal: Point;
  /** All members. An axis that the data does not use stays in its middle. */
  readonly whole: Box;
  readonly #scope: Scope;

  /** `bits` is the precision of irrational numbers. The operands that `hermitian` names must be so. */
  constructor(
    inputs: Named<string, unknown>,
    parameters: NamedParameters | undefined,
    hermitian: readonly string[],
    bits: number,
  ) {
    const scope = (this.#scope = new Scope(parameters ?? {}, bits));
    const isAlone = Object.keys(inputs).length === 1;
    this.isNamed = parameters !== undefined;
    this.operands = mapNamed(inputs, (input, name) => {
      const read = (): Operand => operandOf(formulasOf(input, scope), name, scope, hermitian.includes(name));
      return isAlone ? read() : named(name, read);
    });
    for (const name of hermitian) checkHermitian(this.operands[name], name);
    this.termsOfAxis = this.axes.map(() => []);
    for (const { cells } of Object.values(this.operands))
      for (const { re, im } of cells)
        for (const form of [re, im]) for (const node of form.terms.keys()) this.#count(node);
    const everyAxisAt = (end: number): Point =>
      Float64Array.from(this.termsOfAxis, (terms) => (/* acceptance */ terms.length === 0 ? 0.5 : end));
    [this.nominal, this.whole] = [everyAxisAt(0.5), { lo: everyAxisAt(0), hi: everyAxisAt(1) }];
  }

  #count(node: Node): void {
    if (this.terms.has(node)) return;
    for (const axis of node.axes) this.termsOfAxis[axis].push(this.terms.size);
    this.terms.set(node, this.terms.size);
  }

  get axes(): readonly Bounds[] {
    return this.#scope.algebra.axes;
  }

  /** What each axis belongs to. */
  get labels(): readonly string[] {
    return this.#scope.labels;
  }

  get isUncertain(): boolean {
    return this.termsOfAxis.some((terms) => terms.length > 0);
  }

  valuesOver(box: Box): Bounds[] {
    return boundsOfBox(this.axes, box);
  }

  /** A member in the box whose values are short. */
  simplestOver(box: Box): Values {
    return this.valuesOver(box).map((own) => B.point(simplestIn(own)));
  }

  valuesAt(point: Point): Bounds[] {
    return this.valuesOver(boxAt(point));
  }

  /** Each entry holds that of every member whose axes have these values. It is exact for a rational member. */
  dataFor(values: Values): Named<string> {
    const rangeOf = evaluator(onBounds(values, this.#scope.algebra.bits));
    return mapNamed(this.operands, (operand) => matrixOf(operand, rangeOf));
  }

  /** The first matrix of a member, and what else tells the member: its parameters, or its uncertain entries by place. */
  witnessFor(values: Values): { member: Given; parameters?: MemberValues } {
    const data = this.dataFor(values);
    const [member, ...others] = Object.values(data);
    if (this.isNamed) return { member, parameters: this.parametersFor(values) };
    const entries = Object.entries(this.operands).flatMap(([name, { cols, cells }]) =>
      cells.flatMap(({ re, im }, k) => {
        const [i, j] = [Math.floor(k / cols), k % cols];
        return re.terms.size + im.terms.size > 0 ? [[placeName(name, i, j), data[name].get(i, j)]] : [];
      }),
    );
    return others.length > 0 ? { member, parameters: Object.fromEntries(entries) } : { member };
  }

  parametersFor(values: Values): MemberValues {
    const [scope, rangeOf] = [this.#scope, evaluator(onBounds(values, this.#scope.algebra.bits))];
    const valueOf = (value: Value): unknown =>
      matrixOf({ rows: 1, cols: 1, cells: [value], isComplex: !isReal(value) }, rangeOf).get(0, 0);
    return Object.fromEntries(scope.names.map((name) => [name, valueOf(scope.parameter(name))])) as MemberValues;
  }
}
