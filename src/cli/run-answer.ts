/** One answer, from files to output. */
import { extname } from 'node:path';
import { InputError, LimitError } from '../errors.js';
import type { Progress } from '../index.js';
import { WRITERS, type OutputFormat } from '../io/write.js';
import type { Method } from '../iteration/method.js';
import type { Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { modeFor, variantOf } from '../matrix/modes/family.js';
import { isPointStore } from '../matrix/store.js';
import { checkDigits } from '../scalar/limits.js';
import type { Answer } from './answers.js';
import { checkWritable, note, writeOutput } from './files.js';
import { methodFrom } from './methods.js';
import { aboutFiles, dataOf, readFiles, type ReadFlags } from './operands.js';
import { fitted, withProgressBar } from './terminal.js';
import { tracer } from './trace.js';

export interface Flags extends ReadFlags {
  readonly mode: 'interval' | 'float' | 'exact';
  readonly digits?: number;
  readonly format?: OutputFormat;
  readonly output?: string;
  readonly tight: boolean;
  readonly maxSeconds?: number;
  readonly maxBits?: number;
  readonly maxSteps?: number;
  readonly rankTolerance?: number;
  readonly method?: string;
  readonly trace?: boolean;
}

/** Decimal digits that match binary64, for a result beyond its range. */
const DOUBLE_PRECISION = 17;

function modeFrom({ mode, digits }: Flags, data: readonly Matrix<unknown>[]): Mode<unknown> {
  const isComplex = data.some(({ store }) => store.kind === 'pair');
  if (mode !== 'exact') return modeFor({ encloses: mode === 'interval', precision: digits ?? 'binary64' }, isComplex);
  return modeFor({ encloses: !data.every(({ store }) => isPointStore(store)), precision: 'exact' }, isComplex);
}

/** With a progress bar if somebody is there to see it. */
export function watching<R>(work: (onProgress?: (progress: Progress) => void) => R): R {
  return process.stderr.isTTY ? withProgressBar(process.stderr, work) : work();
}

function compute(
  answer: Answer,
  data: readonly Matrix<unknown>[],
  flags: Flags,
  method?: Method<string>,
): Matrix<unknown> {
  const { tight, maxSeconds, maxBits, maxSteps, rankTolerance } = flags;
  const tracing = flags.trace && tracer(method?.order !== undefined);
  const options = {
    mode: modeFrom(flags, data),
    tight,
    maxSeconds,
    maxBits,
    maxSteps,
    rankTolerance,
    method,
    ...tracing,
  };
  const run = (mode: Mode<unknown>): Matrix<unknown> =>
    tracing
      ? answer.run(data, { ...options, mode })
      : watching((onProgress) => answer.run(data, { ...options, mode, onProgress }));
  try {
    return run(options.mode);
  } catch (error) {
    if (!(error instanceof LimitError) || error.code !== 'OUT_OF_RANGE') throw error;
    const mode = variantOf(options.mode, { precision: DOUBLE_PRECISION });
    note(`the result is beyond binary64's range, so it is given in ${mode.name}`);
    return run(mode);
  }
}

function formatFrom({ format, output = '' }: Flags): OutputFormat {
  const extension = extname(output).slice(1).toLowerCase();
  if (!format && extension === 'xlsx')
    throw new InputError('workbooks are only read; write .csv, which a spreadsheet opens');
  return format ?? (Object.hasOwn(WRITERS, extension) ? (extension as OutputFormat) : 'table');
}

export async function runAnswer(answer: Answer, paths: readonly string[], flags: Flags): Promise<void> {
  if (flags.digits !== undefined) {
    checkDigits(flags.digits);
    if (flags.mode === 'exact')
      throw new InputError('an exact answer has no digits to choose; drop --digits or --mode exact');
  }
  const [format, isForTerminal] = [formatFrom(flags), process.stdout.isTTY && (flags.output ?? '-') === '-'];
  if (format === 'npy' && isForTerminal) throw new InputError('npy is binary, so it needs -o FILE or a pipe');
  checkWritable(flags.output);
  const method = flags.method === undefined ? undefined : await methodFrom(flags.method);
  const files = await readFiles(paths, flags);
  const result = aboutFiles(paths, () => compute(answer, dataOf(files, flags), flags, method));
  if (result.rows * result.cols === 0) note(`the result is empty: ${result.rows}×${result.cols}`);
  const labels = answer.labels(files);
  const isShort = format === 'table' && isForTerminal;
  await writeOutput(
    isShort ? fitted(result, labels, process.stdout.columns || 80) : WRITERS[format](result, labels),
    flags.output,
  );
}
