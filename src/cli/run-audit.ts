/** `verimat audit`: from files to a count of correct digits. */
import {
  ANSWERS,
  readingFor,
  resultOf,
  withHeader,
  type Offered,
  type OwnFlags,
  type Settings,
} from '../catalog/answers.js';
import { InputError } from '../errors.js';
import { auditWith, type Audit } from '../front/audit.js';
import { Matrix, type Given } from '../matrix/matrix.js';
import { tableLines } from '../matrix/text.js';
import { note, writeOutput } from './files.js';
import { filesAndFlags, ownFlags } from './flags.js';
import { aboutFiles, checkOneInput, dataOf, readApproximation, readFiles, type ReadFlags } from './operands.js';
import { requireOnePart } from './results.js';
import { watching } from './run-answer.js';

export interface AuditFlags extends ReadFlags, OwnFlags {
  readonly digits?: number;
  readonly format: 'table' | 'json';
  readonly output?: string;
  readonly maxSeconds?: number;
}

/** Rows and columns of counts that a terminal shows. */
const MOST_SHOWN = 20;

const shown = (digits: number): number | string => (digits === Infinity ? 'exact' : digits);

function asTable({ digits, entries, worst, enclosure }: Audit, given: Given, most: number): string[] {
  if (!worst) return [`correct digits: ${shown(digits)}`];
  const { row, col } = worst;
  const entry = (given.rows === enclosure.rows ? given : given.transpose()).slice(row, row + 1, col, col + 1);
  const values = `given ${entry.to(enclosure.mode).textAt(0, 0, 'proved')}, true ${enclosure.textAt(row, col, 'proved')}`;
  return [
    `correct digits: ${shown(digits)}`,
    `worst entry: row ${row + 1}, column ${col + 1}, with ${shown(worst.digits)} digits (${values})`,
    'digits of each entry:',
    ...tableLines(enclosure.rows, enclosure.cols, (i, j) => String(shown(entries[i][j])), most),
  ];
}

function asJson({ digits, entries, worst }: Audit): string[] {
  const place = worst && { row: worst.row + 1, column: worst.col + 1, digits: worst.digits };
  return [
    JSON.stringify({ digits, worst: place, entries }, (_, value: unknown) =>
      typeof value === 'number' ? shown(value) : value,
    ),
  ];
}

/** The command has the flags of all answers. */
function checkOwnFlags(answer: Offered, flags: OwnFlags): void {
  const own = ownFlags(answer).map(({ long }) => long);
  const stray = ANSWERS.flatMap(ownFlags).find(
    (flag) => !own.includes(flag.long) && flags[flag.attributeName()] !== (flag.negate || undefined),
  );
  if (stray) throw new InputError(`${answer.name} takes no ${stray.long}; leave it out`);
}

/** Whether the result has the digits that were asked for. */
export async function runAudit(answer: Offered, words: readonly string[], all: AuditFlags): Promise<boolean> {
  const { name, operands } = answer;
  const extra = answer.optional ?? answer.argument;
  if (words.length <= operands.length || words.length > operands.length + (extra ? 2 : 1)) {
    const files = [...operands, ...(extra ? [`[${extra.name}]`] : []), 'RESULT'];
    throw new InputError(`audit ${name} takes the files ${files.join(' ')}, but was given ${words.length}`);
  }
  checkOwnFlags(answer, all);
  const [ofData, flags] = filesAndFlags(answer, words.slice(0, -1), all);
  const paths = [...ofData, ...words.slice(-1)];
  requireOnePart(answer, flags.part, 'an audit is of one matrix');
  checkOneInput(paths);
  const files = await readFiles(ofData, readingFor(answer, flags, flags));
  const given = Matrix.given(await readApproximation(paths[ofData.length], flags, flags.part));
  const { digits, maxSeconds, format, output } = flags;
  const solve = (data: readonly Given[], options: Settings): Given =>
    resultOf(answer, data, options, withHeader(answer, flags, files), note)[flags.part ?? ''];
  const found = aboutFiles(paths, () =>
    watching((onProgress) => auditWith(solve, dataOf(files, flags), given, { digits, maxSeconds, onProgress })),
  );
  await writeOutput(
    format === 'json' ? asJson(found) : asTable(found, given, process.stdout.isTTY && !output ? MOST_SHOWN : Infinity),
    output,
  );
  const passes = found.digits >= (digits ?? 0);
  if (!passes) note(`only ${found.digits} of the ${digits} digits asked for are proved correct`);
  return passes;
}
