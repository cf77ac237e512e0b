// The limits of size and time, which must act before the work is done.
import { afterEach, expect, test, vi } from 'vitest';
import { thrownBy } from '../../property-tests/expectations.js';
import { seeded } from '../../property-tests/generators.js';
import * as O from '../../property-tests/oracle.js';
import * as V from '../../src/index.js';

const row = [Array.from({ length: 6000 }, (_, k) => k)];
const column = row[0].map((x) => [x]);

afterEach(() => vi.restoreAllMocks());

test.each([
  ['projector', [column], 'projector of a 6000×1 A needs a 6000×6000'],
  ['lstsq', [row, row], 'lstsq of a 1×6000 A and a 1×6000 B needs a 6000×6000'],
  ['polar', [row], 'polar of a 1×6000 A needs a 6000×6000'],
  ['nullspace', [row], 'nullspace of a 1×6000 A needs a 6000×5999'],
  ['penrose', [row, column], 'penrose of a 1×6000 A and a 6000×1 X'],
  ['bernoulli', [[[1]], row], 'bernoulli of a 1×1 A and a 1×6000 B'],
])('%s refuses a result that is too large, by the shapes given', (name, data, message) => {
  const error = thrownBy(() => V[name](...data, { onProgress: () => expect.unreachable() }));
  expect([error.code, error.message]).toEqual(['TOO_MANY_ENTRIES', expect.stringContaining(message)]);
});

test('exact elimination of a complex matrix is refused by its own order', () => {
  const a = V.Matrix.identity(2501, V.complex(V.float));
  expect(thrownBy(() => V.inv(a, { mode: V.complex(V.exact) })).message).toContain('a 2501×2501 matrix');
});

test('a long stage is reported again, and the listener may use the library then', () => {
  const random = seeded(1);
  const a = O.table(70, 70, () => random.double());
  const stagesOf = () => {
    const stages = [];
    const onProgress = ({ stage }) =>
      stages.push(
        [
          stage,
          V.inv([
            [2, 1],
            [1, 1],
          ]).get(0, 0).lo,
        ][0],
      );
    return { stages, result: V.inv(a, { onProgress }) };
  };
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const quick = stagesOf();
  clock.mockImplementation(() => (now += 300));
  const slow = stagesOf();
  expect(slow.stages.length).toBeGreaterThan(3 * quick.stages.length);
  expect(slow.result.toArray()).toEqual(quick.result.toArray());
});
