/** When a plain call turns to its answer's model. See docs/proofs/tolerances.md. */
import { unless } from '../errors.js';
import type { Family } from '../formula/family.js';
import { intersect, widths } from '../matrix/enclosure.js';
import type { Given, Named } from '../matrix/matrix.js';
import { formatOf } from '../matrix/mode.js';
import { intervalModeOf } from '../matrix/modes/family.js';
import { roughLog2Max } from '../matrix/sizes.js';
import { inMode, proved, type Result } from '../verify/enclosure.js';
import { centredPatches, hullOf } from '../verify/tolerance/cover.js';
import type { Answer } from './answer.js';
import { familyOf, notForAllMembers } from './formulas.js';
import { attempted, Members, type Modelled, type Solve } from './members.js';
import type { RunOptions } from './method.js';
import type { Problem } from './problem.js';

/** Whether each entry has a parameter of its own, so that the solver loses nothing. */
function isIndependent({ operands, termsOfAxis }: Family): boolean {
  const forms = Object.values(operands).flatMap(({ cells }) => cells.flatMap(({ re, im }) => [re, im]));
  const used = forms.flatMap(({ terms }) => [...terms.keys()].flatMap(({ axes }) => axes));
  return used.length <= termsOfAxis.length;
}

/** The solver's answer, where that may beat the model's. For independent intervals its refusals are true ones. */
export function bySolverToo<Name extends string, Options extends RunOptions>(
  members: Members<Name, Options>,
  problem: Problem<Name, Options>,
  solve: Solve<Name, Options>,
): Result | undefined {
  const { family, mode } = problem;
  if (!family) return unless(['TOO_WIDE', 'RANK_NOT_PROVED', 'PRECISION_LIMIT'], () => solve(problem));
  const mayHelp = !members.isEasy || formatOf(mode).precision !== 'binary64' || isIndependent(family);
  return mayHelp ? attempted(() => solve(problem)) : undefined;
}

/** The work of a call that is no search: with formulas, beside the solver, and for narrowing either by slopes. */
const PLAIN_WORK = { named: 2e9, beside: 3e8, slopes: 1e9 };
/** With more axes, a few cuts gain next to nothing. */
const MOST_CUT_AXES = 20;
/** Narrower intervals are only rounding. */
const LEAST_WIDTH_BITS = -42;

function isWorthAModel({ modelsUpTo = 0 }: Modelled<string, RunOptions>, { data, options }: Problem): boolean {
  const operands = Object.values(data);
  if (options.tight === false || operands.reduce((count, { rows, cols }) => count + rows * cols, 0) > modelsUpTo)
    return false;
  return operands.some((own) => roughLog2Max(widths(own)) - roughLog2Max(own) > LEAST_WIDTH_BITS);
}

export const fitsModel = <Name extends string>(
  { modelFits }: Pick<Answer<Name>, 'modelFits'>,
  data: Named<Name>,
): boolean => Object.values<Given>(data).every(({ rows, cols }) => rows * cols > 0) && (modelFits?.(data) ?? true);

/** One enclosure for all members, without a search. Undefined if that is left to the solver. */
export function byModel<Name extends string, Options extends RunOptions>(
  answer: Modelled<Name, Options>,
  problem: Problem<Name, Options>,
  solve: Solve<Name, Options>,
): Result | undefined {
  const { data, kind, mode, options } = problem;
  if (!answer.model || kind !== 'intervalData' || options.method || !fitsModel(answer, data)) return undefined;
  if (problem.family ? !problem.family.isUncertain : !isWorthAModel(answer, problem)) return undefined;
  const work = problem.family ? PLAIN_WORK.named : PLAIN_WORK.beside;
  const first = problem.family ? undefined : unless(['TOO_WIDE', 'PRECISION_LIMIT'], () => solve(problem));
  const family = problem.family ?? familyOf(answer, data, { mode });
  const members = unless(['OUT_OF_RANGE', 'PRECISION_LIMIT'], () => new Members(answer, problem, family, solve, work));
  if (!members) return first;
  const known = problem.family ? bySolverToo(members, problem, solve) : first;
  const patches = members.cover(known, work, family.axes.length <= MOST_CUT_AXES);
  if (!patches && !known && problem.family) throw notForAllMembers();
  if (!patches) return known;
  const narrowed = centredPatches(members.atlas, patches, PLAIN_WORK.slopes);
  const { model } = members.atlas;
  const nominal = members.tight(family.nominal);
  const found = members.enclosure((output) =>
    /* acceptance */ model.isConstant?.(output) ? nominal[output] : hullOf(narrowed, output),
  );
  const own = inMode(found, intervalModeOf(found.mode, formatOf(mode).precision));
  if (!known) return own;
  // The solver's complex eigenvalues are matched to the entries in some order, so only one of the two can serve.
  const isInOrder = /* acceptance */ answer.unordered === undefined || known.store.kind !== 'pair';
  const other = known.to(own.mode);
  if (isInOrder) return proved(intersect(own, other));
  return roughLog2Max(widths(other)) < roughLog2Max(widths(own)) - 1 ? known : own;
}
