/** Whether a Riccati equation has a stabilising solution, in exact numbers. See docs/proofs/equations.md. */
import { NoSolutionError, NotProvedError, unlessBrokenDown } from '../../errors.js';
import { isControllableModulo } from '../../exact/controllability.js';
import { ExactSystem, restricted } from '../../exact/exact-system.js';
import { report } from '../../kernel/watch.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { plusIdentity } from '../../matrix/entrywise.js';
import { mapNamed, Matrix, type Exact } from '../../matrix/matrix.js';
import { longestEntry } from '../../matrix/sizes.js';
import { once } from '../../once.js';
import * as Q from '../../scalar/rational.js';
import { isDefinite } from '../../verify/definiteness.js';
import type { Time } from '../../verify/equation/equation.js';
import { firstTriple, hamiltonianOf } from '../../verify/equation/hamiltonian.js';
import type { Branch } from '../../verify/equation/refinement.js';
import type { Regulator } from '../../verify/equation/riccati-equation.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { solveOrBreakDown } from '../../verify/linear/solver.js';
import { describe, NOUGHT, type Box } from '../../verify/spectrum/box.js';
import { isInRightHalfPlane } from '../../verify/spectrum/count.js';
import { exactSides } from '../../verify/spectrum/location.js';
import { spectraOf } from '../../verify/spectrum/spectrum.js';

/** A matrix whose eigenvalues are those of A that B does not reach. */
function uncontrollablePart(a: Exact, b: Exact): Exact {
  if (/* acceptance */ isControllableModulo(a, b)) return Matrix.zeros(0, 0, a.mode);
  const blocks = [b];
  for (let rank = -1; ;) {
    const krylov = new ExactSystem(Matrix.blocks([blocks]).adjoint());
    const [previous, wanted] = [rank, Math.min(a.rows, 2 * blocks.length)];
    rank = krylov.rank();
    report('testing controllability', rank / a.rows);
    if (rank === a.rows) return Matrix.zeros(0, 0, a.mode);
    if (rank === previous || wanted === blocks.length) return restricted(a.adjoint(), krylov.nullspace()).adjoint();
    while (blocks.length < wanted) blocks.push(a.mul(blocks[blocks.length - 1]));
  }
}

function isStableIn(time: Time, a: Exact, options: LadderOptions): boolean {
  const mirrored =
    time === 'continuous' ? a.neg() : unlessBrokenDown(() => solveOrBreakDown(plusIdentity(a), plusIdentity(a.neg())));
  return mirrored !== undefined && isInRightHalfPlane(mirrored, options);
}

function leastStable(time: Time, a: Exact, options: LadderOptions): Box {
  const growth = ({ re, im }: Box): Q.Rational =>
    time === 'continuous' ? re.hi : Q.add(Q.mul(re.hi, re.hi), Q.mul(im.hi, im.hi));
  const boxes = spectraOf(a, options).flatMap((spectrum) => spectrum.enclose(40));
  return boxes.reduce((worst, box) => (Q.compare(growth(box), growth(worst)) > 0 ? box : worst));
}

/** As text: an eigenvalue of A that is not stable, and that no feedback through B moves. */
function fixedUnstableMode(time: Time, a: Exact, b: Exact, options: LadderOptions): string | undefined {
  const part = uncontrollablePart(a, b);
  return part.rows === 0 || /* refusal */ isStableIn(time, part, options)
    ? undefined
    : describe(leastStable(time, part, options));
}

function noStabilizingSolution(reason: string): NoSolutionError {
  return new NoSolutionError(`there is no stabilising solution: ${reason}`, {}, 'NO_STABILIZING_SOLUTION');
}

/**
 * For exact data, the eigenvalues of the Hamiltonian matrix on the imaginary axis. In discrete time each iω stands
 * for (1 + iω)/(1 − iω) on the unit circle, and the list is undefined if −1 is an eigenvalue.
 */
export function marginalEigenvalues(time: Time, data: Regulator<Exact>, options: LadderOptions): Box[] | undefined {
  const triple = firstTriple(time, data);
  if (!triple) throw noStabilizingSolution('R + B*XB is singular for every X');
  const hamiltonian = unlessBrokenDown(() => hamiltonianOf(time, triple));
  return hamiltonian && spectraOf(hamiltonian, options).flatMap((spectrum) => exactSides(spectrum, Q.ZERO).near);
}

/** For exact data. If G is semidefinite, a stabilising solution exists when this returns. */
export function requireSolvable(time: Time, data: Regulator<Exact>, options: LadderOptions): void {
  const mode = fixedUnstableMode(time, data.A, data.B, options);
  if (mode !== undefined)
    throw new NoSolutionError(
      `(A, B) cannot be stabilised: no input reaches the eigenvalue ${mode} of A; so no feedback can move it`,
      {},
      'NOT_STABILIZABLE',
    );
  // A cost that every state and input adds to leaves no eigenvalue on the edge.
  if (
    isDefinite(
      Matrix.blocks([
        [data.Q, data.S],
        [data.S.adjoint(), data.R],
      ]),
    )
  )
    return;
  const triple = isDefinite(data.R) ? undefined : firstTriple(time, data);
  const cancelled = triple && fixedUnstableMode(time, triple.a, triple.g, options);
  if (cancelled !== undefined)
    throw noStabilizingSolution(`with these weights, every closed loop has the eigenvalue ${cancelled}`);
  const marginal = marginalEigenvalues(time, data, options);
  if (/* refusal */ marginal?.length === 0) return;
  throw noStabilizingSolution(
    time === 'continuous' && marginal
      ? `the Hamiltonian matrix has the eigenvalue ${describe({ re: NOUGHT, im: marginal[0].im })} on the imaginary axis`
      : 'the symplectic pencil has an eigenvalue on the unit circle',
  );
}

/** The precision beyond which data of this length is unlikely to hide a solution, or to have a rational one. */
export const patienceFor = (data: Regulator<Exact>): number =>
  512 + 8 * data.A.rows * Math.max(...Object.values(data).map(longestEntry));

/** The stabilising solution of point data. `explain` throws if it finds that there is none. */
export function stableBranch(
  points: Regulator,
  options: LadderOptions,
  explain: (data: Regulator<Exact>) => void,
): Branch {
  const patience = once(() => {
    const data = mapNamed(points, toExactPoints);
    explain(data);
    return options.maxBits === undefined ? patienceFor(data) : Infinity;
  });
  return {
    wanted: 'stable',
    beforeRising(bits) {
      if (bits <= patience()) return;
      const message = `no stabilising solution is found with ${bits / 2} bits, and none is ruled out; set maxBits to go further`;
      throw new NotProvedError(message, 'PRECISION_LIMIT');
    },
  };
}
