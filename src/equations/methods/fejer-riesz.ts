/**
 * Chu's methods for X + A*X⁻¹A = Q. With Q + A + A* = P*P and Q − A − A* = N*N, each solution belongs to a unitary Γ
 * for which T = N*ΓP has T − T* = 2(A − A*). Then X = Q/2 + (T + T*)/4.
 */
import { NotProvedError } from '../../errors.js';
import { hermitianForm } from '../../factor/schur.js';
import { mean, normSize, solved } from '../../functions/methods/building-blocks.js';
import { unitaryBySvd } from '../../functions/methods/polar.js';
import { brokeDown } from '../../generalized/methods/approximating.js';
import { factorDefinite } from '../../generalized/methods/building-blocks.js';
import { resolution } from '../../iteration/judges.js';
import type { Run, RunOptions } from '../../iteration/method.js';
import type { State } from '../../iteration/observation.js';
import { checkParameters } from '../../iteration/parameters.js';
import { isPositive } from '../../matrix/enclosure.js';
import { fromIdentity, ones, plusIdentity, realOf, roots, symmetrized } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import { variantOf } from '../../matrix/modes/family.js';
import { readBeside, type Problem } from '../../proof/problem.js';
import { finite } from '../arithmetic.js';
import { requireDefiniteSolution, solutionNear } from '../other-solution.js';
import { RICCATI_ANSWERS } from '../riccati-answers.js';
import { riccatiEquation } from '../riccati-equation.js';
import { checkShape } from '../shapes.js';
import { SchurSolver } from '../sylvester-form.js';
import { driven, equationMethod, inPoints, type EquationMethod, type Facts } from './approximating.js';

/** The R with R*R = M. */
function choleskyOf(m: Matrix<unknown>): Matrix<unknown> {
  const { L, D } = factorDefinite(symmetrized(m));
  if (!isPositive(realOf(D))) throw brokeDown();
  return L.adjoint().entrywise('mul', roots(D));
}

export class UnitaryForm {
  readonly #q: Matrix<unknown>;
  readonly #p: Matrix<unknown>;
  readonly #n: Matrix<unknown>;
  readonly #inverse: Matrix<unknown>;
  readonly #skew: Matrix<unknown>;
  /** W makes both P*P and N*N diagonal. */
  readonly #w: Matrix<unknown>;
  readonly #divisors: Matrix<unknown>;

  constructor(a: Matrix<unknown>, q: Matrix<unknown>) {
    const sum = a.add(a.adjoint());
    [this.#q, this.#p, this.#n] = [q, choleskyOf(q.add(sum)), choleskyOf(q.sub(sum))];
    this.#inverse = solved(this.#p);
    this.#skew = a.sub(a.adjoint()).scale(2);
    const half = this.#n.mul(this.#inverse);
    const { V, D } = hermitianForm(symmetrized(half.adjoint().mul(half)));
    const repeated = D.mul(ones(1, D.rows, D.mode));
    [this.#w, this.#divisors] = [this.#inverse.mul(V), repeated.add(repeated.transpose())];
  }

  /** It often leads to the maximal solution. */
  naturalStart(): Matrix<unknown> {
    return this.#n.mul(this.#p.adjoint());
  }

  #product(gamma: Matrix<unknown>): Matrix<unknown> {
    return this.#n.adjoint().mul(gamma).mul(this.#p);
  }

  #residual(gamma: Matrix<unknown>): Matrix<unknown> {
    const t = this.#product(gamma);
    return this.#skew.sub(t.sub(t.adjoint()));
  }

