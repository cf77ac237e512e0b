import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectEncloses, expectEveryDigit, expectTight } from '../../property-tests/expectations.js';
import * as O from '../../property-tests/oracle.js';
import { decimalInterval, exact, interval, lstsq, pinv, regress } from '../../src/index.js';
import { readMatrix } from '../../src/io/read.js';
import { dataPath, sparseRows } from './public-data.js';

const NIST = [
  'Filip',
  'Longley',
  'NoInt1',
  'NoInt2',
  'Norris',
  'Pontius',
  'Wampler1',
  'Wampler2',
  'Wampler3',
  'Wampler4',
  'Wampler5',
];

function nist(name) {
  const lines = readFileSync(dataPath('nist-strd', `${name}.dat`), 'utf8').split(/\r?\n/);
  const certified = lines.map((line) => /^\s*B(\d+)\s+(\S+)\s+\S+\s*$/.exec(line)).filter(Boolean);
  const rows = lines
    .slice(60)
    .filter((line) => line.trim())
    .map((line) => line.trim().split(/\s+/).map(O.exactly));
  const term = (xs, k) => (xs.length > 1 ? (xs[k - 1] ?? O.q(1)) : O.q(xs[0][0] ** BigInt(k), xs[0][1] ** BigInt(k)));
  const design = rows.map(([, ...xs]) => certified.map(([, k]) => O.text(term(xs, Number(k)))));
  return { lines, certified, rows, design, observed: rows.map(([y]) => O.text(y)) };
}

test.each(NIST)("lstsq proves all 15 digits of NIST's certified coefficients for %s", (name) => {
  const { certified, rows, design, observed } = nist(name);
  const [x, fine] = [interval, decimalInterval(20)].map((mode) => lstsq(design, observed, { mode }));
  expect(certified.length).toBeGreaterThan(0);
  // Twenty digits settle how the fifteenth is rounded, which two neighbouring doubles may straddle.
  expect(fine.toArray().map(([{ lo, hi }]) => [lo, hi].map((end) => end.toExponential(14)))).toEqual(
    certified.map(([, , value]) => new Array(2).fill(Number(value).toExponential(14))),
  );
  const truth = O.product(
    O.pseudoInverse(O.readAll(design)),
    rows.map(([y]) => [y]),
  );
  for (const enclosure of [x, fine]) expectEncloses(enclosure, truth);
  expectEveryDigit(x);
});

test.each(NIST)("regress proves all 15 digits of NIST's certified statistics for %s", (name) => {
  const { lines, certified, design, observed } = nist(name);
  const [intercept, text] = [certified[0][1] === '0', lines.join('\n')];
  const wanted = [
    ...[2, 3].flatMap((field) => certified.map(([line]) => line.trim().split(/\s+/)[field - 1])),
    /Residual\s+Standard Deviation\s+(\S+)/.exec(text)[1],
    /R-Squared\s+(\S+)/.exec(text)[1],
  ];
  const [plain, fine] = [interval, decimalInterval(20)].map((mode) => {
    const predictors = design.map((row) => row.slice(Number(intercept)));
    const { coefficients, standardErrors, residualSd, rSquared, note } = regress(predictors, observed, {
      mode,
      intercept,
    });
    expect(note).toBeUndefined();
    return [...coefficients.toArray().flat(), ...standardErrors.toArray().flat(), residualSd, rSquared];
  });
  expect(fine.map(({ lo, hi }) => [lo, hi].map((end) => end.toExponential(14)))).toEqual(
    wanted.map((value) => new Array(2).fill(Number(value).toExponential(14))),
  );
  expectEveryDigit([plain]);
  expectEncloses([plain], [fine.map(({ lo }) => O.exactly(lo))]);
});

test.each(['well1033', 'ash219', 'lp_afiro'])('%s has a tight pseudo-inverse', (name) => {
  const given = readMatrix(readFileSync(dataPath('matrix-market', `${name}.mtx`))).to(exact);
  const x = pinv(given, { mode: interval });
  expectTight(x);
  // The library finds columns exactly, and the oracle checks them by the normal equations of the tall side.
  const isWide = given.rows < given.cols;
  const [tall, enclosure] = isWide ? [given.transpose(), x.transpose()] : [given, x];
  const entries = sparseRows(name).flatMap((row, i) =>
    row.map(([j, value]) => (isWide ? [j, i, value] : [i, j, value])),
  );
  for (const col of [0, tall.rows - 1]) {
    const unit = O.table(tall.rows, 1, (i) => +(i === col));
    const column = O.readAll(lstsq(tall, unit, { mode: exact }).toArray());
    const d = column.reduce((common, [[, own]]) => common * O.q(own, common)[0], 1n);
    const whole = column.map(([[n, own]]) => O.q(n * (d / own)));
    const residual = unit.map(([one]) => O.q(-BigInt(one) * d));
    for (const [i, j, value] of entries) residual[i] = O.add(residual[i], O.mul(value, whole[j]));
    const slope = whole.map(() => O.q(0));
    for (const [i, j, value] of entries) slope[j] = O.add(slope[j], O.mul(value, residual[i]));
    expect(slope.every(([n]) => n === 0n)).toBe(true);
    expectEncloses(enclosure.column(col), column);
  }
});
