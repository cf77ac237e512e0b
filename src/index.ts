export { charpoly } from './answers/charpoly/index.js';
export { countEigenvalues, isStable, type Strip } from './answers/count/index.js';
export { det } from './answers/det/index.js';
export { slogdet, type Slogdet } from './answers/det/slogdet.js';
export { drazin, drazinIndex, group } from './answers/drazin/index.js';
export { eigenspaces, type Eigenspace } from './answers/eig/eigenspaces.js';
export { eig, type Eigenpairs } from './answers/eig/index.js';
export { eigvals } from './answers/eigvals/index.js';
export { roots } from './answers/eigvals/roots.js';
export { expm } from './answers/expm/index.js';
export type { ProvableOptions } from './answers/factorizations/declare.js';
export { qdr, qr } from './answers/factorizations/orthogonal.js';
export { eigh, svd } from './answers/factorizations/spectral.js';
export { cholesky, ldl, lu } from './answers/factorizations/triangular.js';
export { schur, urv } from './answers/factorizations/unproved.js';
export { isPositiveDefinite } from './answers/is-positive-definite/index.js';
export { isRegular } from './answers/is-regular/index.js';
export { logm } from './answers/logm/index.js';
export { lyapFactor } from './answers/lyap-factor/index.js';
export { mul } from './answers/mul/index.js';
export { inverse23, inverse24, outer } from './answers/outer/index.js';
export { penrose, type Penrose } from './answers/penrose/index.js';
export { lstsq, pinv, projector } from './answers/pinv/index.js';
export { polar, type Polar } from './answers/polar/index.js';
export { matrixPower } from './answers/power/index.js';
export { nullspace, rank, type NullspaceOptions } from './answers/rank/index.js';
export { rref, type Rref } from './answers/rank/rref.js';
export { solveAll, type Solutions } from './answers/rank/solve-all.js';
export { regress, type Regression, type RegressOptions } from './answers/regress/index.js';
export { bernoulli, bernoulliFactor } from './answers/riccati/bernoulli.js';
export { definiteSolutions, type SearchOptions } from './answers/riccati/definite-solutions.js';
export { care, dare, dlqr, lqr, type RiccatiOptions } from './answers/riccati/index.js';
export { definiteSolution, maximalSolution } from './answers/riccati/maximal.js';
export { signm } from './answers/signm/index.js';
export { solveEquation, type EquationOptions } from './answers/solve-equation/index.js';
export {
  MatrixEquation,
  type Constraint,
  type EquationLine,
  type Term,
} from './answers/solve-equation/matrix-equation.js';
export { inv, solve } from './answers/solve/index.js';
export { sqrtm } from './answers/sqrtm/index.js';
export { stationary, type StationaryOptions } from './answers/stationary/index.js';
export { cond, norm2, svdvals } from './answers/svdvals/index.js';
export { dlyap, generalizedSylvester, lyap, sylvester } from './answers/sylvester/index.js';
export { wpinv } from './answers/wpinv/index.js';
export {
  InputError,
  LimitError,
  NoSolutionError,
  NotProvedError,
  VerimatError,
  type ErrorCode,
  type MatrixView,
} from './errors.js';
export type { Elimination as Lu } from './factor/elimination.js';
export type { Qdr } from './factor/gram-schmidt.js';
export type { Ldl } from './factor/hermitian.js';
export type { Qr } from './factor/householder.js';
export type { Eigh, Schur } from './factor/schur.js';
export type { Svd } from './factor/singular.js';
export type { Urv } from './factor/urv.js';
export type { MemberValues } from './formula/family.js';
export type { NamedParameters } from './formula/scope.js';
export { audit, type Audit, type AuditOptions } from './front/audit.js';
export type { EigenOptions } from './front/eigen-options.js';
export type { ExtendedOptions } from './front/extended-option.js';
export type { Method, Options, Step } from './front/method.js';
export type { RankOptions } from './front/rank-options.js';
export type { FactorOptions } from './front/unproved.js';
export type { Verdict } from './front/verdict.js';
export type { Progress } from './kernel/watch.js';
export { bernoulliLowRank, type BernoulliApproximation, type BernoulliOptions } from './large/bernoulli-low-rank.js';
export {
  differentialRiccati,
  timeGrid,
  type DifferentialApproximation,
  type DifferentialOptions,
  type DifferentialSystem,
} from './large/differential-riccati.js';
export type { StepWarning } from './large/differential/warnings.js';
export { SparseGrid, type GridMatrix } from './large/grids/sparse-grid.js';
export { HMatrix, type HMatrixOptions } from './large/hierarchical/h-matrix.js';
export { Hodlr, type HodlrOptions } from './large/hierarchical/hodlr.js';
export { arnoldi, fom, gmres, type KrylovOptions, type KrylovSolution } from './large/krylov/arnoldi.js';
export { lyapLowRank, lyapResidual, type LowRankOptions } from './large/lyapunov/low-rank.js';
export type { ApproximationOptions } from './large/options.js';
export { ParametricCare, type ParametricEnclosure, type ParametricOptions } from './large/parametric/care.js';
export { NestedApproximant } from './large/parametric/nested.js';
export { RationalFunction, rationalFunctions } from './large/parametric/rational-function.js';
export { riccatiGalerkin, type GalerkinApproximation, type GalerkinOptions } from './large/riccati-galerkin.js';
export type { TrackerOptions } from './large/tracking/options.js';
export { RiccatiTracker } from './large/tracking/tracker.js';
export type { MatrixLike } from './matrix/input.js';
export type { MatrixJson } from './matrix/json.js';
export { Matrix } from './matrix/matrix.js';
export type { Mode } from './matrix/mode.js';
export { complex, type Complex } from './matrix/modes/complex.js';
export { float } from './matrix/modes/float.js';
export { interval } from './matrix/modes/interval.js';
export { decimal, decimalInterval, exact, exactInterval } from './matrix/modes/rational.js';
export { iterate, type IterateOptions } from './methods/iterate.js';
export { DecimalInterval } from './scalar/decimal-interval.js';
export { DecoratedInterval } from './scalar/decorated-interval.js';
export type { EntryLike } from './scalar/entry.js';
export { FractionInterval } from './scalar/fraction-interval.js';
export { Interval } from './scalar/interval.js';
export { BandedMatrix } from './sparse/banded.js';
export type { LinearOperator, OperatorLike } from './sparse/operator.js';
export { linearOperator } from './sparse/read.js';
export { SparseMatrix, type SparseJson } from './sparse/sparse.js';
export type { OutermostOptions } from './answers/eigvals/outermost.js';
export type { SparseVerdict } from './answers/is-positive-definite/sparse.js';
export type { SparseRegularity } from './answers/is-regular/sparse.js';
export type { Regularity } from './verify/linear/interval-data.js';
export { worstCase, type Extreme, type Influence, type WorstCase, type WorstCaseOptions } from './worst-case/index.js';
