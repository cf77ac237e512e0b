import { Decimal } from 'decimal.js';
import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { turnFor } from '../../src/verify/function/turn.js';
import { besideTheCut } from '../../src/verify/spectrum/location.js';
import { Spectrum } from '../../src/verify/spectrum/spectrum.js';
import { expectInModes, forAll } from '../everyday.js';
import { expectAnswer, expectEncloses, thrownBy } from '../expectations.js';
import { between } from '../generators.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { written } from '../ranked.js';

const C = O.COMPLEX;
const Long = Decimal.clone({ precision: 70 });
const number = (re, im = 0) => C.read({ re, im });
const extended = true;

/** Roots on the upper side of the cut, among them those of numbers just below it. */
const ROOTS = [number(0, 1), number(0, '3/2'), number(2), number('1/1000', -1), number('1/4', -2), number(1, 1)];

/** The Taylor coefficients of the square root at root². */
const ofRoot = (root, k) =>
  [root, C.div(number('1/2'), root), C.div(number('-1/8'), C.mul(root, C.mul(root, root)))][k];

function ofLogarithm(value, k) {
  if (k > 0) return C.div(number(k === 1 ? 1 : '-1/2'), k === 1 ? value : C.mul(value, value));
  const [re, im] = [value.re, value.im].map(([n, d]) => new Long(String(n)).div(String(d)));
  return { re: O.exactly(Long.hypot(re, im).ln()), im: O.exactly(Long.atan2(im, re)) };
}

function planted(random, seed, roots) {
  const blocks = [
    { value: ROOTS[0], size: between(random, 1, 2) },
    ...P.jordanBlocks(random, between(random, 0, 3), () => roots[between(random, 0, roots.length - 1)]),
  ];
  const squares = blocks.map(({ value, size }) => ({ value: C.mul(value, value), size }));
  const { hide } = P.hiding(
    seed,
    C,
    blocks.reduce((n, { size }) => n + size, 0),
  );
  return { blocks, squares, hide, a: written(hide(P.ofJordanForm(squares, C))) };
}

describe.each([
  ['real', ROOTS.slice(0, 3)],
  ['complex', ROOTS],
])('with %s eigenvalues', (_, roots) => {
  forAll('a negative one has the root +i√|λ|', 10, (random, seed) => {
    const { blocks, hide, a } = planted(random, seed, roots);
    const truth = hide(P.ofJordanForm(blocks, C, ofRoot));
    expectInModes((mode) => V.sqrtm(a, { extended, mode }), truth, V.complex);
    expect(V.sqrtm(a, { extended }).note).toContain('upper side');
  });

  forAll('and the logarithm log|λ| + πi', 10, (random, seed) => {
    const { squares, hide, a } = planted(random, seed, roots);
    expectAnswer(V.logm(a, { extended }), hide(P.ofJordanForm(squares, C, ofLogarithm)));
  });
});

test('a multiple negative eigenvalue of a large matrix is told from a pair just beside it', () => {
  const pair = O.readAll([
    [-2, '1e-45'],
    ['-1e-45', -2],
  ]);
  const others = P.diagonal(
    [-1, -1, ...Array.from({ length: 14 }, (_, k) => k + 1)].map((x) => O.q(x)),
    O.REAL,
  );
  const a = P.hiding(1, O.REAL, 18).hide(P.blockDiagonal([pair, others], O.REAL));
  const boxes = besideTheCut(new Spectrum(V.Matrix.given(written(a)), {})).filter(({ re }) => re.hi.n < 0n);
  const signs = boxes.map(({ im }) => Math.sign(Number(im.lo.n)) + Math.sign(Number(im.hi.n)));
  expect([signs.sort(), boxes.filter(({ im }) => im.hi.n === 0n).length]).toEqual([[-2, 0, 0, 2], 2]);
});

test('the turn stays within the angle below the cut', () => {
  const point = (x) => ({ lo: { n: x, d: 1n }, hi: { n: x, d: 1n } });
  for (const [re, im] of [
    [-1n, -1n],
    [-64n, -1n],
    [-1n, -64n],
    [-3n, -4n],
  ]) {
    const { run, rise } = turnFor([
      { re: point(-1n), im: point(0n) },
      { re: point(re), im: point(im) },
    ]);
    const w = { re: [run.n, run.d], im: [-rise.n, rise.d] };
    expect(C.mul(C.mul(w, w), number(re, im)).im[0] < 0n).toBe(true);
  }
});

