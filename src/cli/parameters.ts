/** `--param` and `--params`: the names that the entries of a file may use. */
import { Option, type Command } from 'commander';
import { InputError } from '../errors.js';
import { Scope, type NamedParameters } from '../formula/scope.js';
import type { ReadOptions } from '../io/file.js';
import { readParameters } from '../io/parameters.js';
import { hasIntervals, toIntervals } from '../matrix/enclosure.js';
import { Matrix, type Given } from '../matrix/matrix.js';
import { quoted } from '../scalar/parse.js';
import { note, readOperand } from './files.js';
import { READING_BITS } from '../io/formulas.js';

export interface ParameterFlags extends Pick<ReadOptions, 'decimal'> {
  readonly param?: readonly string[];
  readonly params?: readonly string[];
}

export function addParameterFlags(command: Command): Command {
  for (const flag of ['--param <name=value>', '--params <file>'])
    command.addOption(
      new Option(flag).argParser((text, before: string[] = []) => [...before, text]).helpGroup('Formulas'),
    );
  return command;
}

/** A `--param` takes the place of a file's value, and so does a later file. */
export async function parametersFrom({
  param = [],
  params = [],
  decimal,
}: ParameterFlags): Promise<NamedParameters | undefined> {
  if (param.length + params.length === 0) return undefined;
  const ofFiles: Record<string, NamedParameters[string]> = {};
  for (const path of params) Object.assign(ofFiles, (await readOperand(path, { decimal }, readParameters)).parameters);
  const own = new Map<string, string>();
  for (const text of param) {
    const [, name, value] = /^\s*([^=]*?)\s*=(.+)$/s.exec(text) ?? [];
    if (!name)
      throw new InputError(`--param expects a name and a value, such as R1=1000±1%, but found ${quoted(text)}`);
    if (own.has(name)) throw new InputError(`--param gives ${name} twice; give it once`);
    if (params.length > 0 && !Object.hasOwn(ofFiles, name))
      note(`${name} is not in the file of parameters, so it is added`);
    own.set(name, value);
  }
  const parameters = { ...ofFiles, ...Object.fromEntries(own) };
  // A bad value is reported here, and not as a fault of the first file.
  new Scope(parameters, READING_BITS);
  return parameters;
}

/** Such as `R1=990 R2=4747`. */
export const valuesInLine = (values: Readonly<Record<string, unknown>>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name}=${textOfValue(value)}`)
    .join(' ');

/** A point exactly, and as a decimal if it is one. An irrational number comes as an interval. */
export function textOfValue(value: unknown): string {
  const text = shortened(Matrix.given([[value]])).textAt(0, 0, 'full');
  return text.replace(/\s/g, '').replace(/\d+\/\d+/g, asDecimal);
}

/** Narrow intervals with long exact ends, rounded outward. */
export const shortened = (matrix: Given): Given => (hasIntervals(matrix) ? toIntervals(matrix, 'binary64') : matrix);

function asDecimal(fraction: string): string {
  const [n, d] = fraction.split('/').map(BigInt);
  for (let [places, unit] = [1, 10n]; places <= 4 * fraction.length; places++, unit *= 10n) {
    if (unit % d !== 0n) continue;
    const digits = String((n * unit) / d).padStart(places + 1, '0');
    return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
  return fraction;
}
