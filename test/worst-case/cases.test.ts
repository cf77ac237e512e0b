// Circuits, trusses, fits and regulators. Each `range` is attained, so a sound enclosure holds it.
import { expect, test } from 'vitest';
import * as O from '../../property-tests/oracle.js';
import * as V from '../../src/index.js';
import cases from './cases.json' with { type: 'json' };

/** The largest width of the result over that of the range, which it must hold. */
function overshoot(result, range) {
  const ratios = range.flatMap((row, i) =>
    row.flatMap((own, j) => {
      const entry = result.get?.(i, j) ?? result;
      return (
        own.re
          ? [
              [own.re, entry.re],
              [own.im, entry.im],
            ]
          : [[own, entry.re ?? entry]]
      ).map(([ends, found]) => {
        for (const end of ends) expect(O.holds(found, O.exactly(end))).toBe(true);
        return ends[0] === ends[1] ? 1 + found.wid() : found.wid() / (ends[1] - ends[0]);
      });
    }),
  );
  return Math.max(...ratios);
}

/** Independent intervals, for which the plain call is sharp too. */
const PLAIN = {
  'wide-5x5': 1.001,
  'm-matrix-tridiagonal-20-2pct': 1.001,
  'cond-diagonal': 1.01,
  'expm-4x4-0.1pct': 1.1,
  'care-scalar-30pct': 1.2,
  'lqr-double-integrator-b-5pct': 1.1,
};

test.each(cases.filter(({ range }) => range))('$name', ({ name, answer, inputs, parameters, options, range }) => {
  const found = V.worstCase(V[answer], inputs, { ...options, parameters });
  expect(overshoot(found.outer, range)).toBeLessThan(1.01);
  expect(found.excess).toBeLessThan(0.01);
  expect(overshoot(V[answer](...inputs, { ...options, parameters }), range)).toBeLessThan(PLAIN[name] ?? 5);
});

test.each(cases.filter(({ range }) => !range))('$name', ({ answer, inputs, parameters, verdict }) => {
  expect(V[answer](...inputs, { parameters }).status).toBe(verdict ? 'proved' : 'disproved');
});
