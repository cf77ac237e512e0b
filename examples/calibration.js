// A three-axis sensor reads G·a + offset for an acceleration a. From the tolerances of its data sheet, this gives bounds
// that a is certain to lie in, and an alarm that is never wrong.
import { interval, inv, Matrix } from 'verimat';

const gains = [
  ['1.02±0.5%', '0.013±0.002', '-0.008±0.002'],
  ['-0.011±0.002', '0.98±0.5%', '0.021±0.002'],
  ['0.006±0.002', '-0.017±0.002', '1.01±0.5%'],
];
const offset = Matrix.from(['0.05±0.01', '-0.02±0.01', '0.11±0.01'], interval);
const correction = inv(gains);

const accelerationFor = (reading) => correction.mul(Matrix.from(reading, interval).sub(offset));

const LIMIT = 15;
for (const reading of [
  ['0.31', '-0.12', '10.02'],
  ['1.2', '0.4', '15.26'],
  ['2.5', '-1.1', '17.4'],
]) {
  const vertical = accelerationFor(reading).get(2, 0);
  const verdict = vertical.hi <= LIMIT ? 'safe' : vertical.lo > LIMIT ? 'over the limit' : 'too close to tell';
  console.log(`vertical acceleration in ${vertical.toString(4)} m/s²: ${verdict}`);
}
