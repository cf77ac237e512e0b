/** Each distinct eigenvalue with all its eigenvectors. See docs/proofs/spectrum.md. */
import { NoSolutionError } from '../../errors.js';
import { run, type Decision } from '../../front/answer.js';
import { EIGEN_OPTIONS, eigenProblem, PENCIL, type EigenOptions, type Eigenvalue } from '../../front/eigen-options.js';
import type { Problem } from '../../front/problem.js';
import { fitting } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { complex, type Complex, type RealOf } from '../../matrix/modes/complex.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { exact } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { AnyMode, Given, Scalar } from '../../matrix/roles.js';
import { once } from '../../once.js';
import { inMode } from '../../verify/enclosure.js';
import { tightFactors, type Factors } from '../../verify/factors/factors.js';
import { enclosingMode, IRRATIONAL_DIGITS } from '../../verify/solver.js';
import { isPoint, type Box } from '../../verify/spectrum/box.js';
import type { Spectrum } from '../../verify/spectrum/spectrum.js';
import { simplePairsOf } from './pairs.js';
import { timesBasis } from './pencil.js';
import { exactSpace, irrationalSpaces } from './spaces.js';

/** One distinct eigenvalue. */
export interface Eigenspace<Value, Entry> {
  readonly value: Value;
  /** How often `eigvals` lists it. */
  readonly multiplicity: number;
  /** A basis of its eigenvectors: fewer than the multiplicity if it is defective. Each has a 1 where the others have 0. */
  readonly vectors: Matrix<Entry>;
}

/** By the boxes of the irrational multiple eigenvalues, which are in the order of `repeatedRoots`. */
function tightSpaces(spectrum: Spectrum, values: readonly Box[], mode: AnyMode, basis?: Given): Map<Box, Given> {
  const [find, names] = [irrationalSpaces(spectrum), values.map((_, k) => String(k))];
  const factors: Factors<string> = (bits, own) => {
    const found = find(bits);
    return found && Object.fromEntries(found.map((space, k) => [k, realIfPossible(timesBasis(basis, space)).to(own)]));
  };
  const rounding = formatOf(mode).precision === 'exact' ? intervalModeOf(mode, IRRATIONAL_DIGITS) : enclosingMode(mode);
  const spaces = tightFactors(names, factors, { mode: rounding, options: spectrum.options });
  return new Map(values.map((value, k) => [value, inMode(spaces[k], mode)]));
}

function eigenspacesOf(problem: Problem<'A', EigenOptions<unknown>>): Eigenspace<Scalar, Scalar>[] {
  const { values, vectors, simple, sorted, multiple, spectrum, pencil } = simplePairsOf(problem, false);
  if (pencil?.part.nullity)
    throw new NoSolutionError(
      'the pencil is singular, so every number has eigenvectors; eigvals gives those at which the rank falls',
      {},
      'NOT_UNIQUE',
    );
  const [{ mode }, basis] = [vectors, pencil?.part.basis];
  const irrational = once(() =>
    tightSpaces(
      spectrum(),
      multiple.filter((box) => !isPoint(box)),
      mode,
      basis,
    ),
  );
  const columnAt = new Map(simple.map((row, column) => [row, column]));
  function basisAt(row: number): Given {
    const [column, box] = [columnAt.get(row), sorted[row]];
    if (column !== undefined) return vectors.column(column);
    if (!isPoint(box)) return irrational().get(box) as Given;
    const space = exactSpace(spectrum().matrix, box);
    return inMode(fitting(basis ? realIfPossible(basis.to(complex(exact)).mul(space)) : space, mode), mode);
  }
  const firstRows = [...sorted.keys()].filter((row) => columnAt.has(row) || sorted.indexOf(sorted[row]) === row);
  return firstRows.map((row) => ({
    value: values.get(row, 0),
    multiplicity: columnAt.has(row) ? 1 : sorted.filter((box) => box === sorted[row]).length,
    vectors: basisAt(row),
  }));
}

export const EIGENSPACES: Decision<'A', Eigenspace<Scalar, Scalar>[], EigenOptions<unknown>> = {
  name: 'eigenspaces',
  operands: ['A'],
  optional: PENCIL,
  summary: 'each distinct eigenvalue, its multiplicity, and a basis of its eigenvectors',
  labels: ([a], part) => (part === 'vectors' ? { rowLabels: a.colLabels } : {}),
  options: EIGEN_OPTIONS,
  parts: ['values', 'multiplicities', 'dimensions', 'vectors'],
  notUnique: ['vectors'],
  decide: eigenspacesOf,
  show(spaces, problem) {
    const { valueMode, vectorMode } = eigenProblem(problem);
    const column = (entries: Scalar[], mode: AnyMode): Given =>
      Matrix.from({ rows: entries.length, cols: 1, data: entries }, mode);
    return {
      values: column(
        spaces.map(({ value }) => value),
        valueMode,
      ),
      multiplicities: column(
        spaces.map(({ multiplicity }) => multiplicity),
        exact,
      ),
      dimensions: column(
        spaces.map(({ vectors }) => vectors.cols),
        exact,
      ),
      vectors: Matrix.blocks([
        [Matrix.zeros(problem.data.A.rows, 0, vectorMode), ...spaces.map(({ vectors }) => vectors)],
      ]),
    };
  },
};

/**
 * One item for each distinct eigenvalue, in the order of `eigvals`, with a basis of all its eigenvectors, be it multiple
 * or defective (docs/proofs/spectrum.md). Which eigenvalues are equal is decided exactly, also in `float`.
 * @throws NotProvedError for interval data, unless all eigenvalues of all members are proved simple, and in `exact` if
 * an eigenvalue is not rational.
 * @example
 * eigenspaces([[2, 1], [0, 2]])[0].multiplicity; // 2
 */
export function eigenspaces<const A extends MatrixLike<unknown>, T = never, Hermitian extends boolean = boolean>(
  a: A,
  options: EigenOptions<T, Hermitian> = {},
): Eigenspace<
  Eigenvalue<ScalarOf<A, T>, Hermitian>,
  Hermitian extends true ? ScalarOf<A, T> : Complex<RealOf<ScalarOf<A, T>>>
>[] {
  return run(EIGENSPACES, { A: a }, options) as never;
}
