// Tracks the solution of a Riccati equation whose data changes with time, under a constant disturbance, with and
// without the integral term. It prints an SVG of both residuals: node examples/riccati-tracker.js > tracker.svg
import { scaleLinear, scaleLog } from 'd3-scale';
import { RiccatiTracker } from 'verimat';

const [PERIOD, END, NOISE] = [0.01, 20, 1];
const { sin, cos, exp } = Math;
const diagonal = (first, second) => [
  [first, 0],
  [0, second],
];

/** A, B, Q and R. */
const sampleAt = (t) => [
  [
    [5 + sin(t), cos(t)],
    [-cos(t), 5 + sin(t)],
  ],
  diagonal(4 + exp(-t) - cos(t), 2 + 1 / (t + 1) + sin(t)),
  diagonal(1 / (t + 1) ** 2 + sin(t) + 3, (2 + exp(-t)) ** 2 - cos(t) + 6),
  diagonal(1, 1),
];

function residuals(integralGain) {
  const tracker = new RiccatiTracker({ integralGain });
  return Array.from({ length: END / PERIOD + 1 }, (_, k) => {
    tracker.update(...sampleAt(k * PERIOD), [
      [NOISE, NOISE],
      [NOISE, NOISE],
    ]);
    return tracker.residual.norm();
  });
}

const curves = [
  { label: 'Newton', colour: '#d55e00', values: residuals(0) },
  { label: 'with the integral term', colour: '#0072b2', values: residuals(0.25) },
];
const [x, y] = [scaleLinear([0, END], [70, 620]), scaleLog([1e-4, 10], [310, 40]).clamp(true)];
const text = (left, top, words, more = '') => `<text x="${left}" y="${top}" ${more}>${words}</text>`;
const points = (values) => values.map((value, k) => `${x(k * PERIOD).toFixed(1)},${y(value).toFixed(1)}`).join(' ');

console.log(
  [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 360" font-family="sans-serif" font-size="13">',
    '<title>Residual of a tracked Riccati equation</title><rect width="640" height="360" fill="white"/>',
    ...[1e-4, 1e-3, 1e-2, 0.1, 1, 10].map(
      (value) => `<path d="M70 ${y(value)}H620" stroke="#ddd"/>${text(62, y(value) + 4, value, 'text-anchor="end"')}`,
    ),
    ...x.ticks(4).map((t) => text(x(t), 328, t, 'text-anchor="middle"')),
    text(345, 350, 'time', 'text-anchor="middle"'),
    text(20, 22, 'residual'),
    ...curves.flatMap(({ label, colour, values }, k) => [
      `<polyline points="${points(values)}" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
      text(250 + 90 * k, 22, label, `fill="${colour}"`),
    ]),
    '</svg>',
  ].join('\n'),
);
for (const { label, values } of curves)
  console.error(`${label}: the residual stays below ${Math.max(...values.slice(values.length / 2)).toPrecision(2)}`);
