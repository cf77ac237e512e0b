// The worked examples of the papers on matrix functions, with their answers recomputed, and inputs that tripped others.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectAnswer, expectExactly, expectTight, thrownBy } from '../../property-tests/expectations.js';
import * as O from '../../property-tests/oracle.js';
import { distance, norm, written } from '../../property-tests/ranked.js';
import { ballOfDoubles } from '../../src/ball/from-doubles.js';
import * as V from '../../src/index.js';
import { unscaled } from '../../src/matrix/scaling.js';
import * as M from '../../src/methods.js';
import { RootCertificate } from '../../src/verify/function/root-certificate.js';

const examples = JSON.parse(readFileSync('test/answers/function-examples.json', 'utf8'));
const { exact, float, interval } = V;
const INTERVAL_MODES = [interval, V.decimalInterval(25), V.exactInterval];
const isComplex = (rows) => rows.flat().some((x) => x.re !== undefined);
const read = (rows) => O.readAll(rows, isComplex(rows) ? O.COMPLEX : O.REAL);
const column = (values) => values.map((x) => [x]);
const expectNear = (result, rows, error) => expect(distance(result, read(rows))).toBeLessThan(error * norm(read(rows)));
const stepOf = (method, a, steps = 1, mode = exact) => [...M.iterate(method, a, { mode, steps })][steps].iterate;

/** The printed answer has at least 28 digits, so 20 of them stand for the true one. */
function expectPrinted(answer, a, printed, options = {}) {
  const lift = isComplex(a) ? V.complex : (mode) => mode;
  expectAnswer(answer(a, options), read(printed));
  expectAnswer(answer(a, { ...options, mode: lift(V.decimalInterval(20)) }), read(printed), 20);
  expectNear(answer(a, { ...options, mode: lift(V.decimal(25)) }), printed, 1e-21);
  expectNear(answer(a, { ...options, mode: lift(float) }), printed, options.method ? 1e-12 : 1e-15);
}

function expectNone(answer, a, reason) {
  for (const mode of [float, exact, V.decimal(20), ...INTERVAL_MODES]) {
    const error = thrownBy(() => answer(a, { mode }));
    expect(error).toBeInstanceOf(V.NoSolutionError);
    expect(error.message).toMatch(reason);
  }
}

function expectRefused(answer, a, method) {
  for (const mode of [float, ...INTERVAL_MODES])
    expect(() => answer(a, { mode, method, maxBits: 20_000 })).toThrow(V.NotProvedError);
}

describe('the sign', () => {
  const { A, continuedFraction, ...steps } = examples.signSteps;
  const raw = true;

  test.each([
    ['newton', M.signNewton({ raw })],
    ['newtonDeterminantal', M.signNewton({ scaling: 'determinant' })],
    ['newtonSchulz', M.signNewtonSchulz({ raw })],
    ['halley', M.signHalley({ raw })],
    ['pade13', M.signPade({ m: 1, n: 3, reciprocal: true, raw })],
    ['pade14', M.signPade({ m: 3, n: 1, reciprocal: true, raw })],
    ['pade15', M.signPade({ m: 0, n: 4, reciprocal: true, raw })],
    ['PM1', M.signOrderFive({ raw })],
    ['PM2', M.signOrderSeven({ raw })],
  ])('one step of %s', (name, method) => expectExactly(stepOf(method, A), read(steps[name])));

  test.each([2, 3, 4, 8])('continued and partial fractions of order %i', (length) => {
    const wanted = continuedFraction[`r=${length}`];
    expectExactly(stepOf(M.signContinuedFraction({ length, raw }), A), read(wanted));
    if (length % 2 === 0)
      expectNear(stepOf(M.signPartialFractions({ terms: length / 2, raw }), A, 1, V.decimal(50)), wanted, 1e-45);
  });

  test('of triangular and defective matrices', () => {
    for (const { A, sign } of [examples.signSteps, examples.wrongSign, examples.defectiveSign]) {
      expectExactly(V.signm(A, { mode: exact }), read(sign));
      expectPrinted(V.signm, A, sign);
    }
    expect(V.countEigenvalues(examples.defectiveSign.A, { above: 0 })).toBe(2);
  });

  test.each([
    ['PM1', M.signOrderFive],
    ['PM2', M.signOrderSeven],
  ])('raw, %s reaches −I, which is never the answer', (name, make) => {
    const { A, sign, [name]: wrong } = examples.wrongSign;
    expectExactly(stepOf(make({ raw }), A), read(wrong));
    expectRefused(V.signm, A, make({ raw }));
    expectPrinted(V.signm, A, sign, { method: make() });
  });

  test('of a Hamiltonian matrix, from the series', () => {
    const { Z1_exact, signH } = examples.hamiltonian;
    const [a, b, c] = ['A', 'B', 'C'].map((name) => V.Matrix.from(examples.hamiltonian[name], exact));
    const H = V.Matrix.blocks([
      [a, b.mul(b.transpose()).neg()],
      [c.transpose().mul(c).neg(), a.transpose().neg()],
    ]);
    expectExactly(stepOf(M.signSeries({ terms: 1, raw }), H), read(Z1_exact));
    expectPrinted(V.signm, written(read(H.toArray())), signH, { method: M.signSeries() });
  });

  test.each([
    ['0.55', '0.85'],
    ['1', '2'],
  ])('the series does not serve the eigenvalues %s ± %si', (re, im) => {
    const Z = [
      [re, im],
      [`-${im}`, re],
    ];
    expectRefused(V.signm, Z, M.signSeries({ terms: 1, raw }));
    expectRefused(V.signm, Z, M.signSeries({ raw }));
    expectAnswer(V.signm(Z, { method: M.signSeries() }), O.identity(2));
  });

  test('does not exist on the imaginary axis', () => {
    const rotation = O.table(2, 2, (i, j) => j - i);
    expectNone(V.signm, rotation, /eigenvalue .*i is on the imaginary axis/);
    expect(() => V.signm(rotation, { method: M.signNewton() })).toThrow(V.NoSolutionError);
  });
});

