/** One answer, from files to output. */
import { extname } from 'node:path';
import { InputError, LimitError, located } from '../errors.js';
import { WRITERS, type OutputFormat } from '../io/write.js';
import type { Method } from '../iteration/method.js';
import type { Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { modeFor, variantOf } from '../matrix/modes/family.js';
import { isPointStore } from '../matrix/store.js';
import { checkDigits } from '../scalar/limits.js';
import type { Answer } from './answers.js';
import { nameOf, note, readOperand, writeLines } from './files.js';
import { methodFrom } from './methods.js';
import { tolerancesFrom, widened } from './tolerance.js';
import { tracer } from './trace.js';

export interface Flags {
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
  readonly tolerance?: string;
}

/** Decimal digits that match binary64, for a result beyond its range. */
const DOUBLE_PRECISION = 17;

function modeFrom({ mode, digits }: Flags, data: readonly Matrix<unknown>[]): Mode<unknown> {
  const isComplex = data.some(({ store }) => store.kind === 'pair');
  if (mode !== 'exact') return modeFor({ encloses: mode === 'interval', precision: digits ?? 'binary64' }, isComplex);
  return modeFor({ encloses: !data.every(({ store }) => isPointStore(store)), precision: 'exact' }, isComplex);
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
  try {
    return answer.run(data, options);
  } catch (error) {
    if (!(error instanceof LimitError) || error.code !== 'OUT_OF_RANGE') throw error;
    const mode = variantOf(options.mode, { precision: DOUBLE_PRECISION });
    note(`the result is beyond binary64's range, so it is given in ${mode.name}`);
    return answer.run(data, { ...options, mode });
  }
}

function formatFrom({ format, output = '' }: Flags): OutputFormat {
  const extension = extname(output).slice(1).toLowerCase();
  return format ?? (Object.hasOwn(WRITERS, extension) ? (extension as OutputFormat) : 'table');
}

export async function runAnswer(answer: Answer, paths: readonly string[], flags: Flags): Promise<void> {
  if (flags.digits !== undefined) {
    checkDigits(flags.digits);
    if (flags.mode === 'exact')
      throw new InputError('an exact answer has no digits to choose; drop --digits or --mode exact');
  }
  if (paths.indexOf('-') !== paths.lastIndexOf('-'))
    throw new InputError('only one operand can come from standard input');
  const method = flags.method === undefined ? undefined : await methodFrom(flags.method);
  const tolerances = flags.tolerance === undefined ? undefined : tolerancesFrom(flags.tolerance, paths.length);
  const data: Matrix<unknown>[] = [];
  for (const [k, path] of paths.entries()) {
    const matrix = await readOperand(path);
    data.push(tolerances ? widened(matrix, tolerances[k]) : matrix);
  }
  let result: Matrix<unknown>;
  try {
    result = compute(answer, data, flags, method);
  } catch (error) {
    throw error instanceof InputError && error.code === 'SHAPE' ? located(error, paths.map(nameOf).join(', ')) : error;
  }
  if (result.rows * result.cols === 0) note(`the result is empty: ${result.rows}×${result.cols}`);
  await writeLines(WRITERS[formatFrom(flags)](result), flags.output);
}
