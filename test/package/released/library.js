// A program written against the first release. It prints what it gets, and library.json is what it got then.
import * as V from 'verimat';
import * as io from 'verimat/io';
import * as M from 'verimat/methods';
import * as T from 'verimat/testing';

const rows = (text) => text.split(';').map((row) => row.trim().split(' '));
const [A, STABLE, SMALL, I, B] = ['4 1; 1 3', '-3 1; 0 -2', '0.25 0.125; 0 0.25', '1 0; 0 1', '1; 2'].map(rows);
const [SINGULAR, WIDE] = ['1 2; 2 4', '[1,3] 2; 2 [1,5]'].map(rows);
const DATA = {
  solve: [A, B],
  lstsq: [SINGULAR, B],
  rank: [SINGULAR],
  nullspace: [SINGULAR],
  wpinv: [SINGULAR, A, A],
  inverse23: [A, B],
  inverse24: [A, [[1, 2]]],
  outer: [A, B, [[1, 2]]],
  penrose: [I, I],
  sylvester: [A, A, I],
  lyap: [STABLE, I],
  lyapFactor: [STABLE, B],
  dlyap: [SMALL, I],
  generalizedSylvester: [A, A, I, I, I],
  ...Object.fromEntries(['care', 'dare', 'lqr', 'dlqr'].map((name) => [name, [A, I, I, I]])),
  bernoulli: [A, I],
  bernoulliFactor: [A, I],
  maximalSolution: [SMALL, I],
  definiteSolution: [SMALL, I],
  definiteSolutions: [[['0.25']], [[1]]],
};
const OF_ONE_MATRIX = `inv det isRegular pinv projector drazin drazinIndex group eigvals eig countEigenvalues isStable
  isPositiveDefinite svdvals norm2 cond sqrtm signm expm logm polar lu ldl cholesky qr qdr svd urv eigh schur`;
const dataFor = (name) => DATA[name] ?? [A];

/** Numbers, as near as doubles come, in the structure that held them. */
function plain(x) {
  if (x instanceof V.Matrix) return { mode: x.mode.name, entries: plain(x.toArray()) };
  if (typeof x !== 'object' || x === null) return typeof x === 'bigint' || x === Infinity ? String(x) : x;
  if ('toFraction' in x) return Number(x);
  if ('lo' in x) return [Number(x.lo), Number(x.hi)].map(plain);
  if (Symbol.iterator in x) return Array.from(x, plain);
  return Object.fromEntries(Object.entries(x).map(([key, value]) => [key, plain(value)]));
}

const found = {};
function record(name, work) {
  try {
    found[name] = plain(work());
  } catch (error) {
    if (!(error instanceof V.VerimatError)) throw error;
    found[name] = `${error.name} ${error.code}`;
  }
}

for (const name of [...OF_ONE_MATRIX.split(/\s+/), ...Object.keys(DATA)]) record(name, () => V[name](...dataFor(name)));
const MODES = [V.float, V.interval, V.exact, V.exactInterval, V.decimal(20), V.decimalInterval(20)];
for (const mode of [...MODES, ...MODES.map(V.complex)]) record(`inv in ${mode.name}`, () => V.inv(A, { mode }));

const NO_METHODS = ['iterate', 'efficiencyIndex', 'isMonotone', 'normStart', 'hansenColumns', 'hansenSeries'];
for (const [name, make] of Object.entries(M).filter(([name]) => !NO_METHODS.includes(name))) {
  const [answer] = make().answers;
  if (answer !== 'solveEquation') record(name, () => V[answer](...dataFor(answer), { method: make() }));
}
for (const name of NO_METHODS.slice(3))
  record(name, () => V.inv(rows('1 0.25; 0 1'), { method: M.orderSix({ start: M[name]() }) }));
record('efficiencyIndex', () => M.efficiencyIndex({ p: 5, k: 1, r: 2 }));
record('iterate', () => Array.from(M.iterate(M.schulz(), A, { steps: 2 }), ({ step }) => step));

