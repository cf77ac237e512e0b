import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeds } from '../generators.js';
import { checkSearch, SEARCHED } from './members.js';

test.each(SEARCHED)('%s holds random members, and attains its inner ends', (name) => {
  let answered = 0;
  fc.assert(
    fc.property(seeds, (seed) => void (answered += Number(checkSearch(name, seed, 0.1)))),
    { numRuns: 5 },
  );
  expect(answered).toBeGreaterThan(0);
});
