/** Baur and Benner's method: Newton's sign iteration on [A, BB*; 0, −A*], with BB* kept as a thin factor. */
import { singularValueDecomposition } from '../../factor/singular.js';
import { isRaw, normSize, shortPower, solved, times, type Safety } from '../../functions/methods/building-blocks.js';
import { scaledMean } from '../../functions/methods/sign-iteration.js';
import { resolution } from '../../iteration/judges.js';
import { checkParameters } from '../../iteration/parameters.js';
import { isPositive } from '../../matrix/enclosure.js';
import {
  frobenius,
  fromIdentity,
  leading,
  plusIdentity,
  realOf,
  roots,
  symmetrized,
  traceOf,
} from '../../matrix/entrywise.js';
import { Matrix } from '../../matrix/matrix.js';
import { entrySizes, isZeroMatrix } from '../../matrix/sizes.js';
import * as Q from '../../scalar/rational.js';
import { attempt, finite } from '../arithmetic.js';
import { iterativeMethod, type EquationMethod } from './approximating.js';
import { sizeOfParameter } from './tolerance.js';

export interface BernoulliParameters extends Safety {
  /** It stops once a step changes A by at most this share. The default is the root of the mode's precision. */
  readonly tolerance?: number | string;
  /** Singular values of the factor up to this share of the largest are dropped. The default is the same. */
  readonly compression?: number | string;
}

/** A factor with the same F·F*, but for singular values below 2^least of the largest. */
function compressed(f: Matrix<unknown>, least: number): Matrix<unknown> {
  if (isZeroMatrix(f)) return f.column(0);
  const { U, S } = singularValueDecomposition(f);
  const sizes = entrySizes(S, 'largest');
  const rank = Math.max(1, sizes.filter((size) => size > sizes[0] + least).length);
  return leading(U, rank).entrywise('mul', S.slice(0, rank).transpose());
}

/** From the normal equations of [FF*; I − S*]·X = [I + S; 0], with F scaled so that its units do not matter. */
function solutionFrom(sign: Matrix<unknown>, factor: Matrix<unknown>): Matrix<unknown> {
  const hasUnstable = isPositive(realOf(traceOf(plusIdentity(sign))).sub([[1]]));
  if (!hasUnstable) return Matrix.zeros(sign.rows, sign.rows, sign.mode);
  const length = frobenius(factor);
  const [f, stable] = [factor.entrywise('div', length), fromIdentity(sign)];
  const gram = f.adjoint().mul(f);
  const normal = f.mul(gram).mul(f.adjoint()).add(stable.mul(stable.adjoint()));
  const first = solved(normal, f);
  // A residual taken factor by factor wins back most of what forming the normal matrix has lost.
  const image = f.mul(gram.mul(f.adjoint().mul(first))).add(stable.mul(stable.adjoint().mul(first)));
  const halves = [first.add(solved(normal, f.sub(image))), f.add(sign.adjoint().mul(f))];
  const [left, right] = halves.map((half) => half.entrywise('div', length));
  return finite(symmetrized(left.mul(right.adjoint())));
}

/** A tends to its sign. */
interface SignState {
  readonly a: Matrix<unknown>;
  readonly factor: Matrix<unknown>;
  readonly isLast: boolean;
}

/** The steps from A and B. Making it checks the parameters. */
export function factoredSign(
  parameters: BernoulliParameters,
): (a: Matrix<unknown>, b: Matrix<unknown>) => Generator<SignState, never> {
  const raw = isRaw(parameters);
  const [tolerance, compression] = (['tolerance', 'compression'] as const).map((name) =>
    sizeOfParameter(parameters[name], name),
  );
  return function* (a, factor) {
    const [usual, one] = [-resolution(a.mode) / 2, Matrix.identity(1, a.mode)];
    for (let isLast = false; ;) {
      yield { a, factor, isLast };
      const inverse = solved(a);
      const size = raw ? 0 : (normSize(inverse) - normSize(a)) / 2;
      const next = scaledMean(a, inverse, size);
      const [own, other] = [shortPower(size), Q.div(Q.ONE, shortPower(size))].map((share) =>
        roots(times(one, Q.shift(share, -1))),
      );
      factor = compressed(
        Matrix.blocks([[factor.entrywise('mul', own), inverse.mul(factor).entrywise('mul', other)]]),
        compression ?? usual,
      );
      [a, isLast] = [next, normSize(next.sub(a)) <= normSize(next) + (tolerance ?? usual)];
    }
  };
}

/** The factored sign iteration, scaled unless `raw`. */
export function bernoulliSign(parameters: BernoulliParameters = {}): EquationMethod<'bernoulli', true> {
  checkParameters('bernoulliSign', parameters, ['tolerance', 'compression', 'raw']);
  const stepsFrom = factoredSign(parameters);
  const facts = { name: 'bernoulliSign', answers: ['bernoulli'], needsRoots: true, order: 2, products: 0 } as const;
  return iterativeMethod(facts, function* ({ data: [first, b] }) {
    for (let x = Matrix.zeros(b.rows, b.rows, b.mode), steps = stepsFrom(first, b); ;) {
      const { a, factor, isLast } = steps.next().value;
      x = isLast ? solutionFrom(a, factor) : (attempt(() => solutionFrom(a, factor)) ?? x);
      yield { iterate: x, isLast };
    }
  });
}
