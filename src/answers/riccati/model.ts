/** The stabilising solution of a family of Riccati equations, and its gain. See docs/proofs/tolerances.md. */
import { isConvergent, isDecaying } from '../../discs/exponential.js';
import { centresOf, discsAt, discsOf, product, sum } from '../../discs/matrix.js';
import { hasCode, unless, unlessBrokenDown, VerimatError } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { roughEigenvectors } from '../../factor/eigenvectors.js';
import { boxAt } from '../../formula/box.js';
import type { Family } from '../../formula/family.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { symmetrized } from '../../matrix/entrywise.js';
import {
  mapNamed,
  Matrix,
  range,
  type Exact,
  type Named,
  type PointEntry,
  type PointMode,
  type Points,
} from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { float } from '../../matrix/modes/float.js';
import type { Time } from '../../verify/equation/equation.js';
import { dividePoints } from '../../verify/linear/solver.js';
import { AffineMatrix } from '../../verify/tolerance/affine.js';
import { Equations, readOff, writeInto, type Symbolic } from '../../verify/tolerance/equations.js';
import type { Model } from '../../verify/tolerance/model.js';
import { Region } from '../../verify/tolerance/region.js';
import { systemModel } from '../../verify/tolerance/system-model.js';
import type { Wanted } from './prove.js';
import { regulatorTask } from './solver.js';

type Data<T> = Readonly<Record<'A' | 'B' | 'Q' | 'R', Matrix<T>>> & { readonly S?: Matrix<T> };

/**
 * What must vanish for the solution X and for the gain K, and what must be the identity if Z inverts the gain's weight.
 * `name` is given each product that a longer one uses. The discrete form goes through the closed loop, in which less cancels.
 */
function equationsOf<T>(
  time: Time,
  { A, B, Q, R, S }: Data<T>,
  [X, K, Z]: readonly Matrix<T>[],
  name: (value: Matrix<T>) => Matrix<T>,
): Matrix<T>[] {
  const crossed = (value: Matrix<T>): Matrix<T> =>
    S ? B.adjoint().mul(value).add(S.adjoint()) : B.adjoint().mul(value);
  if (time === 'continuous') {
    const T = name(crossed(X));
    return [A.adjoint().mul(X).add(X.mul(A)).add(Q).sub(T.adjoint().mul(K)), R.mul(K).sub(T), R.mul(Z)];
  }
  const ahead = name(X.mul(name(A.sub(B.mul(K)))));
  const rest = A.adjoint().mul(ahead).sub(X).add(Q);
  return [
    S ? rest.sub(S.mul(K)) : rest,
    R.mul(K).sub(crossed(ahead)),
    R.mul(Z).add(B.adjoint().mul(name(X.mul(name(B.mul(Z)))))),
  ];
}

/** X with its K and Z. */
function roughTriple(time: Time, { A, B, R, S }: Data<PointEntry>, X: Points): Points[] {
  const pull = B.adjoint().mul(X);
  const [weight, side] = time === 'continuous' ? [R, pull] : [R.add(pull.mul(B)), pull.mul(A)];
  return [
    X,
    ...[S ? side.add(S.adjoint()) : side, Matrix.identity(R.rows, X.mode)].map((own) => dividePoints(weight, own)),
  ];
}

/** In the states z = C·x, where `back` is the inverse of C. */
function inStates<T>({ A, B, Q, R, S }: Data<T>, C: Matrix<T>, back: Matrix<T>): Data<T> {
  return { A: C.mul(A).mul(back), B: C.mul(B), Q: back.adjoint().mul(Q).mul(back), R, S: S && back.adjoint().mul(S) };
}

class Regulators {
  readonly #time: Time;
  readonly #family: Family;
  readonly #affine: Named<string, AffineMatrix>;