  /** Roughly log₂ of the residual's share of Q. */
  misfit(gamma: Matrix<unknown>): number {
    return normSize(this.#residual(gamma)) - normSize(this.#q);
  }

  solution(gamma: Matrix<unknown>): Matrix<unknown> {
    return mean(this.#q, symmetrized(this.#product(gamma)));
  }

  /** The nearest matrix without a residual, and then the nearest unitary one. */
  projectionStep(v: Matrix<unknown>): Matrix<unknown> {
    const w = this.#w;
    const h = w.adjoint().mul(this.#residual(v)).mul(w).entrywise('div', this.#divisors);
    return unitaryBySvd(finite(v.add(this.#n.mul(w).mul(h).mul(this.#p.mul(w).adjoint()))));
  }

  /** A Lyapunov equation gives the skew step, and Cayley's transform leads back to the group. */
  newtonStep(u: Matrix<unknown>): Matrix<unknown> {
    const before = this.#inverse.adjoint();
    const solver = new SchurSolver({ kind: 'continuous', factors: [before.mul(this.#n.adjoint()).mul(u)] });
    const k = finite(solver.solve(before.mul(this.#residual(u)).mul(this.#inverse)));
    const half = k.sub(k.adjoint()).scale('1/4');
    return u.mul(solved(fromIdentity(half), plusIdentity(half)));
  }
}

const MOST_NEWTON_STEPS = 30;
/** The residual may keep this many bits of rounding. */
const LOSS = 9;
/** Projections that move this many bits less than the residual have come to rest away from a solution. */
const REST_BITS = 17;
/** log₂ of the change, 0.01, at which the hybrid method turns to Newton's. */
export const HYBRID_SWITCH = -6.644;

function astray(): NotProvedError {
  return new NotProvedError('this start leads to no solution; try another, or definiteSolutions', 'STALLED');
}

/** Projections until one changes Γ by at most 2^turn, and then Newton's steps. */
export function* fejerRieszSteps(
  form: UnitaryForm,
  start: Matrix<unknown>,
  turn: number,
): Generator<Omit<State, 'residual'>, never> {
  for (let gamma = unitaryBySvd(start), change = Number.MAX_VALUE, newtonSteps = 0; ;) {
    const misfit = form.misfit(gamma);
    const isLast = misfit <= LOSS - resolution(gamma.mode);
    yield { iterate: form.solution(gamma), isLast };
    if (isLast) continue;
    if (change <= turn) {
      if (newtonSteps++ === MOST_NEWTON_STEPS) throw astray();
      gamma = form.newtonStep(gamma);
    } else {
      if (change < misfit - REST_BITS) throw astray();
      const next = form.projectionStep(gamma);
      [gamma, change] = [next, normSize(next.sub(gamma))];
    }
  }
}

export interface FejerRieszParameters {
  /** Any regular matrix, whose unitary polar factor is the first Γ. It decides which solution is reached, if any. */
  readonly start?: MatrixLike<unknown>;
}

type FejerRieszMethod = EquationMethod<'definiteSolution', true>;

function* run(
  facts: Facts<string, true>,
  turn: number,
  { start }: FejerRieszParameters,
  problem: Problem<RunOptions>,
): Run {
  const system = RICCATI_ANSWERS.maximalSolution(problem);
  const mode = variantOf(problem.mode, { encloses: false });
  const data = system.data.map((matrix) => inPoints(matrix, mode));
  if (data[0].rows === 0) return data[0].to(problem.mode);
  requireDefiniteSolution(problem, system);
  const form = new UnitaryForm(data[4].adjoint(), data[2]);
  const first = start === undefined ? form.naturalStart() : inPoints(readBeside(problem, 'start', start), mode);
  checkShape(first, 'start', data[0].rows, data[0].rows);
  const job = {
    answer: 'definiteSolution',
    kind: system.time,
    equation: riccatiEquation(system.time),
    data,
    problem: { ...problem, mode },
  };
  const found = yield* driven(facts, job, fejerRieszSteps(form, first, turn));
  return mode === problem.mode || problem.options.steps !== undefined ? found : solutionNear(problem, system, found);
}

function fejerRiesz(name: string, order: number, turn: number, parameters: FejerRieszParameters): FejerRieszMethod {
  checkParameters(name, parameters, ['start']);
  const facts = {
    name,
    answers: ['definiteSolution'],
    needsRoots: true,
    order: turn === Infinity ? order : 1,
    products: 8,
  } as const;
  return equationMethod({ ...facts, order }, (problem) => run(facts, turn, parameters, problem));
}

/** Alternating projections. They come ever nearer to the constraint, but from many starts do not reach it. */
export const fejerRieszProjection = (parameters: FejerRieszParameters = {}): FejerRieszMethod =>
  fejerRiesz('fejerRieszProjection', 1, -Infinity, parameters);

/** Newton's method on the unitary group. It converges only from near a solution. */
export const fejerRieszNewton = (parameters: FejerRieszParameters = {}): FejerRieszMethod =>
  fejerRiesz('fejerRieszNewton', 2, Infinity, parameters);

/** Projections until they slow down, and then Newton's method. */
export const fejerRieszHybrid = (parameters: FejerRieszParameters = {}): FejerRieszMethod =>
  fejerRiesz('fejerRieszHybrid', 2, HYBRID_SWITCH, parameters);
