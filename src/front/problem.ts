/** Reads the data as given, and settles the mode. */
import { InputError, named } from '../errors.js';
import type { Family } from '../formula/family.js';
import { hasIntervals } from '../matrix/enclosure.js';
import { given } from '../matrix/given.js';
import { Matrix, type AnyMode, type Given, type Named, type PointEntry, type Scalar } from '../matrix/matrix.js';
import { formatOf, isBuiltIn, type Mode } from '../matrix/mode.js';
import { complex } from '../matrix/modes/complex.js';
import { isComplexMode, realModeOf } from '../matrix/modes/family.js';
import { interval } from '../matrix/modes/interval.js';
import { real } from '../matrix/store.js';
import type { Setting } from '../verify/solver.js';
import type { RunOptions } from './method.js';
import type { FrontOptions } from './options.js';

export interface Problem<Name extends string = string, Options = RunOptions, T = Scalar> {
  /** Of the answer. */
  readonly name: string;
  /** Exactly as given, and complex if the mode is. */
  readonly data: Named<Name>;
  readonly mode: Mode<T>;
  /** What is asked for. `tight` is a tight enclosure or its midpoint. */
  readonly kind: 'float' | 'exact' | 'tight' | 'intervalData' | 'ownMode';
  readonly options: Options;
  /** The formulas, if they leave intervals in `data`. Those hold every member, and usually other matrices too. */
  readonly family?: Family;
  /** Whether all operands are Hermitian for every member, if that has been settled from its formulas. */
  readonly isHermitian?: boolean;
}

/** What a method that runs on points is given. */
export type PointProblem = Problem<string, RunOptions, PointEntry>;

function kindOf(data: readonly Given[], mode: AnyMode): Problem['kind'] {
  const { encloses, precision } = formatOf(mode);
  if (/* refusal */ data.some(hasIntervals)) {
    if (!encloses) throw new InputError(`the data has intervals, which ${mode.name} cannot hold; use an interval mode`);
    return 'intervalData';
  }
  return precision === 'exact' ? 'exact' : precision === 'binary64' && !encloses ? 'float' : 'tight';
}

const inOwnMode = (input: unknown, mode: AnyMode): Given => Matrix.from(input as Given, mode);

function fitted(matrix: Given, mode: AnyMode): Given {
  if (isComplexMode(mode)) return matrix.to(complex(realModeOf(matrix.mode)));
  real(matrix.store);
  return matrix;
}

export const modeAskedFor = (inputs: Named<string, unknown>, { mode }: FrontOptions): AnyMode =>
  (mode ?? Object.values(inputs).find((input) => input instanceof Matrix)?.mode ?? interval) as AnyMode;

/** A complaint about one of several inputs says which. */
export function readProblem<Name extends string, Options extends FrontOptions>(
  name: string,
  inputs: Named<Name, unknown>,
  options: Options,
  asked: AnyMode = modeAskedFor(inputs, options),
): Problem<Name, Options> {
  const names = Object.keys(inputs) as Name[];
  function readAll(read: (input: unknown) => Given): Record<Name, Given> {
    const data = {} as Record<Name, Given>;
    for (const own of names) data[own] = names.length > 1 ? named(own, () => read(inputs[own])) : read(inputs[own]);
    return data;
  }
  if (!isBuiltIn(asked))
    return { name, data: readAll((input) => inOwnMode(input, asked)), mode: asked, kind: 'ownMode', options };
  const data = readAll(given);
  const lifts = !options.mode && names.some((own) => data[own].store.kind === 'pair');
  const mode = lifts ? complex(realModeOf(asked)) : asked;
  for (const own of names) data[own] = fitted(data[own], mode);
  return { name, data, mode, kind: kindOf(Object.values(data), mode), options };
}

/** A matrix among a method's parameters, read as the problem's data was. */
export function readBeside({ mode }: Setting, name: string, input: unknown): Given {
  return named(name, () => (isBuiltIn(mode) ? fitted(given(input), mode) : inOwnMode(input, mode)));
}
