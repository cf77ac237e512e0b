/** An answer's one declaration, and the one front that runs it for the library, the command and the playground. */
import { InputError, LimitError } from '../errors.js';
import type { Family } from '../formula/family.js';
import { rounds } from '../matrix/mode.js';
import type { AnyMode, Given, Named } from '../matrix/roles.js';
import { MAX_ENTRIES } from '../scalar/limits.js';
import type { Result } from '../verify/enclosure.js';
import type { Task } from '../verify/solver.js';
import type { Model } from '../verify/tolerance/model.js';
import { fromApproximation } from './approximation.js';
import { readFormulas, withTrueRefusals } from './formulas.js';
import { byModel } from './by-model.js';
import { byMethod, type Method, type RunOptions } from './method.js';
import { underOptions, type FrontOptions, type Call } from './options.js';
import { modeAskedFor, readProblem, type Problem } from './problem.js';

/** Tells the user something beside the result. */
export type Remark = (text: string) => void;

/** A count, a matrix, or several by name. */
export type Shown = number | Given | Readonly<Record<string, Given>>;

export interface Declared extends Call {
  /** A field alone has no square roots, eigenvalues or stable solutions, so by default a user's own mode is refused. */
  readonly takesOwnMode?: boolean;
  /** Of several results, the one that the option `approximation` stands for. A sole result is the part ''. */
  readonly startsFrom?: string;
  /** A verdict or a count that is proved in a point mode too, so that no midpoint may stand in for a formula. */
  readonly isAlwaysProved?: boolean;
  /** Its default mode, if that does not follow the data. */
  readonly inMode?: AnyMode;
  /** The operands that must be Hermitian. An interval in one and its mirror image are a single quantity. */
  readonly hermitian?: readonly string[];
}

/** A verdict or a count has nothing to approximate. */
export const takesApproximation = (call: Declared): boolean => 'pose' in call || call.startsFrom !== undefined;

interface Facts<Name extends string, Options, Out> extends Declared {
  readonly operands: readonly Name[];
  /** A last operand that may be left out. The library takes it as the option of its name. */
  readonly optional?: {
    readonly name: string;
    readonly meaning: string;
    /** The command takes its file by this flag. */
    readonly flag?: string;
  };
  /** One of its own options, which the command also takes after the files. */
  readonly argument?: { readonly name: string; readonly example: string };
  /** It follows "gives". */
  readonly summary: string;
  readonly labels?: Labelling;
  /** The rows and columns of the largest matrix that it must form, if that can be larger than the operands. */
  largest?(data: Named<Name>): readonly [number, number];
  /** The names of the results, if there are several. */
  readonly parts?: readonly string[];
  /** The results are X1, X2 and so on, as many as there turn out to be. */
  readonly isList?: boolean;
  /** The parts that may differ from the proved ones and still be right. */
  readonly notUnique?: readonly string[] | 'all';
  /** The part whose rows rounding may put in another order. A sole result is the part ''. */
  readonly unordered?: string;
  /** For an answer that takes a sparse A as it is. */
  readonly sparse?: {
    /** Whether it does so with these options, if not with all. */
    isTaken?(options: Options): boolean;
    /** It comes before any operand is read. `dense` takes the usual way, with these options or others. */
    run(inputs: Named<Name, unknown>, options: Options, dense: (options?: Options) => Out): Out;
    show?(result: Out): Shown;
  };
  /** For the command and the playground, if they do not show the result as it is. */
  show?(result: Out, problem: Problem<Name, Options>, remark: Remark): Shown;
  /** How its one operand is read from a file, if that is a table of observations. */
  observed?(flags: Options): Observed;
  /** Refuses files whose labels show that they are not meant as they stand. */
  checkLabels?(operands: readonly Labels[]): void;
  /** The results put together in labelled tables, for the command to print in their place. */
  tables?(parts: Named<string>, labelsOf: (part: string) => Labels): Named<string, Labels & { readonly matrix: Given }>;
}

/** A matrix that a solver finds, or a method in its place. */
export interface Answer<
  Name extends string,
  Options = RunOptions,
  Out = Result,
  Posed extends Task = Task,
> extends Facts<Name, Options, Out> {
  /** Checks the operands, and hands them to the solver. */
  pose(problem: Problem<Name, Options>): Posed;
  /** Where the result is more than the matrix that `find` gives, or its errors have more to say. */
  finish?(find: () => Result, problem: Problem<Name, Options>, task: Posed): Out;
  /** The answer over a box of parameters, for a result that is one matrix. The shapes have been checked. */
  model?(family: Family): Model;
  /** Whether the model is for data of these shapes, if it is not for all. */
  modelFits?(data: Named<Name>): boolean;
  /** Up to so many entries of independent intervals, the model helps the solver. */
  readonly modelsUpTo?: number;
}

/** A verdict, a count, or anything else that is not one matrix. */
export interface Decision<Name extends string, Out, Options = RunOptions> extends Facts<Name, Options, Out> {
  decide(problem: Problem<Name, Options>): Out;
}

export type Declaration<Name extends string, Options, Out> = Answer<Name, Options, Out> | Decision<Name, Out, Options>;

/** With the optional one last. */
export const operandsOf = ({ operands, optional }: Pick<Answer<string>, 'operands' | 'optional'>): readonly string[] =>
  optional ? [...operands, optional.name] : operands;

export interface Labels {
  readonly rowLabels?: readonly string[];
  readonly colLabels?: readonly string[];
}

export interface Observed {
  /** The columns of this header that must be numbers, and whether the other numbers are wanted too. */
  choose(header: readonly string[]): { needed: readonly number[]; takesOthers: boolean };
  readonly omitsMissing: boolean;
}

