/** The parameters by name, and the value of a cell that may use them. */
import { InputError, LimitError, named } from '../errors.js';
import { describeValue, readEntry, type EntryLike } from '../scalar/entry.js';
import { quoted, tryEntry, tryRational, type Entry } from '../scalar/parse.js';
import * as Q from '../scalar/rational.js';
import { Algebra, combined, constantForm } from './algebra.js';
import { called, MINUS_ONE, multiplied, numberValue, power, realValue, wholePower, type Value } from './complex.js';
import { hidesName, isName, MOST_DEPTH, parseFormula, type Formula } from './parse.js';

/** A value for each name: a number, an interval such as `'1000±1%'`, or a formula in the other names. */
export type NamedParameters = Readonly<Record<string, EntryLike>>;

const MOST_CHARACTERS = 20_000;
const MOST_LISTED = 12;

export const CONSTANTS = ['i', 'j', 'pi', 'π'];

export function namesOf(parameters: unknown): string[] {
  const isPlain = Object.prototype.toString.call(parameters) === '[object Object]';
  if (!isPlain)
    throw new InputError(`parameters must be an object such as { R1: '1000±1%' }, but is ${describeValue(parameters)}`);
  const names = Object.keys(parameters as object);
  for (const name of names) {
    if (!isName(name))
      throw new InputError(
        `a parameter's name must be a letter and then letters, digits or _, not ${JSON.stringify(name)}`,
      );
    if (name !== 'j' && CONSTANTS.includes(name))
      throw new InputError(`${name} is a constant in formulas; give the parameter another name`);
  }
  return names;
}

/** A cell is a number if it can be, but a lone `I` or `J`, or a declared `j`, is a name. A spreadsheet's `=` is skipped. */
export function formulaIn(written: string, isDeclared: (name: string) => boolean): Formula {
  const text = written.replace(/^\s*'?=?/, '');
  const [, before, last] = /(\S?)\s{0,99}([ij])\s{0,99}\)?$/i.exec(text.trimEnd().slice(-110)) ?? [];
  const endsInName = last !== undefined && (isDeclared(last) || (/[IJ]/.test(last) && !/[\d.)\]]/.test(before)));
  const value = endsInName || hidesName(text.trim(), isDeclared) ? undefined : tryEntry(text);
  if (value) return { kind: 'number', value };
  // What is wrong with these is said best by the reader of numbers.
  if (text.trim() === '' || tryRational(text.trim().replace(/^\((.*)\)$/, '$1'))) readEntry(text);
  if (text.length > MOST_CHARACTERS)
    throw new LimitError('the formula is past the limit of 20,000 characters; make parameters of its parts');
  return parseFormula(text, isDeclared);
}

function unknownName(name: string, names: readonly string[]): InputError {
  const alike = names.find((own) => own.toLowerCase() === name.toLowerCase());
  const listed = names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ' and more' : '');
  const advice = alike ? `did you mean ${alike}?` : names.length > 0 ? `there are ${listed}` : 'give it a value';
  return new InputError(`there is no parameter ${name}; ${advice}`);
}

const NUMBER = String.raw`[\d.]{1,40}(?:e[+-]?\d{1,6})?%?`;
const DASHED = /* @__PURE__ */ new RegExp(String.raw`^\s*(-?${NUMBER}) ?[-–−] ?(${NUMBER})\s*$`, 'i');

/** In a parameter's value, `990-1010` is more likely a range than a difference, and `n+-d` a tolerance. */
function unlessAmbiguous(value: EntryLike): EntryLike {
  if (typeof value !== 'string') return value;
  const [, lo, hi] = DASHED.exec(value) ?? [];
  if (lo)
    throw new InputError(`${lo}-${hi} may be a range or a difference; write [${lo},${hi}] for the range`, 'AMBIGUOUS');
  if (/\+-\p{L}|\p{L}\s*\+-/u.test(value) && !tryEntry(value))
    throw new InputError(
      `${quoted(value)} may mean a tolerance; write that with an interval, as in n + d*[-1,1]`,
      'AMBIGUOUS',
    );
  return value;
}

export class Scope {
  readonly algebra: Algebra;
  readonly names: readonly string[];
  /** What each axis belongs to: a parameter, or else a place in the data. */
  readonly labels: string[] = [];
  readonly #given: NamedParameters;
  readonly #values = new Map<string, Value>();
  /** The parameters that are being read, the innermost last. */
  readonly #open: string[] = [];

  constructor(parameters: NamedParameters, bits: number) {
    this.algebra = new Algebra(bits);
    this.names = namesOf(parameters);
    this.#given = parameters;
    for (const name of this.names) this.parameter(name);
  }

  readonly isDeclared = (name: string): boolean => Object.hasOwn(this.#given, name);

  parameter(name: string): Value {
    const known = this.#values.get(name);
    if (known) return known;
    if (this.#open.includes(name))
      throw new InputError(`${name} is defined by itself; give it a number or an interval`);
    if (this.#open.push(name) > MOST_DEPTH)
      throw new LimitError(
        `parameters are defined by others past the limit of ${MOST_DEPTH} levels; write them more flatly`,
      );
    const value = named(`parameter ${name}`, () =>
      this.valueOf(this.read(unlessAmbiguous(this.#given[name])), () => name),
    );
    this.#open.pop();
    this.#values.set(name, value);
    return value;
  }

  read(cell: unknown): Formula {
    return typeof cell === 'string' ? formulaIn(cell, this.isDeclared) : { kind: 'number', value: readEntry(cell) };
  }

  #ofNumber({ re, im }: Entry, label: () => string): Value {
    const { algebra, labels } = this;
    const value = im ? { re: algebra.uncertain(re), im: algebra.uncertain(im) } : realValue(algebra.uncertain(re));
    while (labels.length < algebra.axes.length) labels.push(label());
    return value;
  }

  #ofName(name: string): Value {
    if (this.isDeclared(name)) return this.parameter(name);
    if (!CONSTANTS.includes(name)) throw unknownName(name, this.names);
    return 'ij'.includes(name) ? { re: constantForm(Q.ZERO), im: constantForm(Q.ONE) } : realValue(this.algebra.pi());
  }

  /** Each interval that is written in it is a new axis, which gets the label. */
  valueOf(formula: Formula, label: () => string): Value {
    const [{ algebra }, of] = [this, (own: Formula): Value => this.valueOf(own, label)];
    if (formula.kind === 'number') return this.#ofNumber(formula.value, label);
    if (formula.kind === 'name') return this.#ofName(formula.name);
    if (formula.kind === 'call') return called(algebra, formula.name, of(formula.argument));
    if (formula.kind === 'power') return power(algebra, of(formula.base), of(formula.exponent));
    const parts = formula.parts.map(({ formula: own, isInverse }) => ({ value: of(own), isInverse }));
    if (formula.kind === 'product') {
      const factors = parts.map(({ value, isInverse }) => (isInverse ? wholePower(algebra, value, -1) : value));
      return factors.reduce((all, factor) => multiplied(algebra, all, factor), numberValue(Q.ONE));
    }
    const [re, im] = (['re', 'im'] as const).map((part) =>
      combined(parts.map(({ value, isInverse }) => [value[part], isInverse ? MINUS_ONE : Q.ONE])),
    );
    return { re, im };
  }
}
