import { describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { column, expectInModes, expectOneEach, forAll, GF2, membersNear } from '../everyday.js';
import { expectEncloses, expectEveryDigit, expectTight, thrownBy } from '../expectations.js';
import { between, seeded } from '../generators.js';
import * as O from '../oracle.js';
import * as P from '../planted.js';
import { FIELDS, ofRank, written } from '../ranked.js';

/** The coefficients of the product of all x − root. */
const withRoots = (roots, field) =>
  roots.reduce(
    (p, root) => [...p, field.zero].map((x, k) => (k > 0 ? field.sub(x, field.mul(p[k - 1], root)) : x)),
    [field.one],
  );

/** By interpolation of det(xI − A) at 0, 1, …, n. */
function characteristic(a, field) {
  const n = a.length;
  const at = (x) =>
    O.determinant(
      O.table(n, n, (i, j) => field.sub(field.read(i === j ? x : 0), a[i][j])),
      field,
    );
  return O.solve(
    O.table(n + 1, n + 1, (x, k) => field.read(x ** (n - k))),
    O.table(n + 1, 1, at),
    field,
  );
}

describe.each(FIELDS)('$name data', ({ field, lift }) => {
  forAll('charpoly has the values of det(xI − A)', 15, (random) => {
    const n = between(random, 1, 5);
    const a = P.times(ofRank(random, field, n, n, between(random, 0, 5)), field.read('1/3'), field);
    expectInModes((mode) => V.charpoly(written(a), { mode }), characteristic(a, field), lift);
  });

  forAll('it holds every member', 8, (random) => {
    const n = between(random, 1, 4);
    const members = membersNear(random, ofRank(random, field, n, n, n), field, '1/10');
    const found = V.charpoly(P.hullOf(members));
    for (const a of members) expectEncloses(found, characteristic(a, field));
  });

  forAll('roots finds rational ones exactly, with their multiplicities', 15, (random) => {
    const roots = Array.from({ length: between(random, 0, 7) }, () =>
      P.withRealPart(random, field, `${random.integer(2)}/3`),
    );
    const p = written(column([field.zero, ...withRoots(roots, field).map((x) => field.mul(x, field.read(7)))]));
    for (const mode of [V.interval, V.exactInterval]) expectOneEach(V.roots(p, { mode: lift(mode) }), roots);
    expectEveryDigit(V.roots(p));
    expect(V.roots(p, { mode: lift(V.exact) }).rows).toBe(roots.length);
  });

  forAll('it holds the roots of every member', 6, (random) => {
    const all = membersNear(random, column([-2, 1, 4].map((x) => field.read(x))), field, '1/1000');
    const members = all.map((roots) => [...roots.flat(), field.zero]);
    const found = V.roots(P.hullOf(members.map((roots) => column(withRoots(roots, field)))));
    for (const roots of members) expectOneEach(found, roots);
  });

  test('a large matrix of long entries gets each coefficient from its eigenvalues', () => {
    const [n, random] = [30, seeded(2)];
    const values = Array.from({ length: n }, (_, k) => P.withRealPart(random, field, k + 1));
    values[0] = field.read(`1.${'3'.repeat(1200)}`);
    const a = P.filledWith(values, field);
    const stages = new Set();
    const found = V.charpoly(written(a), { onProgress: ({ stage }) => stages.add(stage) });
    expect(stages.has('refining the eigenvectors')).toBe(true);
    expectEncloses(found, column(withRoots(values, field)));
    expectEveryDigit(found);
  });
});

test('a root gets its own digits beside a huge one, at a low degree and a high one', () => {
  for (const degree of [3, 36]) {
    const roots = [
      degree > 3 ? '1e-60' : '1e-290',
      degree > 3 ? '1e40' : '1e290',
      ...Array.from({ length: degree - 2 }, (_, k) => `${k + 1}/7`),
    ].map(O.exactly);
    const found = V.roots(written(column(withRoots([...roots, roots[2]], O.REAL))));
    expectOneEach(found, [...roots, roots[2]]);
    expectEveryDigit(found);
  }
});

test('irrational multiple roots are tight, and their zero parts are zero', () => {
  const found = V.roots([1, 0, -1, 0, -8, 0, 12]);
  expectTight(found);
  expect(
    found
      .toString()
      .split(/\s+/)
      .filter(Boolean)
      .map((text) => text.replace(/(\.\d{3})\d*\?/, '$1')),
  ).toEqual(['-1.414', '-1.414', '0-1.732i', '0+1.732i', '1.414', '1.414']);
  expect(thrownBy(() => V.roots([1, 0, -2], { mode: V.exact })).code).toBe('NOT_RATIONAL');
});

test('what is no polynomial of a known degree is refused', () => {
  const codes = [
    [0, 0],
    [
      [1, 2],
      [3, 4],
    ],
    ['[-1,1]', 1],
    Array(2502).fill(1),
  ].map((p) => thrownBy(() => V.roots(p)).code);
  expect(codes).toEqual(['BAD_INPUT', 'SHAPE', 'TOO_WIDE', 'DEGREE']);
});

test('float is the midpoint of an enclosure, at a high degree too', () => {
  const found = V.roots([1, '-1e30', ...Array(18).fill(0), '1e30'], { mode: V.float }).toArray();
  expect(found.map(([{ re, im }]) => Math.abs(Math.hypot(re, im) - 1) < 1e-13)).toEqual([
    ...Array(19).fill(true),
    false,
  ]);
});

forAll('a field of your own needs no division', 10, (random) => {
  const a = ofRank(random, O.REAL, 4, 4, 4);
  const truth = characteristic(a, O.REAL).map(([[n]]) => [Number(n & 1n)]);
  expect(V.charpoly(written(a), { mode: GF2 }).toArray()).toEqual(truth);
});