  constructor(time: Time, family: Family) {
    [this.#time, this.#family] = [time, family];
    this.#affine = mapNamed(family.operands, (_, name) => AffineMatrix.of(family, name));
  }

  #each<T>(make: (name: string) => Matrix<T>): Data<T> {
    return mapNamed(this.#family.operands, (_, name) => make(name)) as Data<T>;
  }

  /** The data at a region's centre, and its X, in floating point. Undefined if none is found. */
  roughSolution(region: Region): { data: Data<PointEntry>; X: Points } | undefined {
    const mode = (Object.values(this.#affine).some(({ im }) => im) ? complex(float) : float) as PointMode;
    const data = this.#each((name) => {
      const own = centresOf(this.#affine[name].at(region)).to(mode);
      return 'QR'.includes(name) ? symmetrized(own) : own;
    });
    const setting = { mode, options: { maxBits: 256 } };
    try {
      return { data, X: regulatorTask(this.#time, setting, data).byDefault(setting).to(mode) };
    } catch (error) {
      if (!(error instanceof VerimatError) || hasCode(error, 'TIME_LIMIT')) throw error;
      return undefined;
    }
  }

  /** With C, the unknowns are those of the states C·x. */
  model(wanted: Wanted, C?: Exact): Model {
    const [time, equations, { rows: n, cols: m }] = [this.#time, new Equations(this.#family), this.#family.operands.B];
    const pair = C && [C, new ExactSystem(C).solve()];
    const changed = <T>(data: Data<T>, [forth, back]: readonly Matrix<T>[] = []): Data<T> =>
      forth ? inStates(data, forth, back) : data;
    const [X, K, Z] = [equations.hermitianUnknown(n), equations.unknown(m, n), equations.unknown(m, m)];
    const unknowns = [X, K, Z];
    const define = (value: Symbolic): Symbolic => unknowns[unknowns.push(equations.defined(value)) - 1];
    const symbols = pair?.map((own) => equations.constant(own));
    const operands = this.#each((name) => equations.operand(name, C ? 2 * n * n * n : 2 * n));
    const [ofSolution, ofGain, one] = equationsOf(time, changed(operands, symbols), [X, K, Z], define);
    equations.require(ofSolution, true);
    equations.require(ofGain);
    equations.require(one.sub(equations.identity(m)));
    const answerOf = <U>(x: Matrix<U>, k: Matrix<U>, c: Matrix<U>): Matrix<U> =>
      (wanted === 'X' ? c.adjoint().mul(x) : k).mul(c);
    const answer = symbols ? define(answerOf(X, K, symbols[0])) : wanted === 'X' ? X : K;

    function roughUnknowns({ data, X: own }: NonNullable<ReturnType<Regulators['roughSolution']>>): Float64Array {
      const points = pair?.map((matrix) => matrix.to(own.mode));
      const turned = changed(data, points);
      const values = roughTriple(time, turned, points ? points[1].adjoint().mul(own).mul(points[1]) : own);
      equationsOf(time, turned, values, (value) => values[values.push(value) - 1]);
      if (points) values.push(answerOf(values[0], values[1], points[0]));
      const u = new Float64Array(equations.unknowns);
      values.forEach((value, k) => writeInto(u, unknowns[k], value));
      return u;
    }
    const [solve, { A, B }] = [
      (region: Region): ReturnType<Regulators['roughSolution']> => this.roughSolution(region),
      this.#affine,
    ];
    return systemModel(equations, answer, {
      *starts(region, last) {
        if (last) yield last;
        const found = solve(region);
        const u = found && unlessBrokenDown(() => roughUnknowns(found));
        if (u) yield u;
      },
      holds(region, u) {
        const gain = C ? product(readOff(u, K), discsOf(C)) : readOff(u, K);
        const closed = sum(A.at(region), product(B.at(region), gain), -1);
        return time === 'continuous' ? /* acceptance */ isDecaying(closed) : /* acceptance */ isConvergent(closed);
      },
    });
  }
}

/** Above this order a dense change of states makes the equations too long. */
const MOST_TURNED_ORDER = 8;

/** The eigenvectors of X as rows, cut to a few bits. */
function roughStates(X: Points): Exact {
  const { rows, re, im } = discsOf(roughEigenvectors(X, true).adjoint());
  const [real, imaginary] = [re, im].map((part) => part?.map((own) => Math.round(own * 4096) / 4096));
  return toExactPoints(centresOf(discsAt(rows, rows, real, imaginary)));
}

/** Bounds on moduli lose what cancels. Far less does in states where X is diagonal, but those lose the zeros of the data. */
export function riccatiModel(time: Time, wanted: Wanted, family: Family): Model {
  const [regulators, { whole, nominal, operands }] = [new Regulators(time, family), family];
  const [plain, { rows: n, cols: m }] = [regulators.model(wanted), operands.B];
  if (n < 2 || n > MOST_TURNED_ORDER || plain.over(new Region(family, whole))?.isLoose === false) return plain;
  const found = regulators.roughSolution(new Region(family, boxAt(nominal)));
  const turned = found && unless(['TOO_LARGE', 'SINGULAR'], () => regulators.model(wanted, roughStates(found.X)));
  for (let share = 1; turned && share > 1e-3; share /= 2) {
    const [lo, hi] = [whole.lo, whole.hi].map((end) => end.map((own) => 0.5 + share * (own - 0.5)));
    const [first, second] = [plain, turned].map((model) => {
      const piece = model.over(new Region(family, { lo, hi }));
      return range(0, 2 * n * (wanted === 'X' ? n : m)).reduce(
        (total, output) => total + (piece?.range(output).wid() ?? Infinity),
        0,
      );
    });
    if (second < first) return { ...turned, isConstant: plain.isConstant };
    if (first < Infinity) break;
  }
  return plain;
}
