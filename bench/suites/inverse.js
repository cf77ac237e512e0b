import * as math from 'mathjs';
import * as ml from 'ml-matrix';
import { float, inv, solve } from 'verimat';
import { apart, doubles, race, timed } from '../measure.js';
import { arb } from '../peers/native.js';

function medianRadius(enclosure) {
  const radii = enclosure.toArray().flatMap((row) => row.map(({ lo, hi }) => (hi - lo) / Math.abs(hi + lo)));
  return `median relative radius ${Float64Array.from(radii).sort()[radii.length >> 1].toExponential(0)}`;
}

export function largeInverse(order) {
  const a = doubles(order);
  return timed(() => inv(a))();
}

export default function inverse() {
  const TARGETS = { 500: { 'Arb, 53 bits': 8 }, 1000: { 'ml-matrix, unproved': 4 } };
  for (const order of [4, 100, 500, 1000]) {
    const a = doubles(order);
    const peers = {
      'ml-matrix, unproved': timed(() => ml.inverse(new ml.Matrix(a))),
      ...(order <= 100 && { 'mathjs, unproved': timed(() => math.inv(a)) }),
      ...(order > 4 && order <= 500 && { 'Arb, 53 bits': () => arb('inv', a, 53) }),
    };
    race(
      `inv, order ${order}`,
      { verimat: timed(() => inv(a), medianRadius), ...peers },
      TARGETS[order],
      order === 500 ? 6 : 3,
    );
  }
  race('inv, order 2000', { verimat: apart(import.meta.url, 'largeInverse', 2000) }, {}, 1);
  const [a, b] = [doubles(1000), doubles(1000, 1)];
  race('solve, order 1000', {
    'verimat, float': timed(() => solve(a, b, { mode: float })),
    'verimat, proved': timed(() => solve(a, b)),
  });
}