/** The states of a square matrix must come in one order. */
export function checkOneOrder([{ rowLabels: rows = [], colLabels: cols = [] }]: readonly Labels[]): void {
  const k = rows.findIndex((name, i) => name !== cols[i]);
  if (k < 0 || rows.length !== cols.length || !rows.every((name) => cols.includes(name))) return;
  throw new InputError(
    `row ${k + 1} is labelled ${rows[k]}, but column ${k + 1} ${cols[k]}; put the rows and the columns in one order`,
  );
}

export type Labelling = (
  operands: readonly (Labels & { readonly cols?: number })[],
  part: string,
  flags?: Named<string, unknown>,
) => Labels;

export const sameLabels: Labelling = ([{ rowLabels, colLabels }]) => ({ rowLabels, colLabels });

export const swappedLabels: Labelling = ([a]) => ({ rowLabels: a.colLabels, colLabels: a.rowLabels });

export const labelsOfUnknowns: Labelling = ([a, b]) => ({ rowLabels: a.colLabels, colLabels: b?.colLabels });

export const labelsOfStates: Labelling = ([a]) => ({
  rowLabels: a.colLabels ?? a.rowLabels,
  colLabels: a.colLabels ?? a.rowLabels,
});

function checkApplies({ name, answers, needsRoots }: Method, { name: answer, mode }: Problem<string, unknown>): void {
  if (!answers.includes(answer))
    throw new InputError(
      `${name} is a method for ${answers.join(', ')}, not for ${answer}; choose another, or leave the method out`,
    );
  if (needsRoots && !rounds(mode)) throw new InputError(`${name} takes square roots, so it cannot run in ${mode.name}`);
}

export function checkApproximable(
  call: Declared,
  { kind, options }: Problem<string, { readonly method?: Method }>,
): void {
  if (!takesApproximation(call)) throw new InputError(`${call.name} takes no approximation; leave it out`);
  if (options.method) throw new InputError('an approximation takes the place of a method; give only one of them');
  if (kind === 'ownMode') throw new InputError('an approximation needs one of the built-in modes; leave it out');
}

function checkLargest({ name, data }: Problem<string, unknown>, [rows, cols]: readonly number[]): void {
  if (rows * cols <= MAX_ENTRIES) return;
  const shapes = Object.entries(data).map(([own, matrix]) => `a ${matrix.rows}×${matrix.cols} ${own}`);
  throw new LimitError(
    `${name} of ${shapes.join(' and ')} needs a ${rows}×${cols} matrix, which is past the limit of 25 million entries; check the shapes, or take a part`,
    'TOO_MANY_ENTRIES',
  );
}

/** Reads the problem, and works on it under the caller's options. */
export function withProblem<Name extends string, Options extends FrontOptions & { readonly method?: Method }, R>(
  call: Declared,
  inputs: Named<Name, unknown>,
  options: Options,
  work: (problem: Problem<Name, Options>) => R,
): R {
  return underOptions(call, options, () => {
    const mode = modeAskedFor(inputs, { mode: options.mode ?? call.inMode });
    const problem =
      options.parameters === undefined
        ? readProblem(call.name, inputs, options, mode)
        : readFormulas(call, inputs, options, mode);
    if (options.method) checkApplies(options.method, problem);
    if (problem.kind === 'ownMode' && !call.takesOwnMode)
      throw new InputError(`${call.name} needs one of the built-in modes, not ${problem.mode.name}`);
    if (options.approximation !== undefined) checkApproximable(call, problem);
    return withTrueRefusals(problem, work);
  });
}

/** The answer to a problem that has been read. */
export function resultFor<Name extends string, Options extends RunOptions, Out>(
  answer: Declaration<Name, Options, Out>,
  problem: Problem<Name, Options>,
): Out {
  if (answer.largest) checkLargest(problem, answer.largest(problem.data));
  if ('decide' in answer) return answer.decide(problem);
  const solved = (own: Problem<Name, Options>): Result => bySolver(answer as Answer<Name, Options>, own);
  return (byModel(answer, problem, solved) as Out | undefined) ?? bySolver(answer, problem);
}

/** It takes the intervals in the data as independent. */
export function bySolver<Name extends string, Options extends RunOptions, Out>(
  answer: Answer<Name, Options, Out>,
  problem: Problem<Name, Options>,
): Out {
  const task = answer.pose(problem);
  const find = (): Result => byMethod(problem, task) ?? fromApproximation(task, problem, answer.startsFrom);
  // Without `finish`, the result is all that comes out.
  return answer.finish ? answer.finish(find, problem, task) : (find() as Out);
}

export function takesSparse<Options>(
  { sparse }: Pick<Facts<string, Options, unknown>, 'sparse'>,
  options: Options,
): boolean {
  return sparse !== undefined && (sparse.isTaken?.(Object(options) as Options) ?? true);
}

/** By the answer's sparse way, or else by `work`. */
export function runWith<Name extends string, Options extends RunOptions, Out>(
  answer: Declaration<Name, Options, Out>,
  inputs: Named<Name, unknown>,
  options: Options,
  work: (problem: Problem<Name, Options>) => Out,
): Out {
  const dense = (own: Options = options): Out => withProblem(answer, inputs, own, work);
  return answer.sparse && takesSparse(answer, options) ? answer.sparse.run(inputs, options, dense) : dense();
}

export function run<Name extends string, Options extends RunOptions, Out>(
  answer: Declaration<Name, Options, Out>,
  inputs: Named<NoInfer<Name>, unknown>,
  options: NoInfer<Options>,
): Out {
  const { optional } = answer;
  const extra = optional && (options as Named<string, unknown> | undefined)?.[optional.name];
  const all = optional && extra !== undefined ? { ...inputs, [optional.name]: extra } : inputs;
  return runWith(answer, all, options, (problem) => resultFor(answer, problem));
}
