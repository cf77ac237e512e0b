// The cost of controlling a noisy heat equation, with three choices of time steps. It prints an SVG of the largest
// eigenvalue of the Riccati operator. Steps as long as the mesh is wide give a wrong curve, and a warning.
import { differentialRiccati, eigvals, float, timeGrid } from 'verimat';
import { chart } from './chart.js';
import { stochasticHeat } from './models/stochastic-heat.js';

const n = 40;
const system = stochasticHeat(n, float);
const grids = {
  'k = h²': timeGrid('0.2', (n * n) / 5),
  graded: timeGrid('0.2', n, 2),
  'k = h': timeGrid('0.2', n / 5),
};

const curves = {};
for (const [name, times] of Object.entries(grids)) {
  const points = (curves[name] = []);
  const largest = (P) => eigvals(P.mul(system.M)).get(n - 2, 0).re;
  const { warnings } = differentialRiccati(system, times, {
    onStep: ({ time, P }) => points.push([time.valueOf(), largest(P)]),
  });
  console.error(
    `${name}: ${points.at(-1)[1].toFixed(6)} at the end, where the limit is 0.080687. ${warnings[0]?.message ?? ''}`,
  );
}
console.log(
  chart(
    { title: 'A differential Riccati equation with white noise', across: 'time', down: 'largest eigenvalue' },
    curves,
  ),
);
