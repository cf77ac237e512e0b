/** The names of the parameters, and their values as a caller gives them. */
import { InputError, named } from '../../errors.js';
import type { WatchOptions } from '../../kernel/watch.js';
import type { Mode } from '../../matrix/mode.js';
import { describeValue, type NumberLike } from '../../scalar/entry.js';
import { NAME } from '../../formula/parse.js';

/** A value for each parameter. */
export type ParameterValues<T = NumberLike> = Readonly<Record<string, T>>;

export interface EvaluationOptions<T> extends WatchOptions {
  readonly mode?: Mode<T>;
  readonly maxBits?: number;
}

const MOST_PARAMETERS = 100;

export function readNames(names: readonly string[]): readonly string[] {
  if (!Array.isArray(names) || names.length === 0 || names.length > MOST_PARAMETERS)
    throw new InputError(
      `parameters must list from 1 to 100 names, such as ['m', 'k'], but is ${describeValue(names)}`,
    );
  for (const [k, name] of names.entries()) {
    if (typeof name !== 'string' || name.match(NAME)?.[0] !== name)
      throw new InputError(
        `a parameter's name must be a letter and then letters, digits or _, not ${describeValue(name)}`,
      );
    if (names.indexOf(name) < k) throw new InputError(`parameters has ${name} twice; name each once`);
  }
  return Object.freeze([...names]);
}

/** A single parameter may be given bare, and its value may be an object too. */
export function isByName(names: readonly string[], given: unknown): given is ParameterValues<unknown> {
  if (typeof given !== 'object' || given === null) return false;
  const prototype: unknown = Object.getPrototypeOf(given);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain && (names.length > 1 || Object.hasOwn(given, names[0]));
}

/** In the order of the names. */
export function valuesIn<R>(names: readonly string[], given: unknown, read: (value: NumberLike) => R): R[] {
  if (!isByName(names, given)) {
    if (names.length === 1) return [read(given as NumberLike)];
    throw new InputError(
      `expected a value for each parameter, as in { ${names.map((name) => `${name}: 1`).join(', ')} }, but found ${describeValue(given)}`,
    );
  }
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`there is no parameter ${unknown}; expected ${names.join(', ')}`);
  return names.map((name) => {
    if (!Object.hasOwn(given, name)) throw new InputError(`the parameter ${name} has no value; give one`);
    return named(name, () => read(given[name] as NumberLike));
  });
}
