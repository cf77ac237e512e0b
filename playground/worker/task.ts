/** From a question to data that is read, and a way to run its answer. */
import {
  ANSWERS,
  readingFor,
  resultOf,
  withHeader,
  type Offered,
  type Parts,
  type Settings,
} from '../../src/catalog/answers.js';
import { methodNamed } from '../../src/catalog/methods.js';
import { inChosenMode } from '../../src/catalog/modes.js';
import { InputError, located } from '../../src/errors.js';
import { takesSparse, type Labels } from '../../src/front/answer.js';
import type { Method, RunOptions } from '../../src/front/method.js';
import { Listed } from '../../src/front/sparse.js';
import type { MatrixFile, ReadOptions } from '../../src/io/file.js';
import { readMatrix, type FileContent } from '../../src/io/read.js';
import { readAsSuits, type SparseFile } from '../../src/io/sparse.js';
import { Matrix, type Given } from '../../src/matrix/matrix.js';
import { checkDigits } from '../../src/scalar/limits.js';
import type { SparseMatrix } from '../../src/sparse/sparse.js';
import type { Operand, Question, Report } from '../protocol.js';

export interface Task {
  readonly question: Question;
  readonly answer: Offered;
  readonly files: readonly Labels[];
  readonly inputs: readonly (Given | SparseMatrix)[];
  /** The numbers in them. */
  readonly data: readonly Given[];
  readonly notes: string[];
}

async function bytesOf(file: File): Promise<ArrayBuffer> {
  try {
    return await file.arrayBuffer();
  } catch {
    throw new InputError('the file cannot be read; if it has changed, choose it again');
  }
}

async function read(
  { name, source, sheet }: Operand,
  options: ReadOptions,
  mayBeSparse: boolean,
): Promise<MatrixFile | SparseFile> {
  const isText = typeof source === 'string';
  try {
    if (isText && source.trim() === '') throw new InputError('there is no matrix yet; paste one, or choose a file');
    const reader = mayBeSparse
      ? readAsSuits
      : (content: FileContent, own: ReadOptions): MatrixFile => readMatrix(content, own);
    return isText ? reader(source, options) : reader(await bytesOf(source), { ...options, sheet, name: source.name });
  } catch (error) {
    throw located(error, isText ? name : `${name} (${source.name})`);
  }
}

export async function taskOf(question: Question, report: Report): Promise<Task> {
  const answer = ANSWERS.find(({ name }) => name === question.answer);
  if (!answer) throw new InputError(`there is no answer ${question.answer}`);
  if (question.digits !== undefined) checkDigits(question.digits);
  report({ stage: 'reading the data', fraction: 0 });
  const [files, isSparse]: [(MatrixFile | SparseFile)[], boolean] = [
    [],
    takesSparse(answer, question.flags as RunOptions),
  ];
  for (const operand of question.operands)
    files.push(
      await read(operand, readingFor(answer, question.flags, question.reading), isSparse && files.length === 0),
    );
  const notes = files.flatMap((file, k) => file.notes.map((note) => `${question.operands[k].name}: ${note}`));
  const inputs = files.map((file) => ('sparse' in file ? new Listed(file.sparse) : Matrix.given(file)));
  return {
    question: { ...question, flags: withHeader(answer, question.flags, files) },
    answer,
    files,
    inputs,
    data: inputs.map((own) => (own instanceof Matrix ? own : own.data.entries)),
    notes,
  };
}

export const labelsOf = ({ answer, files, question }: Task, part: string): Labels =>
  answer.labels?.(files, part, question.flags) ?? {};

export function methodFrom(written: string, defaults?: object): Promise<Method<string>> {
  const noFile = (name: string): Promise<never> =>
    Promise.reject(new InputError(`there is no start ${name}; a start from a file needs the command`));
  return methodNamed(written, noFile, defaults);
}

/** In the mode that the question asks for. */
export function run({ question, answer, inputs, data, notes }: Task, options: Partial<Settings>): Parts {
  const remark = (text: string): void => void notes.push(text);
  return inChosenMode(
    question,
    data,
    (mode) => resultOf(answer, inputs, { ...question.limits, ...options, mode }, question.flags, remark),
    remark,
  );
}