test('a zero eigenvalue has a root unless it is defective', () => {
  const { hide } = P.hiding(2, O.REAL, 4);
  const root = hide(
    O.readAll([
      [2, 1, 0, 0],
      [0, 2, 0, 0],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ]),
  );
  const a = written(O.product(root, root));
  expectInModes((mode) => V.sqrtm(a, { extended, mode }), root);
  expect(thrownBy(() => V.sqrtm(a)).message).toContain('extended: true');
  expectAnswer(
    V.sqrtm(
      [
        [-4, 2],
        [0, 0],
      ],
      { extended },
    ),
    [
      [number(0, 2), number(0, -1)],
      [number(0), number(0)],
    ],
  );
  for (const work of [
    () =>
      V.sqrtm(
        [
          [0, 1],
          [0, 0],
        ],
        { extended },
      ),
    () => V.logm(a, { extended }),
  ])
    expect(thrownBy(work).code).toBe('NOT_DEFINED');
});

test('real intervals hold the root of every member, and are never refused', () => {
  const roots = ['0.99', '1', '1.01'].map((size) =>
    P.hiding(3, C, 2).hide(P.diagonal([number(0, size), number(3)], C)),
  );
  const found = V.sqrtm(P.hullOf(roots.map((root) => O.product(root, root, C))), { extended });
  for (const root of roots) expectEncloses(found, root);
  const others = [
    [['[-1,1]']],
    [[{ re: -1, im: '[-0.1,0.1]' }]],
    [
      [-1, 0],
      [0, { re: -4, im: '[-0.1,0.1]' }],
    ],
  ];
  for (const a of others) expect(thrownBy(() => V.sqrtm(a, { extended })).code).toBe('TOO_WIDE');
});

test('only the logarithm of a unitary matrix has an imaginary diagonal', () => {
  const angle = O.exactly(Long.atan2(4, 3));
  const found = V.logm([
    ['0.6', '-0.8'],
    ['0.8', '0.6'],
  ]);
  expectAnswer(found, [
    [O.q(0), O.neg(angle)],
    [angle, O.q(0)],
  ]);
  expect(found.diagonal().toString()).toBe('0\n0');
  expect(
    V.logm(
      [
        [0, 1],
        [1, 0],
      ],
      { extended },
    ).toString(),
  ).not.toContain('[');
});

test('a refusal tells rounding from a matrix that is far from semidefinite', () => {
  const u = [0.1, 0.7, 0.3];
  for (const a of [
    O.table(3, 3, (i, j) => u[i] * u[j]),
    [
      ['0.33333', '0.47141'],
      ['0.47141', '0.66667'],
    ],
  ]) {
    const [, lift] = /within rounding of a positive semidefinite matrix; add (\S+) to/.exec(
      thrownBy(() => V.sqrtm(a)).message,
    );
    const lifted = P.plus(
      O.readAll(a),
      P.diagonal(
        a.map(() => O.exactly(lift)),
        O.REAL,
      ),
      O.REAL,
    );
    expect(V.isPositiveDefinite(written(lifted)).status).toBe('proved');
    expect(thrownBy(() => V.logm(a)).message).toContain('within rounding');
  }
  for (const a of [
    [
      [1, 2],
      [2, 1],
    ],
    [
      ['1', '1.1'],
      ['1.1', '1'],
    ],
    [
      [1, 5],
      [0, -1e-18],
    ],
  ])
    expect(thrownBy(() => V.sqrtm(a)).message).toMatch(/is negative; extended: true/);
});

test('a box counts as negative only once it lies left of zero, and is proved real', () => {
  const spectrum = new Spectrum(
    V.Matrix.given([
      [-1, 0, 0],
      [0, -2, 1],
      [0, -1, -2],
    ]),
    {},
  );
  const around = (x, radius) => ({ lo: { n: x * 4n - radius, d: 4n }, hi: { n: x * 4n + radius, d: 4n } });
  const box = (re, im, across, up) => ({ re: around(re, across), im: around(im, up) });
  spectrum.enclose = (bits) => {
    if (bits < 50) return [box(-1n, 0n, 8n, 0n), box(-2n, 1n, 1n, 1n), box(-2n, -1n, 1n, 1n)];
    const up = bits < 200 ? 8n : 1n;
    return [box(-1n, 0n, 1n, 1n), box(-2n, 1n, 1n, up), box(-2n, -1n, 1n, up)];
  };
  const found = besideTheCut(spectrum);
  expect(found.map(({ re, im }) => [re.hi.n, im.lo.n, im.hi.n])).toEqual([
    [-3n, 0n, 0n],
    [-7n, 3n, 5n],
    [-7n, -5n, -3n],
  ]);
});
