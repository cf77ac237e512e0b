import * as math from 'mathjs';
import { describe, expect, test } from 'vitest';
import { expectAnswer, expectEncloses, expectTight, thrownBy } from '../../property-tests/expectations.js';
import { between, seeded } from '../../property-tests/generators.js';
import * as O from '../../property-tests/oracle.js';
import { fractions, grid, image, sparse, sparsely } from '../../property-tests/sparse/planted.js';
import * as V from '../../src/index.js';
import { workplace } from '../command.js';

const ones = (n) => new Float64Array(n).fill(1);

test("Trefethen's matrix of order 20,000 gives the published digits, without factors", () => {
  const primes = [2];
  for (let k = 3; primes.length < 20000; k += 2) if (primes.slice(0, 92).every((p) => k % p !== 0)) primes.push(k);
  const beside = (i) => Array.from({ length: 15 }, (_, bit) => i + 2 ** bit).filter((j) => j < 20000);
  const a = sparse(
    primes.flatMap((p, i) => [
      [i, i, p],
      ...beside(i).flatMap((j) => [
        [i, j, 1],
        [j, i, 1],
      ]),
    ]),
    20000,
  );
  const unit = ones(20000).fill(0, 1);
  const { result, stages } = sparsely((watch) => V.solve(a, unit, watch));
  expect(stages).not.toContain('factoring');
  expectEncloses(result.row(0), [[O.exactly('0.7250783462684011674686877192511609688691')]]);
  expectTight(result.row(0));
  const long = V.solve(a, unit, { mode: V.decimalInterval(100) }).row(0);
  expectTight(long, 100);
  expect(long.get(0, 0).lo.toFixed()).toMatch(/^0\.7250783462684011674686877192511609688691/);
});

test.each([
  ['Poisson', [4, -1]],
  ['Helmholtz', ['3.9', -1]],
  ['convection', [4, '-2.5', '0.5']],
])('%s on a grid of 14,400 nodes holds a planted solution', (_, stencil) => {
  const [entries, x] = [grid(120, stencil), fractions(14400, seeded(1))];
  expectAnswer(
    V.solve(sparse(entries, 14400), image(entries, 14400, x).map(O.text)),
    x.map((value) => [value]),
  );
});

test('the lowest eigenvalues of a grid are those of the closed form', () => {
  const mode = V.decimalInterval(40);
  const found = V.eigvals(sparse(grid(59, [4, -1]), 3481), { smallest: 3, mode });
  // 4 − 2·cos(iπ/60) − 2·cos(jπ/60), by mpmath.
  const [lowest, double] = [
    '0.005481860981704504862031766242253677636190836928857870234',
    '0.01369713975430557858563199315998607577651124104579008038',
  ].map(O.exactly);
  expectAnswer(found, [[lowest], [double], [double]], 40);
});

describe('a random graph of 100,000 nodes', () => {
  const [n, random] = [100_000, seeded(1)];
  const links = Array.from({ length: 4 * n }, (_, k) => [k >> 2, between(random, 0, n - 1), between(random, 1, 9)]);
  const withDiagonal = (value) => [...links, ...Array.from({ length: n }, (_, k) => [k, k, value])];

  test('is solved by iteration if its diagonal dominates', () => {
    const [entries, x] = [withDiagonal(40), fractions(n, random)];
    const found = V.solve(sparse(entries, n), image(entries, n, x).map(O.text));
    expectAnswer(
      found.slice(0, 2000),
      x.slice(0, 2000).map((value) => [value]),
    );
  });

  test('is otherwise refused for its fill, before any factor is made', () => {
    const stages = [];
    const error = thrownBy(() =>
      V.solve(sparse(withDiagonal(1), n), ones(n), { onProgress: ({ stage }) => stages.push(stage) }),
    );
    expect([error.name, error.code, stages.includes('factoring')]).toEqual(['LimitError', 'TOO_MUCH_FILL', false]);
  });

  test('honours the time limit', () => {
    expect(thrownBy(() => V.isRegular(sparse(withDiagonal(1), n), { maxSeconds: 0.05 })).code).toBe('TIME_LIMIT');
  });
});