describe('the square root', () => {
  test.each(examples.roots)("Sadeghi's matrix %#", ({ A, sqrt, cond2 }) => {
    for (const method of [undefined, M.sqrtOrderFour(), M.lakic(), M.denmanBeavers(), M.sqrtNewton(), M.sqrtSchur()])
      expectPrinted(V.sqrtm, A, sqrt, { method });
    expectAnswer([[V.cond(A)]], read([[cond2]]));
    const mode = isComplex(A) ? V.complex(float) : float;
    expectNear(stepOf(M.sqrtOrderFour({ raw: true }), A, 5, mode), sqrt, 1e-13);
  });

  test('of 20·I plus a Hilbert matrix', () => {
    const a = O.table(20, 20, (i, j) => O.add(O.q(1, BigInt(i + j + 1)), O.q(i === j ? 20 : 0)));
    expectPrinted(V.sqrtm, written(a), examples.shiftedHilbert.sqrt);
  });

  test('solves a quadratic equation', () => {
    const [B, C] = ['B', 'C'].map((name) => V.Matrix.from(examples.quadratic[name], exact));
    const mode = V.decimal(45);
    const root = V.sqrtm(B.mul(B).sub(C.scale(4)), { mode });
    expectNear(root.sub(B.to(mode)).scale('1/2'), examples.quadratic.X, 1e-38);
    const { stdout } = spawnSync(process.execPath, ['examples/quadratic-equation.js'], { encoding: 'utf8' });
    expect(stdout).toContain('-0.97348112036143');
    expect(stdout).toContain('the residual holds zero: true');
  });

  test('does not exist with a negative eigenvalue, which is named', () => {
    const { A, eigenvalues } = examples.negativeDiscriminant;
    expectAnswer(V.eigvals(A), read(column(eigenvalues)));
    expectNone(V.sqrtm, A, /eigenvalue -(47\.05|42\.7|32\.1|14\.3)\S* is negative/);
    const counting = O.table(2, 2, (i, j) => 2 * i + j + 1);
    for (const answer of [V.sqrtm, V.logm]) expectNone(answer, counting, /eigenvalue -0\.3722\S* is negative/);
  });

  test('one coupled step of order four', () => {
    const { A, X1, M1, sqrt } = examples.rootStep;
    const x = stepOf(M.sqrtOrderFour({ raw: true, scale: 1 }), A);
    expectExactly(x, read(X1));
    expectExactly(V.solve(x.mul(x), A), read(M1));
    expectExactly(V.sqrtm(A, { mode: exact }), read(sqrt));
  });

  test('raw, that iteration reaches a root that is not principal, which is never the answer', () => {
    const { A, sqrt, 'limitOfAlg3.2': wrong } = examples.wrongRoot;
    const method = M.sqrtOrderFour({ raw: true, scale: '2.2360679775' });
    expectNear(stepOf(method, A, 30, float), wrong, 1e-12);
    expectRefused(V.sqrtm, A, method);
    expectPrinted(V.sqrtm, A, sqrt, { method: M.sqrtOrderFour() });
  });

  test('no certificate is given for a root that is not principal', () => {
    const diagonal = (first, second) => ballOfDoubles(Float64Array.of(first, 0, 0, second), unscaled(2, 2), 53);
    expect(RootCertificate.from(diagonal(2, 3), diagonal(1 / 2, 1 / 3))).toBeDefined();
    for (const guess of [1 / 3, -1 / 3, 0])
      expect(RootCertificate.from(diagonal(2, -3), diagonal(1 / 2, guess))).toBeUndefined();
  });

  test('from the series', () => {
    const { Z_exact, Y1_exact, sqrtZ } = examples.seriesRoot;
    expectExactly(stepOf(M.sqrtSeries({ terms: 1, raw: true }), Z_exact, 0), read(Y1_exact));
    expectPrinted(V.sqrtm, Z_exact, sqrtZ, { method: M.sqrtSeries() });
  });

  test('of singular and of decoupled Hermitian matrices', () => {
    for (const { A, expected } of [examples.singularRoot, examples.hermitianRoot]) expectPrinted(V.sqrtm, A, expected);
  });
});

