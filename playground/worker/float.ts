/** What plain floating point makes of the same question, and how right it is. */
import { resultOf, type Parts, type Settings } from '../../src/catalog/answers.js';
import { VerimatError } from '../../src/errors.js';
import { auditWith } from '../../src/front/audit.js';
import { Listed } from '../../src/front/sparse.js';
import { hasIntervals } from '../../src/matrix/enclosure.js';
import type { AnyMode, Given } from '../../src/matrix/matrix.js';
import { modeFor } from '../../src/matrix/modes/family.js';
import { withEntries } from '../../src/sparse/data.js';
import { SparseMatrix } from '../../src/sparse/sparse.js';
import type { Report, Sheet } from '../protocol.js';
import { pageSizeFor, sheetOf } from './sheets.js';
import { labelsOf, type Task } from './task.js';
import { attempt } from './verdict.js';
import { markerFor } from './wrong-digits.js';

const TITLE = 'Plain floating point';
/** An audit solves again with more digits, which is not worth the wait for more entries than this. */
const MOST_AUDITED = 2500;
/** The comparison is an extra, and must not hold back the answer for long. */
const MOST_SECONDS = 20;

const entriesOf = ({ rows, cols }: Given | SparseMatrix): number => rows * cols;
const isComplex = ({ store }: Given): boolean => store.kind === 'pair';
const doubles = (hasPairs: boolean): AnyMode => modeFor({ encloses: false, precision: 'binary64' }, hasPairs);

function quietly({ answer, question }: Task, data: Task['inputs'], options: Settings): Parts {
  return resultOf(answer, data, { ...options, maxSeconds: MOST_SECONDS }, question.flags, () => undefined);
}

/** The data is rounded to doubles first, as any other program would read it. */
export function inFloat(task: Task, report: Report): Parts | VerimatError {
  const onProgress: Report = ({ fraction }) => report({ stage: 'the same in floating point', fraction });
  return attempt(() => {
    const rounded = task.inputs.map((input, k) => {
      const numbers = task.data[k].to(doubles(isComplex(task.data[k])));
      return input instanceof SparseMatrix ? new Listed(withEntries(input.data, numbers)) : numbers;
    });
    return quietly(task, rounded, { mode: doubles(task.data.some(isComplex)), onProgress });
  });
}

function aboutCount(digits: number): string {
  if (digits === Infinity) return 'Exactly right.';
  if (digits === 0) return 'In the worst entry no digit is proved right.';
  return `${digits} ${digits === 1 ? 'digit' : 'digits'} proved right in the worst entry.`;
}

/** With its wrong digits marked, if there is a proved result that it has to agree with. */
export function floatSheet(task: Task, name: string, matrix: Given, proved?: Given): Sheet {
  const { answer, data } = task;
  const lead = !data.some(hasIntervals) ? '' : 'From the midpoints of the data. ';
  const content = { matrix, labels: labelsOf(task, name) };
  if (!proved) return sheetOf(TITLE, `${lead}Not proved.`, content);
  const size = pageSizeFor(proved);
  if (proved.rows !== matrix.rows || proved.cols !== matrix.cols)
    return sheetOf(TITLE, `${lead}Its shape differs from that of the proved result.`, content);
  if (answer.notUnique === 'all' || answer.notUnique?.includes(name))
    return sheetOf(TITLE, `${lead}This result is not unique, so no digits are marked.`, content, size);
  const isSmall = entriesOf(matrix) > 0 && [matrix, ...task.inputs].every((each) => entriesOf(each) <= MOST_AUDITED);
  const found = isSmall
    ? attempt(() => auditWith((given, options) => quietly(task, given, options)[name], data, matrix, {}))
    : undefined;
  const audit = found instanceof VerimatError ? undefined : found;
  const piecesAt = markerFor(matrix, audit ? [proved, audit.enclosure] : [proved], answer.unordered === name);
  return sheetOf(
    TITLE,
    lead + (audit?.worst ? aboutCount(audit.worst.digits) : 'Not proved.'),
    { ...content, piecesAt },
    size,
  );
}
