// Gershgorin's discs and the bounds on eigenvectors: docs/proofs/spectrum.md.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalized } from '../../../src/answers/eig/normalize.js';
import { vectorsFrom } from '../../../src/answers/eig/prove.js';
import { Ball } from '../../../src/ball/ball.js';
import { ComplexBall } from '../../../src/ball/complex.js';
import * as V from '../../../src/index.js';
import { unscaled } from '../../../src/matrix/scaling.js';
import { Magnitude } from '../../../src/scalar/magnitude.js';
import { basisOf } from '../../../src/verify/spectrum/next-basis.js';
import { balancedOf, Diagonalization } from '../../../src/verify/spectrum/diagonalization.js';
import * as D from '../../../src/verify/spectrum/discs.js';
import { hermitianFloor, seenIn } from '../../../src/verify/spectrum/frames.js';
import { expectEncloses } from '../../expectations.js';
import { seeded, seeds } from '../../generators.js';
import * as O from '../../oracle.js';
import * as P from '../../planted.js';
import { written } from '../../ranked.js';

const ofRational = ({ n, d }) => O.q(n, d);
const holds = ({ lo, hi }, x) => O.cmp(ofRational(lo), x) <= 0 && O.cmp(x, ofRational(hi)) <= 0;
const isAtLeast = (x, y) => O.cmp(O.exactly(x), y) >= 0;
const isAtMost = (x, y) => O.cmp(O.exactly(x), y) <= 0;
const ballOf = (rows) => ComplexBall.of(V.Matrix.given(rows), 120);
const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.property(seeds, (seed) => check(seeded(seed))),
    { numRuns },
  );

describe('each bound is on the safe side of its formula', () => {
  /** Short numbers make some operations exact, so that the rounding of the others decides. */
  const operands = (random, count) =>
    Array.from({ length: count }, () =>
      random.unit() < 0.3 ? 2 ** random.integer(2) : Math.abs(random.double()) * 2 ** random.integer(2),
    );

  test('the modulus', () => {
    forSeeds(1500, (random) => {
      const [re, im] = operands(random, 2).map((x) => Math.round(x * 2 ** 70));
      return BigInt(D.modulusBelow(re, im)) ** 2n <= BigInt(re) ** 2n + BigInt(im) ** 2n;
    });
  });

  test('the distance of centres that were cut to whole units', () => {
    const least = (x) => (x === 0n ? 0n : (x < 0n ? -x : x) - 1n);
    forSeeds(300, (random) => {
      const bits = [4, 54, 55, 70, 1100][random.integer(2) + 2];
      const [re, im] = [random.bigint(bits), random.unit() < 0.5 ? 0n : random.bigint(bits)];
      const found = O.exactly(D.distanceBelow({ re: re + 5n, im: 3n }, { re: 5n, im: 3n - im }));
      return O.cmp(O.mul(found, found), O.q(least(re) ** 2n + least(im) ** 2n)) <= 0;
    });
  });

  test('sums, gaps, scales, shrunk radii and shares', () => {
    forSeeds(200, (random) => {
      const [x, y, z] = operands(random, 3);
      const [a, b, c] = [x, y, z].map(O.exactly);
      const shrunk = O.add(b, O.mul(c, a));
      return (
        isAtLeast(D.sumAbove(Float64Array.of(0, x, 0, y, z), 1, [0, 2, 3]), [a, b, c].reduce(O.add)) &&
        isAtMost(D.gapBelow(x, y, z), O.sub(a, O.add(b, c))) &&
        !isAtMost(D.scaleAbove(x, y), O.div(a, b)) &&
        isAtLeast(D.shrunkRadius(x, y, z), O.cmp(a, shrunk) < 0 ? a : shrunk) &&
        isAtLeast(D.shareAbove(x, y), O.div(a, O.add(a, b)))
      );
    });
  });

  test('a radius is the sum of those of both parts and of the data', () => {
    const around = (radius) => Ball.zeros(1, 1).widened(Magnitude.of(radius));
    for (const radii of [
      [1, 1, 1],
      [2 ** -80, 0, 1],
      [1, 0, 2 ** -80],
      [0, 1, 2 ** -80],
    ]) {
      const ball = new ComplexBall(around(radii[0]), around(radii[1]));
      const [box] = new D.Discs(ball, V.Matrix.from([[radii[2]]], V.exactInterval)).boxes(0);
      expect(holds(box.re, radii.map(O.exactly).reduce(O.add))).toBe(true);
    }
  });
});

