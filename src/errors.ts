/** The part of a `Matrix` that an error shows. The value is a whole `Matrix`, and is accepted wherever one is. */
export interface MatrixView {
  readonly rows: number;
  readonly cols: number;
  get(row: number, col: number): unknown;
  toArray(): unknown[][];
}

/** Every `code` that an error of verimat's has. docs/errors.md says what each means. */
export type ErrorCode =
  | 'AMBIGUOUS'
  | 'BAD_INPUT'
  | 'BAD_START'
  | 'BREAKDOWN'
  | 'CRITICAL'
  | 'DEGREE'
  | 'DISPROVED'
  | 'DIVERGED'
  | 'DIVISION_BY_ZERO'
  | 'EXPONENT_TOO_LARGE'
  | 'INACCURATE'
  | 'INCONSISTENT'
  | 'INDEX'
  | 'LIMIT'
  | 'NOT_A_NUMBER'
  | 'NOT_DEFINED'
  | 'NOT_DEFINITE'
  | 'NOT_HERMITIAN'
  | 'NOT_ISOLATED'
  | 'NOT_JSON'
  | 'NOT_PROVED'
  | 'NOT_RATIONAL'
  | 'NOT_STABILIZABLE'
  | 'NOT_STABLE'
  | 'NOT_UNIQUE'
  | 'NO_DEFINITE_SOLUTION'
  | 'NO_STABILIZING_SOLUTION'
  | 'NO_START'
  | 'NUMBER_TOO_LONG'
  | 'OUT_OF_MEMORY'
  | 'OUT_OF_RANGE'
  | 'POLE'
  | 'PRECISION_LIMIT'
  | 'RANK'
  | 'RANK_NOT_PROVED'
  | 'SHAPE'
  | 'SINGULAR'
  | 'SINGULAR_WEIGHT'
  | 'SIZE_LIMIT'
  | 'STALLED'
  | 'STEP_LIMIT'
  | 'TIME_LIMIT'
  | 'TOO_LARGE'
  | 'TOO_MANY_DIGITS'
  | 'TOO_MANY_ENTRIES'
  | 'TOO_MANY_VERTICES'
  | 'TOO_MUCH_FILL'
  | 'TOO_WIDE';

interface Codes {
  readonly known: ErrorCode;
  /** @internal The published types leave this out. */
  readonly isClosed: true;
}

/** The library must use its own codes, while a program that makes these errors may use any. */
type Code = Codes extends { isClosed: true } ? ErrorCode : ErrorCode | (string & {});

/** The base of every error that verimat throws. `code` is stable; the message is for people. */
export class VerimatError extends Error {
  override readonly name: string = 'VerimatError';
  readonly code: Code;

  constructor(code: Code, message: string) {
    super(message);
    this.code = code;
  }

  /** The name, code and message, and the witnesses or the enclosure. */
  toJSON(): Record<string, unknown> {
    const fields = { ...this, message: this.message };
    return JSON.parse(
      JSON.stringify(fields, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)),
    );
  }
}

/** The input is malformed, or has the wrong shape. */
export class InputError extends VerimatError {
  override readonly name: string = 'InputError';

  constructor(message: string, code: Code = 'BAD_INPUT') {
    super(code, message);
  }
}

/** The input, or the result, is past a stated limit. */
export class LimitError extends VerimatError {
  override readonly name: string = 'LimitError';

  constructor(message: string, code: Code = 'LIMIT') {
    super(code, message);
  }
}

/** Hands on a null vector without reading it, since it may not have been computed yet. */
export function withNullVectorOf<T extends object, V>(target: T, witness: { nullVector?: V }): T & { nullVector: V } {
  const own = Object.getOwnPropertyDescriptor(witness, 'nullVector') ?? { value: witness.nullVector };
  return Object.defineProperty(target, 'nullVector', own) as T & { nullVector: V };
}

/** It is proved that there is no answer: for interval data, that some member has none. */
export class NoSolutionError extends VerimatError {
  override readonly name: string = 'NoSolutionError';
  /** A nonzero column v with A·v = 0 exactly. For interval data, A is `member`. A long one is computed when it is first read. */
  readonly nullVector?: MatrixView;
  /** For interval data: a member, in exact numbers, that has no answer. */
  readonly member?: MatrixView;
  /** The values of the parameters at that member, or of several operands' uncertain entries, by names such as `B[1,1]`. */
  declare readonly parameters?: Readonly<Record<string, unknown>>;
  /** From `solveAll`: a column y of whole numbers with yᵀ·A = 0 and yᵀ·B ≠ 0. A long one is computed when it is first read. */
  declare readonly combination?: MatrixView;