const exactly = V.Matrix.from(A, V.exact);
const MEMBERS = { get: [0, 1], to: [V.float], slice: [0, 1], select: [[1]], row: [1], column: [1], scale: ['1/3'] };
for (const name of 'neg transpose adjoint diagonal trace toArray toJSON toString'.split(' ')) MEMBERS[name] = [];
for (const name of ['add', 'sub', 'mul', 'contains']) MEMBERS[name] = [I];
for (const [name, rest] of Object.entries({ ...MEMBERS, norm: [1] }))
  record(`Matrix ${name}`, () => exactly[name](...rest));
record('Matrix blocks', () => V.Matrix.blocks([[V.Matrix.identity(2, V.exact), V.Matrix.zeros(2, 1, V.exact)]]));
record('Interval', () => V.Interval.from('[1,2]').div('0.1').log());
record('Interval as text', () => [`${new V.Interval(1, 2)}`, 'x = ' + new V.Interval(1, 2)]);
record('Interval as JSON', () => JSON.stringify(new V.Interval(1, 2)));
record('DecoratedInterval', () => V.DecoratedInterval.from('[-1,4]').sqrt().toString());
record('DecimalInterval', () => V.DecimalInterval.from(1, 30).atan().toString());
record('FractionInterval', () => V.FractionInterval.from('[1/3,1/2]').recip().toString());

const band = V.BandedMatrix.fromDiagonals(2, { [-1]: 1, 0: -3, 1: 1 });
const squareIs = (c) => new V.MatrixEquation({ terms: [{ unknown: 'X', second: 'X' }], equals: [[c]] });
const parametric = (a) => new V.ParametricCare([[a]], [[1]], [['1 + t^2']], [[1]]);
for (const name of ['gmres', 'fom']) record(name, () => V[name](band, [1, 2]).x);
record('arnoldi', () => V.arnoldi(band, [1, 0], 1).Q);
record('lyapLowRank', () => V.lyapResidual(band, B, V.lyapLowRank(band, B)).hi < 1e-10);
record('bernoulliLowRank', () => V.bernoulliLowRank(A, I).Y.norm());
record('riccatiGalerkin', () => V.riccatiGalerkin(A, I, B, B).P);
record('differentialRiccati', () => V.differentialRiccati({ M: I, S: A, Q: I, P0: I }, V.timeGrid(1, 4)).P);
record('Hodlr', () => V.Hodlr.from(band).inverse().toMatrix());
record('SparseMatrix', () => V.SparseMatrix.fromEntries(2, [[0, 1, '0.5']]).toMatrix());
record('SparseGrid', () => V.SparseGrid.hats(2).unknowns);
record('ParametricCare', () => parametric('t - 3').at('1/2', { mode: V.interval }));
record('RiccatiTracker', () => new V.RiccatiTracker().update(STABLE, I, I, I));
record('solveEquation', () => V.solveEquation(new V.MatrixEquation({ terms: [{ left: A, unknown: 'X' }], equals: B })));
record('inexactNewton', () => V.solveEquation(squareIs(4), { start: { X: [[1]] }, method: M.inexactNewton() }));
record('audit', () => V.audit(V.inv, [[3]], [[0.3333]]).digits);
record('reference', () => [T.reference(V.inv, T.gallery.hilbert(2)), T.roundedReference(V.pinv, [[1, 2]])]);
record('readMatrix', () => io.readMatrix('x;y\n1,5;', { decimal: 'comma', empty: 'zero', header: true }).toArray());
record('readSparse', () => io.readSparse('1,0\n0,2').nonzeros);
record('writeMatrix', () => io.writeMatrix(exactly, 'csv', { colLabels: ['x', 'y'] }));

