/** The answers that the command and the playground offer. All that they know of one is its declaration. */
import { CHARPOLY } from '../answers/charpoly/index.js';
import { COUNT_EIGENVALUES, IS_STABLE } from '../answers/count/index.js';
import { DET } from '../answers/det/index.js';
import { SLOGDET } from '../answers/det/slogdet.js';
import { DRAZIN, DRAZIN_INDEX, GROUP } from '../answers/drazin/index.js';
import { EIGENSPACES } from '../answers/eig/eigenspaces.js';
import { EIG } from '../answers/eig/index.js';
import { EIGVALS } from '../answers/eigvals/index.js';
import { ROOTS } from '../answers/eigvals/roots.js';
import { EXPM } from '../answers/expm/index.js';
import { QDR, QR } from '../answers/factorizations/orthogonal.js';
import { EIGH, SVD } from '../answers/factorizations/spectral.js';
import { CHOLESKY, LDL, LU } from '../answers/factorizations/triangular.js';
import { IS_POSITIVE_DEFINITE } from '../answers/is-positive-definite/index.js';
import { IS_REGULAR } from '../answers/is-regular/index.js';
import { LOGM } from '../answers/logm/index.js';
import { MUL } from '../answers/mul/index.js';
import { INVERSE_23, INVERSE_24, OUTER } from '../answers/outer/index.js';
import { PENROSE } from '../answers/penrose/index.js';
import { LSTSQ, PINV, PROJECTOR } from '../answers/pinv/index.js';
import { POLAR } from '../answers/polar/index.js';
import { MATRIX_POWER } from '../answers/power/index.js';
import { NULLSPACE, RANK } from '../answers/rank/index.js';
import { RREF } from '../answers/rank/rref.js';
import { SOLVE_ALL } from '../answers/rank/solve-all.js';
import { REGRESS_TABLE } from '../answers/regress/table.js';
import { BERNOULLI, BERNOULLI_FACTOR } from '../answers/riccati/bernoulli.js';
import { DEFINITE_SOLUTIONS } from '../answers/riccati/definite-solutions.js';
import { CARE, DARE, DLQR, LQR } from '../answers/riccati/index.js';
import { DEFINITE_SOLUTION, MAXIMAL_SOLUTION } from '../answers/riccati/maximal.js';
import { SIGNM } from '../answers/signm/index.js';
import { INV, SOLVE } from '../answers/solve/index.js';
import { SQRTM } from '../answers/sqrtm/index.js';
import { STATIONARY } from '../answers/stationary/index.js';
import { COND, NORM_2, SVDVALS } from '../answers/svdvals/index.js';
import { DLYAP, GENERALIZED_SYLVESTER, LYAP, SYLVESTER } from '../answers/sylvester/index.js';
import { WPINV } from '../answers/wpinv/index.js';
import { InputError } from '../errors.js';
import {
  operandsOf,
  resultFor,
  runWith,
  type Declaration,
  type Labels,
  type Remark,
  type Shown,
} from '../front/answer.js';
import type { Options, RunOptions } from '../front/method.js';
import type { OwnOption } from '../front/options.js';
import { Matrix, type AnyMode, type Given } from '../matrix/matrix.js';
import { exact } from '../matrix/modes/rational.js';
import { OBSERVED, type ReadOptions } from '../io/file.js';
import type { FormulaFile } from '../io/formulas.js';
import type { SparseMatrix } from '../sparse/sparse.js';

export type Offered = Declaration<string, RunOptions, unknown>;