  constructor(
    message: string,
    witness: { nullVector?: MatrixView; member?: MatrixView; parameters?: Readonly<Record<string, unknown>> } = {},
    code: Code = 'SINGULAR',
  ) {
    super(code, message);
    withNullVectorOf(this, witness);
    this.member = witness.member;
    if (witness.parameters) this.parameters = witness.parameters;
  }
}

/** One member's refusal, as that of the uncertain data. */
export function refusalOfMember(
  refusal: NoSolutionError,
  witness: Pick<NoSolutionError, 'member' | 'parameters'>,
): NoSolutionError {
  return new NoSolutionError(`for one member, ${refusal.message}`, withNullVectorOf(witness, refusal), refusal.code);
}

/** There is no proof either way, or an iteration did not converge. */
export class NotProvedError extends VerimatError {
  override readonly name: string = 'NotProvedError';
  /** The best enclosure proved before giving up, if there was one. It is sound, but not tight. */
  readonly enclosure?: MatrixView;

  constructor(message: string, code: Code = 'NOT_PROVED', enclosure?: MatrixView) {
    super(code, message);
    this.enclosure = enclosure;
  }
}

/** The same complaint about input, with the place it concerns in front. Other errors pass unchanged. */
export function located(error: unknown, place: string): unknown {
  if (error instanceof InputError) return new InputError(`${place}: ${error.message}`, error.code);
  if (error instanceof LimitError) return new LimitError(`${place}: ${error.message}`, error.code);
  return error;
}

/** For a message: `1 row`, `2 rows`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What to try where interval data is too wide for a proof. It leaves the problem as it is. */
export const SPLIT_ADVICE = 'narrow the intervals by splitting them into pieces';

export const hasCode = (error: unknown, ...codes: readonly ErrorCode[]): boolean =>
  error instanceof VerimatError && codes.includes(error.code);

/** Throws what `change` makes of an error. */
function rethrowing<R>(work: () => R, change: (error: unknown) => unknown): R {
  try {
    return work();
  } catch (error) {
    throw change(error);
  }
}

/** Undefined if the work ends in an error with one of these codes. */
export function unless<R>(codes: readonly ErrorCode[], work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  }
}

/** An error with one of these codes gives way to the one that `instead` makes. */
export const replacing = <R>(codes: readonly ErrorCode[], instead: (cause: unknown) => unknown, work: () => R): R =>
  rethrowing(work, (error) => (hasCode(error, ...codes) ? instead(error) : error));

/** A proof that there is no answer gives way to the error that `instead` makes. */
export const explaining = <R>(instead: (refusal: NoSolutionError) => Error, work: () => R): R =>
  rethrowing(work, (error) => (error instanceof NoSolutionError ? instead(error) : error));

/** Thrown where rounding has taken away a pivot that the rank promises. */
export function brokeDown(): NotProvedError {
  return new NotProvedError('rounding has made a pivot zero; try another method, or more digits', 'BREAKDOWN');
}

export const withoutBreakdown = <R>(work: () => R): R => replacing(['DIVISION_BY_ZERO'], brokeDown, work);

/** Undefined if rounding, overflow or width has spoilt the work. */
export const unlessBrokenDown = <R>(work: () => R): R | undefined =>
  unless(['DIVISION_BY_ZERO', 'BREAKDOWN', 'DIVERGED', 'STEP_LIMIT', 'OUT_OF_RANGE'], work);

/** A complaint about input gets this name in front. */
export const named = <R>(name: string, read: () => R): R => rethrowing(read, (error) => located(error, name));

export function tooWide(): NotProvedError {
  return new NotProvedError(
    `the members are not proved to have an answer near that of the centre; ${SPLIT_ADVICE}`,
    'TOO_WIDE',
  );
}

export function notOfFullRank(name: string): NotProvedError {
  const reason = `and the answer jumps where the rank changes; ${SPLIT_ADVICE}`;
  return new NotProvedError(`not every member of ${name} is proved to have full rank, ${reason}`, 'RANK_NOT_PROVED');
}
