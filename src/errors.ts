/** The part of a `Matrix` that an error shows. The value is a whole `Matrix`, and is accepted wherever one is. */
export interface MatrixView {
  readonly rows: number;
  readonly cols: number;
  get(row: number, col: number): unknown;
  toArray(): unknown[][];
}

/** The base of every error that verimat throws. `code` is stable; the message is for people. */
export class VerimatError extends Error {
  override readonly name: string = 'VerimatError';
  readonly code: string;

  constructor(code: string, message: string) {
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

  constructor(message: string, code: string = 'BAD_INPUT') {
    super(code, message);
  }
}

/** The input, or the result, is past a stated limit. */
export class LimitError extends VerimatError {
  override readonly name: string = 'LimitError';

  constructor(message: string, code: string = 'LIMIT') {
    super(code, message);
  }
}

/** It is proved that there is no answer: for interval data, that some member has none. */
export class NoSolutionError extends VerimatError {
  override readonly name: string = 'NoSolutionError';
  /** A nonzero column v with A·v = 0 exactly. For interval data, A is `member`. */
  readonly nullVector?: MatrixView;
  /** For interval data: a member, in exact numbers, that has no answer. */
  readonly member?: MatrixView;

  constructor(
    message: string,
    witness: { nullVector?: MatrixView; member?: MatrixView } = {},
    code: string = 'SINGULAR',
  ) {
    super(code, message);
    this.nullVector = witness.nullVector;
    this.member = witness.member;
  }
}

/** There is no proof either way, or an iteration did not converge. */
export class NotProvedError extends VerimatError {
  override readonly name: string = 'NotProvedError';
  /** The best enclosure proved before giving up, if there was one. It is sound, but not tight. */
  readonly enclosure?: MatrixView;

  constructor(message: string, code: string = 'NOT_PROVED', enclosure?: MatrixView) {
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
