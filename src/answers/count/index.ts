/** Answers about where the eigenvalues lie. See docs/proofs/spectrum.md. */
import { InputError, named } from '../../errors.js';
import { run, type Decision } from '../../front/answer.js';
import type { RunOptions } from '../../front/method.js';
import type { BaseOptions, OwnOption } from '../../front/options.js';
import {
  judging,
  required,
  verdictOf,
  WORK_OPTIONS,
  type SearchedOptions,
  type Verdict,
  type VerdictOptions,
} from '../../front/verdict.js';
import { balanceNearOne } from '../../matrix/balance.js';
import { hasIntervals, pointsOf, toExactEnds, toExactPoints } from '../../matrix/enclosure.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Given } from '../../matrix/matrix.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { scaled } from '../../matrix/scaling.js';
import { withSquareA } from '../../matrix/shapes.js';
import { readRational, type NumberLike } from '../../scalar/entry.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { likelyMembers } from '../../verify/members.js';
import { countIn, isInLeftHalfPlane, provedCount } from '../../verify/spectrum/count.js';
import { framesFor, hermitianFloor, seenIn } from '../../verify/spectrum/frames.js';
import type { Family } from '../../formula/family.js';
import type { LadderOptions } from '../../verify/ladder.js';
import type { Property } from '../../verify/tolerance/decide.js';
import { eigenvalueModel } from '../../verify/tolerance/eigenvalue-model.js';
import { lyapunovModel } from '../../verify/tolerance/sylvester-model.js';

export interface Strip {
  /** Count only eigenvalues whose real part is greater than this. */
  readonly above?: NumberLike;
  /** Count only those whose real part is less than this. */
  readonly below?: NumberLike;
}

const lineAt = (value: NumberLike | undefined, name: string, open: number): Rational | undefined =>
  value === undefined || value === open ? undefined : named(name, () => readRational(value));

const edge = (side: string): OwnOption => ({
  flag: { help: `count eigenvalues whose real part is ${side} x`, label: `Real part ${side}`, value: 'x' },
});

export const COUNT_EIGENVALUES: Decision<'A', number, Strip & RunOptions> = {
  name: 'countEigenvalues',
  operands: ['A'],
  isAlwaysProved: true,
  summary: 'the number of eigenvalues in a half-plane or strip',
  options: { above: /* @__PURE__ */ edge('above'), below: /* @__PURE__ */ edge('below') },
  decide({ data, options }) {
    const { A } = withSquareA(data);
    const [above, below] = [lineAt(options.above, 'above', -Infinity), lineAt(options.below, 'below', Infinity)];
    if (above && below && Q.compare(above, below) >= 0) throw new InputError('above must be less than below');
    return provedCount(A, above, below, options);
  },
};

/**
 * The number of eigenvalues with above < Re λ < below, with multiplicity. Point data is always decided, also for an
 * eigenvalue on an edge.
 * @throws NotProvedError for interval data, unless every member is proved to have the same count.
 * @example
 * countEigenvalues([[1, 2], [3, 4]], { above: 0 }); // 1
 */
export function countEigenvalues(a: MatrixLike<unknown>, options: Strip & BaseOptions<unknown> = {}): number {
  return run(COUNT_EIGENVALUES, { A: a }, options);
}

function isDissipativeInSomeBasis(a: Given): boolean {
  const opposite = scaled(toExactEnds(a), balanceNearOne(a).scaling).to(intervalModeOf(a.mode, 'binary64')).neg();
  for (const frame of framesFor(opposite)) {
    const seen = seenIn(frame, opposite);
    if (seen && /* acceptance */ hermitianFloor(seen).n > 0n) return true;
  }
  return false;
}

function stabilityOf(a: Given, options: LadderOptions): Verdict {
  const holds = (own: Given): boolean =>
    hasIntervals(own)
      ? countIn(own, undefined, Q.ZERO, options) === own.rows
      : isInLeftHalfPlane(pointsOf(own), options);
  if (/* acceptance */ holds(a)) return { status: 'proved' };
  if (!hasIntervals(a)) return { status: 'disproved', member: toExactPoints(a) };
  if (isDissipativeInSomeBasis(a)) return { status: 'proved' };
  for (const member of likelyMembers(a)) if (/* acceptance */ !holds(member)) return { status: 'disproved', member };
  return { status: 'unknown' };
}

/** The last eigenvalue has the largest real part. A regular Lyapunov equation keeps all of them off the axis. */
function stability(family: Family, options: LadderOptions): Property<Verdict> {
  return {
    margin: eigenvalueModel(family),
    output: 2 * (family.operands.A.rows - 1),
    side: -1,
    guards: [() => lyapunovModel('continuous', family)],
    judge: judging(family, (member) => isInLeftHalfPlane(member, options)),
  };
}

export const IS_STABLE: Decision<'A', Verdict, SearchedOptions> = {
  name: 'isStable',
  operands: ['A'],
  isAlwaysProved: true,
  summary: '1 if every eigenvalue is proved to have a negative real part',
  options: WORK_OPTIONS,
  decide: (problem) => verdictOf(problem, [], stabilityOf, stability),
  show: /* @__PURE__ */ required('stable', 'dense'),
};

/**
 * Whether every eigenvalue, of every member, has a negative real part. Point data is always decided.
 * Uncertain data is searched, for as long as `maxWork` allows (docs/tolerances.md).
 * @example
 * isStable([[0, 1], [-1, 0]]).status; // 'disproved'
 */
export function isStable(a: MatrixLike<unknown>, options: VerdictOptions = {}): Verdict {
  return run(IS_STABLE, { A: a }, options);
}