describe('discs', () => {
  test('those that overlap share their hull, and are one group', () => {
    const discs = new D.Discs(
      ballOf([
        [0, 2],
        [2, 3],
      ]),
    );
    for (const { re } of discs.boxes(0)) expect([-1, 4].every((x) => holds(re, O.q(x)))).toBe(true);
    expect(discs.entryBounds()).toBeUndefined();
    expect(discs.groups).toEqual([[0, 1]]);
  });

  test('equal centres are one group, however small the radii', () => {
    const tiny = new D.Discs(new ComplexBall(Ball.identity(2).widened(Magnitude.of(1, -30))));
    expect(tiny.groups).toEqual([[0, 1]]);
    expect(tiny.entryBounds()).toBeUndefined();
  });

  test('the even bound on vectors is 2r/δ times the norm of the basis, if 2r < δ', () => {
    const discsOf = (corner) =>
      new D.Discs(
        ballOf([
          [65, corner],
          [0, 64],
        ]),
      );
    expect(discsOf(0.75).vectorBound()).toBeUndefined();
    const basis = ballOf([
      [2, { re: 0, im: 3 }],
      [0, 1],
    ]);
    const vectors = vectorsFrom({ V: basis }, discsOf(0.125), { scaling: unscaled(2, 2) });
    expect(O.holds(vectors.get(1, 0).re, O.q(5, 4n))).toBe(true);
  });

  test('a column that may be zero is not normalized', () => {
    const vectors = V.Matrix.from([['[-1,1]'], ['[0,1]']], V.exactInterval);
    expect(normalized({ boxes: [], vectors }, false, V.complex(V.interval))).toBeUndefined();
  });

  test('a poor basis still encloses the spectrum', () => {
    const field = O.COMPLEX;
    forSeeds(12, (random) => {
      const values = [-9, 0, 7].map((re) => field.read({ re, im: random.integer(3) }));
      const [shift, identity] = [2 ** -(6 + random.integer(3)), O.identity(3, field)];
      const noise = () => O.table(3, 3, () => field.read({ re: shift * random.integer(1), im: shift }));
      const [vectors, basis] = [noise(), noise()].map((own) => P.plus(identity, own, field));
      const a = O.chain(field, vectors, P.diagonal(values, field), O.inverse(vectors, field));
      const diagonalization = new Diagonalization(balancedOf(V.Matrix.given(written(a))), false);
      const view = diagonalization.viewIn(basisOf(V.Matrix.given(written(basis))), -8, 100);
      const boxes = new D.Discs(view.similar).boxes(-diagonalization.shift);
      return values.every(({ re, im }, k) => holds(boxes[k].re, re) && holds(boxes[k].im, im));
    });
  });
});

describe('complex balls', () => {
  const rows = [
    [
      { re: 1, im: 2 },
      { re: -3, im: 4 },
    ],
    [
      { re: 0, im: -1 },
      { re: 2, im: 5 },
    ],
  ];

  test('sums, products and inverses hold the exact ones', () => {
    const [ball, a] = [ballOf(rows), O.readAll(rows, O.COMPLEX)];
    expectEncloses(ball.add(ball).to(V.interval), P.plus(a, a, O.COMPLEX));
    expectEncloses(ball.mul(ball, -20).to(V.interval), O.product(a, a, O.COMPLEX));
    expectEncloses(ball.inverse(20, 100).to(V.interval), O.inverse(a, O.COMPLEX));
  });
});

describe('frames', () => {
  test('the floor is that of the Hermitian part of the worst member', () => {
    const floor = hermitianFloor(
      V.Matrix.given([
        [1, '[2,6]'],
        [0, 1],
      ]),
    );
    expect(O.cmp(ofRational(floor), O.q(-2))).toBeLessThanOrEqual(0);
  });

  test('a product that overflows is refused', () => {
    const large = V.Matrix.from([[1e200]], V.interval);
    expect(seenIn({ V: large, W: large }, large)).toBeUndefined();
  });
});
