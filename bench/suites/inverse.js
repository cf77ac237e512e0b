import { writeFileSync } from 'node:fs';
import * as math from 'mathjs';
import * as ml from 'ml-matrix';
import { float, inv, solve } from 'verimat';
import { chart } from '../../examples/chart.js';
import { apart, doubles, race, timed } from '../measure.js';
import { arb, numpyInverse, octaveInverse } from '../peers/native.js';

function medianRadius(enclosure) {
  const radii = enclosure.toArray().flatMap((row) => row.map(({ lo, hi }) => (hi - lo) / Math.abs(hi + lo)));
  return `median relative radius ${Float64Array.from(radii).sort()[radii.length >> 1].toExponential(0)}`;
}

export function largeInverse(order) {
  const a = doubles(order);
  return timed(() => inv(a))();
}

const TARGETS = {
  4: { 'mathjs, unproved': 0.5 },
  100: { 'Arb, 53 bits': 5 },
  500: { 'Arb, 53 bits': 15 },
  1000: { 'ml-matrix, unproved': 10 },
};

export default function inverse() {
  const curves = {};
  for (const order of [4, 100, 500, 1000]) {
    const a = doubles(order);
    const contenders = {
      verimat: timed(() => inv(a), medianRadius),
      'ml-matrix, unproved': timed(() => ml.inverse(new ml.Matrix(a))),
      'NumPy, unproved': () => numpyInverse(order),
      ...(order <= 100 && { 'mathjs, unproved': timed(() => math.inv(a)), 'Octave interval': () => octaveInverse(a) }),
      ...(order > 4 && order <= 500 && { 'Arb, 53 bits': () => arb('inv', a, 53) }),
    };
    for (const [name, { seconds }] of race(`inv, order ${order}`, contenders, TARGETS[order], 5))
      if (seconds) (curves[name] ??= []).push([order, seconds]);
  }
  const labels = { title: 'The time of an inverse', across: 'order', down: 'seconds', log: 'xy' };
  if (process.env.VERIMAT_PLOT) writeFileSync(process.env.VERIMAT_PLOT, chart(labels, curves));
  race('inv, order 2000', { verimat: apart(import.meta.url, 'largeInverse', 2000) }, {}, 1);
  const [a, b] = [doubles(1000), doubles(1000, 1)];
  const solves = { verimat: timed(() => solve(a, b)), float: timed(() => solve(a, b, { mode: float })) };
  race('solve, order 1000', solves, { float: 0.2 }, 6);
}
