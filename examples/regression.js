// Fits a polynomial of degree 5 in the calendar year, whose powers are nearly dependent. The proved fit has every
// digit, and shows how many the usual floating-point ways keep.
import { audit, cond, float, lstsq, Matrix, solve } from 'verimat';

const years = Array.from({ length: 25 }, (_, k) => 2000 + k);
const design = years.map((year) => Array.from({ length: 6 }, (_, power) => BigInt(year) ** BigInt(power)));
const readings = years.map((year, k) => (370 + 2 * k + Math.sin(year)).toFixed(2));

console.log(`condition number ${cond(design).lo.toExponential(1)}`);
console.log(`proved coefficients\n${lstsq(design, readings)}`);

const [X, y] = [design, readings].map((data) => Matrix.from(data, float));
const fits = {
  'the normal equations': solve(X.transpose().mul(X), X.transpose().mul(y)),
  'least squares with the usual cut-off': lstsq(X, y),
};
for (const [name, fit] of Object.entries(fits))
  console.log(`${name}: ${audit(lstsq, design, readings, fit).digits} correct digits`);
