import { regulatorTask } from '../../answers/riccati/solver.js';
import { finite } from '../../approx/steps.js';
import { InputError, named, NotProvedError, replacing } from '../../errors.js';
import { withProblem } from '../../front/answer.js';
import type { Problem } from '../../front/problem.js';
import { ofValues } from '../../matrix/given.js';
import type { Data } from '../../matrix/input.js';
import { Matrix } from '../../matrix/matrix.js';
import { formatOf, type Mode } from '../../matrix/mode.js';
import { pointModeOf } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import { mapNamed, type PointMode, type Points } from '../../matrix/roles.js';
import { checkShape } from '../../matrix/shapes.js';
import { checkParameters } from '../../scalar/parameters.js';
import { dividePoints } from '../../verify/linear/solver.js';
import { uniform } from '../../approx/random.js';
import { readNoise, readScheme, type Noise, type Scheme, type TrackerOptions } from './options.js';
import { driftFrom, gradientStep, linearized, newtonStep, type Coefficients } from './schemes.js';

type Operand = 'A' | 'B' | 'Q' | 'R';
type Derivatives = { readonly A?: Data; readonly B?: Data; readonly Q?: Data; readonly R?: Data };

const GAIN_OF = { newton: 'integralGain', gradient: 'stepSize', zeroing: 'rate' };

/**
 * Follows the solution of `care` for data that changes with time, by one step a sample. By default that is a Newton
 * step with an integral term, which removes constant noise, and for samples τ apart leaves a residual of order τ²
 * where Newton's method leaves τ. Nothing is proved, not even that X still stabilises.
 * @example
 * const tracker = new RiccatiTracker();
 * for (let t = 0; t < 1; t += 0.01) tracker.update([[Math.sin(t)]], [[1]], [[1]], [[1]]);
 */
export class RiccatiTracker<T = number> {
  readonly #mode: PointMode;
  readonly #scheme: Scheme;
  readonly #noise?: Noise;
  #updates = 0;
  #earlier: readonly Coefficients[] = [];
  #x?: Points;
  #sum?: Points;
  #residual?: Points;
  #disturbance?: Points;

  constructor(options: TrackerOptions<T> = {}) {
    const own = options as TrackerOptions<unknown>;
    [this.#scheme, this.#noise] = [readScheme(own), readNoise(own)];
    const { mode = float as Mode<unknown>, start } = own;
    const { encloses, precision } = formatOf(mode);
    if (encloses || precision === 'exact')
      throw new InputError(`a tracker proves nothing, so it cannot run in ${mode.name}; use float or decimal`);
    this.#mode = pointModeOf(mode);
    this.#x = start === undefined ? undefined : this.#read('start', start);
  }

  #read(name: string, input: Data): Points {
    const mode = this.#mode;
    return named(name, () => withProblem({ name }, { input }, { mode }, ({ data }) => data.input.to(mode)));
  }

  /** Zero if it is left out. */
  #readLike({ rows, cols }: Points, name: string, input?: Data): Points {
    const matrix = input === undefined ? Matrix.zeros(rows, cols, this.#mode) : this.#read(name, input);
    checkShape(matrix, name, rows, cols);
    return matrix;
  }

  #disturbanceAt(x: Points, given?: Data): Points {
    const [own, count] = [this.#readLike(x, 'disturbance', given), x.rows * x.cols];
    if (!this.#noise) return own;
    const { lo, hi, seed } = this.#noise;
    const values = uniform(seed, this.#updates * count, count).map((share) => lo + share * (hi - lo));
    return own.add(finite(ofValues(x.rows, x.cols, values)).to(this.#mode));
  }

  /** With K = R⁻¹B*, the derivative of G is B′K + K*B′* − K*R′K. */
  #slopes(data: Readonly<Record<Operand, Points>>, k: Points, derivatives: Derivatives): Coefficients {
    checkParameters('derivatives', derivatives, Object.keys(data));
    const [a, b, q, r] = (['A', 'B', 'Q', 'R'] as const).map((name) =>
      this.#readLike(data[name], `the derivative of ${name}`, derivatives[name]),
    );
    const half = b.mul(k);
    return { a, g: half.add(half.adjoint()).sub(k.adjoint().mul(r).mul(k)), q };
  }

  /** A*X + XA − XBR⁻¹B*X + Q for the last sample, at the X from before its update. */
  get residual(): Matrix<T> | undefined {
    return this.#residual as Matrix<T> | undefined;
  }

  /** What disturbed the last update: the caller's own matrix, plus the random `noise`. */
  get disturbance(): Matrix<T> | undefined {
    return this.#disturbance as Matrix<T> | undefined;
  }

  /**
   * Takes one sample, and gives the X for the next. `disturbance` is added to the residual that the step sees, to study
   * noise. `derivatives` has those of A, B, Q and R by time, for the scheme `zeroing`; one that it leaves out is zero.
   * Without it, they are estimated from the last three samples.
   * @throws NotProvedError if the step breaks down. The tracker is then unchanged.
   */
  update(a: Data, b: Data, q: Data, r: Data, disturbance?: Data, derivatives?: Derivatives): Matrix<T> {
    const [mode, scheme] = [this.#mode, this.#scheme];
    if (derivatives !== undefined && scheme.name !== 'zeroing')
      throw new InputError(`derivatives belong to the scheme zeroing, not ${scheme.name}; leave them out`);
    const overflowed = (): Error =>
      new NotProvedError(`the tracked X has overflowed; lower ${GAIN_OF[scheme.name]}, or start nearer`, 'BREAKDOWN');
    const guarded = <R>(work: () => R): R => replacing(['BREAKDOWN'], overflowed, work);
    return withProblem({ name: 'update' }, { A: a, B: b, Q: q, R: r }, { mode }, (problem: Problem<Operand>) => {
      const task = regulatorTask('continuous', problem, problem.data);
      const { A, B, Q, R } = mapNamed(task.data, (matrix) => matrix.to(mode));
      const x = this.#x ?? task.byDefault(problem).to(mode);
      checkShape(x, 'the tracked X', A.rows, A.rows);
      const noise = this.#disturbanceAt(x, disturbance);
      const k = dividePoints(R, B.adjoint());
      const sample = { a: A, g: B.mul(k), q: Q };
      const here = guarded(() => linearized(sample, x));
      const { residual } = here;
      const sum = this.#sum?.add(residual) ?? residual;
      let step: Points;
      if (scheme.name === 'newton') step = newtonStep(here, residual.add(sum.scale(scheme.integralGain)).add(noise));
      else if (scheme.name === 'gradient') step = gradientStep(here, residual.add(noise), scheme.stepSize);
      else {
        const drift =
          derivatives === undefined
            ? driftFrom(this.#earlier, x, residual)
            : linearized(this.#slopes({ A, B, Q, R }, k, derivatives), x).residual.scale(scheme.period);
        step = newtonStep(here, drift.add(residual.add(noise).scale(scheme.period * scheme.rate)));
      }
      this.#x = guarded(() => finite(x.sub(step)));
      [this.#sum, this.#residual, this.#disturbance] = [sum, residual, noise];
      this.#earlier = [sample, ...this.#earlier.slice(0, 1)];
      this.#updates++;
      return this.#x as Matrix<T>;
    });
  }
}
