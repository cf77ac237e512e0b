// The Riccati kernel of a boundary control problem on full and on sparse grids. It prints an SVG of their errors.
import { riccatiGalerkin, SparseGrid, SparseMatrix } from 'verimat';
import { chart } from './chart.js';
import { boundaryControl } from './models/boundary-control.js';
import { distance, spectralKernel } from './models/spectral-kernel.js';

const reference = spectralKernel(400);
const curves = { 'sparse grid': [], 'full grid': [] };
for (let level = 2; level <= 7; level++) {
  const { order, b, f, ...entries } = boundaryControl(level);
  const [K, E] = [entries.K, entries.E].map((own) => SparseMatrix.fromEntries(order, own));
  const grid = SparseGrid.hats(level);
  const error = distance(reference, riccatiGalerkin(K, E, b, f, { grid }).P.toMatrix(), E.toMatrix());
  curves['sparse grid'].push([grid.unknowns, error]);
  curves['full grid'].push([order ** 2, distance(reference, riccatiGalerkin(K, E, b, f).P, E.toMatrix())]);
  console.error(`level ${level}: ${grid.unknowns} unknowns, error ${error.toExponential(2)}`);
}
console.log(chart({ title: 'A Riccati kernel on two grids', across: 'unknowns', down: 'L² error', log: 'xy' }, curves));
