// Each proof with approximations that are rubbish, or belong to another answer. It may fail, but never miss.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eigenvalueSolver } from '../../src/answers/eigvals/solver.js';
import { LOGARITHM } from '../../src/answers/logm/index.js';
import { doubled, startingAt } from '../../src/answers/riccati/approximate.js';
import { riccatiSolver } from '../../src/answers/riccati/solver.js';
import { SIGN } from '../../src/answers/signm/index.js';
import { SQUARE_ROOT } from '../../src/answers/sqrtm/index.js';
import { linearSolver } from '../../src/answers/sylvester/solver.js';
import { roughRoot } from '../../src/approx/square-root.js';
import { ballOf } from '../../src/ball/matrix.js';
import * as V from '../../src/index.js';
import { unscaled } from '../../src/matrix/scaling.js';
import { functionSolver } from '../../src/verify/function/solver.js';
import { LINEAR_SYSTEM } from '../../src/verify/linear/solver.js';
import { solveWith } from '../../src/verify/solver.js';
import { expectAnswer, thrownBy } from '../expectations.js';
import { seeded, seeds } from '../generators.js';
import * as O from '../oracle.js';

const floats = (rows) => V.Matrix.from(rows, V.float);
const named = (operands) => Object.fromEntries(Object.entries(operands).map(([name, rows]) => [name, floats(rows)]));
const rubbish = (random, n) => floats(O.table(n, n, () => random.double()));
const rubbishBall = (random, n) => ballOf(rubbish(random, n), unscaled(n, n), 53);

/** The solver with another approximation, and without its quick proofs. */
const from = (solver, approximate, operands) =>
  solveWith({ ...solver, approximate, inDoubles: undefined }, named(operands), {
    mode: V.interval,
    options: { maxBits: 300 },
  });

function expectAnswerOrRefusal(work, truth) {
  let found;
  try {
    found = work();
  } catch (error) {
    return expect(error).toBeInstanceOf(V.NotProvedError);
  }
  expectAnswer(found, truth);
}

const forSeeds = (check) =>
  fc.assert(
    fc.property(seeds, (seed) => void check(seeded(seed))),
    { numRuns: 8 },
  );

describe('from rubbish', () => {
  test('an inverse is still found, whatever quality is claimed', () =>
    forSeeds((random) => {
      const A = O.table(12, 12, (i, j) => random.double() + (i === j ? 1 / 3 : 0));
      let asked = 0;
      const near = () => ({ inverse: rubbishBall(random, 12), quality: 100 + asked++ });
      expectAnswer(from(LINEAR_SYSTEM, near, { A }), O.inverse(O.readAll(A)));
      expect(asked).toBe(1);
    }));

  test('eigenvalues are still found', () =>
    forSeeds((random) => {
      // 2I + the matrix of ones has the eigenvalues 2 and 2 + n.
      const A = O.table(5, 5, (i, j) => (i === j ? 3 : 1));
      const truth = O.readAll([[2], [2], [2], [2], [7]]);
      expectAnswer(
        from(eigenvalueSolver(true), () => rubbish(random, 5), { A }),
        truth,
      );
    }));

  test('a linear equation is still solved', () =>
    forSeeds((random) => {
      const near = () => (mode) => [rubbish(random, 2).scale(1e6).to(mode)];
      const operands = {
        A: [
          [1, 2],
          [0, 3],
        ],
        B: [
          [4, 0],
          [1, 5],
        ],
        E: [
          [13, 14],
          [25, 32],
        ],
      };
      const [a, b, e] = Object.values(operands).map((rows) => O.readAll(rows));
      const kronecker = O.table(4, 4, (r, c) =>
        O.add(r % 2 === c % 2 ? a[r >> 1][c >> 1] : O.q(0), r >> 1 === c >> 1 ? b[c % 2][r % 2] : O.q(0)),
      );
      const x = O.solve(
        kronecker,
        e.flat().map((entry) => [entry]),
      );
      expectAnswer(
        from(linearSolver('continuous'), near, operands),
        O.table(2, 2, (i, j) => x[2 * i + j][0]),
      );
    }));

  test('no root is taken for the principal one', () =>
    forSeeds((random) => {
      const root = () =>
        from(functionSolver(SQUARE_ROOT), () => rubbishBall(random, 2), {
          A: [
            [5, 4],
            [4, 5],
          ],
        });
      expectAnswerOrRefusal(
        root,
        O.readAll([
          [2, 1],
          [1, 2],
        ]),
      );
    }));
});

describe('from another branch', () => {
  test.each([
    ['sqrtm', SQUARE_ROOT],
    ['signm', SIGN],
    ['logm', LOGARITHM],
  ])('%s proves nothing', (_, f) => {
    const negated = (a, bits) => roughRoot(a, bits)?.neg();
    const operands = {
      A: [
        [5, 4],
        [3, 5],
      ],
    };
    expect(thrownBy(() => from(functionSolver(f), negated, operands)).code).toBe('PRECISION_LIMIT');
    expect(from(functionSolver(f), roughRoot, operands).rows).toBe(2);
  });

  test('a root with one eigenvalue on the wrong side proves nothing', () => {
    const mixed = () =>
      ballOf(
        floats([
          [1, 2],
          [2, 1],
        ]),
        unscaled(2, 2),
        53,
      );
    const error = thrownBy(() =>
      from(functionSolver(SQUARE_ROOT), mixed, {
        A: [
          [5, 4],
          [4, 5],
        ],
      }),
    );
    expect(error.code).toBe('PRECISION_LIMIT');
  });

  // 2X − X² + 3 = 0 has the roots 3, which stabilises, and −1.
  test('the anti-stabilising solution proves nothing', () => {
    const solver = riccatiSolver({ time: 'continuous', approximate: doubled('continuous') }, 'X');
    const operands = { A: [[1]], B: [[1]], Q: [[3]], R: [[1]], S: [[0]] };
    expect(thrownBy(() => from(solver, startingAt(floats([[-1]])), operands)).code).toBe('PRECISION_LIMIT');
    expectAnswer(from(solver, startingAt(floats([[3.25]])), operands), [[O.q(3)]]);
  });
});