/** By the headings of the command's help. */
export const GROUPS: Readonly<Record<string, readonly Offered[]>> = {
  Inverses: [INV, SOLVE, SOLVE_ALL, DET, SLOGDET, IS_REGULAR, RANK, NULLSPACE, RREF],
  Statistics: [REGRESS_TABLE, STATIONARY],
  Generalized: [PINV, LSTSQ, PROJECTOR, DRAZIN, DRAZIN_INDEX, GROUP, WPINV, INVERSE_23, INVERSE_24, OUTER, PENROSE],
  Spectrum: [
    EIGVALS,
    EIG,
    EIGENSPACES,
    COUNT_EIGENVALUES,
    IS_STABLE,
    IS_POSITIVE_DEFINITE,
    SVDVALS,
    NORM_2,
    COND,
    CHARPOLY,
    ROOTS,
  ],
  Factorizations: [LU, LDL, CHOLESKY, QR, QDR, SVD, EIGH],
  Functions: [MUL, MATRIX_POWER, SQRTM, SIGNM, EXPM, LOGM, POLAR],
  Equations: [
    SYLVESTER,
    LYAP,
    DLYAP,
    GENERALIZED_SYLVESTER,
    CARE,
    DARE,
    LQR,
    DLQR,
    BERNOULLI,
    BERNOULLI_FACTOR,
    MAXIMAL_SOLUTION,
    DEFINITE_SOLUTION,
    DEFINITE_SOLUTIONS,
  ],
};

export const ANSWERS: readonly Offered[] = Object.values(GROUPS).flat();

/** The values of the answers' own options, and the one result that is wanted of several. */
export interface OwnFlags {
  readonly part?: string;
  /** The header of the first operand. */
  readonly columnNames?: readonly string[];
  readonly [name: string]: unknown;
}

/** Whether the method serves the answer is checked when it runs. */
export type Settings = Options<unknown, string> & { readonly mode: AnyMode };

/** The matrices of a result by name. An answer with only one leaves its name empty. */
export type Parts = Readonly<Record<string, Given>>;

/** The answer's own options that are offered as flags. */
export function flagsOf({ options = {} }: Offered): (Required<OwnOption>['flag'] & { name: string; type?: string })[] {
  return Object.entries(options).flatMap(([name, { type, flag }]) => (flag ? [{ ...flag, name, type }] : []));
}

/** The options for reading an answer's operands. */
export const readingFor = <Reading extends ReadOptions>(
  answer: Offered,
  flags: OwnFlags,
  reading: Reading,
): Reading => ({
  ...reading,
  [OBSERVED]: answer.observed?.(flags as RunOptions),
});

/** The flags, with what an answer may need to know of its files. */
export function withHeader<Flags extends OwnFlags>(answer: Offered, flags: Flags, files: readonly Labels[]): Flags {
  answer.checkLabels?.(files);
  return { ...flags, columnNames: files[0].colLabels };
}

/** All of the answer's results, or the one that `part` names. */
export function resultOf(
  answer: Offered,
  data: readonly (Given | SparseMatrix | FormulaFile)[],
  settings: Settings,
  flags: OwnFlags,
  remark: Remark,
): Parts {
  const matrices = data.every((own) => own instanceof Matrix) ? data : undefined;
  const own = Object.fromEntries(
    flagsOf(answer).map(({ name, usual }) => [name, flags[name] ?? (matrices && usual?.(matrices, flags))]),
  );
  if (answer.options?.columnNames) own.columnNames = flags.columnNames;
  const inputs = Object.fromEntries(data.map((matrix, k) => [operandsOf(answer)[k], matrix]));
  let shown: Shown | undefined;
  const result = runWith(answer, inputs, { ...settings, ...own } as RunOptions, (problem) => {
    const dense = resultFor(answer, problem);
    shown = answer.show?.(dense, problem, remark);
    return dense;
  });
  const found = shown ?? answer.sparse?.show?.(result) ?? (result as Shown);
  if (typeof found === 'number') return { '': Matrix.from([[found]], exact) };
  for (const { note } of found instanceof Matrix ? [found] : Object.values(found)) if (note) remark(note);
  if (found instanceof Matrix) return { '': found };
  if (flags.part === undefined) return found;
  if (Object.hasOwn(found, flags.part)) return { [flags.part]: found[flags.part] };
  throw new InputError(`there is no result ${flags.part}; there are ${Object.keys(found).join(', ')}`);
}