test('a grid with one dense row holds a planted solution', () => {
  const entries = [
    ...grid(100, [4, '-1.1', '-0.9']).filter(([i]) => i > 0),
    ...Array.from({ length: 10000 }, (_, j) => [0, j, 1]),
  ];
  const x = fractions(10000, seeded(1));
  const b = image(entries, 10000, x).map(O.text);
  expectAnswer(
    V.solve(sparse(entries, 10000), b),
    x.map((value) => [value]),
  );
});

test('a banded matrix and a sparse one of mathjs are taken as they are', () => {
  const band = V.BandedMatrix.fromDiagonals(6000, { [-1]: -1, 0: 2, 1: -1 });
  const foreign = math.diag(
    Array.from(ones(6000), () => 4),
    'sparse',
  );
  expect([
    V.solve(band, ones(6000)).get(0, 0).isMember(3000),
    V.solve(foreign, ones(6000)).get(0, 0).isMember(0.25),
  ]).toEqual([true, true]);
  expect(
    V.isRegular(
      math.sparse([
        [1, 1],
        [1, 1],
      ]),
    ).member,
  ).toBeInstanceOf(V.Matrix);
  expect(
    V.det(
      V.SparseMatrix.from([
        ['0.1', 0],
        [1, 3],
      ]),
      { mode: V.exact },
    ).toFraction(),
  ).toBe('3/10');
});

describe('the command', () => {
  const { run, write } = workplace();
  const fileOf = (name, entries, n) =>
    write(
      name,
      `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${entries.length}\n${entries.map(([i, j, value]) => `${i + 1} ${j + 1} ${value}`).join('\n')}`,
    );
  const [a, b] = [fileOf('A.mtx', grid(80, [4, -1]), 6400), write('b.csv', '1\n'.repeat(6400))];

  test('keeps a large file sparse, and names the certificate', () => {
    const { stdout, stderr } = run(['solve', a, b, '--trace', '--format', 'json']);
    expect(stderr).toContain('proved regular by the H-matrix test');
    expectTight(JSON.parse(stdout).entries);
    expect(['isRegular', 'isPositiveDefinite'].map((name) => run([name, a]).stdout.trim())).toEqual(['1', '1']);
    expect(run(['eigvals', a, '--largest', '1']).stdout).toMatch(/^7\.99699/);
    expect(run(['lstsq', a, b, '--digits', '8']).stdout.split('\n')[0]).toBe(
      run(['solve', a, b, '--digits', '8']).stdout.split('\n')[0],
    );
  });

  test('keeps the zeros under a tolerance in percent, and no other', () => {
    const [[entry]] = JSON.parse(run(['solve', a, b, '--tolerance', '0.001%,1%', '--format', 'json']).stdout).entries;
    const [lo, hi] = JSON.parse(entry);
    expect([hi / lo > 1.02, hi / lo < 1.1]).toEqual([true, true]);
    expect(run(['solve', a, b, '--tolerance', '0.001'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('in percent'),
    });
    expect(run(['inv', a]).stderr).toMatch(/25 million/);
  });

  test('proves a matrix of zeros singular, and a network with no ground', () => {
    const empty = write('empty.json', JSON.stringify(sparse([], 6400)));
    const path = Array.from({ length: 6399 }, (_, k) => [
      [k, k, 1],
      [k + 1, k + 1, 1],
      [k, k + 1, -1],
      [k + 1, k, -1],
    ]).flat();
    for (const file of [empty, write('path.json', JSON.stringify(sparse(path, 6400)))])
      expect(run(['solve', file, b])).toMatchObject({ status: 1, stderr: expect.stringContaining('singular') });
  });
});