const hilbert = T.gallery.hilbert(30);
const FAILURES = {
  AMBIGUOUS: () => io.readMatrix('1,234;2'),
  BAD_INPUT: () => V.inv([['x']]),
  BAD_START: () => V.inv(A, { method: M.intervalSchulz({ start: rows('[5,6] [5,6]; [5,6] [5,6]') }) }),
  BREAKDOWN: () => band.shiftedInverse(-2),
  CRITICAL: () => V.maximalSolution([['1/2']], [[1]]),
  DEGREE: () => V.RationalFunction.from('t^10001'),
  DIVERGED: () => V.inv(A, { mode: V.float, method: M.schulz({ start: A }) }),
  DIVISION_BY_ZERO: () => V.FractionInterval.from(1).div(0),
  EXPONENT_TOO_LARGE: () => V.inv([['1e999999']]),
  INDEX: () => V.group(rows('0 1; 0 0')),
  NOT_DEFINED: () => V.logm([[-1]]),
  NOT_DEFINITE: () => V.cholesky([[-1]]),
  NOT_HERMITIAN: () => V.isPositiveDefinite(STABLE),
  NOT_ISOLATED: () => V.solveEquation(squareIs(0), { start: { X: [[0]] }, mode: V.interval }),
  NOT_JSON: () => io.readMatrix('{"rows": '),
  NOT_PROVED: () => V.rank(WIDE),
  NOT_RATIONAL: () => V.sqrtm([[2]], { mode: V.exact }),
  NOT_STABILIZABLE: () => V.care([[1]], [[0]], [[1]], [[1]]),
  NOT_STABLE: () => V.lyapFactor(A, B),
  NOT_UNIQUE: () => V.lyap([[0]], [[1]]),
  NO_DEFINITE_SOLUTION: () => V.maximalSolution([[1]], [[1]]),
  NO_STABILIZING_SOLUTION: () => V.care([[0]], [[1]], [[0]], [[1]]),
  NO_START: () => V.inv(rows('1 5; 7 1'), { method: M.orderSix({ start: M.normStart() }) }),
  OUT_OF_RANGE: () => V.inv([['1e-400']]),
  POLE: () => V.RationalFunction.from('1/t').at(0),
  PRECISION_LIMIT: () => V.inv(hilbert, { mode: V.decimalInterval(100), maxBits: 60 }),
  RANK: () => [...M.iterate(M.orderSix(), rows('1 2 3; 2 4 6'))],
  RANK_NOT_PROVED: () => V.pinv(rows('[-1,1]; [-1,1]')),
  SHAPE: () => V.inv(B),
  SINGULAR: () => V.solve(SINGULAR, B),
  SINGULAR_WEIGHT: () => V.care(A, I, I, SINGULAR),
  SIZE_LIMIT: () => V.inv(hilbert, { mode: V.exact, method: M.schulz(), maxBits: 60 }),
  STALLED: () => V.inv([[2]], { method: M.orderSix({ start: [['[-100,900]']] }) }),
  STEP_LIMIT: () => V.inv(A, { method: M.schulz(), maxSteps: 1 }),
  TIME_LIMIT: () => V.inv(hilbert, { maxSeconds: 0 }),
  TOO_MANY_DIGITS: () => V.decimal(20000),
  TOO_MANY_ENTRIES: () => V.Matrix.zeros(6000, 6000, V.float),
  TOO_MANY_VERTICES: () =>
    V.inv(V.Matrix.identity(12, V.interval).add(T.gallery.pei(12).to(V.interval).scale('0±0.001')), {
      method: M.hull(),
    }),
  TOO_WIDE: () => V.eig(rows('[1,3] 0; 0 [2,4]')),
};
for (const [code, fail] of Object.entries(FAILURES)) record(code, fail);
record('witnesses', () => {
  try {
    return V.inv(SINGULAR);
  } catch ({ nullVector }) {
    return nullVector;
  }
});

const lines = Object.entries(found).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
console.log(`{\n${lines.join(',\n')}\n}`);
