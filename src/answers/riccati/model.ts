/** The stabilising solution of a family of Riccati equations, and its gain. See docs/proofs/tolerances.md. */
import { isConvergent, isDecaying } from '../../discs/exponential.js';
import { centresOf, product, sum } from '../../discs/matrix.js';
import { hasCode, VerimatError } from '../../errors.js';
import type { Family } from '../../formula/family.js';
import { symmetrized } from '../../matrix/entrywise.js';
import { Matrix, type Points } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { float } from '../../matrix/modes/float.js';
import type { Time } from '../../verify/equation/equation.js';
import { dividePoints } from '../../verify/linear/solver.js';
import { AffineMatrix } from '../../verify/tolerance/affine.js';
import { Equations, readOff, writeInto, type Symbolic } from '../../verify/tolerance/equations.js';
import type { Model } from '../../verify/tolerance/model.js';
import type { Region } from '../../verify/tolerance/region.js';
import { systemModel } from '../../verify/tolerance/system-model.js';
import type { Wanted } from './prove.js';
import { regulatorTask } from './solver.js';

type Data<T> = Readonly<Record<'A' | 'B' | 'Q' | 'R', Matrix<T>>> & { readonly S?: Matrix<T> };

/** The gain solves W·K = T, and the equation is `rest` = T*·K. `name` is given each product that a longer one uses. */
function partsOf<T>(
  time: Time,
  { A, B, Q, R, S }: Data<T>,
  X: Matrix<T>,
  name: (value: Matrix<T>) => Matrix<T>,
): Record<'W' | 'T' | 'rest', Matrix<T>> {
  const crossed = (value: Matrix<T>): Matrix<T> =>
    name(S ? B.adjoint().mul(value).add(S.adjoint()) : B.adjoint().mul(value));
  if (time === 'continuous') return { W: R, T: crossed(X), rest: A.adjoint().mul(X).add(X.mul(A)).add(Q) };
  const ahead = name(X.mul(A));
  return {
    W: name(R.add(B.adjoint().mul(name(X.mul(B))))),
    T: crossed(ahead),
    rest: A.adjoint().mul(ahead).sub(X).add(Q),
  };
}

export function riccatiModel(time: Time, wanted: Wanted, family: Family): Model {
  const [equations, { rows: n, cols: m }, names] = [
    new Equations(family),
    family.operands.B,
    Object.keys(family.operands),
  ];
  const each = <T>(make: (name: string) => Matrix<T>): Data<T> =>
    Object.fromEntries(names.map((name) => [name, make(name)])) as Data<T>;
  const [X, K, Z] = [equations.hermitianUnknown(n), equations.unknown(m, n), equations.unknown(m, m)];
  const unknowns: Symbolic[] = [X];
  const { W, T, rest } = partsOf(
    time,
    each((name) => equations.operand(name, 2 * n)),
    X,
    (value) => unknowns[unknowns.push(equations.defined(value)) - 1],
  );
  equations.require(rest.sub(T.adjoint().mul(K)), true);
  equations.require(W.mul(K).sub(T));
  // This proves W regular.
  equations.require(W.mul(Z).sub(equations.identity(m)));
  const affine = new Map(names.map((name) => [name, AffineMatrix.of(family, name)]));
  const at = (name: string, region: Region): ReturnType<AffineMatrix['at']> =>
    (affine.get(name) as AffineMatrix).at(region);

  function roughSolution(region: Region): Float64Array {
    const mode = [...affine.values()].some(({ im }) => im) ? complex(float) : float;
    const data = each((name): Points => {
      const own = centresOf(at(name, region)).to(mode as Points['mode']);
      return 'QR'.includes(name) ? symmetrized(own) : own;
    });
    const setting = { mode: data.A.mode, options: { maxBits: 256 } };
    const values = [regulatorTask(time, setting, data).byDefault(setting).to(data.A.mode)];
    const parts = partsOf(time, data, values[0], (value) => values[values.push(value) - 1]);
    values.push(dividePoints(parts.W, parts.T), dividePoints(parts.W, Matrix.identity(m, data.A.mode)));
    const u = new Float64Array(equations.unknowns);
    [...unknowns, K, Z].forEach((own, k) => writeInto(u, own, values[k]));
    return u;
  }

  return systemModel(equations, wanted === 'X' ? X : K, {
    *starts(region, last) {
      if (last) yield last;
      try {
        yield roughSolution(region);
      } catch (error) {
        if (!(error instanceof VerimatError) || hasCode(error, 'TIME_LIMIT')) throw error;
      }
    },
    holds(region, u) {
      const closed = sum(at('A', region), product(at('B', region), readOff(u, K)), -1);
      return time === 'continuous' ? isDecaying(closed) : isConvergent(closed);
    },
  });
}
