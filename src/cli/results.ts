/** A result as output: one matrix, or several under their names. */
import { extname } from 'node:path';
import type { Offered, Parts } from '../catalog/answers.js';
import { InputError } from '../errors.js';
import type { Labels } from '../front/answer.js';
import { jsonOfSections, textOfSections } from '../io/sections.js';
import { WRITERS, type OutputFormat } from '../io/write.js';
import { mapNamed, type Given } from '../matrix/matrix.js';
import { note, type Output } from './files.js';
import { fitted } from './terminal.js';

type Presented = Pick<Offered, 'name' | 'parts' | 'isList' | 'labels' | 'tables'>;

export interface OutputFlags {
  readonly format?: OutputFormat;
  readonly output?: string;
  readonly part?: string;
}

const ONLY_READ = ['npz', 'mat', 'gz'];

export function formatFrom({ format, output = '' }: OutputFlags): OutputFormat {
  const extension = extname(output).slice(1).toLowerCase();
  if (!format && extension === 'xlsx')
    throw new InputError('workbooks are only read; write .csv, which a spreadsheet opens');
  if (!format && extension === 'svg') throw new InputError('-o takes the numbers; a picture comes from --plot');
  if (!format && ONLY_READ.includes(extension))
    note(`.${extension} files are only read, so ${output} gets a table as text; .json keeps every digit`);
  if (!format && extension === 'tex') return 'latex';
  return format ?? (Object.hasOwn(WRITERS, extension) ? (extension as OutputFormat) : 'table');
}

/** `reason` says why only one matrix will do. */
export function requireOnePart({ name, parts, isList }: Presented, part: string | undefined, reason: string): void {
  if (isList && part === undefined) throw new InputError(`${reason}, so ${name} needs --part X1, or a later one`);
  if (parts && !parts.includes(part ?? ''))
    throw new InputError(`${reason}, so ${name} needs ${parts.map((own) => `--part ${own}`).join(' or ')}`);
  if (!parts && !isList && part !== undefined) throw new InputError(`${name} has one result, and so takes no --part`);
}

/** Checks the flags at once, before any long work. */
export function outputFor(
  answer: Presented,
  flags: OutputFlags,
): (result: Parts, operands: readonly Labels[]) => Output {
  const [format, isForTerminal] = [formatFrom(flags), process.stdout.isTTY && (flags.output ?? '-') === '-'];
  if (format === 'npy' && isForTerminal) throw new InputError('npy is binary, so it needs -o FILE or a pipe');
  if (format === 'npy' || format === 'mtx') requireOnePart(answer, flags.part, `${format} holds one matrix`);
  return (result, operands) => {
    const labelsOf = (name: string): Labels => answer.labels?.(operands, name, { ...flags }) ?? {};
    function written(name: string, { matrix, ...labels }: Labels & { matrix: Given }): Output {
      if (matrix.rows * matrix.cols === 0) note(`${name || 'the result'} is empty: ${matrix.rows}×${matrix.cols}`);
      const isShort = format === 'table' && isForTerminal;
      return isShort ? fitted(matrix, labels, process.stdout.columns || 80) : WRITERS[format](matrix, labels);
    }
    const hasLabels = ['table', 'csv', 'tsv'].includes(format) && flags.part === undefined;
    const tables =
      (hasLabels && answer.tables?.(result, labelsOf)) ||
      mapNamed(result, (matrix, name) => ({ ...labelsOf(name), matrix }));
    const sections = Object.entries(tables).map(([name, own]) => [name, written(name, own)] as const);
    if (sections.length === 1 && (!answer.parts || flags.part !== undefined)) return sections[0][1];
    return (format === 'json' ? jsonOfSections : textOfSections)(sections as [string, Iterable<string>][]);
  };
}
