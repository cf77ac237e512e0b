import { expect, test } from 'vitest';
import { checkSearch, SEARCHED } from './members.js';

test.each(SEARCHED)('%s holds the members of many families', (name) => {
  const answered = Array.from({ length: 25 }, (_, seed) => checkSearch(name, seed, 0.3)).filter(Boolean);
  expect(answered.length).toBeGreaterThan(18);
});
