/** The options of an answer, and the check on them. */
import { InputError } from '../errors.js';
import type { NamedParameters } from '../formula/scope.js';
import { watched, type WatchOptions } from '../kernel/watch.js';
import { backendOf, type Mode } from '../matrix/mode.js';
import type { Given } from '../matrix/roles.js';
import { describeValue } from '../scalar/entry.js';
import { checkInteger } from '../scalar/limits.js';
import { checkParameters } from '../scalar/parameters.js';
import type { LadderOptions } from '../verify/ladder.js';
import type { Method, Step } from './method.js';

export interface BaseOptions<T> extends WatchOptions, LadderOptions {
  /** The mode of the result. The default is that of the first `Matrix` among the data, or else `interval`. */
  readonly mode?: Mode<T>;
  /** Names with values, such as `{ R1: '1000±1%' }`. Entries may then be formulas, such as `'1/R1 + 1/R2'`. */
  readonly parameters?: NamedParameters;
  /**
   * Your own result, such as NumPy's, for the proof to start from. It is never trusted: a bad one costs only time.
   * For an answer with several results, give an object with the same names.
   */
  readonly approximation?: object | number | string | bigint;
  /**
   * Called with the start and each step of an iterative method, and once if the proof does not start from the method's
   * result or the approximation. An error it throws ends the call.
   */
  readonly onStep?: (step: Step<unknown>) => void;
}

/** What the front reads of any call's options. The large-scale solvers report steps of their own kinds. */
export type FrontOptions = Omit<BaseOptions<unknown>, 'onStep'>;

/** An option that only some answers take. */
export interface OwnOption {
  /** Its `typeof`. A number must not be negative. Without a type, the answer checks the value itself. */
  readonly type?: 'number' | 'boolean' | 'string' | 'object' | 'function';
  /** How the command and the playground offer it, if they do. */
  readonly flag?: {
    readonly help: string;
    readonly label: string;
    /** The name of its value in the help, and what the playground shows while there is none. */
    readonly value?: string;
    readonly placeholder?: string;
    readonly isForFloat?: boolean;
    /** The help lists it under this heading, by name alone. */
    readonly group?: string;
    /** The option is true unless the flag, `--no-…`, is given. */
    readonly turnsOff?: boolean;
    /** In place of the library's default, from the operands. */
    usual?(data: readonly Given[], flags: Readonly<Record<string, unknown>>): unknown;
  };
}

export type OwnOptions = Readonly<Record<string, OwnOption>>;

export const NUMBER: OwnOption = { type: 'number' };
export const BOOLEAN: OwnOption = { type: 'boolean' };
export const STRING: OwnOption = { type: 'string' };
export const OBJECT: OwnOption = { type: 'object' };

const SHARED_OPTIONS: OwnOptions = {
  mode: OBJECT,
  parameters: OBJECT,
  approximation: {},
  tight: BOOLEAN,
  maxBits: NUMBER,
  maxSeconds: NUMBER,
  onProgress: { type: 'function' },
  method: OBJECT,
  onStep: { type: 'function' },
  maxSteps: NUMBER,
};

export function checkMethod(method: unknown): asserts method is Method {
  if (typeof method === 'object' && method !== null && 'run' in method && 'answers' in method) return;
  throw new InputError(
    `expected a method from verimat/methods, such as orderSix(), but found ${describeValue(method)}`,
  );
}

/** What the front must know of any call, in order to check its options. */
export interface Call {
  readonly name: string;
  readonly options?: OwnOptions;
  /** The shared options that it takes, if not all. */
  readonly shares?: readonly string[];
}

export function checkOptions({ name: caller, options: own = {}, shares }: Call, options: FrontOptions): void {
  if (shares)
    checkParameters(caller, options, [...shares, ...Object.keys(own).filter((name) => !shares.includes(name))]);
  if (typeof options !== 'object' || options === null || 'fromRatio' in options) {
    throw new InputError('expected options, such as { mode: exact }');
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const known = { ...SHARED_OPTIONS, ...own };
    if (!Object.hasOwn(known, name))
      throw new InputError(`unknown option ${name}; expected ${Object.keys(known).join(', ')}`);
    if (name === 'mode') backendOf(value as Mode<unknown>);
    if (name === 'method') checkMethod(value);
    const { type } = known[name];
    if (type && typeof value !== type)
      throw new InputError(`${name} must be of type ${type}, but is ${describeValue(value)}`);
    if (type === 'number' && !(Number(value) >= 0))
      throw new InputError(`${name} must be zero or more, but is ${value}`);
  }
  if (options.maxBits !== undefined) checkInteger(options.maxBits, 'maxBits', 1);
}

/** Checks the options, and works under their time limit and progress listener. */
export function underOptions<R>(call: Call, options: FrontOptions, work: () => R): R {
  checkOptions(call, options);
  return watched(options, work);
}
