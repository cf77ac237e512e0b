/** Linear equations in exact numbers: whether the solution is unique, and what it is. See docs/proofs/equations.md. */
import { NoSolutionError } from '../../errors.js';
import { characteristicOf } from '../../exact/characteristic.js';
import { commonFactor } from '../../exact/common-factor.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { POLYNOMIAL_ORDER } from '../../exact/multiplicities.js';
import { isBipartite, partOfFactor, sharedFactors } from '../../exact/shared-eigenvalues.js';
import { report } from '../../kernel/watch.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { fromIdentity, plusIdentity } from '../../matrix/entrywise.js';
import { Matrix, type Exact, type Points } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { exact } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import * as G from '../../scalar/gaussian.js';
import type { Gaussian } from '../../scalar/gaussian.js';
import { withFactors, type Operator, type Time } from '../../verify/equation/equation.js';
import { exactForm, rightSideIn } from '../../verify/equation/sylvester-form.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { describe } from '../../verify/spectrum/box.js';
import { rootsOf, spectraOf } from '../../verify/spectrum/spectrum.js';

export function notUnique(reason: string): NoSolutionError {
  return new NoSolutionError(
    `there is no unique solution: ${reason}; solveEquation gives the shortest least-squares one`,
    {},
    'NOT_UNIQUE',
  );
}

const timesPower = (x: Gaussian, base: bigint, power: number): Gaussian =>
  G.mul(x, { re: base ** BigInt(power), im: 0n });

/** An eigenvalue λ of A, as text, for which −λ, or in discrete time 1/λ, is one of B. */
function sharedEigenvalue(kind: Time, [a, given]: readonly Points[], options: LadderOptions): string | undefined {
  const b = given ?? a.adjoint();
  if (kind === 'continuous' && [a, given ?? a].every((factor) => new ExactSystem(factor).singularity())) return '0';
  if (Math.max(a.rows, b.rows) <= POLYNOMIAL_ORDER) return byPolynomials(kind, a, given, options);
  const shared = sharedFactors(kind, a, given);
  if (/* acceptance */ shared.first.length === 0) return undefined;
  if (/* acceptance */ sharesAll(kind, a, given)) return describe(spectraOf(a, options)[0].enclose(30)[0]);
  const [own, other] = [shared, sharedFactors(kind, b, a)].map((factors, side) =>
    (factors.guess() ?? []).map((factor) => partOfFactor(side === 0 ? a : b, factor)).filter(({ rows }) => rows > 0),
  );
  const found = own.flatMap((x) => other.map((y) => byPolynomials(kind, x, y, options))).find(Boolean);
  return found ?? byPolynomials(kind, a, given, options);
}

/** As for a skew or an orthogonal matrix, where X = I solves the equation without a right side. */
function sharesAll(kind: Time, a: Points, given: Points | undefined): boolean {
  const isReal = /* acceptance */ a.store.kind !== 'pair';
  if (kind === 'continuous' && !given && isReal && /* acceptance */ isBipartite(a)) return true;
  const [left, right] = [a, given ?? a.adjoint()].map((factor) => toExactPoints(factor));
  if (left.rows !== right.rows) return false;
  return isZeroMatrix(kind === 'continuous' ? left.add(right) : fromIdentity(left.mul(right)));
}

function byPolynomials(kind: Time, a: Points, given: Points | undefined, options: LadderOptions): string | undefined {
  const left = characteristicOf(a);
  const right = given ? characteristicOf(given) : { ...left, polynomial: left.polynomial.map(G.conj) };
  const [d, e, degree] = [left.denominator, right.denominator, right.polynomial.length - 1];
  // Its roots are d times the numbers that B's eigenvalues rule out.
  const other =
    kind === 'continuous'
      ? right.polynomial.map((x, k) => timesPower(timesPower(x, -e, k), d, degree - k))
      : right.polynomial.map((x, k) => timesPower(x, d * e, k)).reverse();
  const common = commonFactor(left.polynomial, other);
  return common.length > 1 ? describe(rootsOf(common, d, options)(30)[0].box) : undefined;
}

export function requireUnique(operator: Operator, options: LadderOptions): void {
  if (operator.kind === 'general') {
    const form = exactForm(withFactors(operator, (factor) => toExactPoints(factor)));
    if (!form) throw notUnique('the pencil A + tC or D − tB is singular');
    if (sharedEigenvalue('continuous', [form.left, form.right], options) === undefined) return;
    throw notUnique('the pencils A + tC and D − tB share an eigenvalue');
  }
  const shared = sharedEigenvalue(operator.kind, operator.factors, options);
  if (shared === undefined) return;
  const partner = operator.kind === 'discrete' ? 'the inverse of A*' : operator.factors.length > 1 ? '−B' : '−A*';
  throw notUnique(`A and ${partner} share the eigenvalue ${shared}`);
}

/** Jameson's method: with p the characteristic polynomial of A, p(A)·X − X·p(−B) is known from the equation. */
export function solveExactly(operator: Operator<Exact>, c: Exact, options: LadderOptions): Exact {
  requireUnique(operator, options);
  const form = exactForm(operator);
  if (!form) throw new RangeError('a regular operator has no Sylvester form');
  const { polynomial, denominator } = characteristicOf(form.left);
  const [a, b, given] = [form.left, form.right.neg(), rightSideIn(form, c)].map((matrix) => matrix.scale(denominator));
  let [difference, value] = [Matrix.zeros(c.rows, c.cols, c.mode), Matrix.identity(c.cols, c.mode)];
  for (let k = a.rows - 1; k >= 0; k--) {
    report('evaluating the characteristic polynomial', 1 - k / a.rows);
    const coefficient = realIfPossible(Matrix.from([[polynomial[k]]], complex(exact))).to(c.mode);
    [difference, value] = [a.mul(difference).add(given.mul(value)), plusIdentity(value.mul(b), coefficient)];
  }
  return new ExactSystem(value.transpose()).solve(difference.transpose().neg()).transpose();
}
