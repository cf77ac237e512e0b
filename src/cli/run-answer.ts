/** One answer, from files to output. */
import {
  readingFor,
  resultOf,
  withHeader,
  type Offered,
  type OwnFlags,
  type Parts,
  type Settings,
} from '../catalog/answers.js';
import { inChosenMode, type ModeChoice } from '../catalog/modes.js';
import { InputError } from '../errors.js';
import { takesSparse } from '../front/answer.js';
import type { Step } from '../front/method.js';
import type { Progress } from '../kernel/watch.js';
import type { AnyMode } from '../matrix/roles.js';
import { checkDigits } from '../scalar/limits.js';
import { checkWritable, note, writeOutput } from './files.js';
import { methodFrom } from './methods.js';
import {
  aboutFiles,
  checkOneInput,
  rangesOf,
  readApproximation,
  readOperands,
  type OperandFlags,
  type Operands,
} from './operands.js';
import { checkPlaces, Plot } from './pictures.js';
import { outputFor, type OutputFlags } from './results.js';
import { withProgressBar } from './terminal.js';
import { tracer } from './trace.js';

export interface Flags extends OperandFlags, OutputFlags, OwnFlags, ModeChoice {
  readonly tight: boolean;
  readonly maxSeconds?: number;
  readonly maxBits?: number;
  readonly maxSteps?: number;
  readonly method?: string;
  readonly approximation?: string;
  readonly trace?: boolean;
  readonly plot?: string;
}

/** With a progress bar if somebody is there to see it. */
export function watching<R>(work: (onProgress?: (progress: Progress) => void) => R): R {
  return process.stderr.isTTY ? withProgressBar(process.stderr, work) : work();
}

function compute(
  answer: Offered,
  operands: Operands,
  flags: Flags,
  { method, approximation }: Pick<Settings, 'method' | 'approximation'>,
  plot?: Plot,
): Parts {
  const { tight, maxSeconds, maxBits, maxSteps } = flags;
  const hasSteps = method?.order !== undefined;
  const tracing = flags.trace ? tracer(hasSteps) : undefined;
  function onStep(step: Step<unknown>): void {
    tracing?.onStep?.(step);
    if (!tracing && approximation) note('the proof did not start from the approximation, so the default path ran');
    if (hasSteps) plot?.record(step);
  }
  const options = {
    parameters: operands.parameters,
    tight,
    maxSeconds,
    maxBits,
    maxSteps,
    method,
    approximation,
    onStep: (tracing ?? plot ?? approximation) ? onStep : undefined,
  };
  function run(mode: AnyMode): Parts {
    const work = (onProgress?: (progress: Progress) => void): Parts =>
      resultOf(
        answer,
        operands.inputs,
        { ...options, mode, onProgress },
        withHeader(answer, flags, operands.files),
        note,
      );
    return tracing ? work(tracing.onProgress) : watching(work);
  }
  return inChosenMode(flags, rangesOf(operands), run, note);
}

export async function runAnswer(answer: Offered, paths: readonly string[], flags: Flags): Promise<void> {
  if (flags.digits !== undefined) {
    checkDigits(flags.digits);
    if (flags.mode === 'exact')
      throw new InputError('an exact answer has no digits to choose; drop --digits or --mode exact');
  }
  const present = outputFor(answer, flags);
  checkWritable(flags.output);
  checkPlaces(flags);
  const method = flags.method === undefined ? undefined : await methodFrom(flags.method);
  const plot = flags.plot === undefined ? undefined : new Plot(flags.plot, answer.name, flags.mode !== 'float', method);
  const all = flags.approximation === undefined ? paths : [...paths, flags.approximation];
  checkOneInput(all);
  const operands = await readOperands(paths, readingFor(answer, flags, flags), takesSparse(answer, flags as object));
  const approximation =
    flags.approximation === undefined
      ? undefined
      : await readApproximation(flags.approximation, flags, answer.startsFrom);
  let result: Parts | undefined;
  try {
    result = aboutFiles(all, () => compute(answer, operands, flags, { method, approximation }, plot));
    await writeOutput(present(result, operands.files), flags.output);
  } finally {
    await plot?.write(result);
  }
}
