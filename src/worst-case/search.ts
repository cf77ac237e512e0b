/** From a call of `worstCase` to its search. See docs/proofs/tolerances.md. */
import { counted, InputError, NotProvedError, replacing, tooWide } from '../errors.js';
import { isHermitianOperand } from '../formula/family.js';
import type { NamedParameters } from '../formula/scope.js';
import { bySolver, operandsOf, withProblem, type Answer } from '../front/answer.js';
import { familyOf, notForAllMembers } from '../front/formulas.js';
import { bySolverToo, fitsModel } from '../front/by-model.js';
import { Members, USUAL_WORK, type WorkOptions } from '../front/members.js';
import { NUMBER } from '../front/options.js';
import type { Problem } from '../front/problem.js';
import type { WatchOptions } from '../kernel/watch.js';
import type { MatrixLike } from '../matrix/input.js';
import type { Named } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { interval } from '../matrix/modes/interval.js';
import type { Complex } from '../matrix/modes/complex.js';
import { realModeOf } from '../matrix/modes/family.js';
import type { Interval } from '../scalar/interval.js';
import type { Result } from '../verify/enclosure.js';
import { hullOf } from '../verify/tolerance/cover.js';
import { sharpen, Span } from '../verify/tolerance/sharpen.js';
import { resultOf, type WorstCase } from './result.js';

export interface WorstCaseOptions extends WatchOptions, WorkOptions {
  /** Names with values, such as `{ R1: '1000±1%' }`. Without them, each interval in the data varies alone. */
  readonly parameters?: NamedParameters;
  /** The search ends when no range can be wider than the truth by more than this share. The default is 0.01. */
  readonly excess?: number;
  /** For `eigvals`: only the Hermitian members count. */
  readonly hermitian?: boolean;
  /** For the Riccati answers: the cross term. */
  readonly S?: MatrixLike<unknown>;
  /** The search works in doubles, so only `interval` and its complex form will do. */
  readonly mode?: Mode<Interval> | Mode<Complex<Interval>>;
}

export const USUAL_EXCESS = 0.01;
/** The share of the work that may go into a proof that every member has an answer, if there is no other. */
const COVER_SHARE = 0.8;

function inputsOf(answer: Answer<string>, data: unknown, options: WorstCaseOptions): Record<string, unknown> {
  const { name, operands, optional } = answer;
  if (!Array.isArray(data) || data.length < operands.length || data.length > operandsOf(answer).length)
    throw new InputError(
      `worstCase of ${name} needs a list of ${counted(operands.length, 'operand')}, as in [${operands.join(', ')}]`,
    );
  const own = optional && (options as Named<string, unknown> | undefined)?.[optional.name];
  const extra = own === undefined ? [] : [own];
  if (data.length > operands.length && extra.length > 0)
    throw new InputError(`${optional?.name} is in the list and among the options; give it once`);
  const all: unknown[] = [...data, ...extra];
  return Object.fromEntries(all.map((own, k) => [operandsOf(answer)[k], own]));
}

function searched(
  answer: Answer<string>,
  problem: Problem,
  options: WorstCaseOptions,
  inputs: Record<string, unknown>,
): WorstCase<unknown> {
  const { excess = USUAL_EXCESS, maxWork = USUAL_WORK } = options;
  const [work, solve] = [maxWork * 1e9, (own: Problem): Result => bySolver(answer, own)];
  const family =
    problem.family ?? familyOf(answer, options.parameters ? inputs : problem.data, options as Problem['options']);
  // Point data has its tight answer, in the form that the plain call gives it.
  const isPlain = problem.kind !== 'intervalData';
  const posed = isPlain
    ? { ...problem, isHermitian: 'A' in family.operands && isHermitianOperand(family.operands.A) }
    : problem;
  const members = new Members(answer, posed, family, solve, Math.max(work, USUAL_WORK * 1e9));
  const known = isPlain ? members.nominal : bySolverToo(members, problem, solve);
  const patches = members.cover(known, COVER_SHARE * work, false);
  if (!patches) throw problem.family ? notForAllMembers() : tooWide();
  const { atlas, tight, tightCost } = members;
  const spans = patches[0].ranges.map((_, output) => new Span(atlas, output, patches, tight, excess));
  replacing(
    ['TIME_LIMIT'],
    (error) =>
      new NotProvedError(
        (error as Error).message,
        'TIME_LIMIT',
        members.enclosure((output) => hullOf(patches, output)),
      ),
    () => sharpen(atlas, spans, { excess, work, tight, tightCost }),
  );
  return resultOf(
    members,
    spans,
    members.enclosure((output) => spans[output].outer),
  );
}

export function searchOf(answer: Answer<string>, data: unknown, options: WorstCaseOptions): WorstCase<unknown> {
  const own = Object.fromEntries(Object.entries(answer.options ?? {}).filter(([name]) => name !== 'rankTolerance'));
  const call = {
    name: 'worstCase',
    inMode: interval,
    hermitian: answer.hermitian,
    options: { ...own, excess: NUMBER, maxWork: NUMBER },
    shares: ['parameters', 'mode', 'maxSeconds', 'onProgress'],
  };
  const inputs = inputsOf(answer, data, options);
  if (answer.optional?.flag && answer.optional.name in inputs)
    throw new InputError('worstCase does not take a pencil; eigvals with the same parameters encloses every member');
  return withProblem(call, inputs, options as Problem['options'], (problem) => {
    if (realModeOf(problem.mode) !== interval) throw new InputError('worstCase works in doubles; leave the mode out');
    if (!fitsModel(answer, problem.data))
      throw new InputError(
        'worstCase needs matrices with entries, and for solve a square one; lstsq takes any shape',
        'SHAPE',
      );
    return searched(answer, problem, options, inputs);
  });
}
