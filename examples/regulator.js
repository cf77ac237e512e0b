// Designs a regulator for an inverted pendulum, rounds its gain as a controller would, and proves that the rounded gain
// stabilises every pendulum within the tolerances.
import { float, interval, isPositiveDefinite, lqr, lyap, Matrix } from 'verimat';

// The state is the angle and its rate. The entries are g/l, friction, and the reach of the torque.
const plant = (share) => ({
  A: [
    [0, 1],
    [`19.62±${share}`, `-0.1±${share}`],
  ],
  B: [[0], [`4±${share}`]],
});
const [Q, R] = [
  [
    [10, 0],
    [0, 1],
  ],
  [[1]],
];

const nominal = plant('0');
const optimal = lqr(nominal.A, nominal.B, Q, R);
console.log(`the optimal gain is\n${optimal}`);
const gain = optimal.toArray().map((row) => row.map(({ lo }) => lo.toFixed(2)));

function closedLoop(share) {
  const [A, B, K] = [plant(share).A, plant(share).B, gain].map((rows) => Matrix.from(rows, interval));
  return A.sub(B.mul(K));
}

// Any P will do as a candidate. If it is positive definite and AᵀP + PA negative definite, xᵀPx falls along every path.
const P = lyap(closedLoop('0').transpose(), Q).to(float).to(interval);
for (const share of ['5%', '50%']) {
  const half = P.mul(closedLoop(share));
  const isProved = [P, half.add(half.transpose()).neg()].every((M) => isPositiveDefinite(M).status === 'proved');
  console.log(`gain ${gain}, parts within ${share}: ${isProved ? 'proved stable' : 'not certified'}`);
}
