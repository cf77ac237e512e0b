// The kernel of the boundary control problem in the eigenfunctions ψᵥ = √2·e^(−x/2)·sin(vπx), as a reference.
import { float, Matrix } from 'verimat';

const { PI, SQRT2, exp, sin, cos } = Math;
const table = (rows, cols, entry) =>
  Matrix.from(
    { rows, cols, data: new Float64Array(rows * cols).map((_, k) => entry(Math.floor(k / cols), k % cols)) },
    float,
  );
const kronecker = (a, b) => {
  const [left, right] = [a.toArray(), b.toArray()];
  return table(
    a.rows * b.rows,
    a.cols * b.cols,
    (i, j) => left[Math.floor(i / b.rows)][Math.floor(j / b.cols)] * right[i % b.rows][j % b.cols],
  );
};

/** Im(e^(zx)/zᵖ)·√2 for z = rate + i·vπ: a p-fold integral of √2·e^(rate·x)·sin(vπx). */
function integral(rate, v, x, power) {
  const angle = v * PI * x - power * Math.atan2(v * PI, rate);
  return (SQRT2 * exp(rate * x) * sin(angle)) / Math.hypot(rate, v * PI) ** power;
}

export const eigenfunction = (v, x) => integral(-0.5, v, x, 0);

/** ∫ψᵥψw. */
function gram(modes) {
  const ofCosine = (k) => (1 - cos(k * PI) * exp(-1)) / (1 + (k * PI) ** 2);
  return table(modes, modes, (v, w) => ofCosine(v - w) - ofCosine(v + w + 2));
}

/** ∫ψᵥφᵢ for the hats φ of mesh 1/n. */
function overlaps(modes, n) {
  return table(modes, n + 1, (k, i) => {
    const at = (node, power) => integral(-0.5, k + 1, node / n, power);
    const left = i > 0 ? at(i, 1) - n * (at(i, 2) - at(i - 1, 2)) : 0;
    return left + (i < n ? n * (at(i + 1, 2) - at(i, 2)) - at(i, 1) : 0);
  });
}

/** The coefficients, with `modes` eigenfunctions along each axis. */
export function spectralKernel(modes, dimension = 1) {
  const rates = Array.from({ length: modes }, (_, k) => ((k + 1) * PI) ** 2 + 0.25);
  const line = table(
    modes,
    1,
    (k) => 2 * [1, -2, 1].reduce((sum, weight, j) => sum + weight * integral(0.5, k + 1, j / 2, 2), 0),
  );
  const flux = table(modes, 2, (k, side) => SQRT2 * (k + 1) * PI * (side === 0 ? -1 : cos((k + 1) * PI) * exp(-0.5)));
  const [mass, square] = [gram(modes), dimension === 2 && flux.mul(flux.transpose())];
  const control = square && kronecker(square, mass).add(kronecker(mass, square));
  const c = square ? kronecker(line, line) : line;
  const decay = (square ? rates.flatMap((a) => rates.map((b) => a + b)) : rates).map((rate) => rate - 2);
  const quadratic = (p) => (square ? p.mul(control).mul(p) : p.mul(flux).mul(flux.transpose().mul(p)));
  const load = c.mul(c.transpose());
  let p = Matrix.zeros(c.rows, c.rows, float);
  for (let step = 0; step < 14; step++) {
    const right = load.sub(quadratic(p)).toArray();
    p = table(c.rows, c.rows, (v, w) => right[v][w] / (decay[v] + decay[w]));
  }
  return { modes, dimension, p };
}

/** The L² distance from the reference to the kernel with nodal coefficients P and mass matrix E. */
export function distance({ modes, dimension, p }, P, E) {
  const lifted = (a) => (dimension === 2 ? kronecker(a, a) : a);
  const [mass, cross] = [lifted(gram(modes)), lifted(overlaps(modes, Math.round(P.rows ** (1 / dimension)) - 1))];
  const square = (a) => a.mul(a).trace();
  return Math.sqrt(square(P.mul(E)) - 2 * cross.transpose().mul(p).mul(cross).mul(P).trace() + square(p.mul(mass)));
}