describe('the polar factors', () => {
  test("of Cholesky's factor give the root", () => {
    const { A, R, U, H } = examples.choleskyPolar;
    for (const method of [undefined, M.polarNewton(), M.polarSvd()]) {
      expectPrinted((a, options) => V.polar(a, options).U, R, U, { method });
      expectPrinted((a, options) => V.polar(a, options).H, R, H, { method });
    }
    for (const method of [M.sqrtCholesky(), M.sqrtSpectral()]) expectPrinted(V.sqrtm, A, H, { method });
    const doubled = (m) => O.table(6, 6, (i, j) => (i < 3 === j < 3 ? '0' : i < 3 ? m[i][j - 3] : m[j][i - 3]));
    expectPrinted(V.signm, doubled(R), doubled(U));
  });

  test('of a tall matrix', () => {
    const { A, ...wanted } = examples.tallPolar;
    for (const name of ['U', 'H']) {
      expectExactly(V.polar(A, { mode: exact })[name], read(wanted[name]));
      expectAnswer(V.polar(A)[name], read(wanted[name]));
    }
  });

  test('exist for a nilpotent matrix, unlike its root and sign', () => {
    const { A, H, eigenvalues, singularValues } = examples.nilpotent;
    expectAnswer(V.polar(A).H, read(H));
    expectExactly(V.svdvals(A, { mode: exact }), read(column(singularValues)));
    expectExactly(V.eigvals(A, { mode: exact }), O.readAll(column(eigenvalues), O.COMPLEX));
    for (const answer of [V.sqrtm, V.signm, V.logm]) expectNone(answer, A, /0 is an eigenvalue/);
  });
});

test('a dense matrix with one Jordan block', () => {
  const { A, sqrt, log, exp } = examples.defective;
  expectExactly(V.sqrtm(A, { mode: exact }), read(sqrt));
  expectPrinted(V.sqrtm, A, sqrt);
  expectPrinted(V.logm, A, log);
  expectPrinted(V.expm, A, exp);
  expect(thrownBy(() => V.expm(A, { mode: exact })).code).toBe('NOT_RATIONAL');
});

test("Moler and Van Loan's exponential", () =>
  expectPrinted(V.expm, examples.cancellation.A, examples.cancellation.exp));

test('a stiff exponential does not overflow, and keeps its tiny entries', () => {
  const { A, expected } = examples.stiff;
  expectAnswer(V.expm(A), read(expected));
  expectAnswer(V.expm(A, { mode: V.decimalInterval(20) }), read(expected), 20);
  expect(V.expm(A, { mode: float }).get(1, 0) / Number(expected[1][0])).toBeCloseTo(1, 15);
});

test('a defective triple eigenvalue', () => {
  const A = [
    [2, 0, 0],
    [-1, -1, 9],
    [0, -1, 5],
  ];
  const twos = O.readAll(column([2, 2, 2]), O.COMPLEX);
  expectAnswer(V.eigvals(A), twos);
  expectTight(V.eig(A).values);
  expect(V.eig(A).simple).toEqual([]);
  for (const mode of [exact, float]) expectExactly(V.eigvals(A, { mode }), twos);
});
