/** From the files and flags of a command to its data. */
import { InputError, LimitError, located, replacing, unless } from '../errors.js';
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
import { Listed } from '../front/sparse.js';
import { readAsSuits } from '../io/sparse.js';
import { MAX_ENTRIES } from '../scalar/limits.js';
import { denseOf, withEntries, type Sparse } from '../sparse/data.js';
import { SparseMatrix } from '../sparse/sparse.js';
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
  read: (content: Uint8Array, options: ReadOptions, k: number) => File,
): Promise<File[]> {
  checkOneInput(paths);
  const files: File[] = [];
  for (const path of paths)
    files.push(await readOperand(path, flags, (content, options) => read(content, options, files.length)));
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
  readonly inputs: readonly (Given | SparseMatrix | FormulaFile)[];
  readonly parameters?: NamedParameters;
}

function widenedSparse(a: Sparse, widen: (matrix: Given) => Given): Given | SparseMatrix {
  if (!hasIntervals(widen(Matrix.given([[0]])))) return new Listed(withEntries(a, widen(a.entries)));
  if (a.rows * a.cols <= MAX_ENTRIES) return widen(denseOf(a));
  throw new LimitError(
    `an absolute tolerance widens the zeros too, and a ${a.rows}×${a.cols} matrix is too large for that; give it in percent`,
    'TOO_MANY_ENTRIES',
  );
}

/** With `mayBeSparse`, the first stays sparse if its file and its size suggest that. */
export async function readOperands(
  paths: readonly string[],
  flags: OperandFlags,
  mayBeSparse: boolean = false,
): Promise<Operands> {
  checkOneInput([...paths, ...(flags.params ?? [])]);
  const parameters = await parametersFrom(flags);
  const widening = wideningBy(flags, paths.length);
  const files = await readEach(paths, flags, (content, options, k) =>
    k === 0 && mayBeSparse && !parameters
      ? readAsSuits(content, options)
      : readMatrix(content, { ...options, parameters }),
  );
  const inputs = files.map((file, k) => {
    if (file instanceof MatrixFile) return widening(Matrix.given(file), k);
    if ('sparse' in file) return widenedSparse(file.sparse, (matrix) => widening(matrix, k));
    if (!hasIntervals(widening(Matrix.given([[1]]), k))) return file;
    throw new InputError(
      `${nameOf(paths[k])} has formulas, which --tolerance cannot widen; put the tolerances on the parameters`,
    );
  });
  return { files, inputs, parameters };
}

/** The numbers of the operands, with its range in place of each formula. */
export function rangesOf({ inputs, parameters }: Operands): Given[] {
  return inputs.map((input) => {
    if (input instanceof Matrix) return input;
    if (input instanceof SparseMatrix) return input.data.entries;
    const family = new Family({ input }, parameters, [], READING_BITS);
    return family.dataFor(family.axes).input;
  });
}

/** A complaint about shapes names the files. */
export function aboutFiles<R>(paths: readonly string[], work: () => R): R {
  return replacing(['SHAPE'], (error) => located(error, paths.map(nameOf).join(', ')), work);
}
