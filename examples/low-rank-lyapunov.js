// The Gramian of a heated plate with 2,500 unknowns, in three Krylov spaces. It prints an SVG of their residuals.
import { lyapLowRank, lyapResidual, SparseMatrix } from 'verimat';
import { chart } from './chart.js';
import { laplacian } from './models/heat.js';

const { order, entries } = laplacian(50, 2);
const A = SparseMatrix.fromEntries(order, entries);
const B = Float64Array.from({ length: order }, (_, k) => Number(k < 50));

const curves = {};
for (const space of ['block', 'extended', 'rational']) {
  curves[space] = [];
  const Z = lyapLowRank(A, B, { space, onStep: ({ step, measure }) => curves[space].push([step, measure]) });
  console.error(`${space}: rank ${Z.cols}, relative residual proved in ${lyapResidual(A, B, Z)}`);
}
console.log(
  chart({ title: 'A low-rank Gramian of order 2,500', across: 'step', down: 'relative residual', log: 'y' }, curves),
);
