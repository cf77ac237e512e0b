/** From the files and flags of a command to its data. */
import { InputError, located, replacing, unless } from '../errors.js';
import { MatrixFile, type ReadOptions } from '../io/file.js';
import { readMatrix } from '../io/read.js';
import { Matrix, type Given } from '../matrix/matrix.js';
import { nameOf, readOperand } from './files.js';
import { tolerancesFrom, widened } from './tolerance.js';
import { Family } from '../formula/family.js';
import type { NamedParameters } from '../formula/scope.js';
import type { Labels } from '../front/answer.js';
import { READING_BITS, type FormulaFile } from '../io/formulas.js';
import { hasIntervals } from '../matrix/enclosure.js';
import { parametersFrom, type ParameterFlags } from './parameters.js';

export interface ReadFlags extends Omit<ReadOptions, 'name'> {
  readonly tolerance?: string;
}

export function checkOneInput(paths: readonly string[]): void {
  if (paths.indexOf('-') !== paths.lastIndexOf('-'))
    throw new InputError('only one operand can come from standard input; give the others as files');
}

async function readEach<File extends { readonly notes: readonly string[] }>(
  paths: readonly string[],
  flags: ReadFlags,
  read: (content: Uint8Array, options: ReadOptions) => File,
): Promise<File[]> {
  checkOneInput(paths);
  const files: File[] = [];
  for (const path of paths) files.push(await readOperand(path, flags, read));
  return files;
}

export const readFiles = (paths: readonly string[], flags: ReadFlags): Promise<MatrixFile[]> =>
  readEach(paths, flags, (content, options) => readMatrix(content, options));

/** Of several matrices in the file, as in the command's own output, it is the one named `part`. */
export function readApproximation(path: string, flags: ReadFlags, part?: string): Promise<MatrixFile> {
  return readOperand(path, flags, (content, options) => {
    if (!part || options.sheet !== undefined) return readMatrix(content, options);
    return (
      unless(['AMBIGUOUS'], () => readMatrix(content, options)) ?? readMatrix(content, { ...options, sheet: part })
    );
  });
}

/** It gives the matrix of file k its tolerance. */
function wideningBy({ tolerance }: ReadFlags, count: number): (matrix: Given, k: number) => Given {
  const tolerances = tolerance === undefined ? undefined : tolerancesFrom(tolerance, count);
  return (matrix, k) => (tolerances ? widened(matrix, tolerances[k]) : matrix);
}

export const dataOf = (files: readonly MatrixFile[], flags: ReadFlags): Given[] =>
  files.map((file) => Matrix.given(file)).map(wideningBy(flags, files.length));

export type OperandFlags = ReadFlags & ParameterFlags;

export interface Operands {
  readonly files: readonly Labels[];
  /** For the answer: each is a matrix, or the texts of its formulas. */
  readonly inputs: readonly (Given | FormulaFile)[];
  readonly parameters?: NamedParameters;
}

export async function readOperands(paths: readonly string[], flags: OperandFlags): Promise<Operands> {
  checkOneInput([...paths, ...(flags.params ?? [])]);
  const parameters = await parametersFrom(flags);
  const files = await readEach(paths, flags, (content, options) => readMatrix(content, { ...options, parameters }));
  const widening = wideningBy(flags, files.length);
  const inputs = files.map((file, k) => {
    if (file instanceof MatrixFile) return widening(Matrix.given(file), k);
    if (!hasIntervals(widening(Matrix.given([[1]]), k))) return file;
    throw new InputError(
      `${nameOf(paths[k])} has formulas, which --tolerance cannot widen; put the tolerances on the parameters`,
    );
  });
  return { files, inputs, parameters };
}

/** The operands with its range in place of each formula. */
export function rangesOf({ inputs, parameters }: Operands): Given[] {
  return inputs.map((input) => {
    if (input instanceof Matrix) return input;
    const family = new Family({ input }, parameters, [], READING_BITS);
    return family.dataFor(family.axes).input;
  });
}

/** A complaint about shapes names the files. */
export function aboutFiles<R>(paths: readonly string[], work: () => R): R {
  return replacing(['SHAPE'], (error) => located(error, paths.map(nameOf).join(', ')), work);
}
