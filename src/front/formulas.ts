/** Data whose entries are formulas in the option `parameters`. See docs/proofs/tolerances.md. */
import { hasCode, NoSolutionError, NotProvedError, refusalOfMember } from '../errors.js';
import { Family, isHermitianOperand, type Values } from '../formula/family.js';
import { hasIntervals, pointsOf } from '../matrix/enclosure.js';
import { mapNamed, type AnyMode, type Named } from '../matrix/matrix.js';
import { formatOf, isBuiltIn, isFloat } from '../matrix/mode.js';
import { DOUBLE_BITS } from '../scalar/binary64.js';
import { workingBits } from '../verify/ladder.js';
import type { Declared } from './answer.js';
import type { FrontOptions } from './options.js';
import { modeAskedFor, readProblem, type Problem } from './problem.js';
import { intervalModeOf } from '../matrix/modes/family.js';

/** Irrational numbers get this many bits more than the result. */
const SPARE_BITS = 128;

/** Without `parameters`, each interval is a parameter of its own. */
export function familyOf(
  { hermitian = [] }: Pick<Declared, 'hermitian'>,
  inputs: Named<string, unknown>,
  options: FrontOptions,
): Family {
  const mode = modeAskedFor(inputs, options);
  const names = 'hermitian' in options && options.hermitian ? ['A'] : hermitian;
  return new Family(
    inputs,
    options.parameters,
    names,
    (isBuiltIn(mode) ? workingBits(mode) : DOUBLE_BITS) + SPARE_BITS,
  );
}

/** Rational formulas in points give ordinary exact data. */
export function readFormulas<Name extends string, Options extends FrontOptions>(
  call: Declared,
  inputs: Named<Name, unknown>,
  options: Options,
  asked: AnyMode,
): Problem<Name, Options> {
  const family = familyOf(call, inputs, options);
  const data = family.dataFor(family.axes) as Named<Name>;
  if (!Object.values<Named<Name>[Name]>(data).some(hasIntervals)) return readProblem(call.name, data, options, asked);
  const mayRound = !call.isAlwaysProved || (isFloat(asked) && call.options?.rankTolerance !== undefined);
  const mode = mayRound || !isBuiltIn(asked) ? asked : intervalModeOf(asked);
  const format = isBuiltIn(mode) ? formatOf(mode) : undefined;
  if (!family.isUncertain && !format?.encloses && (!format || format.precision === 'exact'))
    throw new NotProvedError('a formula is not found to be rational; use an interval mode', 'NOT_RATIONAL');
  const own = family.isUncertain || format?.encloses ? data : mapNamed(data, pointsOf);
  const isHermitian = Object.values(family.operands).every((operand) => /* acceptance */ isHermitianOperand(operand));
  return { ...readProblem(call.name, own, options, mode), family, isHermitian };
}

/** The members whose axes have these values, as independent intervals, for the default path in this mode. */
export function problemFor<Name extends string, Options extends FrontOptions>(
  { name, options, isHermitian = false }: Problem<Name, Options>,
  family: Family,
  values: Values,
  mode: AnyMode,
): Problem<Name, Options> {
  const plain = { ...options, method: undefined, approximation: undefined, onStep: undefined, tight: undefined };
  return { ...readProblem(name, family.dataFor(values) as Named<Name>, plain, mode), isHermitian };
}

/**
 * Whether the error says that some matrix within the intervals has no answer, or is not fit to be data.
 * A contradiction without a combination is proved of them all.
 */
export const isRefusal = (error: unknown): boolean =>
  (error instanceof NoSolutionError && (error.code !== 'INCONSISTENT' || /* refusal */ 'combination' in error)) ||
  hasCode(error, 'NOT_DEFINITE', 'SINGULAR_WEIGHT');

export const notForAllMembers = (): NotProvedError =>
  new NotProvedError(
    'there is no proof that all values of the parameters have an answer; narrow their ranges',
    'TOO_WIDE',
  );

/** The best enclosure so far of a part of the members does not hold the others. */
export const withoutEnclosure = (error: unknown): unknown =>
  error instanceof NotProvedError ? new NotProvedError(error.message, error.code) : error;

/** Does the work for one member. A proof that it has no answer names the member. */
export function forMember<Name extends string, Options extends FrontOptions, R>(
  member: Problem<Name, Options>,
  witness: () => ReturnType<Family['witnessFor']>,
  work: (problem: Problem<Name, Options>) => R,
): R {
  try {
    return work(member);
  } catch (error) {
    // An irrational member is known only as narrow intervals, and the refusal may be of its neighbour.
    if (isRefusal(error) && /* refusal */ member.kind === 'intervalData') throw notForAllMembers();
    if (!(error instanceof NoSolutionError)) throw withoutEnclosure(error);
    throw refusalOfMember(error, witness());
  }
}

/** The intervals in the data hold matrices that no parameters give, so a refusal counts only if a true member has it. */
export function withTrueRefusals<Name extends string, Options extends FrontOptions, R>(
  problem: Problem<Name, Options>,
  work: (problem: Problem<Name, Options>) => R,
): R {
  const { family, mode } = problem;
  try {
    return work(problem);
  } catch (error) {
    if (!family || !isRefusal(error) || /* acceptance */ (error as NoSolutionError).parameters) throw error;
    for (const point of family.isUncertain ? [family.nominal, family.whole.lo, family.whole.hi] : []) {
      const values = family.valuesAt(point);
      forMember(problemFor(problem, family, values, mode), () => family.witnessFor(values), work);
    }
    throw notForAllMembers();
  }
}
