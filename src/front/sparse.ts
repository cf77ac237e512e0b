/** The way of an answer whose A is sparse. */
import { hasCode, NotProvedError } from '../errors.js';
import { report } from '../kernel/watch.js';
import type { Data } from '../matrix/input.js';
import { Matrix } from '../matrix/matrix.js';
import { isBuiltIn } from '../matrix/mode.js';
import type { Given, Named } from '../matrix/roles.js';
import { MAX_ENTRIES } from '../scalar/limits.js';
import { withEntries, type Sparse } from '../sparse/data.js';
import { StoredOperator } from '../sparse/operator.js';
import { isForeignSparse, isSparseJson, SparseMatrix } from '../sparse/sparse.js';
import { checkApproximable, type Declared } from './answer.js';
import type { RunOptions } from './method.js';
import { underOptions } from './options.js';
import { modeAskedFor, readProblem, type Problem } from './problem.js';

/** A matrix that is stored as a sparse one, though nobody has asked for it to stay so. */
export class Listed extends SparseMatrix {}

/** In its `data`, A is the column of the entries. */
export interface SparseProblem<Name extends string, Options> extends Problem<Name, Options> {
  readonly a: Sparse;
}

/** Up to so many entries the dense way is quick. It then takes over where the sparse one finds no proof. */
const SMALL = 250_000;
/** A listed matrix is sparse above this many entries, or the second in `exact`, where the dense way is the quicker. */
const [LEAST_LISTED, LEAST_EXACT] = [40_000, 1_000_000];
const MOST_DENSITY = 0.1;

export function looksSparse({ rows, cols }: Pick<Sparse, 'rows' | 'cols'>, count: number): boolean {
  return rows * cols > MAX_ENTRIES || (rows * cols > LEAST_LISTED && count <= MOST_DENSITY * rows * cols);
}

function operandOf(input: unknown): StoredOperator | undefined {
  if (input instanceof StoredOperator) return input;
  if (isSparseJson(input)) return SparseMatrix.from(input);
  return isForeignSparse(input) ? new Listed(SparseMatrix.from(input as unknown as Data).data) : undefined;
}

/** Gives `sparse` the problem if its A is sparse, and takes the `dense` way otherwise. */
export function eitherWay<Name extends string, Options extends RunOptions, Out>(
  call: Declared,
  inputs: Named<Name | 'A', unknown>,
  options: Options,
  dense: () => Out,
  sparse: (problem: SparseProblem<Name | 'A', Options>) => Out,
  isUndecided: (result: Out) => boolean = () => false,
): Out {
  const operand = operandOf(inputs.A);
  if (!operand) return dense();
  return underOptions(call, options, () => {
    const [{ data }, mode] = [operand, modeAskedFor(inputs, options)];
    const size = data.rows * data.cols;
    if (options.method || options.parameters !== undefined || !isBuiltIn(mode) || size === 0) return dense();
    const problem = readProblem(call.name, { ...inputs, A: data.entries }, options, mode);
    const isListed = operand instanceof Listed;
    const isDenseBetter = problem.kind === 'exact' && size <= LEAST_EXACT;
    if (isListed && (isDenseBetter || !looksSparse(data, data.columns.length))) return dense();
    if (options.approximation !== undefined) checkApproximable(call, problem);
    const mayBeDense = size <= (isListed ? MAX_ENTRIES : SMALL);
    try {
      const result = sparse({ ...problem, a: withEntries(data, problem.data.A) });
      if (!mayBeDense || !isUndecided(result)) return result;
    } catch (error) {
      const hasFailed = error instanceof NotProvedError ? error.code !== 'TIME_LIMIT' : hasCode(error, 'TOO_MUCH_FILL');
      if (!mayBeDense || !hasFailed) throw error;
    }
    report('taking the dense way', 0);
    return dense();
  });
}

type Judged = { readonly status: 'proved' | 'unknown' } | { readonly status: 'disproved'; readonly member: unknown };

/** The same for a verdict. Its `member` is sparse if the caller's matrix is. */
export function verdictEitherWay<Options extends RunOptions, Out extends Judged>(
  call: Declared,
  inputs: Named<'A', unknown>,
  options: Options,
  dense: () => Out,
  sparse: (problem: SparseProblem<'A', Options>) => Out,
): Out {
  const found = eitherWay(call, inputs, options, dense, sparse, ({ status }) => status === 'unknown');
  if (found.status !== 'disproved') return found;
  const member = found.member as Given | SparseMatrix;
  const isOwn = inputs.A instanceof StoredOperator || isSparseJson(inputs.A) || member.rows * member.cols > MAX_ENTRIES;
  if (isOwn === member instanceof SparseMatrix) return found;
  // Spreading would compute a null vector that waits to be read.
  return Object.assign(found, { member: isOwn ? SparseMatrix.from(member) : Matrix.given(member) });
}
